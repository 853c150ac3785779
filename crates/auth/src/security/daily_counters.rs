//! Daily counts per address: mails sent, and recovery codes tried. The caller holds the
//! address's lock.

use std::sync::Arc;

use super::keys::Keys;
use crate::model::Result;
use crate::model::clock::{Clock, DAY};
use crate::store::Conn;
use crate::store::counters::{self, DailyCount};

pub(crate) struct DailyCounters {
    keys: Arc<Keys>,
    clock: Arc<dyn Clock>,
}

impl DailyCounters {
    pub fn new(keys: Arc<Keys>, clock: Arc<dyn Clock>) -> Self {
        Self { keys, clock }
    }

    /// The name is stored as a keyed hash: most addresses here are strangers' or mistyped.
    pub async fn load(&self, conn: &mut Conn, what: &str, key: &str) -> Result<DailyCount> {
        let (name, now) = (self.keys.sign(&["counter", what, key]), self.clock.now());
        Ok(match counters::by_name(conn, &name).await? {
            Some(count) if now < count.expires_at => count,
            stored => DailyCount {
                name,
                total: 0,
                last_at: stored.and_then(|count| count.last_at),
                expires_at: now + DAY,
            },
        })
    }

    pub async fn add_one(&self, tx: &mut Conn, count: DailyCount) -> Result<()> {
        counters::add_one(tx, count, self.clock.now()).await
    }
}
