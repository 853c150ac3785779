//! The figures that a monitoring system asks for.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::model::Event;

pub struct Metrics {
    /// Audit events on this node since its start.
    pub events: Vec<(&'static str, u64)>,
    pub hash_queue: i64,
    /// How many mails wait, and how many were given up; `None` if the database does not answer.
    pub mail: Option<(i64, i64)>,
}

#[derive(Clone)]
pub(crate) struct EventCounts(Arc<[AtomicU64]>);

impl Default for EventCounts {
    fn default() -> Self {
        Self(Event::ALL.iter().map(|_| AtomicU64::new(0)).collect())
    }
}

impl EventCounts {
    pub fn add(&self, event: Event) {
        self.0[event as usize].fetch_add(1, Ordering::Relaxed);
    }

    pub fn by_name(&self) -> Vec<(&'static str, u64)> {
        let counts = Event::ALL.iter().zip(self.0.iter());
        counts.map(|(event, count)| (event.name(), count.load(Ordering::Relaxed))).collect()
    }
}
