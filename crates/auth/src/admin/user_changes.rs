//! Editing an account's fields. What is given its present value is no change, and is not audited:
//! so a program that answers a webhook by writing back does not go round in circles.

use latchkey_contract::validate::Check;
use latchkey_contract::{Code, User};

use super::Listing;
use crate::Auth;
use crate::model::{Account, Attributes, Caller, Event, Refuse, Result, Scope, identifier};
use crate::store::{Conn, users};

/// What is `None` stays as it is.
#[derive(Default)]
pub struct UserChanges {
    /// The account moves at once. Its sessions end, as the old mailbox may have begun them.
    pub email: Option<String>,
    pub name: Option<String>,
    /// Empty for none.
    pub username: Option<String>,
    /// The user's present sessions follow at once.
    pub roles: Option<Vec<String>>,
    /// Apps see them from their next token or userinfo call.
    pub attributes: Option<Attributes>,
    pub disabled: Option<bool>,
    /// A tag; empty to follow the user's browser.
    pub language: Option<String>,
}

impl Auth {
    /// Makes all of the changes, or none.
    pub async fn update_user(
        &self,
        caller: &Caller,
        who: &str,
        changes: UserChanges,
    ) -> Result<Listing> {
        self.permit(caller, Scope::UsersWrite)?;
        let id = self.named_user(who).await?.user.id;
        let UserChanges { email, name, username, roles, attributes, disabled, language } =
            self.validate_changes(changes)?;
        let mut tx = self.db.write().await?;
        for identifier in email.iter().chain(&username) {
            tx.lock(&identifier::key(identifier)).await?;
        }
        let mut account = self.hold_user(&mut tx, caller, &id).await?;
        let (open, account) = (&mut tx, &mut account);
        if let Some(email) = email {
            self.edit_email(open, caller, account, email).await?;
        }
        if let Some(name) = name.filter(|name| *name != account.user.name) {
            users::set_name(open, &id, &name).await?;
            self.record_action(open, caller, Event::NameChanged.on(&account.user)).await?;
        }
        if let Some(username) = username {
            self.edit_username(open, caller, account, &username).await?;
        }
        if let Some(roles) = roles {
            self.edit_roles(open, caller, account, roles).await?;
        }
        if let Some(attributes) = attributes.filter(|given| *given != account.attributes) {
            self.require_recent_login(caller)?;
            users::set_attributes(open, &id, &attributes).await?;
            let names = attributes.0.into_keys().collect::<Vec<_>>().join(",");
            self.record_action(
                open,
                caller,
                Event::AttributesChanged.on(&account.user).detail(&names),
            )
            .await?;
        }
        if let Some(tag) = language {
            users::set_language(open, &id, Some(&*tag).filter(|tag| !tag.is_empty())).await?;
        }
        if let Some(disabled) = disabled {
            self.edit_disabled(open, caller, account, disabled, Some("disabled")).await?;
        }
        self.commit_with_listing(tx, &id).await
    }

    /// Returns them as they are to be stored.
    fn validate_changes(&self, changes: UserChanges) -> Result<UserChanges> {
        let UserChanges { email, name, username, roles, attributes, disabled, language } = changes;
        let language = language.map(|tag| self.offered_language(&tag)).transpose()?;
        let texts = [
            ("email", &email, Check::Email),
            ("name", &name, Check::Name),
            ("username", &username, Check::Username),
        ];
        let given = texts
            .into_iter()
            .filter_map(|(field, text, check)| Some((field, text.as_deref()?, check)));
        self.validator.check(&given.collect::<Vec<_>>())?;
        email.iter().try_for_each(|email| self.validator.plain_address("email", email))?;
        attributes.iter().try_for_each(|attributes| attributes.check(self.text()))?;
        Ok(UserChanges {
            email: email.as_deref().map(identifier::normalise),
            name: name.map(|name| name.trim().into()),
            username: username.as_deref().map(identifier::normalise),
            roles: roles.map(|roles| self.validator.roles(&roles)).transpose()?,
            attributes,
            disabled,
            language: language.map(|chosen| chosen.map(|it| it.tag.clone()).unwrap_or_default()),
        })
    }

    async fn edit_email(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        account: &mut Account,
        email: String,
    ) -> Result<()> {
        if email == account.user.email {
            return Ok(());
        }
        self.require_recent_login(caller)?;
        self.move_address(tx, account, &email).await.map_err(|error| match error.code() {
            Code::EmailTaken => self.text().refuse_field(Code::EmailTaken, "email"),
            _ => error,
        })?;
        self.sessions.end_all(tx, account, None).await?;
        self.record_action(tx, caller, Event::EmailChanged.on(&account.user).detail(&email))
            .await?;
        account.user.email = email;
        Ok(())
    }

    async fn edit_username(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        account: &Account,
        username: &str,
    ) -> Result<()> {
        let wanted = Some(username).filter(|name| !name.is_empty());
        if wanted == account.user.username.as_deref() {
            return Ok(());
        }
        self.require_recent_login(caller)?;
        if !users::set_username(tx, &account.user.id, wanted).await? {
            return Err(self.text().refuse_field(Code::UsernameTaken, "username"));
        }
        self.record_action(tx, caller, Event::UsernameChanged.on(&account.user).detail(username))
            .await
    }

    pub(super) async fn edit_roles(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        account: &mut Account,
        roles: Vec<String>,
    ) -> Result<()> {
        if roles == account.user.roles {
            return Ok(());
        }
        self.permit_granting(caller, &roles)?;
        if !roles.iter().any(|role| role == User::ADMIN) {
            self.keep_an_admin(tx, account, Some("roles")).await?;
        }
        users::set_roles(tx, &account.user.id, &roles).await?;
        let detail = roles.join(",");
        account.user.roles = roles;
        self.record_action(tx, caller, Event::RolesChanged.on(&account.user).detail(&detail)).await
    }

    /// Disabling a user whose imported ban has an end makes it last.
    pub(super) async fn edit_disabled(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        account: &Account,
        disabled: bool,
        field: Option<&str>,
    ) -> Result<()> {
        if disabled == account.disabled && account.disabled_until.is_none() {
            return Ok(());
        }
        if disabled {
            self.keep_an_admin(tx, account, field).await?;
            self.sessions.revoke_all(tx, account, None).await?;
        } else {
            self.require_recent_login(caller)?;
        }
        users::set_disabled(tx, &account.user.id, disabled).await?;
        let event = if disabled { Event::UserDisabled } else { Event::UserEnabled };
        self.record_action(tx, caller, event.on(&account.user)).await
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

    pub async fn set_email(&self, caller: &Caller, who: &str, email: &str) -> Result<User> {
        let changes = UserChanges { email: Some(email.into()), ..UserChanges::default() };
        Ok(self.update_user(caller, who, changes).await?.user)
    }

    pub async fn set_roles(&self, caller: &Caller, who: &str, roles: &[String]) -> Result<User> {
        let changes = UserChanges { roles: Some(roles.into()), ..UserChanges::default() };
        Ok(self.update_user(caller, who, changes).await?.user)
    }

    pub async fn set_attributes(
        &self,
        caller: &Caller,
        who: &str,
        attributes: &Attributes,
    ) -> Result<User> {
        let changes =
            UserChanges { attributes: Some(attributes.clone()), ..UserChanges::default() };
        Ok(self.update_user(caller, who, changes).await?.user)
    }
}
