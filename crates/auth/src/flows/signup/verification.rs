//! Proving an address. Its link alone does not confirm a password: whoever chose that password
//! may not be the one who reads the mail.

use latchkey_contract::request::{ResendVerification, VerifyEmail};
use latchkey_contract::validate::Check;
use latchkey_contract::{Code, msg};

use crate::Auth;
use crate::model::clock::{DAY, Millis};
use crate::model::{Account, Caller, Event, Result, identifier};
use crate::security::password::Match;
use crate::security::timing::with_constant_duration;
use crate::store::links::{self, Link, Purpose};
use crate::store::signups::{self, Signup};
use crate::store::{Conn, users};

/// Without a limit, a resend a day would keep a stranger's rows and usernames for ever.
const RENEWABLE_FOR: Millis = 3 * DAY;

pub struct Verified {
    pub email: String,
    /// The page first asked for.
    pub next: Option<String>,
    /// Whether the account now waits for an admin.
    pub approval_pending: bool,
}

/// A verification link, with what it would confirm.
struct OpenedLink {
    link: Link,
    /// `None` for an account that was imported unverified.
    signup: Option<Signup>,
    /// The hash of the password that this caller must give, if any.
    required_hash: Option<String>,
}

impl Auth {
    /// The address, and whether this caller must give the password. Spends nothing.
    pub async fn preview_verification(
        &self,
        caller: &Caller,
        token: &str,
    ) -> Result<(String, bool)> {
        let opened = self.open_verification(caller, token).await?;
        Ok((opened.link.email, opened.required_hash.is_some()))
    }

    async fn open_verification(&self, caller: &Caller, token: &str) -> Result<OpenedLink> {
        let link = self.links.open(Purpose::Verification, token).await?;
        if let Some(id) = &link.user_id {
            let account = users::by_id(&mut self.db.read(), id).await?.ok_or(Code::LinkInvalid)?;
            return Ok(OpenedLink { link, signup: None, required_hash: account.password_hash });
        }
        let id = link.signup_id.as_deref().unwrap_or_default();
        let signup = signups::by_id(&mut self.db.read(), id).await?.ok_or(Code::LinkInvalid)?;
        self.require_admissible(&mut self.db.read(), &signup).await?;
        let required_hash = signup.password_hash.clone().filter(|_| !signup.is_of(caller));
        Ok(OpenedLink { link, signup: Some(signup), required_hash })
    }

    pub async fn verify_email(&self, caller: &Caller, request: &VerifyEmail) -> Result<Verified> {
        self.throttle.check(caller)?;
        self.validator.check(&[(
            "token",
            &request.token,
            Check::Required(msg::ERROR_LINK_INVALID),
        )])?;
        let OpenedLink { link, signup, required_hash } =
            self.open_verification(caller, &request.token).await?;
        if let Some(hash) = required_hash
            && (request.password.is_empty()
                || self.hasher.verify(&request.password, Some(&hash)).await? == Match::No)
        {
            return Err(self
                .refusal(Code::PasswordRequired, msg::ERROR_SIGNUP_PASSWORD)
                .about("password")
                .into());
        }
        let (mut tx, account) = self.links.begin(&link).await?;
        links::spend(&mut tx, &link).await?;
        let Account { approval_pending, .. } = match (account, &signup) {
            (Some(mut account), _) => {
                self.mark_verified(&mut tx, caller, &mut account).await.map(|()| account)?
            }
            (None, Some(signup)) => self.open_account(&mut tx, caller, signup).await?,
            (None, None) => return Err(Code::LinkInvalid.into()),
        };
        tx.commit().await?;
        Ok(Verified {
            email: link.email,
            next: signup.and_then(|signup| signup.next),
            approval_pending,
        })
    }

    /// Answers the same for every address.
    pub async fn resend_verification(
        &self,
        caller: &Caller,
        request: &ResendVerification,
    ) -> Result<()> {
        self.throttle.check(caller)?;
        self.validator.check(&[("email", &request.email, Check::Email)])?;
        with_constant_duration(async {
            let key = identifier::key(&request.email);
            let (mut tx, account) = users::begin_for_address(&self.db, &key).await?;
            self.mailer
                .check_limit(&mut tx, Purpose::Verification.name(), &key, caller, None)
                .await?;
            // Decoys too, or their earlier end would tell a taken address.
            let (now, ttl) = (self.now(), self.settings.registration.ttl.0);
            signups::extend(&mut tx, &key, now - RENEWABLE_FOR, now + ttl).await?;
            if let Some(Account { user, .. }) =
                account.as_ref().filter(|account| !account.verified && !account.disabled)
            {
                let link =
                    self.links.draft(Purpose::Verification, caller, &user.email, Some(&user.id));
                self.links.send(&mut tx, &link, None).await?;
            } else if let Some(signup) = self.confirmable_signup(&mut tx, caller, &key).await? {
                let draft = self.links.draft(Purpose::Verification, caller, &signup.email, None);
                self.links
                    .send(&mut tx, &Link { signup_id: Some(signup.id), ..draft }, None)
                    .await?;
            }
            tx.commit().await
        })
        .await
    }

    async fn open_account(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        signup: &Signup,
    ) -> Result<Account> {
        let mut username = signup.username.as_deref().unwrap_or_default();
        if !identifier::is_safe_username(username)
            || users::by_key(tx, &identifier::key(username)).await?.is_some()
        {
            username = "";
        }
        let account = Account {
            password_hash: signup.password_hash.clone(),
            last_language: signup.language.clone(),
            ..Account::new(&signup.email, username, &signup.name, self.now())
        };
        self.admit_verified(tx, caller, account, signup).await
    }

    pub(super) async fn admit_verified(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        account: Account,
        signup: &Signup,
    ) -> Result<Account> {
        let account =
            self.admit(tx, caller, account, signup.invitation_id.as_deref(), None).await?;
        self.audit
            .record(tx, caller, Event::EmailVerified.on(&account.user))
            .await
            .map(|()| account)
    }

    pub(super) async fn mark_verified(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        account: &mut Account,
    ) -> Result<()> {
        account.verified = true;
        users::set_verified(tx, &account.user.id).await?;
        self.audit.record(tx, caller, Event::EmailVerified.on(&account.user)).await
    }
}
