//! Daily counts per address: mails sent, and recovery codes tried. The caller holds the
//! address's lock.

use crate::Auth;
use crate::model::Result;
use crate::model::clock::{DAY, Millis};
use crate::store::{Conn, Row, sql};

pub(crate) struct DailyCount {
    name: String,
    pub total: i64,
    pub last_at: Option<Millis>,
    /// A day after the first count.
    pub expires_at: Millis,
}

impl Auth {
    /// The name is stored as a keyed hash: most addresses here are strangers' or mistyped.
    pub(crate) async fn counter(
        &self,
        conn: &mut Conn,
        what: &str,
        key: &str,
    ) -> Result<DailyCount> {
        let (name, now) = (self.keys.sign(&["counter", what, key]), self.now());
        let read = |row: &Row| Ok((row.get("total")?, row.get("last_at")?, row.get("expires_at")?));
        let stored = conn.one(sql!("SELECT * FROM counters WHERE name = $1", &name), read).await?;
        Ok(match stored {
            Some((total, last_at, expires_at)) if now < expires_at => {
                DailyCount { name, total, last_at, expires_at }
            }
            _ => DailyCount {
                name,
                total: 0,
                last_at: stored.and_then(|row| row.1),
                expires_at: now + DAY,
            },
        })
    }

    pub(crate) async fn add_one(&self, tx: &mut Conn, counter: DailyCount) -> Result<()> {
        tx.run(sql!(
            "INSERT INTO counters (name, total, last_at, expires_at) VALUES ($1, $2, $3, $4)
             ON CONFLICT (name) DO UPDATE
             SET total = excluded.total, last_at = excluded.last_at, expires_at = excluded.expires_at",
            counter.name, counter.total + 1, self.now(), counter.expires_at,
        ))
        .await
        .map(drop)
    }
}
