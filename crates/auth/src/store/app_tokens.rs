//! The `app_tokens` table: the tokens by which programs pass a proxy, by their hash.

use latchkey_contract::AppToken;
use sqlx::FromRow;

use super::db::{Flag, Rfc3339};
use super::{Conn, Db, Value, sql};
use crate::model::clock::Millis;
use crate::model::secret::Hashed;
use crate::model::{Result, Session};

pub struct NewToken<'a> {
    pub id: &'a str,
    pub hash: Hashed,
    pub app_id: &'a str,
    pub session: &'a Session,
    pub name: &'a str,
    pub expires_at: Option<Millis>,
}

#[derive(FromRow)]
pub struct LiveToken {
    pub id: String,
    pub user_id: String,
    #[sqlx(try_from = "Flag")]
    pub second_factor: bool,
    pub last_used_at: Option<Millis>,
}

#[derive(FromRow)]
struct ListedRow {
    id: String,
    name: String,
    app_id: String,
    app_name: String,
    created_at: Rfc3339,
    expires_at: Option<Rfc3339>,
    last_used_at: Option<Rfc3339>,
}

impl From<ListedRow> for AppToken {
    fn from(row: ListedRow) -> Self {
        Self {
            id: row.id,
            name: row.name,
            app: row.app_id,
            app_name: row.app_name,
            created_at: row.created_at.into(),
            expires_at: row.expires_at.map(Into::into),
            last_used_at: row.last_used_at.map(Into::into),
        }
    }
}

pub async fn insert(tx: &mut Conn, new: NewToken<'_>, now: Millis) -> Result<()> {
    tx.execute(sql!(
        "INSERT INTO app_tokens (id, token_hash, user_id, app_id, session_id, second_factor, name, created_at, expires_at)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)",
        new.id,
        new.hash,
        &new.session.user.id,
        new.app_id,
        &new.session.id,
        new.session.second_factor,
        new.name,
        now,
        Value::Int(new.expires_at),
    ))
    .await
}

pub async fn live(
    conn: &mut Conn,
    hash: Hashed,
    app_id: &str,
    now: Millis,
) -> Result<Option<LiveToken>> {
    let query = "SELECT * FROM app_tokens
                 WHERE token_hash = $1 AND app_id = $2 AND (expires_at IS NULL OR expires_at > $3)";
    conn.fetch_optional(sql!(query, hash, app_id, now)).await
}

/// The live ones, oldest first.
pub async fn of_user(conn: &mut Conn, user_id: &str, now: Millis) -> Result<Vec<AppToken>> {
    let query = "SELECT t.*, a.name AS app_name FROM app_tokens t JOIN clients a ON a.id = t.app_id
                 WHERE t.user_id = $1 AND (t.expires_at IS NULL OR t.expires_at > $2)
                 ORDER BY t.created_at, t.id";
    let rows = conn.fetch_all::<ListedRow>(sql!(query, user_id, now)).await?;
    Ok(rows.into_iter().map(AppToken::from).collect())
}

pub async fn set_last_use(db: &Db, id: &str, now: Millis) -> Result<()> {
    db.run(sql!("UPDATE app_tokens SET last_used_at = $1 WHERE id = $2", now, id)).await.map(drop)
}

pub async fn move_to_session(tx: &mut Conn, user_id: &str, from: &str, to: &str) -> Result<()> {
    let update = "UPDATE app_tokens SET session_id = $1 WHERE user_id = $2 AND session_id = $3";
    tx.execute(sql!(update, to, user_id, from)).await
}

/// Its name, if the user had it.
pub async fn delete_own(tx: &mut Conn, user_id: &str, id: &str) -> Result<Option<String>> {
    let delete = "DELETE FROM app_tokens WHERE id = $1 AND user_id = $2 RETURNING name";
    tx.fetch_text(sql!(delete, id, user_id)).await
}

pub async fn delete_of_session(tx: &mut Conn, user_id: &str, session_id: &str) -> Result<()> {
    let delete = "DELETE FROM app_tokens WHERE user_id = $1 AND session_id = $2";
    tx.execute(sql!(delete, user_id, session_id)).await
}

pub async fn delete_of_user(tx: &mut Conn, user_id: &str) -> Result<()> {
    tx.execute(sql!("DELETE FROM app_tokens WHERE user_id = $1", user_id)).await
}

pub async fn delete_all(tx: &mut Conn) -> Result<()> {
    tx.execute(sql!("DELETE FROM app_tokens")).await
}

pub async fn purge(db: &Db, expired_by: Millis) -> Result<()> {
    db.purge("app_tokens", "id", "expires_at <= $1", expired_by).await
}
