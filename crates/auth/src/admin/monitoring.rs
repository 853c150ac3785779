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
        // At once, for a caller who hangs up before the probe has ended.
        last.get_or_insert((Instant::now(), Ok(()))).0 = Instant::now();
        let outcome = milestones::probe_writing(&self.db).await;
        last.insert((Instant::now(), outcome)).1.clone()
    }

    pub async fn metrics(&self) -> Metrics {
        Metrics {
            events: self.audit.counts.by_name(),
            hash_queue: self.hasher.waiting() as i64,
            mail: outbox::count_waiting_and_given_up(&mut self.db.read()).await.ok(),
        }
    }
}
