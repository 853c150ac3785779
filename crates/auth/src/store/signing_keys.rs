//! The `signing_keys` table: the RSA keys behind the JWKS.

use sqlx::FromRow;

use super::{Conn, Db, sql};
use crate::model::Result;
use crate::model::clock::Millis;

#[derive(FromRow)]
pub struct SigningKey {
    pub id: String,
    /// PKCS #1, encrypted.
    pub private_key: String,
    pub modulus: String,
    pub exponent: String,
    pub starts_at: Millis,
}

/// The newest first.
pub async fn all(conn: &mut Conn) -> Result<Vec<SigningKey>> {
    conn.fetch_all(sql!("SELECT * FROM signing_keys ORDER BY starts_at DESC, id")).await
}

pub async fn insert(tx: &mut Conn, key: SigningKey) -> Result<()> {
    let insert = "INSERT INTO signing_keys (id, private_key, modulus, exponent, starts_at)
                  VALUES ($1, $2, $3, $4, $5)";
    tx.execute(sql!(insert, key.id, key.private_key, key.modulus, key.exponent, key.starts_at))
        .await
}

pub async fn delete(db: &Db, id: &str) -> Result<()> {
    db.run(sql!("DELETE FROM signing_keys WHERE id = $1", id)).await.map(drop)
}

pub async fn delete_starting_after(tx: &mut Conn, time: Millis) -> Result<()> {
    tx.execute(sql!("DELETE FROM signing_keys WHERE starts_at > $1", time)).await
}

pub async fn delete_all(tx: &mut Conn) -> Result<()> {
    tx.execute(sql!("DELETE FROM signing_keys")).await
}
