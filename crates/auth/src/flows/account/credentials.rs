//! The providers and second factors of an account, which no new password removes.

use latchkey_contract::{Code, FactorKind, Method, User, msg};

use crate::Auth;
use crate::model::{Account, Caller, Result, Session};
use crate::store::identities::{self, LinkedIdentity};
use crate::store::{Conn, factors, users};

impl Auth {
    pub(crate) async fn mail_password_changed(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        owner: &Account,
    ) -> Result<()> {
        let remaining = self.other_credentials(tx, &owner.user).await?;
        self.mailer.send_password_changed(tx, caller, &owner.user, &remaining).await
    }

    /// Someone else may have been in the account. So every browser is new to it again and, if other
    /// credentials remain, the owner is to be shown them.
    pub(crate) async fn after_recovery(&self, tx: &mut Conn, user: &User) -> Result<()> {
        users::forget_devices(tx, &user.id).await?;
        let is_due = !self.other_credentials(tx, user).await?.is_empty();
        users::set_review_due(tx, &user.id, is_due).await
    }

    pub async fn is_review_due(&self, session: &Session) -> Result<bool> {
        Ok(self.sessions.account(&mut self.db.read(), session).await?.review_due)
    }

    /// Notes that the credentials have been shown, unless it may have been to an intruder.
    pub async fn complete_review(&self, caller: &Caller) -> Result<()> {
        let session = caller.full_session()?;
        if session.method.is_password_or_link() && self.is_review_due(session).await? {
            let mut tx = self.db.write().await?;
            users::set_review_due(&mut tx, &session.user.id, false).await?;
            tx.commit().await?;
        }
        Ok(())
    }

    /// By name.
    async fn other_credentials(&self, conn: &mut Conn, user: &User) -> Result<Vec<String>> {
        let id = &user.id;
        let providers = identities::of_user(conn, id).await?.into_iter();
        let factors = factors::of_user(conn, id).await?.into_iter();
        let label =
            |it: LinkedIdentity| format!("{} ({})", self.provider_label(&it.provider), it.email);
        Ok(providers.map(label).chain(factors.map(|factor| factor.name)).collect())
    }

    /// Refuses if the account, as it stands in `tx`, could not be logged in to.
    pub(crate) async fn require_a_login_method(
        &self,
        tx: &mut Conn,
        account: &Account,
    ) -> Result<()> {
        let (site, id) = (&self.site, &account.user.id);
        let is_passkey = |kind| kind == FactorKind::Passkey && site.factors.contains(&kind);
        let has_way = site.offers(Method::MagicLink)
            || (site.offers(Method::Password) && account.password_hash.is_some())
            || factors::of_user(tx, id).await?.iter().any(|factor| is_passkey(factor.kind))
            || identities::of_user(tx, id)
                .await?
                .iter()
                .any(|identity| self.settings.providers.contains_key(&identity.provider));
        if has_way {
            Ok(())
        } else {
            Err(self.refusal(Code::Forbidden, msg::ERROR_LAST_WAY_IN).into())
        }
    }
}
