//! Mailed secrets: random, stored hashed, and spent at most once.

use std::time::Duration;

use latchkey_contract::{Code, msg};

use crate::Auth;
use crate::model::clock::Millis;
use crate::model::{Account, Caller, Error, Result, Secret, identifier};
use crate::store::{Conn, Row, sql, users};

/// Longer than the work for any address, so that the time of an answer does not tell them apart.
const CONSTANT_DURATION: Duration = Duration::from_millis(30);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    MagicLink,
    Verification,
    Recovery,
    EmailChange,
}

impl Purpose {
    pub fn name(self) -> &'static str {
        match self {
            Self::MagicLink => "magic_link",
            Self::Verification => "verification",
            Self::Recovery => "recovery",
            Self::EmailChange => "email_change",
        }
    }

    fn page(self) -> &'static str {
        match self {
            Self::MagicLink => "/login/link",
            Self::Verification => "/verify-email",
            Self::Recovery => "/reset-password",
            Self::EmailChange => "/confirm-email",
        }
    }
}

#[derive(Clone)]
pub(crate) struct Link {
    pub token_hash: String,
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
    pub next: Option<String>,
    pub ip: String,
    pub expires_at: Millis,
    pub used: bool,
}

impl Link {
    pub fn read(row: &Row, purpose: Purpose) -> Result<Self> {
        Ok(Self {
            token_hash: row.get("token_hash")?,
            purpose,
            email: row.get("email")?,
            email_key: row.get("email_key")?,
            user_id: row.get("user_id")?,
            signup_id: row.get("signup_id")?,
            session_id: row.get("session_id")?,
            code_hash: row.get("code_hash")?,
            next: row.get("next")?,
            ip: row.get("ip")?,
            expires_at: row.get("expires_at")?,
            used: row.flag("used")?,
        })
    }
}

/// Live or not.
pub(crate) async fn by_token(
    conn: &mut Conn,
    purpose: Purpose,
    token_hash: &str,
) -> Result<Option<Link>> {
    let query = "SELECT * FROM links WHERE token_hash = $1 AND purpose = $2";
    conn.one(sql!(query, token_hash, purpose.name()), |row| Link::read(row, purpose)).await
}

/// Voids each live link of the account, a pending change of address included.
pub(crate) async fn void_all(tx: &mut Conn, account: &Account) -> Result<()> {
    tx.run(sql!("DELETE FROM links WHERE user_id = $1 AND used = 0", &account.user.id))
        .await
        .map(drop)
}

/// Whether there was one to void.
pub(crate) async fn void_email_changes(tx: &mut Conn, user_id: &str) -> Result<bool> {
    let pending = "DELETE FROM links WHERE user_id = $1 AND purpose = $2 AND used = 0";
    Ok(tx.run(sql!(pending, user_id, Purpose::EmailChange.name())).await? > 0)
}

/// Holds back the outcome of `work` until [`CONSTANT_DURATION`] has passed.
pub(crate) async fn with_constant_duration<T>(work: impl Future<Output = T>) -> T {
    let earliest = tokio::time::sleep(CONSTANT_DURATION);
    let outcome = work.await;
    earliest.await;
    outcome
}

impl Auth {
    /// A link to be adjusted and then issued.
    pub(crate) fn draft_link(
        &self,
        purpose: Purpose,
        caller: &Caller,
        email: &str,
        user_id: Option<&str>,
    ) -> Link {
        let ttl = match purpose {
            Purpose::MagicLink => self.settings.magic_link.ttl,
            Purpose::Recovery => self.settings.recovery.ttl,
            Purpose::Verification | Purpose::EmailChange => self.settings.registration.ttl,
        };
        Link {
            token_hash: String::new(),
            purpose,
            email: email.to_owned(),
            email_key: identifier::key(email),
            user_id: user_id.map(str::to_owned),
            signup_id: None,
            session_id: None,
            code_hash: None,
            next: None,
            ip: caller.address(),
            expires_at: self.now() + ttl.0,
            used: false,
        }
    }

    /// Stores the link and returns its address, which is built from `public_url` alone.
    pub(crate) async fn issue_link(&self, tx: &mut Conn, link: &Link) -> Result<String> {
        let token = Secret::random();
        tx.run(sql!(
            "INSERT INTO links (token_hash, purpose, email, email_key, user_id, signup_id, code_hash, next, ip, expires_at, session_id)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11)",
            token.hashed(), link.purpose.name(), &link.email, &link.email_key, link.user_id.as_deref(),
            link.signup_id.as_deref(), link.code_hash.as_deref(), link.next.as_deref(), &link.ip, link.expires_at,
            link.session_id.as_deref(),
        ))
        .await?;
        Ok(format!("{}{}?token={}", self.settings.origin(), link.purpose.page(), token.expose()))
    }

    /// The link behind a token, if it can still be used. Spends nothing.
    pub(crate) async fn open_link(&self, purpose: Purpose, token: &str) -> Result<Link> {
        self.live_link(&mut self.db.read(), purpose, Secret::presented(token).hashed().as_str())
            .await
    }

    async fn live_link(&self, conn: &mut Conn, purpose: Purpose, token_hash: &str) -> Result<Link> {
        match by_token(conn, purpose, token_hash).await? {
            None => Err(self.refuse_link(purpose, Code::LinkInvalid)),
            Some(link) if link.used => Err(self.refuse_link(purpose, Code::LinkUsed)),
            Some(link) if self.now() >= link.expires_at => {
                Err(self.refuse_link(purpose, Code::LinkExpired))
            }
            Some(link) => Ok(link),
        }
    }

    pub(crate) fn refuse_link(&self, purpose: Purpose, code: Code) -> Error {
        let message = match (purpose, code) {
            (Purpose::MagicLink, Code::LinkInvalid) => msg::ERROR_LOGIN_LINK_INVALID,
            (Purpose::MagicLink, Code::LinkExpired) => msg::ERROR_LOGIN_LINK_EXPIRED,
            _ => code.message(),
        };
        self.refusal(code, message).into()
    }

    /// Opens a transaction in which the link is still live, and reads its account if it has one.
    pub(crate) async fn begin_with_link(&self, link: &Link) -> Result<(Conn, Option<Account>)> {
        let mut tx = self.db.write_for(&link.email_key).await?;
        if let Some(id) = &link.user_id {
            tx.lock(id).await?;
        }
        self.live_link(&mut tx, link.purpose, &link.token_hash).await?;
        let account = users::by_id(&mut tx, link.user_id.as_deref().unwrap_or_default()).await?;
        Ok((tx, account))
    }

    /// Marks the link used, and voids its siblings.
    pub(crate) async fn spend_link(&self, tx: &mut Conn, link: &Link) -> Result<()> {
        tx.run(sql!("UPDATE links SET used = 1 WHERE token_hash = $1", &link.token_hash)).await?;
        let siblings = "DELETE FROM links WHERE email_key = $1 AND purpose = $2 AND used = 0";
        tx.run(sql!(siblings, &link.email_key, link.purpose.name())).await.map(drop)
    }

    /// Opens a transaction that holds an address, and the account that has it.
    pub(crate) async fn begin_for_address(&self, key: &str) -> Result<(Conn, Option<Account>)> {
        let mut tx = self.db.write_for(key).await?;
        let mut account = users::by_key(&mut tx, key).await?;
        if let (Some(found), true) = (&account, tx.is_postgres()) {
            // The account may move to another address while we wait for it.
            tx.lock(&found.user.id).await?;
            account = users::by_key(&mut tx, key).await?;
        }
        Ok((tx, account))
    }

    /// A draft for the address's account or, if it has only signed up, for the address as `typed`
    /// now: a stranger may have chosen the sign-up's spelling. `None` with neither, or if disabled.
    pub(crate) async fn draft_link_for_address(
        &self,
        tx: &mut Conn,
        purpose: Purpose,
        caller: &Caller,
        typed: &str,
        account: Option<&Account>,
    ) -> Result<Option<Link>> {
        Ok(match account {
            Some(account) if account.disabled => None,
            Some(account) => {
                Some(self.draft_link(purpose, caller, &account.user.email, Some(&account.user.id)))
            }
            None => (self.confirmable_signup(tx, caller, &identifier::key(typed)).await?)
                .map(|_| self.draft_link(purpose, caller, &identifier::normalise(typed), None)),
        })
    }
}
