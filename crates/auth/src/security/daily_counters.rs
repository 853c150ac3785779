//! Daily counts per address: mails sent, and recovery codes tried. The caller holds the
//! address's lock.

use crate::Auth;
use crate::model::Result;
use crate::model::clock::DAY;
use crate::store::Conn;
use crate::store::counters::{self, DailyCount};

impl Auth {
    /// The name is stored as a keyed hash: most addresses here are strangers' or mistyped.
    pub(crate) async fn counter(
        &self,
        conn: &mut Conn,
        what: &str,
        key: &str,
    ) -> Result<DailyCount> {
        let (name, now) = (self.keys.sign(&["counter", what, key]), self.now());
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

    pub(crate) async fn add_one(&self, tx: &mut Conn, counter: DailyCount) -> Result<()> {
        counters::add_one(tx, counter, self.now()).await
    }
}
