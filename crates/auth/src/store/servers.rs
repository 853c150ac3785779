//! The `servers` table: the heartbeats of the servers that run on PostgreSQL. Not an advisory
//! lock, which a pooler would hand from one client to the next.

use super::{Conn, Db, sql};
use crate::model::Result;
use crate::model::clock::Millis;

const NOW: &str = "CAST(EXTRACT(EPOCH FROM clock_timestamp()) * 1000 AS BIGINT)";

/// By PostgreSQL's clock.
pub async fn database_time(conn: &mut Conn) -> Result<Millis> {
    conn.number(sql!(format!("SELECT {NOW} AS n"))).await
}

/// Removes the rows that are older than `stale_after`, too.
pub async fn beat(tx: &mut Conn, id: &str, stale_after: Millis) -> Result<()> {
    let delete = format!("DELETE FROM servers WHERE id = $1 OR seen_at < {NOW} - $2");
    tx.execute(sql!(delete, id, stale_after)).await?;
    tx.execute(sql!(format!("INSERT INTO servers (id, seen_at) VALUES ($1, {NOW})"), id)).await
}

pub async fn any_seen_within(conn: &mut Conn, time: Millis) -> Result<bool> {
    conn.exists(sql!(format!("SELECT 1 FROM servers WHERE seen_at >= {NOW} - $1"), time)).await
}

pub async fn delete(db: &Db, id: &str) -> Result<()> {
    db.run(sql!("DELETE FROM servers WHERE id = $1", id)).await.map(drop)
}

pub async fn delete_all(tx: &mut Conn) -> Result<()> {
    tx.execute(sql!("DELETE FROM servers")).await
}
