//! What must be remembered between two steps of a login or an enrolment: encrypted, short-lived,
//! and spent at most once.

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::Auth;
use crate::model::clock::Millis;
use crate::model::{Error, Result};
use crate::store::{Conn, sql};

pub(crate) trait FlowState: Serialize + DeserializeOwned {
    /// Keeps one kind's tokens from opening another's.
    const KIND: &str;
}

pub(crate) async fn void_all(tx: &mut Conn, user_id: &str) -> Result<()> {
    tx.run(sql!("DELETE FROM tickets WHERE user_id = $1", user_id)).await.map(drop)
}

impl Auth {
    fn flow_state_key<T: FlowState>(&self, token: &str) -> String {
        self.keys.sign(&["ticket", T::KIND, token])
    }

    /// False if the token is in use. A state with a `user_id` ends with that user's sessions.
    pub(crate) async fn save_flow_state<T: FlowState>(
        &self,
        tx: &mut Conn,
        token: &str,
        user_id: Option<&str>,
        state: &T,
        ttl: Millis,
    ) -> Result<bool> {
        let (key, now) = (self.flow_state_key::<T>(token), self.now());
        let insert = sql!(
            "INSERT INTO tickets (token_hash, user_id, state, expires_at) VALUES ($1, $2, $3, $4)
             ON CONFLICT (token_hash) DO UPDATE SET state = excluded.state, expires_at = excluded.expires_at
             WHERE tickets.expires_at <= $5",
            &key, user_id, self.seal_json(&key, state)?, now + ttl, now,
        );
        Ok(tx.run(insert).await? == 1)
    }

    pub(crate) async fn flow_state<T: FlowState>(
        &self,
        conn: &mut Conn,
        token: &str,
    ) -> Result<Option<T>> {
        let key = self.flow_state_key::<T>(token);
        let query = sql!(
            "SELECT state FROM tickets WHERE token_hash = $1 AND expires_at > $2",
            &key,
            self.now()
        );
        conn.one(query, |row| self.unseal_json(&key, &row.get::<String>("state")?)).await
    }

    /// False if another request has spent it first.
    pub(crate) async fn spend_flow_state<T: FlowState>(
        &self,
        tx: &mut Conn,
        token: &str,
    ) -> Result<bool> {
        Ok(tx
            .run(sql!("DELETE FROM tickets WHERE token_hash = $1", self.flow_state_key::<T>(token)))
            .await?
            == 1)
    }

    pub(crate) fn seal_json(&self, owner: &str, value: &impl Serialize) -> Result<String> {
        self.keys.seal(owner, &serde_json::to_vec(value).map_err(Error::internal)?)
    }

    pub(crate) fn unseal_json<T: DeserializeOwned>(&self, owner: &str, sealed: &str) -> Result<T> {
        serde_json::from_slice(&self.keys.unseal(owner, sealed)?).map_err(Error::internal)
    }
}
