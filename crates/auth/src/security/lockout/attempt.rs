//! One guess at a password, wherever it is made: at login, or to confirm a sensitive change.
//!
//! The hash is checked outside any transaction. The verdict is then settled inside one, on the
//! account and the counts as they are by then, so parallel guesses get no extra tries.

use latchkey_contract::{Code, Msg};

use super::{Counter, LockState};
use crate::Auth;
use crate::model::{Account, Caller, Error, Event, Result};
use crate::security::device_cookie;
use crate::security::password::Match;
use crate::store::lockouts::Subject;
use crate::store::{Conn, users};

pub(crate) struct Attempt<'a> {
    pub caller: &'a Caller,
    pub typed: &'a str,
    pub key: &'a str,
    /// As it was before hashing.
    pub account: Option<&'a Account>,
}

/// The counts that a guess answers to.
pub(crate) struct LockoutCounters {
    account: Counter,
    device: Option<Counter>,
}

impl LockoutCounters {
    /// A known device is stopped by its own count alone, and by an admin's lock.
    pub fn lock_state(&self, now: i64) -> Option<LockState> {
        match (self.account.state.lock_state(now), &self.device) {
            (lock @ Some(LockState::LockedUntilAdmin), _) | (lock, None) => lock,
            (_, Some(device)) => device.state.lock_state(now),
        }
    }
}

impl Auth {
    /// An identifier without an account is counted like one with, under a keyed hash.
    fn attempt_subject(&self, attempt: &Attempt<'_>) -> String {
        match attempt.account {
            Some(account) => account.user.id.clone(),
            None => self.keys.sign(&["unknown", attempt.key]),
        }
    }

    pub(crate) async fn lockout_counters(
        &self,
        conn: &mut Conn,
        attempt: &Attempt<'_>,
    ) -> Result<LockoutCounters> {
        let Some(account) = attempt.account else {
            let subject = Subject::unknown(&self.attempt_subject(attempt));
            return Ok(LockoutCounters {
                account: Counter::load(conn, subject).await?,
                device: None,
            });
        };
        let spared = self.settings.lockout.spare_known_devices;
        let device = match device_cookie::known_nonce(&self.keys, attempt.caller, account)
            .filter(|_| spared)
        {
            Some(nonce) => {
                Some(Counter::load(conn, Subject::device(&account.user.id, nonce)).await?)
            }
            None => None,
        };
        Ok(LockoutCounters {
            account: Counter::load(conn, Subject::password(&account.user.id)).await?,
            device,
        })
    }

    async fn current_lock(&self, attempt: &Attempt<'_>) -> Result<Option<LockState>> {
        Ok(self.lockout_counters(&mut self.db.read(), attempt).await?.lock_state(self.now()))
    }

    /// Checks the password, unless a hold would refuse it anyway; that hold is returned then.
    pub(crate) async fn verify_password(
        &self,
        attempt: &Attempt<'_>,
        password: &str,
    ) -> Result<Result<Match, LockState>> {
        let hash = attempt.account.and_then(|account| account.password_hash.as_deref());
        if let Some(lock) = self.current_lock(attempt).await? {
            return Ok(Err(lock));
        }
        let permit = self.hasher.permit(hash).await?;
        // The guesses that it waited behind may have made a lock.
        if permit.is_some()
            && let Some(lock) = self.current_lock(attempt).await?
        {
            return Ok(Err(lock));
        }
        Ok(Ok(self.hasher.verify(password, hash).await?))
    }

    /// Opens the transaction that settles a guess, and reads the account again inside it.
    pub(crate) async fn begin_decision(
        &self,
        attempt: &Attempt<'_>,
    ) -> Result<(Conn, Option<Account>)> {
        let mut tx = self.db.write_for(&self.attempt_subject(attempt)).await?;
        let id = attempt.account.map_or("", |account| &account.user.id);
        let account = users::by_id(&mut tx, id).await?;
        Ok((tx, account))
    }

    /// Refuses a try made during a hold: the present one, or the one that spared it its hash.
    pub(crate) async fn refuse_if_locked(
        &self,
        tx: &mut Conn,
        attempt: &Attempt<'_>,
        counters: &mut LockoutCounters,
        earlier: Option<LockState>,
    ) -> Result<()> {
        let present = counters.lock_state(self.now());
        let Some(lock) = present.or(earlier) else {
            return Ok(());
        };
        let event = if lock.is_lock() { Event::LoginLocked } else { Event::LoginWait };
        self.audit_attempt(tx, attempt, event).await?;
        if present.is_some_and(|lock| !lock.is_lock()) {
            self.count_failure_on(tx, attempt, counters).await?;
        }
        Err(self.refuse_locked(counters.lock_state(self.now()).unwrap_or(lock)))
    }

    /// Counts and audits a wrong guess. The failure that reaches a limit is answered as held.
    pub(crate) async fn record_failure(
        &self,
        tx: &mut Conn,
        attempt: &Attempt<'_>,
        counters: &mut LockoutCounters,
        event: Event,
        message: Msg,
    ) -> Result<Error> {
        self.audit_attempt(tx, attempt, event).await?;
        self.count_failure_on(tx, attempt, counters).await?;
        let now = self.now();
        if let Some(lock) = counters.lock_state(now) {
            return Ok(self.refuse_locked(lock));
        }
        let count = counters.device.as_ref().unwrap_or(&counters.account);
        let remaining = count.state.remaining(&self.settings.lockout.rules, now);
        Ok(self.refuse_attempt(Code::InvalidCredentials, message, remaining).into())
    }

    /// A success starts the counts afresh, but a known device's does not lift the lock on others.
    pub(crate) async fn record_success(
        &self,
        tx: &mut Conn,
        counters: &LockoutCounters,
    ) -> Result<()> {
        if let Some(device) = &counters.device {
            device.clear(tx).await?;
        }
        if counters.account.state.lock_state(self.now()).is_none() {
            counters.account.clear(tx).await?;
        }
        Ok(())
    }

    async fn count_failure_on(
        &self,
        tx: &mut Conn,
        attempt: &Attempt<'_>,
        counters: &mut LockoutCounters,
    ) -> Result<()> {
        let rules = &self.settings.lockout.rules;
        let mut locked = self.count_failure(tx, &mut counters.account, rules).await?;
        if let Some(device) = &mut counters.device {
            locked |= self.count_failure(tx, device, rules).await?;
        }
        if locked {
            self.audit_attempt(tx, attempt, Event::AccountLocked).await?;
        }
        match attempt.account {
            Some(account) if locked && account.verified => {
                let until_admin =
                    counters.lock_state(self.now()) == Some(LockState::LockedUntilAdmin);
                self.mailer.send_lock_alert(tx, attempt.caller, account, until_admin).await
            }
            _ => Ok(()),
        }
    }

    pub(crate) async fn audit_attempt(
        &self,
        tx: &mut Conn,
        attempt: &Attempt<'_>,
        event: Event,
    ) -> Result<()> {
        let user_id = attempt.account.map(|account| &*account.user.id);
        self.audit.record(tx, attempt.caller, event.of(attempt.typed, user_id)).await
    }
}
