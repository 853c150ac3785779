//! The `outbox` table: messages that wait to be sent. A body is encrypted. A message that is given
//! up is next due when it expires, so that an admin can retry it until then; then its body is null.

use sqlx::FromRow;

use super::db::{Flag, Rfc3339};
use super::{Conn, Db, sql};
use crate::model::Result;
use crate::model::clock::Millis;

/// The channels, besides one for each webhook.
pub const MAIL: &str = "mail";
pub const LOGOUT: &str = "logout";

const WAITS: &str = "body IS NOT NULL AND next_try_at <> expires_at";

#[derive(Clone, FromRow)]
pub struct Message {
    pub id: String,
    pub kind: String,
    pub recipient: String,
    pub body: String,
    pub attempts: i64,
    pub created_at: Millis,
    pub expires_at: Millis,
}

#[derive(FromRow)]
pub struct FailedMail {
    pub id: String,
    #[sqlx(try_from = "Rfc3339")]
    pub created_at: String,
    pub kind: String,
    pub recipient: String,
    pub attempts: i64,
    pub error: String,
    #[sqlx(try_from = "Flag")]
    pub given_up: bool,
    #[sqlx(try_from = "Flag")]
    pub can_retry: bool,
}

/// A webhook's message, whatever has become of it.
#[derive(FromRow)]
pub struct Delivery {
    pub id: String,
    #[sqlx(try_from = "Rfc3339")]
    pub created_at: String,
    #[sqlx(rename = "kind")]
    pub event: String,
    pub attempts: i64,
    /// Of the last attempt that failed.
    #[sqlx(rename = "last_error")]
    pub error: Option<String>,
    #[sqlx(try_from = "Flag")]
    pub delivered: bool,
    #[sqlx(try_from = "Flag")]
    pub given_up: bool,
    #[sqlx(try_from = "Flag")]
    pub can_retry: bool,
}

pub async fn insert(tx: &mut Conn, channel: &str, message: Message) -> Result<()> {
    let Message { id, kind, recipient, body, attempts, created_at, expires_at } = message;
    let insert = "INSERT INTO outbox (id, channel, kind, recipient, body, attempts, created_at, next_try_at, expires_at)
                  VALUES ($1, $2, $3, $4, $5, $6, $7, $7, $8)";
    tx.execute(sql!(insert, id, channel, kind, recipient, body, attempts, created_at, expires_at))
        .await
}

/// The id and the recipient of the message that has been due longest, of those for anyone not `busy`.
pub async fn next_due(
    conn: &mut Conn,
    channel: &str,
    busy: &[String],
    now: Millis,
) -> Result<Option<(String, String)>> {
    let select = "SELECT id, recipient FROM outbox WHERE channel = $1 AND body IS NOT NULL AND next_try_at <= $2";
    let mut query = sql!(select, channel, now);
    busy.iter().for_each(|recipient| query.push(" AND recipient <> ?", recipient));
    query.text.to_mut().push_str(" ORDER BY next_try_at LIMIT 1");
    conn.fetch_optional(query).await
}

/// Counts an attempt, and keeps other senders off for `lease`. `None` if one of them came first.
pub async fn claim(tx: &mut Conn, id: &str, now: Millis, lease: Millis) -> Result<Option<Message>> {
    let update = "UPDATE outbox SET next_try_at = $1, leased_until = $1,
                      attempts = attempts + CASE WHEN expires_at > $3 THEN 1 ELSE 0 END
                  WHERE id = $2 AND body IS NOT NULL AND next_try_at <= $3 RETURNING *";
    tx.fetch_optional(sql!(update, now + lease, id, now)).await
}

pub async fn delete(db: &Db, id: &str) -> Result<()> {
    db.run(sql!("DELETE FROM outbox WHERE id = $1", id)).await.map(drop)
}

pub async fn mark_delivered(db: &Db, id: &str, now: Millis) -> Result<()> {
    let update = "UPDATE outbox SET body = NULL, delivered_at = $1, expires_at = $1 WHERE id = $2";
    db.run(sql!(update, now, id)).await.map(drop)
}

pub async fn record_failure(db: &Db, id: &str, error: &str, next_try_at: Millis) -> Result<()> {
    let update =
        "UPDATE outbox SET last_error = $1, next_try_at = $2, leased_until = NULL WHERE id = $3";
    db.run(sql!(update, error, next_try_at, id)).await.map(drop)
}

/// Makes a message that has failed due now, or with no `id` each of them, unless it is being sent.
/// Returns their recipients.
pub async fn retry(
    tx: &mut Conn,
    channel: &str,
    id: Option<&str>,
    now: Millis,
) -> Result<Vec<String>> {
    let update = "UPDATE outbox SET next_try_at = $1 WHERE channel = $2 AND id = COALESCE($3, id)
                  AND last_error IS NOT NULL AND body IS NOT NULL AND expires_at > $1
                  AND COALESCE(leased_until, 0) <= $1 RETURNING recipient";
    tx.fetch_column(sql!(update, now, channel, id)).await
}

/// The last error stays, if there is one.
pub async fn give_up(db: &Db, id: &str, reason: &str) -> Result<()> {
    let update =
        "UPDATE outbox SET body = NULL, last_error = COALESCE(last_error, $1) WHERE id = $2";
    db.run(sql!(update, reason, id)).await.map(drop)
}

/// The newest 200 mails that have failed at least once.
pub async fn failed(conn: &mut Conn, now: Millis) -> Result<Vec<FailedMail>> {
    let query = format!(
        "SELECT id, created_at, kind, recipient, attempts, last_error AS error,
             CAST(CASE WHEN {WAITS} THEN 0 ELSE 1 END AS BIGINT) AS given_up,
             CAST(CASE WHEN body IS NOT NULL AND expires_at > $2 THEN 1 ELSE 0 END AS BIGINT) AS can_retry
         FROM outbox WHERE channel = $1 AND last_error IS NOT NULL ORDER BY created_at DESC LIMIT 200"
    );
    conn.fetch_all(sql!(query, MAIL, now)).await
}

/// The newest first, from the one before `after`.
pub async fn deliveries(
    conn: &mut Conn,
    channel: &str,
    only_failed: bool,
    after: &str,
    limit: usize,
    now: Millis,
) -> Result<Vec<Delivery>> {
    let select = format!(
        "SELECT id, created_at, kind, attempts, last_error,
             CAST(CASE WHEN delivered_at IS NULL THEN 0 ELSE 1 END AS BIGINT) AS delivered,
             CAST(CASE WHEN delivered_at IS NOT NULL OR ({WAITS}) THEN 0 ELSE 1 END AS BIGINT) AS given_up,
             CAST(CASE WHEN body IS NOT NULL AND last_error IS NOT NULL AND expires_at > $2 THEN 1 ELSE 0 END AS BIGINT) AS can_retry
         FROM outbox WHERE channel = $1"
    );
    let mut query = sql!(select, channel, now);
    if only_failed {
        query.text.to_mut().push_str(" AND last_error IS NOT NULL AND delivered_at IS NULL");
    }
    if !after.is_empty() {
        query.push(
            " AND (created_at, id) < (SELECT created_at, id FROM outbox WHERE id = ?)",
            after,
        );
    }
    query.push(" ORDER BY created_at DESC, id DESC LIMIT ?", limit as i64);
    conn.fetch_all(query).await
}

/// The messages that have failed, and can still be sent.
pub async fn count_failing(conn: &mut Conn, channel: &str) -> Result<i64> {
    let query = "SELECT COUNT(last_error) AS n FROM outbox WHERE channel = $1 AND body IS NOT NULL";
    conn.number(sql!(query, channel)).await
}

/// Mails that still wait, and have either failed or been waiting since before `overdue_by`.
pub async fn count_stuck(conn: &mut Conn, overdue_by: Millis) -> Result<i64> {
    let query = format!(
        "SELECT COUNT(*) AS n FROM outbox
         WHERE channel = $1 AND {WAITS} AND (last_error IS NOT NULL OR created_at < $2)"
    );
    conn.number(sql!(query, MAIL, overdue_by)).await
}

/// Of mails.
pub async fn count_failed(conn: &mut Conn) -> Result<i64> {
    conn.number(sql!("SELECT COUNT(last_error) AS n FROM outbox WHERE channel = $1", MAIL)).await
}

/// Of mails.
pub async fn count_waiting_and_given_up(conn: &mut Conn) -> Result<(i64, i64)> {
    let waiting = format!("COUNT(CASE WHEN {WAITS} THEN 1 END)");
    let query = sql!(
        format!("SELECT {waiting}, COUNT(*) - {waiting} FROM outbox WHERE channel = $1"),
        MAIL
    );
    Ok(conn.fetch_optional(query).await?.unwrap_or_default())
}

pub async fn purge(db: &Db, expired_by: Millis) -> Result<()> {
    db.purge("outbox", "id", "expires_at <= $1", expired_by).await
}
