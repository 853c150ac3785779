//! Counts of the login funnel, by day. They gather in memory, so that a page view writes nothing.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use latchkey_contract::Code;
use latchkey_contract::analytics::Step;

use crate::model::Result;
use crate::model::clock::{Clock, DAY};
use crate::settings;
use crate::store::{Db, analytics};

type Counts = HashMap<(i64, Step), i64>;

pub(crate) struct Analytics {
    enabled: bool,
    db: Db,
    clock: Arc<dyn Clock>,
    unsaved: Mutex<Counts>,
}

impl Analytics {
    pub fn new(settings: &settings::Analytics, db: Db, clock: Arc<dyn Clock>) -> Self {
        Self { enabled: settings.enabled, db, clock, unsaved: Mutex::default() }
    }

    fn counts(&self) -> MutexGuard<'_, Counts> {
        self.unsaved.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn count(&self, step: Step) {
        if self.enabled {
            *self.counts().entry((self.clock.now() / DAY, step)).or_default() += 1;
        }
    }

    /// Counts an attempt to log in, and its failure. A success is counted as its session starts.
    pub fn count_attempt<T>(&self, outcome: Result<T>) -> Result<T> {
        self.count(Step::LoginAttempted);
        outcome.inspect_err(|error| {
            if error.code() != Code::SecondFactorRequired {
                self.count(Step::LoginFailed);
            }
        })
    }

    pub async fn flush(&self) -> Result<()> {
        let counts = std::mem::take(&mut *self.counts());
        let saved = self.save_counts(&counts).await;
        if saved.is_err() {
            let mut waiting = self.counts();
            counts.into_iter().for_each(|(key, total)| *waiting.entry(key).or_default() += total);
        }
        saved
    }

    async fn save_counts(&self, counts: &Counts) -> Result<()> {
        if counts.is_empty() {
            return Ok(());
        }
        let mut tx = self.db.write_for("analytics").await?;
        for (&(day, step), &total) in counts {
            analytics::add(&mut tx, day, step, total).await?;
        }
        tx.commit().await
    }
}
