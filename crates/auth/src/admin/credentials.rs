//! Taking an account back: an admin sees, and removes, whatever an intruder's session could add.

use latchkey_contract::{AppToken, Code, ConnectedApp, Factors, Msg, Refusal, User, msg};
use serde::Serialize;

use crate::Auth;
use crate::flows::mfa::{self, drop_factors};
use crate::model::{Account, Caller, Error, Event, Result, Scope};
use crate::security::links::SECURED_LINK_TTL;
use crate::store::identities::{self, LinkedIdentity};
use crate::store::{Conn, api_keys, app_tokens, consents, links, lockouts, users};

/// What opens an account or acts for it, besides its password, its mailbox and its sessions.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Credentials {
    pub second_factors: Factors,
    pub providers: Vec<LinkedIdentity>,
    pub apps: Vec<ConnectedApp>,
    pub app_tokens: Vec<AppToken>,
    pub pending_emails: Vec<String>,
}

impl Auth {
    pub async fn user_credentials(&self, caller: &Caller, who: &str) -> Result<Credentials> {
        let user = self.find_user(caller, who).await?.user;
        Ok(Credentials {
            second_factors: self.factors_of(caller, &user).await?,
            providers: identities::of_user(&mut self.db.read(), &user.id).await?,
            apps: consents::connected_apps(&mut self.db.read(), &user.id, self.now()).await?,
            app_tokens: app_tokens::of_user(&mut self.db.read(), &user.id, self.now()).await?,
            pending_emails: links::pending_emails(&mut self.db.read(), &user.id, self.now())
                .await?,
        })
    }

    /// Ends the user's sessions too. It may be their last login method, as a recovery stays open to them.
    pub async fn unlink_user(&self, caller: &Caller, who: &str, provider: &str) -> Result<User> {
        let (mut tx, mut account) = self.lock_user(caller, who).await?;
        if !identities::delete(&mut tx, &account.user.id, provider).await? {
            return Err(self.not_held(msg::ERROR_NOT_LINKED, &account.user, provider));
        }
        self.map_roles(&mut tx, caller, provider, &[], &mut account).await?;
        let user = &account.user;
        self.sessions.end_all(&mut tx, &account, None).await?;
        let record = Event::IdentityUnlinked.on(user).by(caller.admin()?).detail(provider);
        self.audit.record(&mut tx, caller, record).await?;
        let label = self.provider_label(provider);
        self.mailer
            .send_credentials_changed(&mut tx, caller, user, msg::MAIL_ADMIN_UNLINKED_BODY, label)
            .await?;
        tx.commit().await.map(|()| account.user)
    }

    /// Withdraws the user's consent, and ends the app's refresh tokens.
    pub async fn disconnect_user_app(
        &self,
        caller: &Caller,
        who: &str,
        client_id: &str,
    ) -> Result<User> {
        let (mut tx, account) = self.lock_user(caller, who).await?;
        let user = account.user;
        if !self.disconnect(&mut tx, &user.id, client_id).await? {
            return Err(self.not_held(msg::ERROR_NOT_CONNECTED, &user, client_id));
        }
        let record = Event::ConsentWithdrawn.on(&user).by(caller.admin()?).detail(client_id);
        self.audit.record(&mut tx, caller, record).await?;
        tx.commit().await.map(|()| user)
    }

    pub async fn revoke_user_app_token(
        &self,
        caller: &Caller,
        who: &str,
        id: &str,
    ) -> Result<User> {
        let (mut tx, account) = self.lock_user(caller, who).await?;
        let user = account.user;
        if !self.remove_app_token(&mut tx, caller, &user, id, Some(caller.admin()?)).await? {
            return Err(self.not_held(msg::ERROR_NO_SUCH_TOKEN, &user, id));
        }
        tx.commit().await.map(|()| user)
    }

    pub(super) async fn secure(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        mut account: Account,
    ) -> Result<()> {
        self.require_recent_login(caller)?;
        self.record_action(tx, caller, Event::UserSecured.on(&account.user)).await?;
        // This also ends the sessions, the devices, the apps' tokens and all that is pending.
        self.set_password(tx, &mut account, None, None).await?;
        for identity in identities::of_user(tx, &account.user.id).await? {
            self.map_roles(tx, caller, &identity.provider, &[], &mut account).await?;
        }
        remove_credentials(tx, &account.user.id).await?;
        // They may no longer be an admin, but their keys are an admin's business.
        if !api_keys::made_by(tx, &account.user.id).await?.is_empty() {
            self.permit(caller, Scope::AdminsWrite)?;
        }
        self.delete_handed_out(tx, caller, &account.user.id, caller.actor()?).await?;
        let texts = [
            msg::MAIL_SECURED_SUBJECT,
            msg::MAIL_SECURED_BODY,
            msg::MAIL_SECURED_BUTTON,
            msg::MAIL_SECURED_FOOTER,
        ];
        self.links.send_setup(tx, caller, &account.user, SECURED_LINK_TTL, texts).await
    }

    fn not_held(&self, message: Msg, user: &User, name: &str) -> Error {
        let text = self.text().fill(message, &[("email", &user.email), ("name", name)]);
        Refusal::new(Code::NotFound, text).into()
    }

    pub(super) async fn remove_factors(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        account: &Account,
    ) -> Result<()> {
        self.require_recent_login(caller)?;
        self.record_action(tx, caller, Event::FactorsCleared.on(&account.user)).await?;
        drop_factors(tx, &account.user.id).await?;
        self.sessions.end_all(tx, account, None).await?;
        let body = msg::MAIL_FACTORS_CLEARED_BODY;
        self.mailer.send_credentials_changed(tx, caller, &account.user, body, "").await
    }
}

/// The locks go too, or an intruder's last attempts would keep the owner out.
async fn remove_credentials(tx: &mut Conn, user_id: &str) -> Result<()> {
    identities::delete_of_user(tx, user_id).await?;
    consents::delete_of_user(tx, user_id).await?;
    lockouts::delete_of_user(tx, user_id).await?;
    users::forget_devices(tx, user_id).await?;
    mfa::drop_factors(tx, user_id).await
}
