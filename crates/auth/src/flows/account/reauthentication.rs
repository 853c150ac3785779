//! Asking for the password again, before a sensitive change.

use latchkey_contract::{Code, msg};

use crate::Auth;
use crate::model::{Account, Caller, Error, Event, Refuse, Result, Session};
use crate::security::lockout::Attempt;
use crate::security::password::Match;

impl Auth {
    /// The password or, with none given, a recent login.
    pub(crate) async fn reauthenticate<'a>(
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
    pub(super) async fn check_own_password(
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
                locked => locked,
            })
        };
        let outcome = outcome.await;
        tx.commit_unless_fault(outcome).await
    }
}
