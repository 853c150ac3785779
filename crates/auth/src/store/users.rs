//! The `users` table, which is read through the `accounts` view; see `transfer::staging`.

use latchkey_contract::{ChangeReason, Code, Method, User};

use super::{Conn, Row, Value, sql};
use crate::Auth;
use crate::flows::signup;
use crate::model::clock::Millis;
use crate::model::{Result, identifier, secret};

#[derive(Clone)]
pub struct Account {
    pub user: User,
    pub email_key: String,
    pub password_hash: Option<String>,
    pub password_changed_at: Millis,
    pub generation: i64,
    /// Ordered by someone; see [`Auth::must_change`] for expiry too.
    pub ordered_change: Option<ChangeReason>,
    pub verified: bool,
    pub disabled: bool,
    pub created_at: Millis,
    pub last_login_at: Option<Millis>,
    /// Whether a reset left credentials that the owner has yet to be shown.
    pub review_due: bool,
}

pub(crate) const INSERT: &str = "INSERT INTO users (id, email, email_key, username, username_key, name, roles, \
    password_hash, password_changed_at, must_change, verified, disabled, created_at, import_id) VALUES ";

impl Account {
    /// A verified account without a password, not yet stored.
    pub(crate) fn new(email: &str, username: &str, name: &str, now: Millis) -> Self {
        let username = Some(identifier::normalise(username)).filter(|name| !name.is_empty());
        Self {
            user: User {
                id: secret::new_id(),
                name: name.trim().to_owned(),
                email: identifier::normalise(email),
                username,
                roles: Vec::new(),
            },
            email_key: identifier::key(email),
            password_hash: None,
            password_changed_at: now,
            generation: 0,
            ordered_change: None,
            verified: true,
            disabled: false,
            created_at: now,
            last_login_at: None,
            review_due: false,
        }
    }

    pub(crate) fn read(row: &Row) -> Result<Self> {
        Ok(Self {
            user: User {
                id: row.get("id")?,
                name: row.get("name")?,
                email: row.get("email")?,
                username: row.get("username")?,
                roles: split_roles(&row.get::<String>("roles")?),
            },
            email_key: row.get("email_key")?,
            password_hash: row.get("password_hash")?,
            password_changed_at: row.get("password_changed_at")?,
            generation: row.get("generation")?,
            ordered_change: row.get::<Option<String>>("must_change")?.as_deref().map(named_reason),
            verified: row.flag("verified")?,
            disabled: row.flag("disabled")?,
            created_at: row.get("created_at")?,
            last_login_at: row.get("last_login_at")?,
            review_due: row.flag("review_due")?,
        })
    }

    pub(crate) fn username_key(&self) -> Option<String> {
        self.user.username.as_deref().map(identifier::key)
    }

    /// In the order of [`INSERT`].
    pub(crate) fn values(&self, import_id: Option<&str>) -> [Value; 14] {
        let user = &self.user;
        [
            (&user.id).into(),
            (&user.email).into(),
            (&self.email_key).into(),
            user.username.as_deref().into(),
            self.username_key().as_deref().into(),
            (&user.name).into(),
            user.roles.join(",").into(),
            self.password_hash.as_deref().into(),
            self.password_changed_at.into(),
            self.ordered_change.map(stored_reason).into(),
            self.verified.into(),
            self.disabled.into(),
            self.created_at.into(),
            import_id.into(),
        ]
    }
}

pub(crate) fn split_roles(stored: &str) -> Vec<String> {
    stored.split_terminator(',').map(str::to_owned).collect()
}

pub(crate) fn stored_reason(reason: ChangeReason) -> &'static str {
    if reason == ChangeReason::FirstLogin { "first_login" } else { "admin" }
}

pub(crate) fn named_reason(stored: &str) -> ChangeReason {
    if stored == "first_login" { ChangeReason::FirstLogin } else { ChangeReason::Admin }
}

pub(crate) async fn by_id(conn: &mut Conn, id: &str) -> Result<Option<Account>> {
    conn.one(sql!("SELECT * FROM accounts WHERE id = $1", id), Account::read).await
}

/// By the key of an address or of a username.
pub(crate) async fn by_key(conn: &mut Conn, key: &str) -> Result<Option<Account>> {
    let query = if key.contains('@') {
        sql!("SELECT * FROM accounts WHERE email_key = $1", key)
    } else {
        sql!("SELECT * FROM accounts WHERE username_key = $1", key)
    };
    conn.one(query, Account::read).await
}

impl Auth {
    /// Stores a new account. Sign-ups for its address can never be confirmed now, so they go.
    pub(crate) async fn insert_user(&self, tx: &mut Conn, account: &Account) -> Result<()> {
        let mut insert = sql!(INSERT);
        insert.push_list(account.values(None));
        insert.text.to_mut().push_str(" ON CONFLICT DO NOTHING");
        if tx.run(insert).await? == 0 {
            let taken = tx
                .exists(sql!("SELECT 1 FROM users WHERE email_key = $1", &account.email_key))
                .await?;
            return Err(match taken {
                true => self.refuse_field(Code::EmailTaken, "email"),
                false => self.refuse_field(Code::UsernameTaken, "username"),
            });
        }
        signup::discard(tx, &account.email_key).await
    }

    pub(crate) fn account_must_change(&self, account: &Account) -> Option<ChangeReason> {
        self.must_change(
            account.ordered_change,
            account.password_hash.as_ref().map(|_| account.password_changed_at),
        )
    }

    /// Why the password must change now, if it must. `changed_at` is `None` without a password.
    pub(crate) fn must_change(
        &self,
        ordered: Option<ChangeReason>,
        changed_at: Option<Millis>,
    ) -> Option<ChangeReason> {
        let expired = (self.settings.password.max_age.0.zip(changed_at))
            .is_some_and(|(max_age, at)| self.now() >= at + max_age);
        ordered
            .or(expired.then_some(ChangeReason::Expired))
            .filter(|_| self.site.offers(Method::Password))
    }
}
