//! The `password_history` table: a user's earlier hashes, by generation.

use super::{Conn, sql};
use crate::model::Result;

pub async fn newest(conn: &mut Conn, user_id: &str, limit: u32) -> Result<Vec<String>> {
    let query = "SELECT password_hash FROM password_history WHERE user_id = $1
                 ORDER BY generation DESC LIMIT $2";
    conn.fetch_column(sql!(query, user_id, i64::from(limit))).await
}

pub async fn insert(tx: &mut Conn, user_id: &str, generation: i64, hash: &str) -> Result<()> {
    let insert =
        "INSERT INTO password_history (user_id, generation, password_hash) VALUES ($1, $2, $3)";
    tx.execute(sql!(insert, user_id, generation, hash)).await
}

pub async fn delete_before(tx: &mut Conn, user_id: &str, generation: i64) -> Result<()> {
    let delete = "DELETE FROM password_history WHERE user_id = $1 AND generation < $2";
    tx.execute(sql!(delete, user_id, generation)).await
}
