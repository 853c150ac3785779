//! The `key_check` table: one row, by which a start recognises the key that this data was made with.

use super::{Conn, Db, sql};
use crate::model::Result;

pub async fn fingerprint(conn: &mut Conn) -> Result<Option<String>> {
    conn.fetch_text(sql!("SELECT fingerprint FROM key_check")).await
}

/// Does nothing if there is one already.
pub async fn insert(db: &Db, fingerprint: &str) -> Result<()> {
    let insert = "INSERT INTO key_check (id, fingerprint) VALUES (1, $1) ON CONFLICT DO NOTHING";
    db.run(sql!(insert, fingerprint)).await.map(drop)
}

pub async fn replace(tx: &mut Conn, fingerprint: &str) -> Result<()> {
    tx.execute(sql!("UPDATE key_check SET fingerprint = $1", fingerprint)).await
}
