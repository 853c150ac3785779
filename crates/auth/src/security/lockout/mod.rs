//! Counting failures, and deciding on a lock. A counter is for an account, a known device, or an
//! identifier that has no account. It is read and written under that subject's database lock.

mod password;
mod second_factor;
mod state;

use std::sync::Arc;

use latchkey_contract::{Code, Msg, Refusal, msg};

pub(crate) use password::Attempt;
pub use state::{Failures, LockState};

use super::keys::Keys;
use crate::mail::Mailer;
use crate::model::clock::Clock;
use crate::model::{Account, Error, Languages, Refuse, Result};
use crate::settings::{self, Rule, Settings};
use crate::store::lockouts::{self, Subject};
use crate::store::{Conn, Db};
use crate::telemetry::audit::AuditLog;

pub(crate) struct Counter {
    subject: Subject,
    failures: Failures,
}

impl Counter {
    async fn load(conn: &mut Conn, subject: Subject) -> Result<Self> {
        let failures = Failures::parse(lockouts::load(conn, &subject).await?.as_deref())?;
        Ok(Self { subject, failures })
    }

    pub async fn clear(&self, tx: &mut Conn) -> Result<()> {
        if self.failures != Failures::default() {
            lockouts::delete(tx, &self.subject).await?;
        }
        Ok(())
    }
}

pub(crate) struct Lockout {
    settings: settings::Lockout,
    code_rules: Vec<Rule>,
    show_remaining: bool,
    languages: Arc<Languages>,
    db: Db,
    keys: Arc<Keys>,
    clock: Arc<dyn Clock>,
    audit: Arc<AuditLog>,
    mailer: Arc<Mailer>,
}

impl Lockout {
    pub fn new(
        settings: &Settings,
        languages: Arc<Languages>,
        db: Db,
        keys: Arc<Keys>,
        clock: Arc<dyn Clock>,
        audit: Arc<AuditLog>,
        mailer: Arc<Mailer>,
    ) -> Self {
        Self {
            settings: settings.lockout.clone(),
            code_rules: settings.second_factor.rules.clone(),
            show_remaining: settings.login.show_remaining_attempts,
            languages,
            db,
            keys,
            clock,
            audit,
            mailer,
        }
    }

    /// Counts a failure, and says whether it is the one that locked.
    async fn count_failure(
        &self,
        tx: &mut Conn,
        counter: &mut Counter,
        rules: &[Rule],
    ) -> Result<bool> {
        let now = self.clock.now();
        if counter.failures.lock_state(now).is_some_and(LockState::is_lock) {
            return Ok(false);
        }
        counter.failures.fail(rules, now);
        let json = serde_json::to_string(&counter.failures).map_err(Error::internal)?;
        lockouts::save(tx, &counter.subject, &json, counter.failures.forgotten_at(rules)).await?;
        Ok(counter.failures.lock_state(now).is_some_and(LockState::is_lock))
    }

    pub async fn account_lock(
        &self,
        conn: &mut Conn,
        account: &Account,
    ) -> Result<Option<LockState>> {
        Ok(Counter::load(conn, Subject::password(&account.user.id))
            .await?
            .failures
            .lock_state(self.clock.now()))
    }

    /// Proof of the mailbox starts every password count afresh, unless only an admin may.
    pub async fn lift_password_locks(&self, tx: &mut Conn, account: &Account) -> Result<()> {
        if self.account_lock(tx, account).await? != Some(LockState::LockedUntilAdmin) {
            lockouts::delete_password_failures(tx, &account.user.id).await?;
        }
        Ok(())
    }

    pub fn refuse_locked(&self, lock: LockState) -> Error {
        match lock {
            LockState::WaitUntil(end) => self.languages.text().refuse_for(
                Code::Wait,
                msg::ERROR_WAIT,
                end - self.clock.now(),
            ),
            LockState::LockedUntil(end) => self.languages.text().refuse_for(
                Code::Locked,
                msg::ERROR_LOCKED,
                end - self.clock.now(),
            ),
            LockState::LockedUntilRecovery => {
                self.languages.text().refusal(Code::Locked, msg::ERROR_LOCKED_RECOVERY).into()
            }
            LockState::LockedUntilAdmin => {
                self.languages.text().refusal(Code::Locked, msg::ERROR_LOCKED_ADMIN).into()
            }
        }
    }

    /// A failed attempt, with the tries left if the site tells them.
    fn refuse_attempt(&self, code: Code, message: Msg, remaining: Option<u32>) -> Refusal {
        let mut refusal = self.languages.text().refusal(code, message);
        if let Some(count) = remaining.filter(|_| self.show_remaining) {
            refusal.message.push(' ');
            refusal.message += &self.languages.text().count(
                count.into(),
                msg::ATTEMPT_REMAINING,
                msg::ATTEMPTS_REMAINING,
            );
            refusal.remaining_attempts = Some(count);
        }
        refusal
    }
}
