//! What each mail says.

use latchkey_contract::{Method, Msg, RecoveryMethod, msg};

use super::layout::Content;
use crate::Auth;
use crate::model::clock::{DAY, seconds};
use crate::model::{Account, Caller, Result, Secret};
use crate::security::lockout::LockState;
use crate::store::Conn;
use crate::store::links::{Link, Purpose};

impl Auth {
    /// Issues the link and mails it, with its code if it has one.
    pub(crate) async fn mail_link(
        &self,
        tx: &mut Conn,
        link: &Link,
        code: Option<&Secret>,
    ) -> Result<()> {
        let recovery = match self.settings.recovery.method {
            RecoveryMethod::Code => msg::MAIL_RECOVERY_BODY,
            RecoveryMethod::TemporaryPassword => msg::MAIL_TEMPORARY_BODY,
        };
        let texts = match link.purpose {
            Purpose::MagicLink => [
                msg::MAIL_MAGIC_LINK_SUBJECT,
                msg::MAIL_MAGIC_LINK_BODY,
                msg::MAIL_MAGIC_LINK_BUTTON,
                msg::MAIL_MAGIC_LINK_FOOTER,
            ],
            Purpose::Verification => [
                msg::MAIL_VERIFY_SUBJECT,
                msg::MAIL_VERIFY_BODY,
                msg::MAIL_VERIFY_BUTTON,
                msg::MAIL_VERIFY_FOOTER,
            ],
            Purpose::Recovery => [
                msg::MAIL_RECOVERY_SUBJECT,
                recovery,
                msg::MAIL_RESET_BUTTON,
                msg::MAIL_RECOVERY_FOOTER,
            ],
            Purpose::EmailChange => [
                msg::MAIL_EMAIL_CONFIRM_SUBJECT,
                msg::MAIL_EMAIL_CONFIRM_BODY,
                msg::MAIL_EMAIL_CONFIRM_BUTTON,
                msg::MAIL_EMAIL_CONFIRM_FOOTER,
            ],
        };
        self.mail_link_saying(tx, link, code, texts).await
    }

    /// `texts` are the subject, the body, the button and the footer.
    pub(crate) async fn mail_link_saying(
        &self,
        tx: &mut Conn,
        link: &Link,
        code: Option<&Secret>,
        texts: [Msg; 4],
    ) -> Result<()> {
        let time = self.text().duration(seconds(link.expires_at - self.now()).into());
        let [subject, body, button, footer] =
            texts.map(|text| self.text().fill(text, &[("time", &time)]));
        let url = self.issue_link(tx, link).await?;
        let content = Content {
            subject,
            body,
            code: code.map(|code| code.expose().to_owned()),
            button: Some((button, url)),
            footer,
        };
        self.enqueue(tx, link.purpose.name(), &link.email, &content, link.expires_at).await
    }

    pub(crate) async fn mail_address_taken(&self, tx: &mut Conn, owner: &Account) -> Result<()> {
        let text = self.text();
        let content = Content {
            button: Some((text.get(msg::MAIL_TAKEN_BUTTON), self.settings.origin() + "/login")),
            ..self.notice(
                msg::MAIL_TAKEN_SUBJECT,
                text.get(msg::MAIL_TAKEN_BODY),
                msg::MAIL_TAKEN_FOOTER,
            )
        };
        self.enqueue_limited(tx, "address_taken", owner, &content).await
    }

    pub(crate) async fn mail_lock_alert(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        owner: &Account,
        lock: Option<LockState>,
    ) -> Result<()> {
        let body = self.text().fill(msg::MAIL_LOCK_BODY, &[("ip", &caller.address())]);
        let reset =
            (self.text().get(msg::MAIL_RESET_BUTTON), self.settings.origin() + "/forgot-password");
        let content = match lock {
            Some(LockState::LockedUntilAdmin) => {
                self.notice(msg::MAIL_LOCK_SUBJECT, body, msg::MAIL_LOCK_ADMIN_FOOTER)
            }
            _ => Content {
                button: self.site.offers(Method::Password).then_some(reset),
                ..self.notice(msg::MAIL_LOCK_SUBJECT, body, msg::MAIL_LOCK_FOOTER)
            },
        };
        self.enqueue_limited(tx, "lock_alert", owner, &content).await
    }

    pub(crate) async fn mail_password_changed(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        owner: &Account,
    ) -> Result<()> {
        let mut body =
            self.text().fill(msg::MAIL_PASSWORD_CHANGED_BODY, &[("ip", &caller.address())]);
        let remaining = self.other_credentials(tx, &owner.user).await?.join(", ");
        if !remaining.is_empty() {
            body.push(' ');
            body += &self.text().fill(msg::MAIL_WAYS_IN_REMAIN, &[("names", &remaining)]);
        }
        self.mail_notice(
            tx,
            &owner.user.email,
            msg::MAIL_PASSWORD_CHANGED_SUBJECT,
            body,
            msg::MAIL_NOT_YOU,
        )
        .await
    }

    /// News of a change that only the account's holder can make. It is never rate limited: an
    /// intruder could use the limit up to hide the one that matters.
    pub(crate) async fn mail_notice(
        &self,
        tx: &mut Conn,
        to: &str,
        subject: Msg,
        body: String,
        footer: Msg,
    ) -> Result<()> {
        self.enqueue(tx, "notice", to, &self.notice(subject, body, footer), self.now() + 3 * DAY)
            .await
    }

    /// For mail that a stranger can cause.
    async fn enqueue_limited(
        &self,
        tx: &mut Conn,
        kind: &str,
        owner: &Account,
        content: &Content,
    ) -> Result<()> {
        match self.try_mail_limit(tx, kind, &owner.email_key).await? {
            Ok(()) => self.enqueue(tx, kind, &owner.user.email, content, self.now() + DAY).await,
            Err(_) => Ok(()),
        }
    }

    pub(super) fn notice(&self, subject: Msg, body: String, footer: Msg) -> Content {
        Content {
            subject: self.text().get(subject),
            body,
            code: None,
            button: None,
            footer: self.text().get(footer),
        }
    }
}
