//! The `audit` table.

use serde::Serialize;
use sqlx::FromRow;
use utoipa::ToSchema;

use super::db::Rfc3339;
use super::{Conn, Db, Value, sql};
use crate::model::clock::Millis;
use crate::model::{Event, Result};

#[derive(Clone, Debug, FromRow, Serialize, ToSchema)]
#[schema(as = AuditEvent)]
#[serde(rename_all = "camelCase")]
pub struct Entry {
    pub id: i64,
    #[sqlx(try_from = "Rfc3339")]
    #[schema(required, format = DateTime)]
    pub at: String,
    pub event: String,
    pub identifier: String,
    #[schema(required)]
    pub user_id: Option<String>,
    pub ip: String,
    pub user_agent: String,
    /// The admin who did it, `key:NAME`, or `console`.
    #[schema(required)]
    pub actor: Option<String>,
    #[schema(required)]
    pub detail: Option<String>,
}

#[derive(Clone, Default)]
pub struct Filter {
    pub event: Option<String>,
    /// An account's address, username or id; failing that, an identifier as it was typed.
    pub user: Option<String>,
    pub ip: Option<String>,
    pub since: Option<Millis>,
    pub until: Option<Millis>,
}

/// Where a page of the log starts, and so which way it runs.
#[derive(Clone, Copy)]
pub enum Cursor {
    OlderThan(i64),
    NewerThan(i64),
}

pub struct NewEntry {
    pub event: Event,
    pub identifier: String,
    pub user_id: Option<String>,
    pub actor: Option<String>,
    pub detail: Option<String>,
    pub ip: String,
    pub user_agent: String,
}

#[derive(Clone, Copy, Default, FromRow)]
pub struct DailyLogins {
    /// Since 1970.
    pub day: i64,
    pub attempted: i64,
    pub succeeded: i64,
}

/// Returns its id. With `unlogged`, it waits for [`take_unlogged`].
pub async fn insert(tx: &mut Conn, new: &NewEntry, now: Millis, unlogged: bool) -> Result<i64> {
    tx.number(sql!(
        "INSERT INTO audit (at, event, identifier, user_id, actor, detail, ip, user_agent, unlogged)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9) RETURNING id AS n",
        now,
        new.event.name(),
        &new.identifier,
        new.user_id.as_deref(),
        new.actor.as_deref(),
        new.detail.as_deref(),
        &new.ip,
        &new.user_agent,
        Value::Int(unlogged.then_some(1)),
    ))
    .await
}

/// Zero if there is no event.
pub async fn newest_time(conn: &mut Conn) -> Result<Millis> {
    conn.number(sql!("SELECT at AS n FROM audit ORDER BY id DESC LIMIT 1")).await
}

pub async fn any_unlogged(conn: &mut Conn) -> Result<bool> {
    conn.exists(sql!("SELECT 1 FROM audit WHERE unlogged = 1 LIMIT 1")).await
}

/// Some of the oldest, in no order. Each goes to one node alone.
pub async fn take_unlogged(tx: &mut Conn) -> Result<Vec<Entry>> {
    let update = "UPDATE audit SET unlogged = NULL WHERE unlogged = 1
                  AND id IN (SELECT id FROM audit WHERE unlogged = 1 ORDER BY id LIMIT 500) RETURNING *";
    tx.fetch_all(sql!(update)).await
}

/// `user_id` is that of the account that `filter.user` names, if it names one.
pub async fn page(
    conn: &mut Conn,
    filter: &Filter,
    user_id: Option<String>,
    cursor: Cursor,
    limit: i64,
) -> Result<Vec<Entry>> {
    let (mut query, order) = match cursor {
        Cursor::OlderThan(id) => {
            (sql!("SELECT * FROM audit WHERE id < $1", id), " ORDER BY id DESC LIMIT ?")
        }
        Cursor::NewerThan(id) => {
            (sql!("SELECT * FROM audit WHERE id > $1", id), " ORDER BY id LIMIT ?")
        }
    };
    if let Some(event) = &filter.event {
        query.push(" AND event = ?", event.to_uppercase());
    }
    if let Some(user) = &filter.user {
        match user_id {
            Some(id) => query.push(" AND user_id = ?", id),
            None => query.push(" AND (trim(identifier) = ? OR user_id = ?)", user),
        }
    }
    if let Some(ip) = &filter.ip {
        query.push(" AND ip = ?", ip);
    }
    if let Some(since) = filter.since {
        query.push(" AND at >= ?", since);
    }
    if let Some(until) = filter.until {
        query.push(" AND at < ?", until);
    }
    query.push(order, limit);
    conn.fetch_all(query).await
}

/// The user's last ten attempts.
pub async fn recent_logins(conn: &mut Conn, user_id: &str) -> Result<Vec<Entry>> {
    let query =
        "SELECT * FROM audit WHERE user_id = $1 AND event LIKE 'LOGIN%' ORDER BY id DESC LIMIT 10";
    conn.fetch_all(sql!(query, user_id)).await
}

pub async fn logins_by_day(conn: &mut Conn, since: Millis) -> Result<Vec<DailyLogins>> {
    let query = "SELECT at / 86400000 AS day, COUNT(*) AS attempted,
                     COUNT(CASE WHEN event = $1 THEN 1 END) AS succeeded
                 FROM audit WHERE at >= $2 AND event LIKE 'LOGIN%' GROUP BY 1";
    conn.fetch_all(sql!(query, Event::LoginSuccess.name(), since)).await
}

pub async fn purge(db: &Db, written_by: Millis, max_rows: u32) -> Result<()> {
    let newest = db.read().number(sql!("SELECT MAX(id) AS n FROM audit")).await?;
    db.purge("audit", "id", "at <= $1", written_by).await?;
    db.purge("audit", "id", "id <= $1", newest - i64::from(max_rows)).await
}
