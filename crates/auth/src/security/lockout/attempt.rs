//! One guess at a password, wherever it is made: at login, or to confirm a sensitive change.
//!
//! The hash is checked outside any transaction. The verdict is then settled inside one, on the
//! account and the counts as they are by then, so parallel guesses get no extra tries.

use latchkey_contract::{Code, Msg};

use super::{Count, Hold};
use crate::Auth;
use crate::model::{Caller, Error, Result};
use crate::security::password::Match;
use crate::store::Conn;
use crate::store::users::{self, Account};
use crate::telemetry::audit::Event;

pub(crate) struct Guess<'a> {
    pub caller: &'a Caller,
    pub typed: &'a str,
    pub key: &'a str,
    /// As it was before hashing.
    pub account: Option<&'a Account>,
}

/// The counts that a guess answers to.
pub(crate) struct Standing {
    account: Count,
    device: Option<Count>,
}

impl Standing {
    /// A known device is stopped by its own count alone, and by an admin's lock.
    pub fn hold(&self, now: i64) -> Option<Hold> {
        match (self.account.state.hold(now), &self.device) {
            (hold @ Some(Hold::LockedUntilAdmin), _) | (hold, None) => hold,
            (_, Some(device)) => device.state.hold(now),
        }
    }
}

impl Auth {
    /// An identifier without an account is counted like one with, under a keyed hash.
    fn guess_subject(&self, guess: &Guess<'_>) -> String {
        match guess.account {
            Some(account) => account.user.id.clone(),
            None => self.keys.sign(&["unknown", guess.key]),
        }
    }

    pub(crate) async fn standing(&self, conn: &mut Conn, guess: &Guess<'_>) -> Result<Standing> {
        let Some(account) = guess.account else {
            let subject = format!("unknown:{}", self.guess_subject(guess));
            return Ok(Standing { account: Count::load(conn, subject, None).await?, device: None });
        };
        let spared = self.settings.lockout.spare_known_devices;
        let device = match self.known_device(guess.caller, account).filter(|_| spared) {
            Some(nonce) => Some(Count::of_device(conn, &account.user.id, nonce).await?),
            None => None,
        };
        Ok(Standing { account: Count::of_user(conn, &account.user.id).await?, device })
    }

    async fn present_hold(&self, guess: &Guess<'_>) -> Result<Option<Hold>> {
        Ok(self.standing(&mut self.db.read(), guess).await?.hold(self.now()))
    }

    /// Checks the password, unless a hold would refuse it anyway; that hold is returned then.
    pub(crate) async fn weigh(
        &self,
        guess: &Guess<'_>,
        password: &str,
    ) -> Result<Result<Match, Hold>> {
        let hash = guess.account.and_then(|account| account.password_hash.as_deref());
        if let Some(hold) = self.present_hold(guess).await? {
            return Ok(Err(hold));
        }
        let turn = self.hasher.turn(hash).await?;
        // The guesses that it waited behind may have made a lock.
        if turn.is_some()
            && let Some(hold) = self.present_hold(guess).await?
        {
            return Ok(Err(hold));
        }
        Ok(Ok(self.hasher.verify(password, hash).await?))
    }

    /// Opens the transaction that settles a guess, and reads the account again inside it.
    pub(crate) async fn begin_verdict(&self, guess: &Guess<'_>) -> Result<(Conn, Option<Account>)> {
        let mut tx = self.db.write_for(&self.guess_subject(guess)).await?;
        let id = guess.account.map_or("", |account| &account.user.id);
        let account = users::by_id(&mut tx, id).await?;
        Ok((tx, account))
    }

    /// Refuses a try made during a hold: the present one, or the one that spared it its hash.
    pub(crate) async fn refuse_if_held(
        &self,
        tx: &mut Conn,
        guess: &Guess<'_>,
        standing: &mut Standing,
        earlier: Option<Hold>,
    ) -> Result<()> {
        let present = standing.hold(self.now());
        let Some(hold) = present.or(earlier) else {
            return Ok(());
        };
        let event = if hold.is_lock() { Event::LoginLocked } else { Event::LoginWait };
        self.audit_guess(tx, guess, event).await?;
        if present.is_some_and(|hold| !hold.is_lock()) {
            self.count_guess(tx, guess, standing).await?;
        }
        Err(self.refuse_held(standing.hold(self.now()).unwrap_or(hold)))
    }

    /// Counts and audits a wrong guess. The failure that reaches a limit is answered as held.
    pub(crate) async fn refuse_wrong(
        &self,
        tx: &mut Conn,
        guess: &Guess<'_>,
        standing: &mut Standing,
        event: Event,
        message: Msg,
    ) -> Result<Error> {
        self.audit_guess(tx, guess, event).await?;
        self.count_guess(tx, guess, standing).await?;
        let now = self.now();
        if let Some(hold) = standing.hold(now) {
            return Ok(self.refuse_held(hold));
        }
        let count = standing.device.as_ref().unwrap_or(&standing.account);
        let remaining = count.state.remaining(&self.settings.lockout.rules, now);
        Ok(self.refuse_guess(Code::InvalidCredentials, message, remaining).into())
    }

    /// A success starts the counts afresh, but a known device's does not lift the lock on others.
    pub(crate) async fn accept_guess(&self, tx: &mut Conn, standing: &Standing) -> Result<()> {
        if let Some(device) = &standing.device {
            device.clear(tx).await?;
        }
        if standing.account.state.hold(self.now()).is_none() {
            standing.account.clear(tx).await?;
        }
        Ok(())
    }

    async fn count_guess(
        &self,
        tx: &mut Conn,
        guess: &Guess<'_>,
        standing: &mut Standing,
    ) -> Result<()> {
        let rules = &self.settings.lockout.rules;
        let mut locked = self.count_failure(tx, &mut standing.account, rules).await?;
        if let Some(device) = &mut standing.device {
            locked |= self.count_failure(tx, device, rules).await?;
        }
        if locked {
            self.audit_guess(tx, guess, Event::AccountLocked).await?;
        }
        match guess.account {
            Some(account) if locked && account.verified => {
                self.mail_lock_alert(tx, guess.caller, account, standing.hold(self.now())).await
            }
            _ => Ok(()),
        }
    }

    pub(crate) async fn audit_guess(
        &self,
        tx: &mut Conn,
        guess: &Guess<'_>,
        event: Event,
    ) -> Result<()> {
        let user_id = guess.account.map(|account| &*account.user.id);
        self.audit(tx, guess.caller, event.of(guess.typed, user_id)).await
    }
}
