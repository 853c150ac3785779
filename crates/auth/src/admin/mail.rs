//! Delivering mail, and finding out why it does not arrive.

use latchkey_contract::validate::Check;

use crate::Auth;
use crate::model::{Caller, Result};
use crate::store::outbox::{self, FailedMail};

impl Auth {
    /// Tries the mail that has been due longest. False if none is due.
    pub async fn deliver_next(&self) -> Result<bool> {
        self.mailer.deliver_next().await
    }

    pub fn mail_destination(&self) -> String {
        self.mailer.transport.destination()
    }

    /// Sends a mail at once, past the outbox. The error says what is wrong with the set-up.
    pub async fn send_test_mail(&self, to: &str) -> Result<(), String> {
        self.validator.check(&[("email", to, Check::Email)]).map_err(|error| error.to_string())?;
        self.mailer.send_test(to).await
    }

    /// The newest 200, of those being retried and those given up in the last week.
    pub async fn failed_mail(&self, caller: &Caller) -> Result<Vec<FailedMail>> {
        caller.admin()?;
        outbox::failed(&mut self.db.read()).await
    }
}
