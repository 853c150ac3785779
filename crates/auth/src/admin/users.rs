//! Making accounts, and setting a password, on someone's behalf.

use latchkey_contract::validate::Check;
use latchkey_contract::{ChangeReason, Code, Refusal, User, msg};

use super::{Listing, UserAction};
use crate::Auth;
use crate::model::clock::{DAY, Millis};
use crate::model::{Account, Attributes, Caller, Event, Result, Scope};
use crate::store::{Conn, users};

const INVITATION_TTL: Millis = 7 * DAY;

#[derive(Clone, Default)]
pub struct NewUser {
    pub email: String,
    pub username: String,
    pub name: String,
    pub roles: Vec<String>,
    pub password: Option<String>,
    /// Whether someone other than the user chose the password.
    pub must_change: bool,
    /// The tag of their pages' and mail's; empty to follow their browser.
    pub language: String,
}

impl Auth {
    /// Makes a verified account.
    pub async fn add_user(&self, caller: &Caller, new: &NewUser) -> Result<User> {
        Ok(self.create_user(caller, new, &Attributes::default(), false).await?.user)
    }

    /// Makes an account without a password, and mails its owner a link.
    pub async fn invite_user(&self, caller: &Caller, new: &NewUser) -> Result<User> {
        let new = NewUser { password: None, ..new.clone() };
        Ok(self.create_user(caller, &new, &Attributes::default(), true).await?.user)
    }

    /// Makes a verified account, whatever `[registration]` says. With `invite`, its owner is mailed
    /// a link to set it up.
    pub async fn create_user(
        &self,
        caller: &Caller,
        new: &NewUser,
        attributes: &Attributes,
        invite: bool,
    ) -> Result<Listing> {
        let actor = self.permit(caller, Scope::UsersWrite)?;
        let mut account =
            Account { attributes: attributes.clone(), ..self.validate_new_user(new)? };
        attributes.check(self.text())?;
        self.permit_granting(caller, &account.user.roles)?;
        if let Some(password) = &new.password {
            if invite {
                let text = self.text().get(msg::ERROR_INVITE_WITH_PASSWORD);
                return Err(Refusal::new(Code::InvalidInput, text).about("password").into());
            }
            self.check_new_password("password", password, &account.user).await?;
            account.password_hash = Some(self.hasher.hash(password).await?);
            account.password_expires_at = self.initial_password_expiry(new.must_change);
        }
        let mut tx = self.db.write_for(&account.email_key).await?;
        self.insert_user(&mut tx, &account).await?;
        self.audit.record(&mut tx, caller, Event::UserCreated.on(&account.user).by(actor)).await?;
        if invite {
            self.send_invitation(&mut tx, caller, &account).await?;
        }
        self.commit_with_listing(tx, &account.user.id).await
    }

    /// Mails a new link to an account that has no password, and has never been logged in to.
    pub async fn resend_invitation(&self, caller: &Caller, who: &str) -> Result<User> {
        Ok(self.act_on_user(caller, who, &UserAction::ResendInvitation).await?.user)
    }

    pub(super) async fn send_invitation(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        account: &Account,
    ) -> Result<()> {
        if account.disabled
            || account.approval_pending
            || account.last_login_at.is_some()
            || account.password_hash.is_some()
        {
            return Err(self.refusal(Code::Forbidden, msg::ERROR_NOT_INVITED).into());
        }
        let texts = [
            msg::MAIL_INVITE_SUBJECT,
            msg::MAIL_INVITE_BODY,
            msg::MAIL_INVITE_BUTTON,
            msg::MAIL_INVITE_FOOTER,
        ];
        let (user, roles) = (&account.user, account.user.roles.join(","));
        self.links.send_setup(tx, caller, user, INVITATION_TTL, texts).await?;
        self.audit
            .record(tx, caller, Event::UserInvited.on(user).by(caller.actor()?).detail(&roles))
            .await
    }

    pub(super) fn validate_new_user(&self, new: &NewUser) -> Result<Account> {
        self.validator.check(&[
            ("email", &new.email, Check::Email),
            ("username", &new.username, Check::Username),
            ("name", &new.name, Check::Name),
        ])?;
        self.validator.plain_address("email", &new.email)?;
        let mut account = Account::new(&new.email, &new.username, &new.name, self.now());
        account.user.roles = self.validator.roles(&new.roles)?;
        account.language = self.offered_language(&new.language)?.map(|it| it.tag.clone());
        account.ordered_change = new.must_change.then_some(ChangeReason::FirstLogin);
        Ok(account)
    }

    /// Sets a password on the user's behalf, and ends their sessions.
    pub async fn assign_password(
        &self,
        caller: &Caller,
        who: &str,
        password: &str,
        must_change: bool,
    ) -> Result<User> {
        let admin = self.recent_admin(caller)?;
        self.check_new_password("password", password, &self.named_user(who).await?.user).await?;
        let hash = self.hasher.hash(password).await?;
        let (mut tx, mut account) = self.lock_user(caller, who).await?;
        self.audit
            .record(&mut tx, caller, Event::PasswordChanged.on(&account.user).by(admin))
            .await?;
        self.set_password(&mut tx, &mut account, Some(hash), None).await?;
        let reason = must_change.then_some(ChangeReason::FirstLogin);
        users::set_must_change(&mut tx, &account.user.id, reason).await?;
        let expiry = self.initial_password_expiry(must_change);
        users::set_password_expiry(&mut tx, &account.user.id, expiry).await?;
        tx.commit().await.map(|()| account.user)
    }

    /// A password that must be changed has passed through other hands, and so does not last.
    fn initial_password_expiry(&self, must_change: bool) -> Option<Millis> {
        self.settings.password.initial_ttl.0.filter(|_| must_change).map(|ttl| self.now() + ttl)
    }
}
