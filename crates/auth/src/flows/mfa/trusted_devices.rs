//! "Remember this device": a cookie that stands in for the second factor, never for the first.

use latchkey_contract::{Code, TrustedDevice};

use crate::model::clock::{Millis, rfc3339};
use crate::model::{Account, Caller, Result, Secret, secret};
use crate::store::{Conn, Row, sql};
use crate::telemetry::audit::Event;
use crate::{Auth, session};

fn token_hash(caller: &Caller) -> String {
    caller.trusted.as_ref().map(|token| token.hashed().as_str().to_owned()).unwrap_or_default()
}

/// If the caller's device is remembered, revoking this session is to forget it.
pub(crate) async fn tie_device_to_session(
    tx: &mut Conn,
    caller: &Caller,
    user_id: &str,
    session_id: &str,
) -> Result<()> {
    if caller.trusted.is_some() {
        let update =
            "UPDATE trusted_devices SET session_id = $1 WHERE user_id = $2 AND token_hash = $3";
        tx.run(sql!(update, session_id, user_id, token_hash(caller))).await?;
    }
    Ok(())
}

impl Auth {
    /// Devices remembered at or before this time no longer are. Shortening the setting counts too.
    fn trusted_since(&self) -> Millis {
        self.settings.second_factor.remember.0.map_or(Millis::MAX, |length| self.now() - length)
    }

    pub(super) async fn is_trusted(
        &self,
        conn: &mut Conn,
        caller: &Caller,
        user_id: &str,
    ) -> Result<bool> {
        let query = "SELECT 1 FROM trusted_devices WHERE user_id = $1 AND token_hash = $2 AND created_at > $3 AND expires_at > $4";
        conn.exists(sql!(query, user_id, token_hash(caller), self.trusted_since(), self.now()))
            .await
    }

    /// Whether this cookie is remembered for any account.
    pub async fn remembers_device(&self, cookie: &Secret) -> Result<bool> {
        let query = sql!("SELECT 1 FROM trusted_devices WHERE token_hash = $1", cookie.hashed());
        self.db.read().exists(query).await
    }

    /// The new cookie. It is never the old one, which someone else may have planted; the other
    /// accounts that this browser is remembered for move over to it.
    pub(super) async fn trust_device(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        account: &Account,
        session_id: &str,
    ) -> Result<Option<Secret>> {
        let Some(length) = self.settings.second_factor.remember.0 else {
            return Ok(None);
        };
        let (user, old, token, now) =
            (&account.user, token_hash(caller), Secret::random(), self.now());
        tx.run(sql!(
            "DELETE FROM trusted_devices WHERE user_id = $1 AND token_hash = $2",
            &user.id,
            &old
        ))
        .await?;
        tx.run(sql!(
            "UPDATE trusted_devices SET token_hash = $1 WHERE token_hash = $2",
            token.hashed(),
            &old
        ))
        .await?;
        tx.run(sql!(
            "INSERT INTO trusted_devices (id, user_id, token_hash, ip, user_agent, created_at, expires_at, session_id)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
            secret::new_id(), &user.id, token.hashed(), caller.address(), &caller.user_agent, now, now + length, session_id,
        ))
        .await?;
        self.audit(tx, caller, Event::DeviceRemembered.on(user)).await?;
        Ok(Some(token))
    }

    pub(super) async fn trusted_devices(
        &self,
        conn: &mut Conn,
        caller: &Caller,
        user_id: &str,
    ) -> Result<Vec<TrustedDevice>> {
        let read = |row: &Row| {
            Ok(TrustedDevice {
                id: row.get("id")?,
                device: self.device_name(&row.get::<String>("user_agent")?),
                ip: row.get("ip")?,
                expires_at: rfc3339(row.get("expires_at")?),
                current: row.get::<String>("token_hash")? == token_hash(caller),
            })
        };
        let query = "SELECT * FROM trusted_devices WHERE user_id = $1 AND created_at > $2 AND expires_at > $3
                     ORDER BY created_at DESC LIMIT 100";
        conn.all(sql!(query, user_id, self.trusted_since(), self.now()), read).await
    }

    /// Revokes that device's session too, unless it is the caller's.
    pub async fn forget_device(&self, caller: &Caller, id: &str) -> Result<()> {
        let own = caller.full_session()?;
        let (mut tx, Account { user, .. }) = self.begin_as(own).await?;
        let delete =
            "DELETE FROM trusted_devices WHERE id = $1 AND user_id = $2 RETURNING session_id";
        let forgotten =
            tx.one(sql!(delete, id, &user.id), |row| row.get::<Option<String>>("session_id"));
        if let Some(session_id) = forgotten.await?.ok_or(Code::NotFound)?.filter(|id| *id != own.id)
        {
            tx.run(sql!("DELETE FROM sessions WHERE id = $1", &session_id)).await?;
            session::end_grants(&mut tx, &user.id, &session_id).await?;
        }
        self.audit(&mut tx, caller, Event::DeviceForgotten.on(&user)).await?;
        tx.commit().await
    }
}
