//! Listing sessions, and ending them.

use latchkey_contract::{Code, SessionInfo};

use crate::Auth;
use crate::model::clock::rfc3339;
use crate::model::{Account, Caller, Event, Result, device_name};
use crate::store::sessions::{self, ListedSession};
use crate::store::{Conn, authorizations, flow_states, links, trusted_devices};

/// Ends what a session left pending or was granted.
pub(crate) async fn end_grants(tx: &mut Conn, user_id: &str, session_id: &str) -> Result<()> {
    authorizations::delete_of_session(tx, user_id, session_id).await?;
    trusted_devices::delete_of_session(tx, user_id, session_id).await?;
    links::delete_of_session(tx, user_id, session_id).await
}

impl Auth {
    pub async fn logout(&self, caller: &Caller) -> Result<()> {
        self.end_own_session(caller, &caller.any_session()?.id, Event::Logout).await.map(drop)
    }

    /// Unlike a logout, this also ends what the session left pending or was granted.
    pub async fn revoke_session(&self, caller: &Caller, id: &str) -> Result<()> {
        caller.full_session()?;
        match self.end_own_session(caller, id, Event::SessionRevoked).await? {
            true => Ok(()),
            false => Err(Code::NotFound.into()),
        }
    }

    async fn end_own_session(&self, caller: &Caller, id: &str, event: Event) -> Result<bool> {
        let user = &caller.any_session()?.user;
        let mut tx = self.db.write_for(&user.id).await?;
        let ended = sessions::delete_own(&mut tx, &user.id, id).await?;
        if ended && event == Event::SessionRevoked {
            end_grants(&mut tx, &user.id, id).await?;
        }
        if ended {
            self.audit.record(&mut tx, caller, event.on(user)).await?;
        }
        tx.commit().await?;
        Ok(ended)
    }

    pub async fn logout_everywhere(&self, caller: &Caller) -> Result<()> {
        let (mut tx, account) = self.begin_as(caller.full_session()?).await?;
        self.end_sessions(&mut tx, &account, None).await?;
        self.audit.record(&mut tx, caller, Event::SessionsEnded.on(&account.user)).await?;
        tx.commit().await
    }

    /// With them go the remembered devices, the apps' refresh tokens, the logins under way, and a
    /// change of address that one of them asked for.
    pub(crate) async fn end_sessions(
        &self,
        tx: &mut Conn,
        account: &Account,
        keep: Option<&str>,
    ) -> Result<()> {
        let id = &account.user.id;
        sessions::delete_of_user(tx, id, keep).await?;
        trusted_devices::delete_of_user(tx, id).await?;
        authorizations::delete_of_user(tx, id).await?;
        links::delete_email_changes(tx, id).await?;
        flow_states::delete_of_user(tx, id).await
    }

    /// Takes back everything that lets the user in, but for the session `keep`.
    pub(crate) async fn revoke_all(
        &self,
        tx: &mut Conn,
        account: &Account,
        keep: Option<&str>,
    ) -> Result<()> {
        self.end_sessions(tx, account, keep).await?;
        links::delete_of_user(tx, &account.user.id).await
    }

    pub async fn own_sessions(&self, caller: &Caller) -> Result<Vec<SessionInfo>> {
        let session = caller.full_session()?;
        self.sessions_of(&session.user.id, &session.id).await
    }

    /// The live ones, last used first; at most 100.
    pub(crate) async fn sessions_of(
        &self,
        user_id: &str,
        current: &str,
    ) -> Result<Vec<SessionInfo>> {
        let describe = |row: ListedSession| {
            let last_seen_at = self.last_seen(&row.id, row.last_seen_at);
            let is_live = self.now() < self.session_end(row.created_at, last_seen_at, row.remember);
            is_live.then(|| SessionInfo {
                current: row.id == current,
                id: row.id,
                device: device_name(self.text(), &row.user_agent),
                ip: row.ip,
                created_at: rfc3339(row.created_at),
                last_used_at: rfc3339(last_seen_at),
            })
        };
        let rows = sessions::of_user(&mut self.db.read(), user_id).await?;
        let mut sessions: Vec<_> = rows.into_iter().filter_map(describe).collect();
        sessions.sort_by(|a, b| (b.current, &b.last_used_at).cmp(&(a.current, &a.last_used_at)));
        Ok(sessions)
    }
}
