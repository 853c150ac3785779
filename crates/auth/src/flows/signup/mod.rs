//! Sign-ups. Each is a pending row until its link is confirmed; see `verification`.

mod admission;
mod mailbox;
mod verification;

use latchkey_contract::request::Register;
use latchkey_contract::validate::Check;
use latchkey_contract::{Code, Method};

pub use verification::Verified;

use crate::Auth;
use crate::model::{Account, Caller, Event, Refuse, Result, Secret, secret};
use crate::security::password::Match;
use crate::security::timing::with_constant_duration;
use crate::store::links::{self, Link, Purpose};
use crate::store::signups::{self, NewSignup, Signup};
use crate::store::{Conn, users};

/// How many of an address's newest sign-ups a login is checked against.
const CHECKED_AT_LOGIN: i64 = 3;

/// Removes an address's sign-ups and the live links that were mailed for them.
pub(crate) async fn discard(tx: &mut Conn, email_key: &str) -> Result<()> {
    signups::delete_of_email(tx, email_key).await?;
    links::delete_of_signups(tx, email_key).await
}

impl Auth {
    /// Answers the same for every address, with the cookie that lets this browser confirm.
    pub async fn register(&self, caller: &Caller, request: &Register) -> Result<Secret> {
        let invitation_id = self.invitation_of(&mut self.db.read(), caller).await?;
        self.throttle.check(caller)?;
        let with_password = self.site.offers(Method::Password);
        let mut fields = vec![
            ("email", &*request.email, Check::Email),
            ("name", &request.name, Check::Name),
            ("username", &request.username, Check::Username),
        ];
        fields.extend(with_password.then_some((
            "password",
            &*request.password,
            Check::NewPassword,
        )));
        self.validator.check(&fields)?;
        self.validator.plain_typed_address("email", &request.email)?;
        self.require_allowed_address("email", &request.email)?;
        let mut wanted = Account::new(&request.email, &request.username, &request.name, self.now());
        wanted.last_language.clone_from(&caller.language);
        if with_password {
            self.check_new_password("password", &request.password, &wanted.user).await?;
            wanted.password_hash = Some(self.hasher.hash(&request.password).await?);
        }
        let browser = caller.browser.clone().unwrap_or_else(Secret::random);
        let stored =
            self.store_signup(caller, &wanted, &browser, &request.next, invitation_id.as_deref());
        with_constant_duration(stored).await?;
        Ok(browser)
    }

    async fn store_signup(
        &self,
        caller: &Caller,
        wanted: &Account,
        browser: &Secret,
        next: &str,
        invitation_id: Option<&str>,
    ) -> Result<()> {
        let (user, key, id) = (&wanted.user, &wanted.email_key, secret::new_id());
        let (mut tx, owner) = users::begin_for_address(&self.db, key).await?;
        if let Some(username) = &wanted.username_key()
            && (signups::reserves_username(&mut tx, username, key, self.now()).await?
                || users::by_key(&mut tx, username).await?.is_some())
        {
            return Err(self.text().refuse_field(Code::UsernameTaken, "username"));
        }
        // This replaces the browser's earlier sign-ups for the address. It takes over their links,
        // since the limit on mail may keep it from getting one of its own.
        links::move_to_signup(&mut tx, key, browser.hashed(), &id).await?;
        signups::delete_of_browser(&mut tx, key, browser.hashed()).await?;
        let link = Link {
            signup_id: Some(id.clone()),
            ..self.links.draft(Purpose::Verification, caller, &user.email, None)
        };
        let signup = NewSignup {
            id: &id,
            wanted,
            browser: browser.hashed(),
            decoy: owner.is_some(),
            next: self.safe_next(next),
            invitation_id,
            expires_at: link.expires_at,
        };
        signups::insert(&mut tx, signup, self.now()).await?;
        // Counted for a taken address too, or a resend would tell the two apart. Past the limit
        // only the mail is left out: the sign-up stands, and its owner can ask for a resend.
        let may_mail =
            self.mailer.try_limit(&mut tx, Purpose::Verification.name(), key).await?.is_ok();
        match &owner {
            Some(owner) => self.mailer.send_address_taken(&mut tx, owner).await?,
            None if may_mail => self.links.send(&mut tx, &link, None).await?,
            None => {}
        }
        let user_id = owner.as_ref().map(|owner| &*owner.user.id);
        self.audit.record(&mut tx, caller, Event::SignUp.of(&user.email, user_id)).await?;
        tx.commit().await
    }

    /// Whether the browser with this cookie has a sign-up that waits for its link.
    pub async fn has_signed_up(&self, browser: &Secret) -> Result<bool> {
        signups::exists_for_browser(&mut self.db.read(), browser.hashed()).await
    }

    /// The sign-up that this browser made for the address or, failing that, the newest. One
    /// that has run out serves until it is purged, so that an expired link can be sent again.
    pub(crate) async fn confirmable_signup(
        &self,
        conn: &mut Conn,
        caller: &Caller,
        key: &str,
    ) -> Result<Option<Signup>> {
        let browser = caller.browser.as_ref().map(Secret::hashed);
        let rules = &self.settings.registration;
        let signup = signups::by_email(conn, key, browser, rules.open, self.now()).await?;
        Ok(signup.filter(|signup| rules.allows_address(&signup.email)))
    }

    /// Decoys count like any other sign-up: that is what they are for.
    pub(crate) async fn is_pending_password(&self, key: &str, password: &str) -> Result<bool> {
        let mut pending = false;
        for signup in
            signups::newest(&mut self.db.read(), key, self.now(), CHECKED_AT_LOGIN).await?
        {
            pending |=
                self.hasher.verify(password, signup.password_hash.as_deref()).await? != Match::No;
        }
        Ok(pending)
    }

    /// Stores a new account. Sign-ups for its address can never be confirmed now, so they go.
    pub(crate) async fn insert_user(&self, tx: &mut Conn, account: &Account) -> Result<()> {
        if let Some(username) = account.username_key() {
            // An admin may be giving it to someone else.
            tx.lock(&username).await?;
        }
        if !users::insert(tx, users::Batch::new(std::slice::from_ref(account), None)).await? {
            return Err(match users::holder_of(tx, &account.email_key).await? {
                Some(_) => self.text().refuse_field(Code::EmailTaken, "email"),
                None => self.text().refuse_field(Code::UsernameTaken, "username"),
            });
        }
        discard(tx, &account.email_key).await
    }
}
