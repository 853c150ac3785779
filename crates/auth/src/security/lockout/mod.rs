//! Failure counts and locks, stored by subject: an account, a known device, or an identifier that
//! has no account. Callers hold the subject's lock from reading a count to writing it.

mod attempt;
mod state;

use latchkey_contract::{Code, Msg, Refusal, msg};

pub(crate) use attempt::Attempt;
pub use state::{Failures, LockState};

use crate::Auth;
use crate::model::{Account, Error, Refuse, Result};
use crate::store::Conn;
use crate::store::lockouts::{self, Subject};

pub(crate) struct Counter {
    subject: Subject,
    pub state: Failures,
}

impl Counter {
    pub async fn load(conn: &mut Conn, subject: Subject) -> Result<Self> {
        let state = Failures::parse(lockouts::load(conn, &subject).await?.as_deref())?;
        Ok(Self { subject, state })
    }

    pub async fn clear(&self, tx: &mut Conn) -> Result<()> {
        if self.state != Failures::default() {
            lockouts::delete(tx, &self.subject).await?;
        }
        Ok(())
    }
}

impl Auth {
    /// Counts a failure, and says whether it is the one that locked.
    pub(crate) async fn count_failure(
        &self,
        tx: &mut Conn,
        count: &mut Counter,
        rules: &[crate::settings::Rule],
    ) -> Result<bool> {
        let now = self.now();
        if count.state.lock_state(now).is_some_and(LockState::is_lock) {
            return Ok(false);
        }
        count.state.fail(rules, now);
        let state = serde_json::to_string(&count.state).map_err(Error::internal)?;
        lockouts::save(tx, &count.subject, &state, count.state.forgotten_at(rules)).await?;
        Ok(count.state.lock_state(now).is_some_and(LockState::is_lock))
    }

    pub(crate) async fn account_lock(
        &self,
        conn: &mut Conn,
        account: &Account,
    ) -> Result<Option<LockState>> {
        Ok(Counter::load(conn, Subject::password(&account.user.id))
            .await?
            .state
            .lock_state(self.now()))
    }

    /// Proof of the mailbox starts every password count afresh, unless only an admin may.
    pub(crate) async fn lift_password_locks(&self, tx: &mut Conn, account: &Account) -> Result<()> {
        if self.account_lock(tx, account).await? != Some(LockState::LockedUntilAdmin) {
            lockouts::delete_password_failures(tx, &account.user.id).await?;
        }
        Ok(())
    }

    pub(crate) fn refuse_locked(&self, lock: LockState) -> Error {
        match lock {
            LockState::WaitUntil(end) => {
                self.text().refuse_for(Code::Wait, msg::ERROR_WAIT, end - self.now())
            }
            LockState::LockedUntil(end) => {
                self.text().refuse_for(Code::Locked, msg::ERROR_LOCKED, end - self.now())
            }
            LockState::LockedUntilRecovery => {
                self.refusal(Code::Locked, msg::ERROR_LOCKED_RECOVERY).into()
            }
            LockState::LockedUntilAdmin => {
                self.refusal(Code::Locked, msg::ERROR_LOCKED_ADMIN).into()
            }
        }
    }

    /// A wrong guess, with the tries left if the site tells them.
    pub(crate) fn refuse_attempt(
        &self,
        code: Code,
        message: Msg,
        remaining: Option<u32>,
    ) -> Refusal {
        let mut refusal = self.refusal(code, message);
        if let Some(count) = remaining.filter(|_| self.settings.login.show_remaining_attempts) {
            refusal.message.push(' ');
            refusal.message +=
                &self.text().count(count.into(), msg::ATTEMPT_REMAINING, msg::ATTEMPTS_REMAINING);
            refusal.remaining_attempts = Some(count);
        }
        refusal
    }
}
