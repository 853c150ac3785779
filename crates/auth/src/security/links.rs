//! Mailed secrets: random, stored hashed, and spent at most once.

use std::sync::Arc;

use latchkey_contract::{Code, Method, Msg, User, msg};

use crate::mail::Mailer;
use crate::model::clock::{Clock, DAY, Millis};
use crate::model::{Account, Caller, Error, Languages, Refuse, Result, Secret, identifier};
use crate::settings::{Settings, Span};
use crate::store::links::{self, Link, Purpose};
use crate::store::{Conn, Db, users};

/// Long enough for someone who reads their mail once a week.
pub(crate) const SECURE_ACCOUNT_TTL: Span = Span(7 * DAY);
/// Of the link that leads back into an account which has been secured.
pub(crate) const SECURED_LINK_TTL: Millis = DAY;

pub(crate) struct Links {
    db: Db,
    clock: Arc<dyn Clock>,
    mailer: Arc<Mailer>,
    languages: Arc<Languages>,
    origin: String,
    offers_passwords: bool,
    magic_link_ttl: Span,
    recovery_ttl: Span,
    registration_ttl: Span,
}

impl Links {
    pub fn new(
        settings: &Settings,
        languages: Arc<Languages>,
        db: Db,
        clock: Arc<dyn Clock>,
        mailer: Arc<Mailer>,
    ) -> Self {
        let site = settings.public();
        Self {
            db,
            clock,
            mailer,
            offers_passwords: site.offers(Method::Password),
            languages,
            origin: settings.origin(),
            magic_link_ttl: settings.magic_link.ttl,
            recovery_ttl: settings.recovery.ttl,
            registration_ttl: settings.registration.ttl,
        }
    }

    /// A link to be adjusted and then issued.
    pub fn draft(
        &self,
        purpose: Purpose,
        caller: &Caller,
        email: &str,
        user_id: Option<&str>,
    ) -> Link {
        let ttl = match purpose {
            Purpose::MagicLink => self.magic_link_ttl,
            Purpose::Recovery => self.recovery_ttl,
            Purpose::Verification | Purpose::EmailChange => self.registration_ttl,
            Purpose::SecureAccount => SECURE_ACCOUNT_TTL,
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
            request_hash: None,
            guesses: 0,
            next: None,
            ip: caller.address(),
            expires_at: self.clock.now() + ttl.0,
            used: false,
        }
    }

    /// Stores the link and returns its address, which is built from `public_url` alone.
    pub async fn issue(&self, tx: &mut Conn, link: &Link) -> Result<String> {
        let token = Secret::random();
        links::insert(tx, token.hashed(), link).await?;
        Ok(format!("{}{}?token={}", self.origin, page(link.purpose), token.expose()))
    }

    /// The link behind a token, if it can still be used. Spends nothing.
    pub async fn open(&self, purpose: Purpose, token: &str) -> Result<Link> {
        self.live(&mut self.db.read(), purpose, Secret::presented(token).hashed().as_str()).await
    }

    async fn live(&self, conn: &mut Conn, purpose: Purpose, token_hash: &str) -> Result<Link> {
        match links::by_token(conn, purpose, token_hash).await? {
            None => Err(self.refuse(purpose, Code::LinkInvalid)),
            Some(link) if link.used => Err(self.refuse(purpose, Code::LinkUsed)),
            Some(link) if self.clock.now() >= link.expires_at => {
                Err(self.refuse(purpose, Code::LinkExpired))
            }
            Some(link) => Ok(link),
        }
    }

    pub fn refuse(&self, purpose: Purpose, code: Code) -> Error {
        let message = match (purpose, code) {
            (Purpose::MagicLink, Code::LinkInvalid) => msg::ERROR_LOGIN_LINK_INVALID,
            (Purpose::MagicLink, Code::LinkExpired) => msg::ERROR_LOGIN_LINK_EXPIRED,
            _ => code.message(),
        };
        self.languages.text().refusal(code, message).into()
    }

    /// Opens a transaction in which the link is still live, and reads its account if it has one.
    pub async fn begin(&self, link: &Link) -> Result<(Conn, Option<Account>)> {
        let mut tx = self.db.write_for(&link.email_key).await?;
        if let Some(id) = &link.user_id {
            tx.lock(id).await?;
        }
        self.live(&mut tx, link.purpose, &link.token_hash).await?;
        let account = users::by_id(&mut tx, link.user_id.as_deref().unwrap_or_default()).await?;
        Ok((tx, account))
    }

    /// Issues the link and mails it, with its code if it has one.
    pub async fn send(&self, tx: &mut Conn, link: &Link, code: Option<&Secret>) -> Result<()> {
        let url = self.issue(tx, link).await?;
        self.mailer.send_link(tx, link, url, code, self.mailer.link_texts(link.purpose)).await
    }

    /// For an account without a password: a link to choose one or, where passwords are off, to log in.
    pub async fn send_setup(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        user: &User,
        ttl: Millis,
        texts: [Msg; 4],
    ) -> Result<()> {
        let purpose = if self.offers_passwords { Purpose::Recovery } else { Purpose::MagicLink };
        let link = Link {
            expires_at: self.clock.now() + ttl,
            ..self.draft(purpose, caller, &user.email, Some(&user.id))
        };
        let url = self.issue(tx, &link).await?;
        self.mailer.send_link(tx, &link, url, None, texts).await
    }
}

fn page(purpose: Purpose) -> &'static str {
    match purpose {
        Purpose::MagicLink => "/login/link",
        Purpose::Verification => "/verify-email",
        Purpose::Recovery => "/reset-password",
        Purpose::EmailChange => "/confirm-email",
        Purpose::SecureAccount => "/secure-account",
    }
}
