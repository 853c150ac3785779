//! Finding and listing accounts, for admins.

use latchkey_contract::{SessionInfo, User};
use serde::Serialize;

use crate::Auth;
use crate::model::clock::rfc3339;
use crate::model::{Caller, Result, identifier};
use crate::security::lockout::{self, LockState};
use crate::store::users::Account;
use crate::store::{Row, Sql, sql};

/// Of the usernames that start with a search, this many are considered.
const USERNAME_MATCHES: i64 = 200;

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Listing {
    #[serde(flatten)]
    pub user: User,
    pub verified: bool,
    pub disabled: bool,
    pub locked: bool,
    pub need_reset_authp: bool,
    pub has_password: bool,
    pub has_second_factor: bool,
    pub created_at: String,
    pub last_login_at: Option<String>,
    /// Where the next page starts.
    #[serde(skip)]
    pub cursor: String,
}

#[derive(Clone, Default)]
pub struct Search {
    pub text: String,
    /// Match anywhere in the address, username or name. That reads every row; a match at the
    /// start of an address or a username is found by an index.
    pub anywhere: bool,
    pub after: String,
}

const LISTINGS: &str =
    "SELECT a.*, (SELECT state FROM lockouts WHERE subject = 'password:' || a.id) AS passwords,
    (SELECT state FROM lockouts WHERE subject = 'codes:' || a.id) AS codes,
    (SELECT COUNT(*) FROM factors WHERE user_id = a.id) AS factors FROM accounts a";

impl Auth {
    /// In the order of their addresses.
    pub async fn list_users(
        &self,
        caller: &Caller,
        search: &Search,
        limit: usize,
    ) -> Result<Vec<Listing>> {
        caller.admin()?;
        let key = identifier::key(&search.text);
        let page = async |query: Sql| {
            let mut query = query;
            query.push(" ORDER BY email_key LIMIT ?", limit as i64);
            self.db.read().all(query, |row| self.listing(row)).await
        };
        if search.anywhere {
            let pattern = |text: &str| {
                format!("%{}%", text.replace('!', "!!").replace('%', "!%").replace('_', "!_"))
            };
            let text = format!(
                "{LISTINGS} WHERE email_key > $1 AND (email_key LIKE $2 ESCAPE '!' OR username_key LIKE $2 ESCAPE '!'
                 OR lower(name) LIKE $2 ESCAPE '!' OR name LIKE $3 ESCAPE '!' OR email LIKE $3 ESCAPE '!' OR roles LIKE $3 ESCAPE '!' OR id = $4)"
            );
            return page(sql!(
                text,
                &search.after,
                pattern(&key),
                pattern(search.text.trim()),
                &key
            ))
            .await;
        }
        let (after, end) = (&search.after, format!("{key}{}", char::MAX));
        let by_address =
            format!("{LISTINGS} WHERE email_key >= $1 AND email_key <> $2 AND email_key < $3");
        let mut found = page(sql!(by_address, after.max(&key), after, &end)).await?;
        if !key.is_empty() {
            let by_username = format!(
                "{LISTINGS} WHERE id IN (SELECT id FROM users WHERE username_key >= $1 AND username_key < $2
                 ORDER BY username_key LIMIT $3) AND email_key || '' > $4"
            );
            found.extend(page(sql!(by_username, &key, &end, USERNAME_MATCHES, after)).await?);
        }
        found.sort_by(|a, b| a.cursor.cmp(&b.cursor));
        found.dedup_by(|a, b| a.cursor == b.cursor);
        found.truncate(limit);
        Ok(found)
    }

    pub async fn user_details(
        &self,
        caller: &Caller,
        who: &str,
    ) -> Result<(Listing, Vec<SessionInfo>)> {
        let id = self.find_user(caller, who).await?.user.id;
        let listing = self
            .db
            .read()
            .one(sql!(format!("{LISTINGS} WHERE id = $1"), &id), |row| self.listing(row))
            .await?;
        let current = caller.session.as_ref().map_or("", |session| &session.id);
        Ok((
            listing.ok_or(latchkey_contract::Code::NotFound)?,
            self.sessions_of(&id, current).await?,
        ))
    }

    fn listing(&self, row: &Row) -> Result<Listing> {
        let account = Account::read(row)?;
        let locked = |count| {
            lockout::read_state(row, count)
                .map(|state| state.lock_state(self.now()).is_some_and(LockState::is_lock))
        };
        Ok(Listing {
            verified: account.verified,
            disabled: account.disabled,
            locked: locked("passwords")? || locked("codes")?,
            has_second_factor: row.flag("factors")?,
            need_reset_authp: self.account_must_change(&account).is_some(),
            has_password: account.password_hash.is_some(),
            created_at: rfc3339(account.created_at),
            last_login_at: account.last_login_at.map(rfc3339),
            cursor: account.email_key,
            user: account.user,
        })
    }
}
