//! A user's own sessions: resuming one, listing them, and ending them.

use latchkey_contract::{Code, SessionInfo};

use crate::Auth;
use crate::model::{Caller, Event, Result, Session};
use crate::session::{self, SessionKey};

impl Auth {
    pub async fn session_by_cookie(&self, key: SessionKey) -> Result<Option<Session>> {
        self.sessions.by_cookie(key).await
    }

    pub async fn session_by_token(&self, token: &str) -> Result<Option<Session>> {
        self.sessions.by_token(token).await
    }

    pub async fn own_sessions(&self, caller: &Caller) -> Result<Vec<SessionInfo>> {
        let session = caller.full_session()?;
        self.sessions.of_user(&session.user.id, &session.id, self.text()).await
    }

    pub async fn logout(&self, caller: &Caller) -> Result<()> {
        self.end_own_session(caller, &caller.any_session()?.id, Event::Logout).await.map(drop)
    }

    /// Unlike a logout, this also ends what the session left pending or was granted.
    pub async fn revoke_session(&self, caller: &Caller, id: &str) -> Result<()> {
        if caller.full_session()?.id != id && self.settings.session.revoke_needs_recent_login {
            self.sessions.require_recent(caller)?;
        }
        match self.end_own_session(caller, id, Event::SessionRevoked).await? {
            true => Ok(()),
            false => Err(Code::NotFound.into()),
        }
    }

    /// A browser that was left open must not be enough to log its owner out elsewhere. The JSON API
    /// was released without this demand, and makes it by `session.revoke_needs_recent_login`.
    pub async fn revoke_session_from_page(&self, caller: &Caller, id: &str) -> Result<()> {
        self.sessions.require_recent(caller)?;
        self.revoke_session(caller, id).await
    }

    pub async fn logout_everywhere_from_page(&self, caller: &Caller) -> Result<()> {
        self.sessions.require_recent(caller)?;
        self.logout_everywhere(caller).await
    }

    async fn end_own_session(&self, caller: &Caller, id: &str, event: Event) -> Result<bool> {
        let user = &caller.any_session()?.user;
        let mut tx = self.db.write_for(&user.id).await?;
        let ended = self.sessions.end(&mut tx, &user.id, id).await?;
        if ended && event == Event::SessionRevoked {
            session::end_grants(&mut tx, &user.id, id).await?;
        }
        if ended {
            self.sessions.log_out_of_apps_left_behind(&mut tx, &user.id).await?;
            self.audit.record(&mut tx, caller, event.on(user)).await?;
        }
        tx.commit().await?;
        Ok(ended)
    }

    pub async fn logout_everywhere(&self, caller: &Caller) -> Result<()> {
        if self.settings.session.revoke_needs_recent_login {
            self.sessions.require_recent(caller)?;
        }
        let (mut tx, account) = self.sessions.begin(caller.full_session()?).await?;
        self.sessions.end_all(&mut tx, &account, None).await?;
        self.audit.record(&mut tx, caller, Event::SessionsEnded.on(&account.user)).await?;
        tx.commit().await
    }
}
