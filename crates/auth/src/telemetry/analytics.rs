//! Counts of the login funnel, by day. They gather in memory, so that a page view writes nothing.

use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use latchkey_contract::analytics::Step;

use crate::Auth;
use crate::model::Result;
use crate::model::clock::DAY;
use crate::store::analytics;

type Counts = HashMap<(i64, Step), i64>;

#[derive(Default)]
pub(crate) struct Counters(Mutex<Counts>);

impl Counters {
    fn counts(&self) -> MutexGuard<'_, Counts> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Auth {
    pub fn count(&self, step: Step) {
        if self.settings.analytics.enabled {
            *self.counters.counts().entry((self.now() / DAY, step)).or_default() += 1;
        }
    }

    /// Counts an attempt to log in, and its failure. A success is counted as its session starts.
    pub(crate) fn count_attempt<T>(&self, outcome: Result<T>) -> Result<T> {
        self.count(Step::LoginAttempted);
        outcome.inspect_err(|error| {
            if error.code() != latchkey_contract::Code::SecondFactorRequired {
                self.count(Step::LoginFailed);
            }
        })
    }

    pub(crate) async fn flush_analytics(&self) -> Result<()> {
        let counts = std::mem::take(&mut *self.counters.counts());
        let saved = self.save_counts(&counts).await;
        if saved.is_err() {
            let mut waiting = self.counters.counts();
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
