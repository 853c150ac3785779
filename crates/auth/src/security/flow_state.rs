//! What must be remembered between two steps of a login or an enrolment: encrypted, short-lived,
//! and spent at most once.

use std::sync::Arc;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::keys::Keys;
use crate::model::Result;
use crate::model::clock::{Clock, Millis};
use crate::store::{Conn, flow_states};

pub(crate) trait FlowState: Serialize + DeserializeOwned {
    /// Keeps one kind's tokens from opening another's.
    const KIND: &str;
}

pub(crate) struct FlowStates {
    keys: Arc<Keys>,
    clock: Arc<dyn Clock>,
}

impl FlowStates {
    pub fn new(keys: Arc<Keys>, clock: Arc<dyn Clock>) -> Self {
        Self { keys, clock }
    }

    fn row_key<T: FlowState>(&self, token: &str) -> String {
        self.keys.sign(&["ticket", T::KIND, token])
    }

    /// False if the token is in use. A state with a `user_id` ends with that user's sessions.
    pub async fn save<T: FlowState>(
        &self,
        tx: &mut Conn,
        token: &str,
        user_id: Option<&str>,
        state: &T,
        ttl: Millis,
    ) -> Result<bool> {
        let (key, now) = (self.row_key::<T>(token), self.clock.now());
        flow_states::insert(tx, &key, user_id, &self.keys.seal_json(&key, state)?, now, ttl).await
    }

    pub async fn load<T: FlowState>(&self, conn: &mut Conn, token: &str) -> Result<Option<T>> {
        let key = self.row_key::<T>(token);
        let sealed = flow_states::live(conn, &key, self.clock.now()).await?;
        sealed.map(|sealed| self.keys.unseal_json(&key, &sealed)).transpose()
    }

    /// False if another request has spent it first.
    pub async fn spend<T: FlowState>(&self, tx: &mut Conn, token: &str) -> Result<bool> {
        flow_states::delete(tx, &self.row_key::<T>(token)).await
    }
}
