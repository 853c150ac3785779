//! The limit on each kind of mail to one address: one per `mail.resend_after`, and a daily cap.
//! It is counted whether or not the address has an account.

use latchkey_contract::{Code, msg};

use super::Mailer;
use crate::model::clock::Millis;
use crate::model::{Account, Caller, Refuse, Result};
use crate::security::device_cookie;
use crate::store::Conn;

impl Mailer {
    /// Counts one mail, or says how long to wait.
    pub async fn try_limit(
        &self,
        tx: &mut Conn,
        kind: &str,
        key: &str,
    ) -> Result<Result<(), Millis>> {
        let (limits, counter) = (&self.limits, self.daily_counters.load(tx, kind, key).await?);
        let mut free_at = counter.last_at.map_or(0, |last| last + limits.resend_after.0);
        if counter.total >= limits.daily_cap.into() {
            free_at = free_at.max(counter.expires_at);
        }
        match free_at - self.clock.now() {
            wait @ 1.. => Ok(Err(wait)),
            _ => self.daily_counters.add_one(tx, counter).await.map(Ok),
        }
    }

    /// Counts one mail, or refuses. When strangers have used up the day's mails, a device that
    /// the account knows has an allowance of its own.
    pub async fn check_limit(
        &self,
        tx: &mut Conn,
        kind: &str,
        key: &str,
        caller: &Caller,
        account: Option<&Account>,
    ) -> Result<()> {
        let mut allowed = self.try_limit(tx, kind, key).await?;
        let capped = allowed.is_err_and(|wait| wait > self.limits.resend_after.0);
        if capped
            && account.is_some_and(|account| {
                device_cookie::known_nonce(&self.keys, caller, account).is_some()
            })
        {
            allowed = self.try_limit(tx, &format!("{kind} for a known device"), key).await?;
        }
        allowed.map_err(|wait| {
            self.languages.text().refuse_for(Code::Throttled, msg::ERROR_MAIL_THROTTLED, wait)
        })
    }
}
