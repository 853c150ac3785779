//! What users do to their own accounts.

mod credentials;
mod email;
mod new_password;
mod password;
mod sessions;

use latchkey_contract::request::{ChangeName, Confirmation};
use latchkey_contract::validate::Check;
use latchkey_contract::{Code, LoginRecord, SessionInfo, msg};

use crate::Auth;
use crate::model::{Account, Caller, Error, Event, Refuse, Result, Session, device_name};
use crate::security::lockout::Attempt;
use crate::security::password::Match;
use crate::store::audit_log::{self, Entry};
use crate::store::users;

/// What the profile page shows.
pub struct Overview {
    pub has_password: bool,
    /// Whether a sensitive change needs no password just now.
    pub recent: bool,
    /// Whether a new password can be set without the current one.
    pub may_set_password: bool,
    pub sessions: Vec<SessionInfo>,
    pub logins: Vec<LoginRecord>,
}

impl Auth {
    /// During a forced change it holds only what that needs.
    pub async fn overview(&self, caller: &Caller) -> Result<Overview> {
        let session = caller.any_session()?;
        let account = self.sessions.account(&mut self.db.read(), session).await?;
        let (sessions, logins) = match session.must_change {
            Some(_) => Default::default(),
            None => (self.own_sessions(caller).await?, self.login_history(caller).await?),
        };
        Ok(Overview {
            has_password: account.password_hash.is_some(),
            recent: self.sessions.is_recent(session),
            may_set_password: self.may_set_password(session, &account),
            sessions,
            logins,
        })
    }

    /// The last ten attempts.
    pub async fn login_history(&self, caller: &Caller) -> Result<Vec<LoginRecord>> {
        let user = &caller.full_session()?.user;
        let record = |entry: Entry| LoginRecord {
            at: entry.at,
            succeeded: entry.event == Event::LoginSuccess.name(),
            device: device_name(self.text(), &entry.user_agent),
            ip: entry.ip,
        };
        Ok(audit_log::recent_logins(&mut self.db.read(), &user.id)
            .await?
            .into_iter()
            .map(record)
            .collect())
    }

    pub async fn change_name(&self, caller: &Caller, request: &ChangeName) -> Result<()> {
        let session = caller.full_session()?;
        self.throttle.check(caller)?;
        self.validator.check(&[("name", &request.name, Check::Name)])?;
        let (mut tx, account) = self.sessions.begin(session).await?;
        users::set_name(&mut tx, &account.user.id, request.name.trim()).await?;
        self.audit.record(&mut tx, caller, Event::NameChanged.on(&account.user)).await?;
        tx.commit().await
    }

    pub async fn delete_own_account(&self, caller: &Caller, request: &Confirmation) -> Result<()> {
        let session = self.confirmed_session(caller, &request.current_password).await?;
        let (mut tx, account) = self.sessions.begin(session).await?;
        self.remove_user(&mut tx, &account).await?;
        let (subject, body) = (msg::MAIL_DELETED_SUBJECT, msg::MAIL_DELETED_BODY);
        self.mailer
            .send_notice(
                &mut tx,
                &account.user.email,
                subject,
                self.text().get(body),
                msg::MAIL_CONTACT_SUPPORT,
            )
            .await?;
        self.audit.record(&mut tx, caller, Event::UserDeleted.on(&account.user)).await?;
        tx.commit().await
    }

    /// Reauthentication for a sensitive change: the password, or with none given, a recent login.
    pub(crate) async fn confirmed_session<'a>(
        &self,
        caller: &'a Caller,
        password: &str,
    ) -> Result<&'a Session> {
        let session = caller.full_session()?;
        self.throttle.check(caller)?;
        if !(password.is_empty() && self.sessions.is_recent(session)) {
            let account = self.sessions.account(&mut self.db.read(), session).await?;
            self.check_own_password(caller, &account, password).await?;
        }
        Ok(session)
    }

    /// A wrong password here counts like one at login.
    async fn check_own_password(
        &self,
        caller: &Caller,
        account: &Account,
        password: &str,
    ) -> Result<()> {
        if account.password_hash.is_none() {
            return Err(self.refusal(Code::PasswordRequired, msg::PROFILE_LOG_IN_AGAIN).into());
        }
        if password.is_empty() {
            return Err(self.text().refuse_field(Code::PasswordRequired, "currentPassword"));
        }
        let attempt = Attempt {
            caller,
            typed: &account.user.email,
            key: &account.email_key,
            account: Some(account),
        };
        let found = self.lockout.verify_password(&self.hasher, &attempt, password).await?;
        let (mut tx, present) = self.lockout.begin_decision(&attempt).await?;
        let present = present
            .filter(|present| present.generation == account.generation)
            .ok_or(Code::Unauthenticated)?;
        let attempt = Attempt { account: Some(&present), ..attempt };
        let outcome = async {
            let mut counters = self.lockout.counters(&mut tx, &attempt).await?;
            self.lockout.refuse_if_locked(&mut tx, &attempt, &mut counters, found.err()).await?;
            if matches!(found, Ok(Match::Yes | Match::Outdated)) {
                return self.lockout.record_success(&mut tx, &counters).await;
            }
            let refusal = self.lockout.record_failure(
                &mut tx,
                &attempt,
                &mut counters,
                Event::WrongPassword,
                msg::ERROR_WRONG_PASSWORD,
            );
            Err(match refusal.await? {
                Error::Refused(wrong) if wrong.code == Code::InvalidCredentials => {
                    wrong.about("currentPassword").into()
                }
                held => held,
            })
        };
        let outcome = outcome.await;
        tx.settle(outcome).await
    }
}
