//! What each mail says.

use latchkey_contract::{Msg, RecoveryMethod, User, msg};

use super::Mailer;
use super::layout::Content;
use crate::model::clock::{DAY, seconds};
use crate::model::{Account, Caller, Result, Secret};
use crate::store::Conn;
use crate::store::links::{Link, Purpose};

impl Mailer {
    /// The subject, the body, the button and the footer.
    pub fn link_texts(&self, purpose: Purpose) -> [Msg; 4] {
        let recovery = match self.recovery {
            RecoveryMethod::Code => msg::MAIL_RECOVERY_BODY,
            RecoveryMethod::TemporaryPassword => msg::MAIL_TEMPORARY_BODY,
        };
        match purpose {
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
        }
    }

    /// `texts` are in the order of [`Self::link_texts`].
    pub async fn send_link(
        &self,
        tx: &mut Conn,
        link: &Link,
        url: String,
        code: Option<&Secret>,
        texts: [Msg; 4],
    ) -> Result<()> {
        let time = self.text.duration(seconds(link.expires_at - self.clock.now()).into());
        let [subject, body, button, footer] =
            texts.map(|text| self.text.fill(text, &[("time", &time)]));

        let content = Content {
            subject,
            body,
            code: code.map(|code| code.expose().to_owned()),
            button: Some((button, url)),
            footer,
        };
        self.queue.push(tx, link.purpose.name(), &link.email, &content, link.expires_at).await
    }

    pub async fn send_address_taken(&self, tx: &mut Conn, owner: &Account) -> Result<()> {
        let text = &self.text;
        let content = Content {
            button: Some((text.get(msg::MAIL_TAKEN_BUTTON), format!("{}/login", self.origin))),
            ..self.notice(
                msg::MAIL_TAKEN_SUBJECT,
                text.get(msg::MAIL_TAKEN_BODY),
                msg::MAIL_TAKEN_FOOTER,
            )
        };
        self.enqueue_limited(tx, "address_taken", owner, &content).await
    }

    /// Past the limit nothing is sent, but an earlier mail leads to the same list.
    pub async fn send_approval_request(
        &self,
        tx: &mut Conn,
        admin: &Account,
        applicant: &User,
    ) -> Result<()> {
        let body = self.text.fill(msg::MAIL_APPROVAL_BODY, &[("email", &applicant.email)]);
        let list = format!("{}/admin/users?state=pending", self.origin);
        let content = Content {
            button: Some((self.text.get(msg::MAIL_APPROVAL_BUTTON), list)),
            ..self.notice(msg::MAIL_APPROVAL_SUBJECT, body, msg::MAIL_APPROVAL_FOOTER)
        };
        self.enqueue_limited(tx, "approval_request", admin, &content).await
    }

    pub async fn send_approved(&self, tx: &mut Conn, user: &User) -> Result<()> {
        let body = self.text.get(msg::MAIL_APPROVED_BODY);
        let content = Content {
            button: Some((
                self.text.get(msg::MAIL_APPROVED_BUTTON),
                format!("{}/login", self.origin),
            )),
            ..self.notice(msg::MAIL_APPROVED_SUBJECT, body, msg::MAIL_APPROVED_FOOTER)
        };
        self.queue.push(tx, "approved", &user.email, &content, self.clock.now() + 3 * DAY).await
    }

    pub async fn send_lock_alert(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        owner: &Account,
        until_admin: bool,
    ) -> Result<()> {
        let body = self.text.fill(msg::MAIL_LOCK_BODY, &[("ip", &caller.address())]);
        let reset =
            (self.text.get(msg::MAIL_RESET_BUTTON), format!("{}/forgot-password", self.origin));
        let content = match until_admin {
            true => self.notice(msg::MAIL_LOCK_SUBJECT, body, msg::MAIL_LOCK_ADMIN_FOOTER),
            false => Content {
                button: self.offers_passwords.then_some(reset),
                ..self.notice(msg::MAIL_LOCK_SUBJECT, body, msg::MAIL_LOCK_FOOTER)
            },
        };
        self.enqueue_limited(tx, "lock_alert", owner, &content).await
    }

    /// News of a change that only the account's holder can make. It is never rate limited: an
    /// intruder could use the limit up to hide the one that matters.
    pub async fn send_notice(
        &self,
        tx: &mut Conn,
        to: &str,
        subject: Msg,
        body: String,
        footer: Msg,
    ) -> Result<()> {
        self.queue
            .push(tx, "notice", to, &self.notice(subject, body, footer), self.clock.now() + 3 * DAY)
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
        match self.try_limit(tx, kind, &owner.email_key).await? {
            Ok(()) => {
                self.queue.push(tx, kind, &owner.user.email, content, self.clock.now() + DAY).await
            }
            Err(_) => Ok(()),
        }
    }

    pub(super) fn notice(&self, subject: Msg, body: String, footer: Msg) -> Content {
        Content {
            subject: self.text.get(subject),
            body,
            code: None,
            button: None,
            footer: self.text.get(footer),
        }
    }

    /// `remaining` names the credentials that no new password removes.
    pub async fn send_password_changed(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        owner: &User,
        remaining: &[String],
    ) -> Result<()> {
        let mut body =
            self.text.fill(msg::MAIL_PASSWORD_CHANGED_BODY, &[("ip", &caller.address())]);
        if !remaining.is_empty() {
            body.push(' ');
            body += &self.text.fill(msg::MAIL_WAYS_IN_REMAIN, &[("names", &remaining.join(", "))]);
        }
        self.send_notice(
            tx,
            &owner.email,
            msg::MAIL_PASSWORD_CHANGED_SUBJECT,
            body,
            msg::MAIL_NOT_YOU,
        )
        .await
    }

    /// `body` is filled with `name` and the caller's address.
    pub async fn send_credentials_changed(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        user: &User,
        body: Msg,
        name: &str,
    ) -> Result<()> {
        let body = self.text.fill(body, &[("name", name), ("ip", &caller.address())]);
        self.send_notice(tx, &user.email, msg::MAIL_WAY_IN_SUBJECT, body, msg::MAIL_CONTACT_SUPPORT)
            .await
    }
}
