//! What users do to their own accounts.

mod credentials;
mod email;
mod language;
mod new_password;
mod password;
mod reauthentication;
mod secure;
mod sessions;

use latchkey_contract::request::{ChangeName, Confirmation};
use latchkey_contract::validate::Check;
use latchkey_contract::{LoginRecord, SessionInfo, msg};

use crate::Auth;
use crate::model::{Caller, Event, Result, device_name};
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
        let session = self.reauthenticate(caller, &request.current_password).await?;
        let (mut tx, account) = self.sessions.begin(session).await?;
        self.audit.record(&mut tx, caller, Event::UserDeleted.on(&account.user)).await?;
        let texts = [msg::MAIL_DELETED_SUBJECT, msg::MAIL_DELETED_BODY, msg::MAIL_CONTACT_SUPPORT];
        self.mailer.send_notice(&mut tx, &account.user, texts, &[]).await?;
        self.remove_user(&mut tx, &account).await?;
        tx.commit().await
    }
}
