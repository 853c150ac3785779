//! "This was not me": the owner takes their account back by the link in a new-device alert.

use latchkey_contract::{Code, msg};

use crate::Auth;
use crate::model::{Caller, Event, Result};
use crate::security::device_cookie;
use crate::security::links::SECURED_LINK_TTL;
use crate::store::links::{self, Purpose};
use crate::store::users;

pub struct Secured {
    /// Where the link to get back in was sent.
    pub email: String,
    /// So that the owner is not alerted to their own next login.
    pub device_cookie: String,
}

impl Auth {
    /// The address of the account that the link would secure. Spends nothing.
    pub async fn preview_securing(&self, token: &str) -> Result<String> {
        Ok(self.links.open(Purpose::SecureAccount, token).await?.email)
    }

    /// Ends every session and voids the password. The link may be a week old, so it lets nobody in:
    /// a new mail does. Second factors stay, or the mailbox alone would be enough to be rid of them;
    /// the owner is shown them at their next login.
    pub async fn secure_own_account(&self, caller: &Caller, token: &str) -> Result<Secured> {
        self.throttle.check(caller)?;
        let link = self.links.open(Purpose::SecureAccount, token).await?;
        let (mut tx, account) = self.links.begin(&link).await?;
        let mut account = account.ok_or(Code::LinkInvalid)?;
        links::spend(&mut tx, &link).await?;
        self.set_password(&mut tx, &mut account, None, None).await?;
        let user = &account.user;
        users::forget_devices(&mut tx, &user.id).await?;
        self.schedule_review(&mut tx, user).await?;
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
        let device_cookie = device_cookie::renewed(&self.keys, caller, &account);
        Ok(Secured { email: link.email, device_cookie })
    }
}
