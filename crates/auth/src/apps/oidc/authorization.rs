//! One login at one app. Its code is generation 0, and each refresh token the next. A token is
//! `id.generation.signature`, so none is stored, and the reuse of an earlier one is detected.

use super::lists;
use crate::Auth;
use crate::apps::registry::Client;
use crate::model::Result;
use crate::model::clock::Millis;
use crate::store::{Conn, Row, sql, users};

pub(super) struct Authorization {
    pub id: String,
    pub user_id: String,
    pub client_id: String,
    pub session_id: String,
    pub scope: String,
    pub redirect_uri: String,
    pub code_challenge: String,
    pub nonce: Option<String>,
    pub auth_time: Millis,
    pub second_factor: bool,
    pub generation: i64,
    pub expires_at: Millis,
}

impl Authorization {
    pub async fn load(conn: &mut Conn, id: &str) -> Result<Option<Self>> {
        let read = |row: &Row| {
            Ok(Self {
                id: row.get("id")?,
                user_id: row.get("user_id")?,
                client_id: row.get("client_id")?,
                session_id: row.get("session_id")?,
                scope: row.get("scope")?,
                redirect_uri: row.get("redirect_uri")?,
                code_challenge: row.get("code_challenge")?,
                nonce: row.get("nonce")?,
                auth_time: row.get("auth_time")?,
                second_factor: row.flag("second_factor")?,
                generation: row.get("turn")?,
                expires_at: row.get("expires_at")?,
            })
        };
        conn.one(sql!("SELECT * FROM authorizations WHERE id = $1", id), read).await
    }

    pub async fn store(&self, tx: &mut Conn) -> Result<()> {
        tx.run(sql!(
            "INSERT INTO authorizations (id, user_id, client_id, session_id, scope, redirect_uri, code_challenge,
                 nonce, auth_time, second_factor, expires_at)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11)",
            &self.id, &self.user_id, &self.client_id, &self.session_id, &self.scope, &self.redirect_uri,
            &self.code_challenge, self.nonce.as_deref(), self.auth_time, self.second_factor, self.expires_at,
        ))
        .await
        .map(drop)
    }

    pub async fn end(&self, tx: &mut Conn) -> Result<()> {
        tx.run(sql!("DELETE FROM authorizations WHERE id = $1", &self.id)).await.map(drop)
    }
}

impl Auth {
    pub(super) fn generation_token(&self, id: &str, generation: i64) -> String {
        format!(
            "{id}.{generation}.{}",
            self.keys.sign(&["authorization", id, &generation.to_string()])
        )
    }

    /// The id and the generation of a token that we made.
    pub(super) fn read_generation_token<'a>(&self, token: &'a str) -> Option<(&'a str, i64)> {
        let (id, (generation, signature)) =
            token.split_once('.').and_then(|(id, rest)| Some((id, rest.split_once('.')?)))?;
        Some((id, generation.parse().ok()?))
            .filter(|_| self.keys.verify(&["authorization", id, generation], signature))
    }

    /// The user, if nothing has come between them and the app since. Without `offline_access`,
    /// that includes the end of the session. It may write, so never call it inside a transaction.
    pub(super) async fn still_authorized(
        &self,
        authorization: &Authorization,
        client: &Client,
    ) -> Result<Option<latchkey_contract::User>> {
        let offline = authorization.generation > 0 && lists(&authorization.scope, "offline_access");
        if self.now() >= authorization.expires_at
            || (!offline && self.session(authorization.session_id.clone()).await?.is_none())
        {
            return Ok(None);
        }
        let account =
            users::by_id(&mut self.db.read(), &authorization.user_id).await?.filter(|account| {
                !account.disabled
                    && self.account_must_change(account).is_none()
                    && client.admits(&account.user)
                    && (authorization.second_factor || !self.requires_second_factor(&account.user))
            });
        Ok(account.map(|account| account.user))
    }
}
