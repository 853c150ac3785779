//! "This was not me": the owner takes their account back by the link in a new-device alert.

use latchkey_contract::{Code, msg};

use crate::Auth;
use crate::flows::recovery::Recovered;
use crate::model::clock::Millis;
use crate::model::{Account, Caller, Event, Result};
use crate::security::device_cookie;
use crate::security::links::{SECURE_ACCOUNT_TTL, SECURED_LINK_TTL};
use crate::store::links::{self, Purpose};
use crate::store::{Conn, identities};

impl Auth {
    /// The address of the account that the link would secure. Spends nothing.
    pub async fn preview_securing(&self, token: &str) -> Result<String> {
        Ok(self.links.open(Purpose::SecureAccount, token).await?.email)
    }

    /// Ends every session, voids the password, and unlinks the providers added since that login. The
    /// link may be a week old, so it lets nobody in: a new mail does. Second factors stay, or the
    /// mailbox alone would be enough to be rid of them; the owner is shown them at their next login.
    pub async fn secure_own_account(&self, caller: &Caller, token: &str) -> Result<Recovered> {
        self.throttle.check(caller)?;
        let link = self.links.open(Purpose::SecureAccount, token).await?;
        let (mut tx, account) = self.links.begin(&link).await?;
        let mut account = account.ok_or(Code::LinkInvalid)?;
        links::spend(&mut tx, &link).await?;
        self.set_password(&mut tx, &mut account, None, None).await?;
        self.unlink_since(&mut tx, caller, &mut account, link.expires_at - SECURE_ACCOUNT_TTL.0)
            .await?;
        let user = &account.user;
        self.delete_handed_out(&mut tx, caller, &user.id, &user.email).await?;
        self.after_recovery(&mut tx, user).await?;
        self.audit
            .record(&mut tx, caller, Event::UserSecured.on(user).detail("by its owner"))
            .await?;
        let texts = [
            msg::MAIL_SECURED_SUBJECT,
            msg::MAIL_SELF_SECURED_BODY,
            msg::MAIL_SECURED_BUTTON,
            msg::MAIL_SECURED_FOOTER,
        ];
        self.links.send_setup(&mut tx, caller, user, SECURED_LINK_TTL, texts).await?;
        tx.commit().await?;
        // So that the owner is not alerted to their own next login.
        let device_cookie = Some(device_cookie::renewed(&self.keys, caller, &account));
        Ok(Recovered { email: link.email, device_cookie })
    }

    async fn unlink_since(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        account: &mut Account,
        since: Millis,
    ) -> Result<()> {
        let linked = identities::of_users(tx, &[&account.user.id]).await?;
        for provider in linked.iter().filter(|it| it.created_at >= since).map(|it| &it.provider) {
            identities::delete(tx, &account.user.id, provider).await?;
            self.map_roles(tx, caller, provider, &[], account).await?;
            self.audit
                .record(tx, caller, Event::IdentityUnlinked.on(&account.user).detail(provider))
                .await?;
        }
        Ok(())
    }
}
