//! What must be remembered between two steps of a login or an enrolment: encrypted, short-lived,
//! and spent at most once.

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::Auth;
use crate::model::clock::Millis;
use crate::model::{Error, Result};
use crate::store::{Conn, flow_states};

pub(crate) trait FlowState: Serialize + DeserializeOwned {
    /// Keeps one kind's tokens from opening another's.
    const KIND: &str;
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
        flow_states::insert(tx, &key, user_id, &self.seal_json(&key, state)?, now, ttl).await
    }

    pub(crate) async fn flow_state<T: FlowState>(
        &self,
        conn: &mut Conn,
        token: &str,
    ) -> Result<Option<T>> {
        let key = self.flow_state_key::<T>(token);
        let sealed = flow_states::live(conn, &key, self.now()).await?;
        sealed.map(|sealed| self.unseal_json(&key, &sealed)).transpose()
    }

    /// False if another request has spent it first.
    pub(crate) async fn spend_flow_state<T: FlowState>(
        &self,
        tx: &mut Conn,
        token: &str,
    ) -> Result<bool> {
        flow_states::delete(tx, &self.flow_state_key::<T>(token)).await
    }

    pub(crate) fn seal_json(&self, owner: &str, value: &impl Serialize) -> Result<String> {
        self.keys.seal(owner, &serde_json::to_vec(value).map_err(Error::internal)?)
    }

    pub(crate) fn unseal_json<T: DeserializeOwned>(&self, owner: &str, sealed: &str) -> Result<T> {
        serde_json::from_slice(&self.keys.unseal(owner, sealed)?).map_err(Error::internal)
    }
}
