//! The `imports` table: those that are not finished, and whose users are hidden until they are.

use super::{Conn, Db, sql};
use crate::model::Result;
use crate::model::clock::Millis;

const ABANDONED: Millis = 0;

pub async fn insert(db: &Db, id: &str, now: Millis) -> Result<()> {
    db.run(sql!("INSERT INTO imports (id, touched_at) VALUES ($1, $2)", id, now)).await.map(drop)
}

/// False if it has been abandoned.
pub async fn touch(tx: &mut Conn, id: &str, now: Millis) -> Result<bool> {
    let update = "UPDATE imports SET touched_at = $1 WHERE id = $2 AND touched_at <> $3";
    tx.changes(sql!(update, now, id, ABANDONED)).await
}

/// False if it has finished.
pub async fn abandon(db: &Db, id: &str) -> Result<bool> {
    Ok(db.run(sql!("UPDATE imports SET touched_at = $1 WHERE id = $2", ABANDONED, id)).await? > 0)
}

pub async fn idle_since(conn: &mut Conn, since: Millis) -> Result<Vec<String>> {
    conn.fetch_column(sql!("SELECT id FROM imports WHERE touched_at <= $1", since)).await
}

pub async fn delete(tx: &mut Conn, id: &str) -> Result<()> {
    tx.execute(sql!("DELETE FROM imports WHERE id = $1", id)).await
}
