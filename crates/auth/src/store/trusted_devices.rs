//! The `trusted_devices` table: browsers that may skip the second factor.

use sqlx::FromRow;

use super::{Conn, Db, sql};
use crate::model::clock::Millis;
use crate::model::secret::{self, Hashed};
use crate::model::{Caller, Result};

#[derive(FromRow)]
pub struct DeviceRow {
    pub id: String,
    pub token_hash: String,
    pub ip: String,
    pub user_agent: String,
    pub expires_at: Millis,
}

pub struct NewDevice<'a> {
    pub user_id: &'a str,
    pub token: Hashed,
    pub session_id: &'a str,
    pub caller: &'a Caller,
    pub expires_at: Millis,
}

pub async fn insert(tx: &mut Conn, new: NewDevice<'_>, now: Millis) -> Result<()> {
    tx.execute(sql!(
        "INSERT INTO trusted_devices (id, user_id, token_hash, ip, user_agent, created_at, expires_at, session_id)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
        secret::new_id(),
        new.user_id,
        new.token,
        new.caller.address(),
        &new.caller.user_agent,
        now,
        new.expires_at,
        new.session_id,
    ))
    .await
}

pub async fn is_live(
    conn: &mut Conn,
    user_id: &str,
    token: Hashed,
    created_after: Millis,
    now: Millis,
) -> Result<bool> {
    let query = "SELECT 1 FROM trusted_devices
                 WHERE user_id = $1 AND token_hash = $2 AND created_at > $3 AND expires_at > $4";
    conn.exists(sql!(query, user_id, token, created_after, now)).await
}

/// For any account.
pub async fn exists(conn: &mut Conn, token: Hashed) -> Result<bool> {
    conn.exists(sql!("SELECT 1 FROM trusted_devices WHERE token_hash = $1", token)).await
}

/// The live ones, newest first; at most 100.
pub async fn of_user(
    conn: &mut Conn,
    user_id: &str,
    created_after: Millis,
    now: Millis,
) -> Result<Vec<DeviceRow>> {
    let query =
        "SELECT * FROM trusted_devices WHERE user_id = $1 AND created_at > $2 AND expires_at > $3
                 ORDER BY created_at DESC LIMIT 100";
    conn.fetch_all(sql!(query, user_id, created_after, now)).await
}

pub async fn set_session(
    tx: &mut Conn,
    user_id: &str,
    token: Hashed,
    session_id: &str,
) -> Result<()> {
    let update =
        "UPDATE trusted_devices SET session_id = $1 WHERE user_id = $2 AND token_hash = $3";
    tx.execute(sql!(update, session_id, user_id, token)).await
}

/// Deletes this user's row for the `old` token, and gives other users' rows the `new` one.
pub async fn replace_token(tx: &mut Conn, user_id: &str, old: Hashed, new: Hashed) -> Result<()> {
    let delete = "DELETE FROM trusted_devices WHERE user_id = $1 AND token_hash = $2";
    tx.execute(sql!(delete, user_id, old.clone())).await?;
    let update = "UPDATE trusted_devices SET token_hash = $1 WHERE token_hash = $2";
    tx.execute(sql!(update, new, old)).await
}

/// `None` if the user has no such device; otherwise its session, if one is recorded.
pub async fn delete(tx: &mut Conn, user_id: &str, id: &str) -> Result<Option<Option<String>>> {
    let delete = "DELETE FROM trusted_devices WHERE id = $1 AND user_id = $2 RETURNING session_id";
    Ok(tx.fetch_optional(sql!(delete, id, user_id)).await?.map(|(session_id,)| session_id))
}

/// A row from before devices recorded their session may be this one's, so it goes too.
pub async fn delete_of_session(tx: &mut Conn, user_id: &str, session_id: &str) -> Result<()> {
    let delete = "DELETE FROM trusted_devices WHERE user_id = $1 AND COALESCE(session_id, $2) = $2";
    tx.execute(sql!(delete, user_id, session_id)).await
}

pub async fn delete_of_user(tx: &mut Conn, user_id: &str) -> Result<()> {
    tx.execute(sql!("DELETE FROM trusted_devices WHERE user_id = $1", user_id)).await
}

pub async fn delete_all(tx: &mut Conn) -> Result<()> {
    tx.execute(sql!("DELETE FROM trusted_devices")).await
}

pub async fn purge(db: &Db, expired_by: Millis) -> Result<()> {
    db.purge("trusted_devices", "id", "expires_at <= $1", expired_by).await
}
