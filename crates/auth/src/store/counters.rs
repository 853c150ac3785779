//! The `counters` table: how often something has happened in a day.

use sqlx::FromRow;

use super::{Conn, Db, sql};
use crate::model::Result;
use crate::model::clock::Millis;

#[derive(FromRow)]
pub struct DailyCount {
    pub name: String,
    pub total: i64,
    pub last_at: Option<Millis>,
    /// A day after the first count.
    pub expires_at: Millis,
}

pub async fn by_name(conn: &mut Conn, name: &str) -> Result<Option<DailyCount>> {
    conn.fetch_optional(sql!("SELECT * FROM counters WHERE name = $1", name)).await
}

pub async fn add_one(tx: &mut Conn, count: DailyCount, now: Millis) -> Result<()> {
    let upsert = "INSERT INTO counters (name, total, last_at, expires_at) VALUES ($1, $2, $3, $4)
                  ON CONFLICT (name) DO UPDATE
                  SET total = excluded.total, last_at = excluded.last_at, expires_at = excluded.expires_at";
    tx.execute(sql!(upsert, count.name, count.total + 1, now, count.expires_at)).await
}

pub async fn purge(db: &Db, expired_by: Millis) -> Result<()> {
    db.purge("counters", "name", "expires_at <= $1", expired_by).await
}
