//! Mailed secrets: random, stored hashed, and spent at most once.

use latchkey_contract::{Code, msg};

use crate::Auth;
use crate::model::{Account, Caller, Error, Result, Secret, identifier};
use crate::store::links::{self, Link, Purpose};
use crate::store::{Conn, users};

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
        links::insert(tx, token.hashed(), link).await?;
        Ok(format!("{}{}?token={}", self.settings.origin(), page(link.purpose), token.expose()))
    }

    /// The link behind a token, if it can still be used. Spends nothing.
    pub(crate) async fn open_link(&self, purpose: Purpose, token: &str) -> Result<Link> {
        self.live_link(&mut self.db.read(), purpose, Secret::presented(token).hashed().as_str())
            .await
    }

    async fn live_link(&self, conn: &mut Conn, purpose: Purpose, token_hash: &str) -> Result<Link> {
        match links::by_token(conn, purpose, token_hash).await? {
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

fn page(purpose: Purpose) -> &'static str {
    match purpose {
        Purpose::MagicLink => "/login/link",
        Purpose::Verification => "/verify-email",
        Purpose::Recovery => "/reset-password",
        Purpose::EmailChange => "/confirm-email",
    }
}
