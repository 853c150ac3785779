//! Listing sessions, and ending them.

use latchkey_contract::{Code, SessionInfo};

use crate::Auth;
use crate::model::clock::rfc3339;
use crate::model::{Account, Caller, Result};
use crate::store::{Conn, Row, flow_states, links, sql};
use crate::telemetry::audit::Event;

/// A row from before sessions were recorded in it may be this session's, so it goes too.
pub(crate) async fn end_grants(tx: &mut Conn, user_id: &str, session_id: &str) -> Result<()> {
    for statement in [
        "DELETE FROM authorizations WHERE user_id = $1 AND session_id = $2",
        "DELETE FROM trusted_devices WHERE user_id = $1 AND COALESCE(session_id, $2) = $2",
        "DELETE FROM links WHERE user_id = $1 AND COALESCE(session_id, $2) = $2
         AND purpose = 'email_change' AND used = 0",
    ] {
        tx.run(sql!(statement, user_id, session_id)).await?;
    }
    Ok(())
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
        let ended = tx
            .run(sql!("DELETE FROM sessions WHERE id = $1 AND user_id = $2", id, &user.id))
            .await?
            > 0;
        if ended && event == Event::SessionRevoked {
            end_grants(&mut tx, &user.id, id).await?;
        }
        if ended {
            self.audit(&mut tx, caller, event.on(user)).await?;
        }
        tx.commit().await?;
        Ok(ended)
    }

    pub async fn logout_everywhere(&self, caller: &Caller) -> Result<()> {
        let (mut tx, account) = self.begin_as(caller.full_session()?).await?;
        self.end_sessions(&mut tx, &account, None).await?;
        self.audit(&mut tx, caller, Event::SessionsEnded.on(&account.user)).await?;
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
        let others = sql!(
            "DELETE FROM sessions WHERE user_id = $1 AND id <> $2",
            &account.user.id,
            keep.unwrap_or("")
        );
        tx.run(others).await?;
        tx.run(sql!("DELETE FROM trusted_devices WHERE user_id = $1", &account.user.id)).await?;
        tx.run(sql!("DELETE FROM authorizations WHERE user_id = $1", &account.user.id)).await?;
        links::delete_email_changes(tx, &account.user.id).await?;
        flow_states::delete_of_user(tx, &account.user.id).await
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
        let read = |row: &Row| {
            let (id, created_at): (String, _) = (row.get("id")?, row.get("created_at")?);
            let last_seen_at = self.last_seen(&id, row.get("last_seen_at")?);
            let live =
                self.now() < self.session_end(created_at, last_seen_at, row.flag("remember")?);
            let info = SessionInfo {
                current: id == current,
                id,
                device: self.device_name(&row.get::<String>("user_agent")?),
                ip: row.get("ip")?,
                created_at: rfc3339(created_at),
                last_used_at: rfc3339(last_seen_at),
            };
            Ok(live.then_some(info))
        };
        let query = sql!(
            "SELECT * FROM sessions WHERE user_id = $1 ORDER BY last_seen_at DESC LIMIT 100",
            user_id
        );
        let mut sessions: Vec<_> =
            self.db.read().all(query, read).await?.into_iter().flatten().collect();
        sessions.sort_by(|a, b| (b.current, &b.last_used_at).cmp(&(a.current, &a.last_used_at)));
        Ok(sessions)
    }
}
