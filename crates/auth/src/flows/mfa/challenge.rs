//! Between a first proof and a session. Until the challenge is answered there is no session at
//! all, so no page, route or proxy needs to know of second factors.

use latchkey_contract::request::SecondFactor;
use latchkey_contract::validate::Check;
use latchkey_contract::{Code, FactorKind, msg};
use serde::{Deserialize, Serialize};

use crate::Auth;
use crate::flows::login::{Entry, Grant, Proof};
use crate::model::clock::{MINUTE, Millis, seconds};
use crate::model::{Caller, Error, Result, Secret};
use crate::security::flow_state::Ticket;
use crate::security::lockout::{Count, Hold};
use crate::store::Conn;
use crate::store::users::{self, Account};
use crate::telemetry::audit::Event;

const ANSWER_TTL: Millis = 5 * MINUTE;
/// Long enough to install an app.
pub(super) const ENROL_TTL: Millis = 15 * MINUTE;

#[derive(Clone, Debug)]
pub struct Challenge {
    pub token: Secret,
    /// What the user has or, with `enrol`, may add.
    pub methods: Vec<FactorKind>,
    /// The user has no second factor, and must add one.
    pub enrol: bool,
    pub expires_in: u32,
    /// The page first asked for, should the login have to start over.
    pub next: String,
}

/// A login that waits at the gate.
#[derive(Serialize, Deserialize)]
pub(super) struct Waiting {
    pub user_id: String,
    proof: Proof,
    typed: String,
    remember: bool,
    next: String,
    provider: Option<String>,
}

impl Ticket for Waiting {
    const KIND: &str = "challenge";
}

impl Waiting {
    pub fn entry(&self) -> Entry<'_> {
        let entry = Entry::new(self.proof, &self.typed, self.remember, &self.next);
        Entry { provider: self.provider.as_deref(), ..entry }
    }
}

impl Auth {
    /// Whether the login counts as having passed a second factor. If it has yet to, a challenge is
    /// stored in `tx` and returned as the error.
    pub(crate) async fn pass_gate(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        account: &Account,
        entry: Entry<'_>,
    ) -> Result<bool> {
        // A passkey is something held, unlocked by a finger, a face or a PIN: two factors in itself.
        if entry.proof == Proof::Passkey {
            return Ok(true);
        }
        let user = &account.user;
        let (methods, enrol) = self.ways_through(tx, &user.id).await?;
        if enrol && !self.demands_factor(user) {
            return Ok(false);
        }
        // A temporary password is a reset, and a reset forgets the remembered devices.
        if !enrol
            && entry.proof != Proof::TemporaryPassword
            && self.is_trusted(tx, caller, &user.id).await?
        {
            return Ok(true);
        }
        let (token, ttl) = (Secret::random(), if enrol { ENROL_TTL } else { ANSWER_TTL });
        let Entry { proof, typed, remember, next, provider } = entry;
        let next = self.safe_next(next).unwrap_or_default().into();
        let waiting = Waiting {
            user_id: user.id.clone(),
            proof,
            typed: typed.into(),
            remember,
            next,
            provider: provider.map(Into::into),
        };
        self.issue_ticket(tx, token.expose(), Some(&user.id), &waiting, ttl).await?;
        self.audit(
            tx,
            caller,
            Event::SecondFactorAsked.of(typed, Some(&user.id)).detail(&entry.way()),
        )
        .await?;
        Err(Error::Challenged(Box::new(Challenge {
            token,
            methods,
            enrol,
            expires_in: seconds(ttl),
            next: waiting.next,
        })))
    }

    async fn ways_through(
        &self,
        conn: &mut Conn,
        user_id: &str,
    ) -> Result<(Vec<FactorKind>, bool)> {
        let held = super::of_user(conn, user_id).await?;
        if held.is_empty() {
            return Ok((self.site.factors.clone(), true));
        }
        let kinds = [FactorKind::Totp, FactorKind::Passkey].into_iter();
        Ok((kinds.filter(|kind| held.iter().any(|factor| factor.kind == *kind)).collect(), false))
    }

    /// The challenge's `methods` and `enrol`, as they stand now. Spends nothing.
    pub async fn preview_challenge(&self, token: &str) -> Result<(Vec<FactorKind>, bool)> {
        let conn = &mut self.db.read();
        let waiting = self.waiting(conn, token).await?;
        self.ways_through(conn, &waiting.user_id).await
    }

    pub(super) async fn waiting(&self, conn: &mut Conn, token: &str) -> Result<Waiting> {
        self.ticket(conn, token).await?.ok_or(Code::ChallengeInvalid.into())
    }

    /// Opens a transaction in which the challenge is still live, under its user's lock.
    pub(super) async fn begin_challenged(&self, token: &str) -> Result<(Conn, Account, Waiting)> {
        let user_id = self.waiting(&mut self.db.read(), token).await?.user_id;
        let mut tx = self.db.write_for(&user_id).await?;
        let waiting = self.waiting(&mut tx, token).await?;
        let account = users::by_id(&mut tx, &user_id).await?.ok_or(Code::ChallengeInvalid)?;
        Ok((tx, account, waiting))
    }

    pub async fn answer_challenge(&self, caller: &Caller, request: &SecondFactor) -> Result<Grant> {
        self.throttle(caller)?;
        if request.credential.is_null() {
            self.validate(&[("code", &request.code, Check::Required(msg::FACTOR_CODE_REQUIRED))])?;
        }
        let (mut tx, account, waiting) = self.begin_challenged(&request.challenge).await?;
        let outcome = async {
            self.refuse_if_barred(&mut tx, caller, &account, &waiting.typed).await?;
            match request.credential.is_null() {
                true => self.judge_code(&mut tx, caller, &account, &request.code).await?,
                false => {
                    self.judge_passkey(
                        &mut tx,
                        caller,
                        &account,
                        &request.ceremony,
                        &request.credential,
                    )
                    .await?
                }
            }
            self.spend_ticket::<Waiting>(&mut tx, &request.challenge).await?;
            let mut grant =
                self.start_session(&mut tx, caller, &account, waiting.entry(), true).await?;
            if request.remember_device {
                grant.trusted_cookie =
                    self.trust_device(&mut tx, caller, &account, &grant.key.id()).await?;
            }
            Ok(grant)
        };
        let outcome = outcome.await;
        tx.settle(outcome).await
    }

    /// The verdict and the count are one step. Only a right code or an admin clears this count.
    async fn judge_code(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        account: &Account,
        code: &str,
    ) -> Result<()> {
        let (user, now, rules) = (&account.user, self.now(), &self.settings.second_factor.rules);
        let mut count = Count::of_codes(tx, &user.id).await?;
        if let Some(hold) = count.state.hold(now) {
            self.audit(tx, caller, Event::LoginLocked.on(user).detail("second factor")).await?;
            return Err(self.refuse_codes(hold));
        }
        if self.spend_totp(tx, &user.id, code).await?
            || self.spend_recovery_code(tx, caller, account, code).await?
        {
            return count.clear(tx).await;
        }
        self.audit(tx, caller, Event::WrongSecondFactor.on(user)).await?;
        if self.count_failure(tx, &mut count, rules).await? {
            self.audit(tx, caller, Event::AccountLocked.on(user).detail("second factor")).await?;
            let body = self.text().fill(msg::MAIL_CODES_LOCKED_BODY, &[("ip", &caller.address())]);
            self.mail_notice(tx, &user.email, msg::MAIL_LOCK_SUBJECT, body, msg::MAIL_NOT_YOU)
                .await?;
        }
        Err(match count.state.hold(now) {
            Some(hold) => self.refuse_codes(hold),
            None => {
                let remaining = count.state.remaining(rules, now);
                self.refuse_guess(Code::CodeInvalid, msg::ERROR_FACTOR_CODE, remaining)
                    .about("code")
                    .into()
            }
        })
    }

    /// The usual words for a timed lock advise a password reset, which would not help here.
    fn refuse_codes(&self, hold: Hold) -> Error {
        match hold {
            Hold::LockedUntil(end) => {
                self.refuse_for(Code::Locked, msg::ERROR_CODES_LOCKED, end - self.now())
            }
            other => self.refuse_held(other),
        }
    }
}
