//! What a monitoring system asks.

use crate::Auth;
use crate::model::Result;
use crate::store::outbox;
use crate::telemetry::metrics::Metrics;

impl Auth {
    /// Succeeds if the database answers.
    pub async fn ready(&self) -> Result<()> {
        self.db.ping().await
    }

    pub async fn metrics(&self) -> Metrics {
        Metrics {
            events: self.audit.counts.by_name(),
            hash_queue: self.hasher.waiting() as i64,
            mail: outbox::count_waiting_and_given_up(&mut self.db.read()).await.ok(),
        }
    }
}
