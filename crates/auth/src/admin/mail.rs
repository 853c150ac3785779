//! Delivering mail, and finding out why it does not arrive.

use latchkey_contract::validate::Check;
use latchkey_contract::{Code, msg};

use crate::Auth;
use crate::model::{Caller, Event, Result};
use crate::store::milestones::{self, Milestone};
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
        self.mailer.send_test(to).await?;
        // The mail has gone, whether or not the checklist learns of it.
        let _ =
            milestones::set(&self.db, Milestone::MailTested, &self.mail_destination(), self.now())
                .await;
        Ok(())
    }

    /// The newest 200, of those being retried and those given up in the last week.
    pub async fn failed_mail(&self, caller: &Caller) -> Result<Vec<FailedMail>> {
        caller.admin()?;
        outbox::failed(&mut self.db.read(), self.now()).await
    }

    /// Sends a mail that has failed once more, or with no `id` each that has not expired.
    pub async fn retry_mail(&self, caller: &Caller, id: Option<&str>) -> Result<usize> {
        let (admin, mut tx) = (caller.admin()?, self.db.write().await?);
        let recipients = outbox::retry(&mut tx, outbox::MAIL, id, self.now()).await?;
        let named = match &recipients[..] {
            [] => return Err(self.refusal(Code::NotFound, msg::ERROR_NO_MAIL_TO_RETRY).into()),
            [only] => only,
            _ => "",
        };
        let count = recipients.len().to_string();
        let record = Event::MailRetried.of(named, None).by(admin).detail(&count);
        self.audit.record(&mut tx, caller, record).await?;
        tx.commit().await.map(|()| recipients.len())
    }
}
