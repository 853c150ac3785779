//! A change of address: confirmed at the new one, announced at the old.

use latchkey_contract::request::{ChangeEmail, ConfirmEmail};
use latchkey_contract::validate::Check;
use latchkey_contract::{Code, Method, msg};

use crate::Auth;
use crate::flows::signup;
use crate::model::{Account, Caller, Event, Result, Session, identifier};
use crate::security::timing::with_constant_duration;
use crate::store::links::{self, Link, Purpose};
use crate::store::{Conn, flow_states, users};

impl Auth {
    /// Answers the same whether or not the new address has an account.
    pub async fn change_email(&self, caller: &Caller, request: &ChangeEmail) -> Result<()> {
        caller.full_session()?;
        self.validator.check(&[("newEmail", &request.new_email, Check::Email)])?;
        self.validator.plain_typed_address("newEmail", &request.new_email)?;
        self.require_allowed_address("newEmail", &request.new_email)?;
        let session = self.reauthenticate(caller, &request.current_password).await?;
        let (email, key) =
            (identifier::normalise(&request.new_email), identifier::key(&request.new_email));
        with_constant_duration(async {
            let mut tx = self.db.write_for(&key).await?;
            tx.lock(&session.user.id).await?;
            let account = self.sessions.account(&mut tx, session).await?;
            if account.email_key == key {
                return Err(self
                    .refusal(Code::InvalidInput, msg::ERROR_EMAIL_UNCHANGED)
                    .about("newEmail")
                    .into());
            }
            self.mailer
                .check_limit(&mut tx, Purpose::EmailChange.name(), &key, caller, None)
                .await?;
            let link = Link {
                session_id: Some(session.id.clone()),
                ..self.links.draft(Purpose::EmailChange, caller, &email, Some(&account.user.id))
            };
            match users::by_key(&mut tx, &key).await? {
                None => self.links.send(&mut tx, &link, None).await?,
                // Nobody gets this link, but the profile lists the change like any other.
                Some(_) => drop(self.links.issue(&mut tx, &link).await?),
            }
            let texts =
                [msg::MAIL_EMAIL_PENDING_SUBJECT, msg::MAIL_EMAIL_PENDING_BODY, msg::MAIL_NOT_YOU];
            self.mailer.send_notice(&mut tx, &account.user, texts, &[("email", &email)]).await?;
            self.audit
                .record(
                    &mut tx,
                    caller,
                    Event::EmailChangeRequested.on(&account.user).detail(&email),
                )
                .await?;
            tx.commit().await
        })
        .await
    }

    /// The addresses that the account has been asked to move to.
    pub async fn pending_emails(&self, caller: &Caller) -> Result<Vec<String>> {
        links::pending_emails(&mut self.db.read(), &caller.full_session()?.user.id, self.now())
            .await
    }

    /// Cancels every pending change of address.
    pub async fn cancel_email_change(&self, caller: &Caller) -> Result<()> {
        let (mut tx, account) = self.sessions.begin(caller.full_session()?).await?;
        if links::delete_email_changes(&mut tx, &account.user.id).await? {
            self.audit
                .record(&mut tx, caller, Event::EmailChangeCancelled.on(&account.user))
                .await?;
        }
        tx.commit().await
    }

    /// The address that the link would move to. Spends nothing.
    pub async fn preview_email_change(&self, token: &str) -> Result<String> {
        Ok(self.links.open(Purpose::EmailChange, token).await?.email)
    }

    /// Whether this caller must log in to the account, or give its password. Spends nothing.
    pub async fn email_change_needs_proof(&self, caller: &Caller, token: &str) -> Result<bool> {
        Ok(owners_session(caller, &self.links.open(Purpose::EmailChange, token).await?).is_none())
    }

    /// The link alone is not enough: a stranger may have asked to move their own account to the
    /// address of whoever reads it.
    pub async fn confirm_email(&self, caller: &Caller, request: &ConfirmEmail) -> Result<()> {
        self.throttle.check(caller)?;
        let link = self.links.open(Purpose::EmailChange, &request.token).await?;
        self.require_allowed_address("newEmail", &link.email)?;
        let id = link.user_id.as_deref().unwrap_or_default();
        let owner = users::by_id(&mut self.db.read(), id).await?.ok_or(Code::LinkInvalid)?;
        if self.forced_change.of_account(&owner).is_some() {
            return Err(Code::PasswordChangeRequired.into());
        }
        let session = owners_session(caller, &link);
        if session.is_none() {
            self.check_owners_password(caller, &owner, &request.password).await?;
        }
        let (mut tx, account) = self.links.begin(&link).await?;
        let account = match session {
            Some(session) => self.sessions.account(&mut tx, session).await?,
            None => account.ok_or(Code::LinkInvalid)?,
        };
        links::spend(&mut tx, &link).await?;
        self.move_address(&mut tx, &account, &link.email).await?;
        let record = Event::EmailChanged.on(&account.user).detail(&link.email);
        self.audit.record(&mut tx, caller, record).await?;
        tx.commit().await
    }

    async fn check_owners_password(
        &self,
        caller: &Caller,
        owner: &Account,
        password: &str,
    ) -> Result<()> {
        let refusal = self.refusal(Code::PasswordRequired, msg::ERROR_EMAIL_CHANGE_PROOF);
        if !self.site.offers(Method::Password) {
            return Err(refusal.into());
        }
        self.check_own_password(caller, owner, password).await.map_err(|error| match error.code() {
            Code::PasswordRequired | Code::InvalidCredentials => refusal.about("password").into(),
            _ => error,
        })
    }

    /// Voids what was mailed to the old address, and tells it. `tx` holds the new one and the user.
    pub(crate) async fn move_address(
        &self,
        tx: &mut Conn,
        account: &Account,
        email: &str,
    ) -> Result<()> {
        let (user, key) = (&account.user, identifier::key(email));
        if users::holder_of(tx, &key).await?.is_some_and(|holder| holder != user.id) {
            return Err(Code::EmailTaken.into());
        }
        users::set_email(tx, &user.id, email, &key).await?;
        links::delete_of_user(tx, &account.user.id).await?;
        flow_states::delete_of_user(tx, &user.id).await?;
        signup::discard(tx, &key).await?;
        let texts = [
            msg::MAIL_EMAIL_CHANGED_SUBJECT,
            msg::MAIL_EMAIL_CHANGED_BODY,
            msg::MAIL_CONTACT_SUPPORT,
        ];
        self.mailer.send_notice(tx, user, texts, &[("email", email)]).await
    }
}

fn owners_session<'a>(caller: &'a Caller, link: &Link) -> Option<&'a Session> {
    caller.session.as_ref().filter(|session| Some(&session.user.id) == link.user_id.as_ref())
}
