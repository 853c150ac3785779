//! What a monitoring system asks.

use std::time::{Duration, Instant};

use crate::Auth;
use crate::model::Result;
use crate::store::{milestones, outbox};
use crate::telemetry::metrics::Metrics;

const PROBE_EVERY: Duration = Duration::from_secs(1);

impl Auth {
    /// Succeeds if the database can be read and written.
    pub async fn ready(&self) -> Result<()> {
        self.db.ping().await?;
        // Anyone may ask, and must not be able to crowd the logins out of SQLite's one writer.
        let mut last = self.last_write_probe.lock().await;
        if let Some((at, outcome)) = &*last
            && at.elapsed() < PROBE_EVERY
            && !(outcome.is_ok() && self.db.faults().has_disk_failed())
        {
            return outcome.clone();
        }
        let outcome = self.probe_writing().await;
        last.insert((Instant::now(), outcome)).1.clone()
    }

    async fn probe_writing(&self) -> Result<()> {
        if !self.db.faults().has_disk_failed() {
            return milestones::try_writing(&self.db).await;
        }
        milestones::write_ballast(&self.db).await.map(|()| self.db.faults().forget_disk_failure())
    }

    pub async fn metrics(&self) -> Metrics {
        Metrics {
            events: self.audit.counts.by_name(),
            hash_queue: self.hasher.waiting() as i64,
            mail: outbox::count_waiting_and_given_up(&mut self.db.read()).await.ok(),
        }
    }
}
