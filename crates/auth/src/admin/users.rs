//! What an admin, on a page or at the command line, does to other people's accounts.

use latchkey_contract::validate::Check;
use latchkey_contract::{ChangeReason, Code, Method, User, msg};

use crate::Auth;
use crate::model::clock::{DAY, Millis};
use crate::model::{Account, Attributes, Caller, Event, Result};
use crate::store::app_sessions::Ended;
use crate::store::{Conn, lockouts, users};

const INVITATION_TTL: Millis = 7 * DAY;

#[derive(Default)]
pub struct NewUser {
    pub email: String,
    pub username: String,
    pub name: String,
    pub roles: Vec<String>,
    pub password: Option<String>,
    /// Whether someone other than the user chose the password.
    pub must_change: bool,
}

impl Auth {
    /// Makes a verified account.
    pub async fn add_user(&self, caller: &Caller, new: &NewUser) -> Result<User> {
        let admin = caller.admin()?;
        let mut account = self.validate_new_user(new)?;
        if let Some(password) = &new.password {
            self.validator.check(&[("password", password, Check::NewPassword)])?;
            account.password_hash = Some(self.hasher.hash(password).await?);
        }
        let mut tx = self.db.write_for(&account.email_key).await?;
        self.insert_user(&mut tx, &account).await?;
        self.audit.record(&mut tx, caller, Event::UserCreated.on(&account.user).by(admin)).await?;
        tx.commit().await?;
        Ok(account.user)
    }

    /// Makes an account without a password, and mails its owner a link.
    pub async fn invite_user(&self, caller: &Caller, new: &NewUser) -> Result<User> {
        let admin = caller.admin()?;
        let account = self.validate_new_user(new)?;
        let mut tx = self.db.write_for(&account.email_key).await?;
        self.insert_user(&mut tx, &account).await?;
        self.audit.record(&mut tx, caller, Event::UserCreated.on(&account.user).by(admin)).await?;
        self.send_invitation(&mut tx, caller, admin, &account.user).await?;
        tx.commit().await.map(|()| account.user)
    }

    /// Mails a new link to an account that has no password, and has never been logged in to.
    pub async fn resend_invitation(&self, caller: &Caller, who: &str) -> Result<User> {
        let (mut tx, account) = self.lock_user(caller, who).await?;
        if account.disabled || account.last_login_at.is_some() || account.password_hash.is_some() {
            return Err(self.refusal(Code::Forbidden, msg::ERROR_NOT_INVITED).into());
        }
        self.send_invitation(&mut tx, caller, caller.admin()?, &account.user).await?;
        tx.commit().await.map(|()| account.user)
    }

    async fn send_invitation(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        admin: &str,
        user: &User,
    ) -> Result<()> {
        let texts = [
            msg::MAIL_INVITE_SUBJECT,
            msg::MAIL_INVITE_BODY,
            msg::MAIL_INVITE_BUTTON,
            msg::MAIL_INVITE_FOOTER,
        ];
        self.links.send_setup(tx, caller, user, INVITATION_TTL, texts).await?;
        let roles = user.roles.join(",");
        self.audit.record(tx, caller, Event::UserInvited.on(user).by(admin).detail(&roles)).await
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
        account.ordered_change = new.must_change.then_some(ChangeReason::FirstLogin);
        Ok(account)
    }

    /// Replaces the user's roles. Their present sessions follow at once.
    pub async fn set_roles(&self, caller: &Caller, who: &str, roles: &[String]) -> Result<User> {
        let (mut tx, account) = self.lock_user(caller, who).await?;
        let user = User { roles: self.validator.roles(roles)?, ..account.user.clone() };
        if !user.has_role(User::ADMIN) {
            self.keep_an_admin(&mut tx, &account).await?;
        }
        let roles = user.roles.join(",");
        users::set_roles(&mut tx, &user.id, &user.roles).await?;
        self.audit
            .record(
                &mut tx,
                caller,
                Event::RolesChanged.on(&user).by(caller.admin()?).detail(&roles),
            )
            .await?;
        tx.commit().await.map(|()| user)
    }

    /// Replaces the user's attributes. Apps see them from their next token or userinfo call.
    pub async fn set_attributes(
        &self,
        caller: &Caller,
        who: &str,
        attributes: &Attributes,
    ) -> Result<User> {
        let (mut tx, Account { user, .. }) = self.lock_user(caller, who).await?;
        attributes.check(self.text())?;
        users::set_attributes(&mut tx, &user.id, attributes).await?;
        let names = attributes.0.keys().map(String::as_str).collect::<Vec<_>>().join(",");
        let record = Event::AttributesChanged.on(&user).by(caller.admin()?).detail(&names);
        self.audit.record(&mut tx, caller, record).await?;
        tx.commit().await.map(|()| user)
    }

    pub async fn end_user_sessions(&self, caller: &Caller, who: &str) -> Result<User> {
        let (mut tx, account) = self.begin_admin_action(caller, who, Event::SessionsEnded).await?;
        self.sessions.end_all(&mut tx, &account, None).await?;
        tx.commit().await.map(|()| account.user)
    }

    pub async fn disable_user(&self, caller: &Caller, who: &str) -> Result<User> {
        let (mut tx, account) = self.begin_admin_action(caller, who, Event::UserDisabled).await?;
        self.keep_an_admin(&mut tx, &account).await?;
        users::set_disabled(&mut tx, &account.user.id, true).await?;
        self.sessions.revoke_all(&mut tx, &account, None).await?;
        tx.commit().await.map(|()| account.user)
    }

    pub async fn enable_user(&self, caller: &Caller, who: &str) -> Result<User> {
        let (mut tx, account) = self.begin_admin_action(caller, who, Event::UserEnabled).await?;
        users::set_disabled(&mut tx, &account.user.id, false).await?;
        tx.commit().await.map(|()| account.user)
    }

    /// Enables the users whose imported ban has run out.
    pub(super) async fn end_bans(&self) -> Result<()> {
        for id in users::banned_until(&mut self.db.read(), self.now()).await? {
            let mut tx = self.db.write_for(&id).await?;
            // An admin may have disabled them for good meanwhile.
            let account = users::by_id(&mut tx, &id).await?;
            if let Some(account) = account.filter(|account| account.disabled_until.is_some()) {
                users::set_disabled(&mut tx, &id, false).await?;
                let record = Event::UserEnabled.on(&account.user).detail("the ban has ended");
                self.audit.record(&mut tx, &Caller::default(), record).await?;
                tx.commit().await?;
            }
        }
        Ok(())
    }

    pub async fn unlock_user(&self, caller: &Caller, who: &str) -> Result<User> {
        let (mut tx, account) =
            self.begin_admin_action(caller, who, Event::AccountUnlocked).await?;
        lockouts::delete_of_user(&mut tx, &account.user.id).await?;
        tx.commit().await.map(|()| account.user)
    }

    /// Takes hold of the user's present sessions too.
    pub async fn force_reset(&self, caller: &Caller, who: &str) -> Result<User> {
        let (mut tx, account) =
            self.begin_admin_action(caller, who, Event::PasswordChangeOrdered).await?;
        self.require_method(Method::Password)?;
        users::set_must_change(&mut tx, &account.user.id, Some(ChangeReason::Admin)).await?;
        tx.commit().await.map(|()| account.user)
    }

    /// Sets a password on the user's behalf, and ends their sessions.
    pub async fn assign_password(
        &self,
        caller: &Caller,
        who: &str,
        password: &str,
        must_change: bool,
    ) -> Result<User> {
        caller.admin()?;
        self.validator.check(&[("password", password, Check::NewPassword)])?;
        let hash = self.hasher.hash(password).await?;
        let (mut tx, mut account) =
            self.begin_admin_action(caller, who, Event::PasswordChanged).await?;
        self.set_password(&mut tx, &mut account, Some(hash), None).await?;
        let reason = must_change.then_some(ChangeReason::FirstLogin);
        users::set_must_change(&mut tx, &account.user.id, reason).await?;
        tx.commit().await.map(|()| account.user)
    }

    pub async fn delete_user(&self, caller: &Caller, who: &str) -> Result<User> {
        let (mut tx, account) = self.begin_admin_action(caller, who, Event::UserDeleted).await?;
        self.remove_user(&mut tx, &account).await?;
        tx.commit().await.map(|()| account.user)
    }

    pub(crate) async fn remove_user(&self, tx: &mut Conn, account: &Account) -> Result<()> {
        self.keep_an_admin(tx, account).await?;
        self.sessions.log_out_of_apps(tx, &account.user.id, Ended::AllBut(None)).await?;
        users::delete(tx, &account.user.id).await
    }

    /// Refuses to take `leaving` out of the admins if that would leave none.
    async fn keep_an_admin(&self, tx: &mut Conn, leaving: &Account) -> Result<()> {
        match self.is_last_admin(tx, leaving).await? {
            true => Err(self.refusal(Code::Forbidden, msg::ERROR_LAST_ADMIN).into()),
            false => Ok(()),
        }
    }

    /// The answer holds until `tx` ends.
    pub(crate) async fn is_last_admin(&self, tx: &mut Conn, account: &Account) -> Result<bool> {
        if !account.user.has_role(User::ADMIN) || account.disabled {
            return Ok(false);
        }
        tx.lock("admins").await?;
        Ok(!users::has_role_besides(tx, User::ADMIN, &account.user.id).await?)
    }

    pub async fn has_admin(&self) -> Result<bool> {
        self.is_role_held(User::ADMIN).await
    }

    /// By an enabled account.
    pub async fn is_role_held(&self, role: &str) -> Result<bool> {
        users::has_role_besides(&mut self.db.read(), role, "").await
    }
}
