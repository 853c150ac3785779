//! The `invitations` table: links by which anyone may sign up, by their hash.

use serde::Serialize;
use sqlx::FromRow;
use utoipa::ToSchema;

use super::db::Rfc3339;
use super::users::split_roles;
use super::{Conn, Db, sql};
use crate::model::Result;
use crate::model::clock::Millis;
use crate::model::secret::Hashed;

/// `$2` is the time.
pub(super) const LIVE: &str = "used < uses AND expires_at > $2";

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Invitation {
    pub id: String,
    /// For admins alone.
    pub note: String,
    pub roles: Vec<String>,
    /// How many accounts it may make.
    pub uses: i64,
    /// How many it has made.
    pub used: i64,
    pub created_by: String,
    #[schema(required, format = DateTime)]
    pub created_at: String,
    #[schema(required, format = DateTime)]
    pub expires_at: String,
}

#[derive(FromRow)]
struct InvitationRow {
    id: String,
    note: String,
    roles: String,
    uses: i64,
    used: i64,
    created_by: String,
    created_at: Rfc3339,
    expires_at: Rfc3339,
}

impl From<InvitationRow> for Invitation {
    fn from(row: InvitationRow) -> Self {
        let InvitationRow { id, note, uses, used, created_by, .. } = row;
        let (created_at, expires_at) = (row.created_at.into(), row.expires_at.into());
        Self {
            id,
            note,
            roles: split_roles(&row.roles),
            uses,
            used,
            created_by,
            created_at,
            expires_at,
        }
    }
}

pub struct NewRow<'a> {
    pub id: &'a str,
    pub hash: Hashed,
    pub note: &'a str,
    pub roles: &'a str,
    pub uses: i64,
    pub created_by: &'a str,
    pub creator_id: Option<&'a str>,
    pub expires_at: Millis,
}

pub async fn insert(tx: &mut Conn, new: NewRow<'_>, now: Millis) -> Result<Option<Invitation>> {
    let NewRow { id, hash, note, roles, uses, created_by, creator_id, expires_at } = new;
    let insert = "INSERT INTO invitations (id, token_hash, note, roles, uses, created_by, creator_id, created_at, expires_at)
                  VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9) RETURNING *";
    let query = sql!(insert, id, hash, note, roles, uses, created_by, creator_id, now, expires_at);
    Ok(tx.fetch_optional::<InvitationRow>(query).await?.map(Into::into))
}

/// Its id, if it can still be used.
pub async fn live(conn: &mut Conn, hash: Hashed, now: Millis) -> Result<Option<String>> {
    conn.fetch_text(sql!(
        format!("SELECT id FROM invitations WHERE token_hash = $1 AND {LIVE}"),
        hash,
        now
    ))
    .await
}

pub async fn is_live(conn: &mut Conn, id: &str, now: Millis) -> Result<bool> {
    conn.exists(sql!(format!("SELECT 1 FROM invitations WHERE id = $1 AND {LIVE}"), id, now)).await
}

/// Counts a use, and returns its roles. `None` if it has none left.
pub async fn spend(tx: &mut Conn, id: &str, now: Millis) -> Result<Option<Vec<String>>> {
    let update =
        format!("UPDATE invitations SET used = used + 1 WHERE id = $1 AND {LIVE} RETURNING roles");
    Ok(tx.fetch_text(sql!(update, id, now)).await?.as_deref().map(split_roles))
}

/// Those that have not expired, in the order of their ids.
pub async fn page(
    conn: &mut Conn,
    after: &str,
    limit: usize,
    now: Millis,
) -> Result<Vec<Invitation>> {
    let query = "SELECT * FROM invitations WHERE id > $1 AND expires_at > $2 ORDER BY id LIMIT $3";
    let rows = conn.fetch_all::<InvitationRow>(sql!(query, after, now, limit as i64)).await?;
    Ok(rows.into_iter().map(Into::into).collect())
}

pub async fn delete(tx: &mut Conn, id: &str) -> Result<bool> {
    tx.changes(sql!("DELETE FROM invitations WHERE id = $1", id)).await
}

/// Their ids.
pub async fn delete_made_by(tx: &mut Conn, creator_id: &str) -> Result<Vec<String>> {
    tx.fetch_column(sql!("DELETE FROM invitations WHERE creator_id = $1 RETURNING id", creator_id))
        .await
}

pub async fn purge(db: &Db, expired_by: Millis) -> Result<()> {
    db.purge("invitations", "id", "expires_at <= $1", expired_by).await
}
