//! Searching the accounts. Each search gives one page, in the order of the addresses.

use sqlx::FromRow;

use crate::model::{Account, Result, UserState, identifier};
use crate::store::db::Flag;
use crate::store::{Conn, Sql, sql};

/// Of the usernames that start with a search, this many are considered.
const USERNAME_MATCHES: i64 = 200;

const SELECT: &str = "SELECT a.*,
    (SELECT state FROM lockouts WHERE subject = 'password:' || a.id) AS password_failures,
    (SELECT state FROM lockouts WHERE subject = 'codes:' || a.id) AS code_failures,
    (SELECT COUNT(*) FROM factors WHERE user_id = a.id) AS has_second_factor FROM accounts a";

/// An account, with what a list shows from other tables.
#[derive(FromRow)]
pub struct Summary {
    #[sqlx(flatten, try_from = "super::UserRow")]
    pub account: Account,
    pub password_failures: Option<String>,
    pub code_failures: Option<String>,
    #[sqlx(try_from = "Flag")]
    pub has_second_factor: bool,
}

/// Narrows a search.
#[derive(Clone, Default)]
pub struct UserFilter {
    /// Any, if empty.
    pub role: String,
    pub state: Option<UserState>,
}

pub async fn summary(conn: &mut Conn, id: &str) -> Result<Option<Summary>> {
    conn.fetch_optional(sql!(format!("{SELECT} WHERE id = $1"), id)).await
}

/// Whether a lock holds is not in a column, so for that the caller must look at what is found.
async fn page(
    conn: &mut Conn,
    mut query: Sql,
    filter: &UserFilter,
    limit: usize,
) -> Result<Vec<Summary>> {
    if !filter.role.is_empty() {
        // Not LIKE, which ignores case in SQLite alone.
        let has_role =
            " AND roles <> '' AND replace(',' || roles || ',', ?, '') <> ',' || roles || ','";
        query.push(has_role, format!(",{},", filter.role));
    }
    query.text.to_mut().push_str(match filter.state {
        None => "",
        Some(UserState::Active) => " AND disabled = 0 AND verified = 1 AND approval_pending = 0",
        Some(UserState::Pending) => " AND approval_pending = 1 AND disabled = 0",
        Some(UserState::Invited) => {
            " AND disabled = 0 AND approval_pending = 0 AND password_hash IS NULL AND last_login_at IS NULL"
        }
        Some(UserState::Disabled) => " AND disabled = 1",
        Some(UserState::Locked) => " AND id IN (SELECT user_id FROM lockouts)",
        Some(UserState::Unverified) => " AND verified = 0",
    });
    query.push(" ORDER BY email_key LIMIT ?", limit as i64);
    conn.fetch_all(query).await
}

/// Reads every row.
pub async fn search_anywhere(
    conn: &mut Conn,
    text: &str,
    filter: &UserFilter,
    after: &str,
    limit: usize,
) -> Result<Vec<Summary>> {
    let key = identifier::key(text);
    let pattern =
        |text: &str| format!("%{}%", text.replace('!', "!!").replace('%', "!%").replace('_', "!_"));
    let query = format!(
        "{SELECT} WHERE email_key > $1 AND (email_key LIKE $2 ESCAPE '!' OR username_key LIKE $2 ESCAPE '!'
         OR lower(name) LIKE $2 ESCAPE '!' OR name LIKE $3 ESCAPE '!' OR email LIKE $3 ESCAPE '!'
         OR roles LIKE $3 ESCAPE '!' OR id = $4)"
    );
    page(conn, sql!(query, after, pattern(&key), pattern(text.trim()), &key), filter, limit).await
}

/// By the start of an address or of a username, each found by its index.
pub async fn search_by_prefix(
    conn: &mut Conn,
    text: &str,
    filter: &UserFilter,
    after: &str,
    limit: usize,
) -> Result<Vec<Summary>> {
    let key = identifier::key(text);
    let end = format!("{key}{}", char::MAX);
    let by_address =
        format!("{SELECT} WHERE email_key >= $1 AND email_key <> $2 AND email_key < $3");
    let mut found =
        page(conn, sql!(by_address, after.max(&key), after, &end), filter, limit).await?;
    if !key.is_empty() {
        let by_username = format!(
            "{SELECT} WHERE id IN (SELECT id FROM users WHERE username_key >= $1 AND username_key < $2
             ORDER BY username_key LIMIT $3) AND email_key || '' > $4"
        );
        found.extend(
            page(conn, sql!(by_username, &key, &end, USERNAME_MATCHES, after), filter, limit)
                .await?,
        );
    }
    found.sort_by(|a, b| a.account.email_key.cmp(&b.account.email_key));
    found.dedup_by(|a, b| a.account.email_key == b.account.email_key);
    found.truncate(limit);
    Ok(found)
}
