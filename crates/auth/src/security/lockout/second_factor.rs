//! Attempts at a second factor's code. They have a counter of their own, which only a right code
//! or an admin clears. Verifying and counting happen in one transaction.

use latchkey_contract::{Code, User, msg};

use super::{Counter, LockState, Lockout};
use crate::model::{Caller, Error, Event, Refuse, Result};
use crate::store::Conn;
use crate::store::lockouts::Subject;

impl Lockout {
    /// Refuses during a lock. The counter is to be cleared, or given to [`Self::record_wrong_code`].
    pub async fn begin_code_attempt(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        user: &User,
    ) -> Result<Counter> {
        let counter = Counter::load(tx, Subject::codes(&user.id)).await?;
        let Some(lock) = counter.failures.lock_state(self.clock.now()) else {
            return Ok(counter);
        };
        self.audit.record(tx, caller, Event::LoginLocked.on(user).detail("second factor")).await?;
        Err(self.refuse_codes(lock))
    }

    /// Returns the refusal.
    pub async fn record_wrong_code(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        user: &User,
        mut counter: Counter,
    ) -> Result<Error> {
        let (now, rules) = (self.clock.now(), &self.code_rules);
        self.audit.record(tx, caller, Event::WrongSecondFactor.on(user)).await?;
        if self.count_failure(tx, &mut counter, rules).await? {
            self.audit
                .record(tx, caller, Event::AccountLocked.on(user).detail("second factor"))
                .await?;
            let texts = [msg::MAIL_LOCK_SUBJECT, msg::MAIL_CODES_LOCKED_BODY, msg::MAIL_NOT_YOU];
            self.mailer.send_notice(tx, user, texts, &[("ip", &caller.address())]).await?;
        }
        if let Some(lock) = counter.failures.lock_state(now) {
            return Ok(self.refuse_codes(lock));
        }
        let remaining = counter.failures.remaining(rules, now);
        Ok(self
            .refuse_attempt(Code::CodeInvalid, msg::ERROR_FACTOR_CODE, remaining)
            .about("code")
            .into())
    }

    /// The usual words for a timed lock advise a password reset, which would not help here.
    fn refuse_codes(&self, lock: LockState) -> Error {
        match lock {
            LockState::LockedUntil(end) => self.languages.text().refuse_for(
                Code::Locked,
                msg::ERROR_CODES_LOCKED,
                end - self.clock.now(),
            ),
            other => self.refuse_locked(other),
        }
    }
}
