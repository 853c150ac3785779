//! Which account an identity opens. It is found by issuer and subject, never by its address.

use latchkey_contract::validate::Check;
use latchkey_contract::{Code, LinkedAccount, msg};

use crate::Auth;
use crate::flows::login::{LoginContext, LoginOutcome};
use crate::model::{Account, AuthMethod, Caller, Error, Event, Result, identifier};
use crate::store::identities::{self, Identity};
use crate::store::{Conn, users};

impl Auth {
    pub(super) async fn login_by_identity(
        &self,
        caller: &Caller,
        name: &str,
        identity: &Identity,
        next: &str,
    ) -> Result<LoginOutcome> {
        let mut tx = self.db.write_for(&identifier::key(&identity.email)).await?;
        let outcome = async {
            let mut account = match identities::owner(&mut tx, identity).await? {
                Some(user_id) => {
                    tx.lock(&user_id).await?;
                    // It may have been unlinked while we waited for the lock.
                    let linked =
                        identities::owner(&mut tx, identity).await?.as_ref() == Some(&user_id);
                    users::by_id(&mut tx, &user_id)
                        .await?
                        .filter(|_| linked)
                        .ok_or(Code::ProviderFailed)?
                }
                None => self.sign_up_identity(&mut tx, caller, name, identity).await?,
            };
            self.require_login_allowed(&mut tx, caller, &account, &account.user.email).await?;
            self.map_roles(&mut tx, caller, name, &identity.groups, &mut account).await?;
            let login = LoginContext::new(AuthMethod::Provider, &account.user.email, false, next);
            self.complete_login(
                &mut tx,
                caller,
                &account,
                LoginContext { provider: Some(name), ..login },
            )
            .await
        };
        let outcome = outcome.await;
        tx.commit_unless_fault(outcome).await
    }

    async fn sign_up_identity(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        name: &str,
        identity: &Identity,
    ) -> Result<Account> {
        let usable = |value: &str, check| self.validator.check(&[("", value, check)]).is_ok();
        let invitation_id = match self.invitation_of(tx, caller).await {
            Err(error) if error.is_fault() => return Err(error),
            outcome => outcome,
        };
        // The address is proved before it is looked up, so that only its owner learns of an account.
        let (code, message) = if invitation_id.is_err() {
            (Code::RegistrationClosed, msg::ERROR_PROVIDER_CLOSED)
        } else if !identity.email_verified || !usable(&identity.email, Check::Email) {
            (Code::EmailUnverified, msg::ERROR_PROVIDER_UNVERIFIED)
        } else if !identifier::is_plain_address(&identity.email)
            || identity.email.contains(char::is_whitespace)
        {
            (Code::EmailUnverified, msg::ERROR_PROVIDER_LOOKALIKE)
        } else if users::holder_of(tx, &identifier::key(&identity.email)).await?.is_some() {
            (Code::EmailTaken, msg::ERROR_PROVIDER_TAKEN)
        } else if let Err(refusal) = self.require_allowed_address("email", &identity.email) {
            return self.audit_refused_identity(tx, caller, name, identity).await.and(Err(refusal));
        } else {
            let person = if usable(&identity.name, Check::Name) { &*identity.name } else { "" };
            let account = Account::new(&identity.email, "", person, self.now());
            let account =
                self.admit(tx, caller, account, invitation_id?.as_deref(), Some(name)).await?;
            if !identities::insert(tx, &account.user.id, name, identity, self.now()).await? {
                return Err(Error::Unavailable(
                    "the identity was linked by another request".into(),
                ));
            }
            return Ok(account);
        };
        self.audit_refused_identity(tx, caller, name, identity).await?;
        Err(self.refuse_provider(name, code, message))
    }

    async fn audit_refused_identity(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        name: &str,
        identity: &Identity,
    ) -> Result<()> {
        self.audit
            .record(tx, caller, Event::LoginProviderFailed.of(&identity.email, None).detail(name))
            .await
    }

    pub(super) async fn link_identity(
        &self,
        caller: &Caller,
        name: &str,
        identity: &Identity,
    ) -> Result<()> {
        let (mut tx, account) = self.sessions.begin(caller.full_session()?).await?;
        if !identities::insert(&mut tx, &account.user.id, name, identity, self.now()).await? {
            return Err(self.refuse_provider(
                name,
                Code::ProviderFailed,
                msg::ERROR_PROVIDER_LINKED,
            ));
        }
        self.audit
            .record(&mut tx, caller, Event::IdentityLinked.on(&account.user).detail(name))
            .await?;
        self.mailer
            .send_credentials_changed(
                &mut tx,
                caller,
                &account.user,
                msg::MAIL_LINKED_BODY,
                self.provider_label(name),
            )
            .await?;
        tx.commit().await
    }

    /// Ends the user's other sessions: one of them may have come in this way.
    pub async fn unlink_identity(&self, caller: &Caller, name: &str) -> Result<()> {
        let session = self.sessions.require_recent(caller)?;
        let (mut tx, mut account) = self.sessions.begin(session).await?;
        if !identities::delete(&mut tx, &account.user.id, name).await? {
            return Err(Code::NotFound.into());
        }
        self.require_a_login_method(&mut tx, &account).await?;
        self.map_roles(&mut tx, caller, name, &[], &mut account).await?;
        self.sessions.end_all(&mut tx, &account, Some(&session.id)).await?;
        self.audit
            .record(&mut tx, caller, Event::IdentityUnlinked.on(&account.user).detail(name))
            .await?;
        self.mailer
            .send_credentials_changed(
                &mut tx,
                caller,
                &account.user,
                msg::MAIL_UNLINKED_BODY,
                self.provider_label(name),
            )
            .await?;
        tx.commit().await
    }

    /// Every configured provider, linked or not, and any other that the account is still linked to.
    pub async fn linked_accounts(&self, caller: &Caller) -> Result<Vec<LinkedAccount>> {
        let session = caller.full_session()?;
        let held = identities::of_user(&mut self.db.read(), &session.user.id).await?;
        let former = held
            .iter()
            .map(|identity| &identity.provider)
            .filter(|name| !self.settings.providers.contains_key(*name));
        let describe = |name: &String| LinkedAccount {
            provider: name.clone(),
            label: self.provider_label(name).into(),
            email: held
                .iter()
                .find(|identity| identity.provider == *name)
                .map(|identity| identity.email.clone()),
            link_url: format!("/login/with/{name}?link={}", self.keys.sign(&["link", &session.id])),
        };
        Ok(self.settings.providers.keys().chain(former).map(describe).collect())
    }
}
