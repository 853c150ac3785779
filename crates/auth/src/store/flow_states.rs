//! The `tickets` table: encrypted state between two steps of a flow.

use super::{Conn, Db, sql};
use crate::model::Result;
use crate::model::clock::Millis;

/// False if a live row has this hash.
pub async fn insert(
    tx: &mut Conn,
    token_hash: &str,
    user_id: Option<&str>,
    sealed: &str,
    now: Millis,
    ttl: Millis,
) -> Result<bool> {
    let insert = "INSERT INTO tickets (token_hash, user_id, state, expires_at) VALUES ($1, $2, $3, $4)
                  ON CONFLICT (token_hash) DO UPDATE SET state = excluded.state, expires_at = excluded.expires_at
                  WHERE tickets.expires_at <= $5";
    tx.changes(sql!(insert, token_hash, user_id, sealed, now + ttl, now)).await
}

pub async fn live(conn: &mut Conn, token_hash: &str, now: Millis) -> Result<Option<String>> {
    let query = "SELECT state FROM tickets WHERE token_hash = $1 AND expires_at > $2";
    conn.fetch_text(sql!(query, token_hash, now)).await
}

/// Whether there was one.
pub async fn delete(tx: &mut Conn, token_hash: &str) -> Result<bool> {
    tx.changes(sql!("DELETE FROM tickets WHERE token_hash = $1", token_hash)).await
}

pub async fn delete_of_user(tx: &mut Conn, user_id: &str) -> Result<()> {
    tx.execute(sql!("DELETE FROM tickets WHERE user_id = $1", user_id)).await
}

pub async fn delete_all(tx: &mut Conn) -> Result<()> {
    tx.execute(sql!("DELETE FROM tickets")).await
}

pub async fn purge(db: &Db, expired_by: Millis) -> Result<()> {
    db.purge("tickets", "token_hash", "expires_at <= $1", expired_by).await
}
