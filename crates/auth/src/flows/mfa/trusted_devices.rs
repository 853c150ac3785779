//! "Remember this device": a cookie that stands in for the second factor, never for the first.

use latchkey_contract::{Code, TrustedDevice};

use crate::model::clock::{Millis, rfc3339};
use crate::model::{Account, Caller, Event, Result, Secret, device_name};
use crate::store::Conn;
use crate::store::trusted_devices::{self, DeviceRow, NewDevice};
use crate::{Auth, session};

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
        let Some(cookie) = &caller.trusted else {
            return Ok(false);
        };
        trusted_devices::is_live(conn, user_id, cookie.hashed(), self.trusted_since(), self.now())
            .await
    }

    /// Whether this cookie is remembered for any account.
    pub async fn remembers_device(&self, cookie: &Secret) -> Result<bool> {
        trusted_devices::exists(&mut self.db.read(), cookie.hashed()).await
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
        let (user, token, now) = (&account.user, Secret::random(), self.now());
        if let Some(old) = &caller.trusted {
            trusted_devices::replace_token(tx, &user.id, old.hashed(), token.hashed()).await?;
        }
        let device = NewDevice {
            user_id: &user.id,
            token: token.hashed(),
            session_id,
            caller,
            expires_at: now + length,
        };
        trusted_devices::insert(tx, device, now).await?;
        self.audit.record(tx, caller, Event::DeviceRemembered.on(user)).await?;
        Ok(Some(token))
    }

    pub(super) async fn trusted_devices(
        &self,
        conn: &mut Conn,
        caller: &Caller,
        user_id: &str,
    ) -> Result<Vec<TrustedDevice>> {
        let own = caller.trusted.as_ref().map(Secret::hashed);
        let describe = |row: DeviceRow| TrustedDevice {
            id: row.id,
            device: device_name(self.text(), &row.user_agent),
            ip: row.ip,
            expires_at: rfc3339(row.expires_at),
            current: own.as_ref().is_some_and(|own| own.as_str() == row.token_hash),
        };
        let rows =
            trusted_devices::of_user(conn, user_id, self.trusted_since(), self.now()).await?;
        Ok(rows.into_iter().map(describe).collect())
    }

    /// Revokes that device's session too, unless it is the caller's.
    pub async fn forget_device(&self, caller: &Caller, id: &str) -> Result<()> {
        self.forget(caller, id, self.settings.session.revoke_needs_recent_login).await
    }

    /// See [`Self::revoke_session_from_page`].
    pub async fn forget_device_from_page(&self, caller: &Caller, id: &str) -> Result<()> {
        self.forget(caller, id, true).await
    }

    async fn forget(&self, caller: &Caller, id: &str, needs_recent_login: bool) -> Result<()> {
        let own = caller.full_session()?;
        let (mut tx, Account { user, .. }) = self.sessions.begin(own).await?;
        let forgotten = trusted_devices::delete(&mut tx, &user.id, id).await?;
        if let Some(session_id) = forgotten.ok_or(Code::NotFound)?.filter(|id| *id != own.id) {
            if self.sessions.end(&mut tx, &user.id, &session_id).await? && needs_recent_login {
                // A refusal rolls all of this back.
                self.sessions.require_recent(caller)?;
            }
            session::end_grants(&mut tx, &user.id, &session_id).await?;
        }
        self.audit.record(&mut tx, caller, Event::DeviceForgotten.on(&user)).await?;
        tx.commit().await
    }
}
