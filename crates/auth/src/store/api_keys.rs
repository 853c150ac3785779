//! The `api_keys` table: the keys of the admin API, by their hash.

use serde::Serialize;
use sqlx::FromRow;

use super::db::Rfc3339;
use super::{Conn, Db, Value, sql};
use crate::model::Result;
use crate::model::clock::{Millis, rfc3339};
use crate::model::secret::Hashed;

pub struct NewKey<'a> {
    pub id: &'a str,
    pub hash: Hashed,
    pub name: &'a str,
    pub scopes: &'a str,
    pub created_by: &'a str,
    pub creator_id: Option<&'a str>,
    pub expires_at: Option<Millis>,
}

#[derive(FromRow)]
pub struct StoredKey {
    pub id: String,
    pub name: String,
    pub scopes: String,
    pub expires_at: Option<Millis>,
    pub last_used_at: Option<Millis>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct ApiKey {
    pub id: String,
    pub name: String,
    pub scopes: Vec<String>,
    pub created_by: String,
    pub created_at: String,
    pub expires_at: Option<String>,
    pub expired: bool,
    /// To the minute.
    pub last_used_at: Option<String>,
}

#[derive(FromRow)]
struct ListedRow {
    id: String,
    name: String,
    scopes: String,
    created_by: String,
    created_at: Rfc3339,
    expires_at: Option<Millis>,
    last_used_at: Option<Rfc3339>,
}

/// False if the name is taken.
pub async fn insert(tx: &mut Conn, new: NewKey<'_>, now: Millis) -> Result<bool> {
    tx.changes(sql!(
        "INSERT INTO api_keys (id, key_hash, name, scopes, created_by, creator_id, created_at, expires_at)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8) ON CONFLICT DO NOTHING",
        new.id,
        new.hash,
        new.name,
        new.scopes,
        new.created_by,
        new.creator_id,
        now,
        Value::Int(new.expires_at),
    ))
    .await
}

pub async fn by_hash(conn: &mut Conn, hash: Hashed) -> Result<Option<StoredKey>> {
    conn.fetch_optional(sql!("SELECT * FROM api_keys WHERE key_hash = $1", hash)).await
}

/// Oldest first. An expired key stays until it is deleted, so that an operator can see why it fails.
pub async fn all(conn: &mut Conn, now: Millis) -> Result<Vec<ApiKey>> {
    let rows = conn
        .fetch_all::<ListedRow>(sql!("SELECT * FROM api_keys ORDER BY created_at, name"))
        .await?;
    let listed = |row: ListedRow| ApiKey {
        id: row.id,
        name: row.name,
        scopes: row.scopes.split(',').map(str::to_owned).collect(),
        created_by: row.created_by,
        created_at: row.created_at.into(),
        expires_at: row.expires_at.map(rfc3339),
        expired: row.expires_at.is_some_and(|end| end <= now),
        last_used_at: row.last_used_at.map(Into::into),
    };
    Ok(rows.into_iter().map(listed).collect())
}

pub async fn set_last_use(db: &Db, id: &str, now: Millis) -> Result<()> {
    db.run(sql!("UPDATE api_keys SET last_used_at = $1 WHERE id = $2", now, id)).await.map(drop)
}

/// Its name, if there was one.
pub async fn delete(tx: &mut Conn, id: &str) -> Result<Option<String>> {
    tx.fetch_text(sql!("DELETE FROM api_keys WHERE id = $1 RETURNING name", id)).await
}

/// Their ids.
pub async fn made_by(conn: &mut Conn, user_id: &str) -> Result<Vec<String>> {
    conn.fetch_column(sql!("SELECT id FROM api_keys WHERE creator_id = $1 ORDER BY id", user_id))
        .await
}
