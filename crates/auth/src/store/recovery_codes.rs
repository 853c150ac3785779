//! The `recovery_codes` table: keyed hashes of the codes that are left.

use super::{Conn, sql};
use crate::model::Result;

pub async fn count(conn: &mut Conn, user_id: &str) -> Result<u32> {
    let query = sql!("SELECT COUNT(*) AS n FROM recovery_codes WHERE user_id = $1", user_id);
    Ok(conn.number(query).await? as u32)
}

pub async fn replace(tx: &mut Conn, user_id: &str, hashes: Vec<String>) -> Result<()> {
    delete_of_user(tx, user_id).await?;
    let mut insert = sql!("INSERT INTO recovery_codes (user_id, code_hash) VALUES ");
    insert.push_rows(hashes.into_iter().map(|hash| [user_id.into(), hash.into()]));
    tx.execute(insert).await
}

/// Whether the user had it.
pub async fn spend(tx: &mut Conn, user_id: &str, hash: &str) -> Result<bool> {
    let delete = "DELETE FROM recovery_codes WHERE user_id = $1 AND code_hash = $2";
    tx.changes(sql!(delete, user_id, hash)).await
}

pub async fn delete_of_user(tx: &mut Conn, user_id: &str) -> Result<()> {
    tx.execute(sql!("DELETE FROM recovery_codes WHERE user_id = $1", user_id)).await
}
