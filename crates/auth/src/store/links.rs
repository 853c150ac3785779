//! The `links` table: mailed secrets, stored hashed.

use sqlx::FromRow;

use super::db::Flag;
use super::{Conn, Db, sql};
use crate::model::Result;
use crate::model::clock::Millis;
use crate::model::secret::Hashed;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    MagicLink,
    Verification,
    Recovery,
    EmailChange,
    /// "This was not me", in the mail about a login.
    SecureAccount,
}

impl Purpose {
    pub fn name(self) -> &'static str {
        match self {
            Self::MagicLink => "magic_link",
            Self::Verification => "verification",
            Self::Recovery => "recovery",
            Self::EmailChange => "email_change",
            Self::SecureAccount => "secure_account",
        }
    }
}

impl TryFrom<String> for Purpose {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        let all = [
            Self::MagicLink,
            Self::Verification,
            Self::Recovery,
            Self::EmailChange,
            Self::SecureAccount,
        ];
        all.into_iter().find(|purpose| purpose.name() == name).ok_or(name)
    }
}

#[derive(Clone, FromRow)]
pub struct Link {
    pub token_hash: String,
    #[sqlx(try_from = "String")]
    pub purpose: Purpose,
    /// Where it was sent.
    pub email: String,
    pub email_key: String,
    /// `None` while the address has only signed up.
    pub user_id: Option<String>,
    pub signup_id: Option<String>,
    /// The session that asked for a change of address.
    pub session_id: Option<String>,
    /// The keyed hash of the code or temporary password that was mailed with it.
    pub code_hash: Option<String>,
    /// The hash of the request that a magic link's code is good for.
    pub request_hash: Option<String>,
    /// How many wrong codes it has had.
    pub guesses: i64,
    pub next: Option<String>,
    pub ip: String,
    pub expires_at: Millis,
    #[sqlx(try_from = "Flag")]
    pub used: bool,
}

pub async fn insert(tx: &mut Conn, token: Hashed, link: &Link) -> Result<()> {
    tx.execute(sql!(
        "INSERT INTO links (token_hash, purpose, email, email_key, user_id, signup_id, session_id,
             code_hash, next, ip, expires_at, request_hash)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12)",
        token,
        link.purpose.name(),
        &link.email,
        &link.email_key,
        link.user_id.as_deref(),
        link.signup_id.as_deref(),
        link.session_id.as_deref(),
        link.code_hash.as_deref(),
        link.next.as_deref(),
        &link.ip,
        link.expires_at,
        link.request_hash.as_deref(),
    ))
    .await
}

/// Live or not.
pub async fn by_token(conn: &mut Conn, purpose: Purpose, token_hash: &str) -> Result<Option<Link>> {
    let query = "SELECT * FROM links WHERE token_hash = $1 AND purpose = $2";
    conn.fetch_optional(sql!(query, token_hash, purpose.name())).await
}

/// Live or not.
pub async fn by_request(conn: &mut Conn, request: &Hashed) -> Result<Option<Link>> {
    conn.fetch_optional(sql!("SELECT * FROM links WHERE request_hash = $1", request.as_str())).await
}

pub async fn count_wrong_code_of(tx: &mut Conn, link: &Link) -> Result<()> {
    let update = "UPDATE links SET guesses = guesses + 1 WHERE token_hash = $1";
    tx.execute(sql!(update, &link.token_hash)).await
}

/// Those of an address that are unused, with fewer wrong codes than `max_attempts`. Expired ones too.
pub async fn recoveries(conn: &mut Conn, email_key: &str, max_attempts: i64) -> Result<Vec<Link>> {
    let query =
        "SELECT * FROM links WHERE email_key = $1 AND purpose = $2 AND used = 0 AND guesses < $3";
    conn.fetch_all(sql!(query, email_key, Purpose::Recovery.name(), max_attempts)).await
}

/// Their links stay good.
pub async fn void_recovery_codes(tx: &mut Conn, email_key: &str) -> Result<()> {
    let update = "UPDATE links SET code_hash = NULL WHERE email_key = $1 AND purpose = $2";
    tx.execute(sql!(update, email_key, Purpose::Recovery.name())).await
}

pub async fn count_wrong_code(tx: &mut Conn, email_key: &str) -> Result<()> {
    let update = "UPDATE links SET guesses = guesses + 1 WHERE email_key = $1 AND purpose = $2";
    tx.execute(sql!(update, email_key, Purpose::Recovery.name())).await
}

/// The addresses that the account has been asked to move to.
pub async fn pending_emails(conn: &mut Conn, user_id: &str, now: Millis) -> Result<Vec<String>> {
    let query = "SELECT DISTINCT email FROM links WHERE user_id = $1 AND purpose = $2 AND used = 0
                 AND expires_at > $3 ORDER BY email LIMIT 100";
    conn.fetch_column(sql!(query, user_id, Purpose::EmailChange.name(), now)).await
}

/// Marks the link used, and voids its siblings.
pub async fn spend(tx: &mut Conn, link: &Link) -> Result<()> {
    tx.execute(sql!("UPDATE links SET used = 1 WHERE token_hash = $1", &link.token_hash)).await?;
    let siblings = "DELETE FROM links WHERE email_key = $1 AND purpose = $2 AND used = 0";
    tx.execute(sql!(siblings, &link.email_key, link.purpose.name())).await
}

/// Gives the links of a browser's sign-ups for an address to another sign-up.
pub async fn move_to_signup(
    tx: &mut Conn,
    email_key: &str,
    browser: Hashed,
    signup_id: &str,
) -> Result<()> {
    let update = "UPDATE links SET signup_id = $3 WHERE email_key = $1
                  AND signup_id IN (SELECT id FROM signups WHERE email_key = $1 AND browser_hash = $2)";
    tx.execute(sql!(update, email_key, browser, signup_id)).await
}

pub async fn move_to_session(tx: &mut Conn, user_id: &str, from: &str, to: &str) -> Result<()> {
    let update = "UPDATE links SET session_id = $1 WHERE user_id = $2 AND session_id = $3";
    tx.execute(sql!(update, to, user_id, from)).await
}

/// Each unused link of the account, a pending change of address included.
pub async fn delete_of_user(tx: &mut Conn, user_id: &str) -> Result<()> {
    tx.execute(sql!("DELETE FROM links WHERE user_id = $1 AND used = 0", user_id)).await
}

/// The unused links that were mailed to an address while it had no account.
pub async fn delete_of_signups(tx: &mut Conn, email_key: &str) -> Result<()> {
    let delete = "DELETE FROM links WHERE email_key = $1 AND user_id IS NULL AND used = 0";
    tx.execute(sql!(delete, email_key)).await
}

/// Whether there was one.
pub async fn delete_email_changes(tx: &mut Conn, user_id: &str) -> Result<bool> {
    let delete = "DELETE FROM links WHERE user_id = $1 AND purpose = $2 AND used = 0";
    tx.changes(sql!(delete, user_id, Purpose::EmailChange.name())).await
}

/// The changes of address that it asked for, and those from before links recorded their session.
pub async fn delete_of_session(tx: &mut Conn, user_id: &str, session_id: &str) -> Result<()> {
    let delete = "DELETE FROM links WHERE user_id = $1 AND COALESCE(session_id, $2) = $2
                  AND purpose = $3 AND used = 0";
    tx.execute(sql!(delete, user_id, session_id, Purpose::EmailChange.name())).await
}

pub async fn delete_all(tx: &mut Conn) -> Result<()> {
    tx.execute(sql!("DELETE FROM links")).await
}

pub async fn purge(db: &Db, expired_by: Millis) -> Result<()> {
    db.purge("links", "token_hash", "expires_at <= $1", expired_by).await
}
