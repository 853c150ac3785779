//! What each mail says. It is worded here, in its recipient's language, and never by the request
//! that caused it, which may be a stranger's.

use latchkey_contract::{Msg, RecoveryMethod, User, msg};

use super::Mailer;
use super::layout::Content;
use crate::model::clock::{DAY, rfc3339, seconds};
use crate::model::{Account, Caller, Language, Result, Secret, device_name};
use crate::store::links::{Link, Purpose};
use crate::store::{Conn, signups, users};

type Values<'a> = &'a [(&'a str, &'a str)];

impl Content {
    /// `texts` are the subject, the body and the footer.
    pub(super) fn new(language: &Language, texts: [Msg; 3], values: Values<'_>) -> Self {
        let [subject, body, footer] = texts.map(|text| language.text().fill(text, values));
        Self { language: Some(language.tag.clone()), subject, body, footer, ..Self::default() }
    }
}

impl Mailer {
    async fn language_of(&self, tx: &mut Conn, user_id: &str) -> Result<&Language> {
        let tags = users::languages(tx, user_id).await?;
        let offered = tags.iter().flatten().find_map(|tag| self.languages.find(tag));
        Ok(offered.unwrap_or_else(|| self.languages.site_default()))
    }

    /// Of an address without an account, only the language that it signed up in is known.
    async fn language_of_link(&self, tx: &mut Conn, link: &Link) -> Result<&Language> {
        match &link.user_id {
            Some(id) => self.language_of(tx, id).await,
            None => {
                let tag = signups::language(tx, &link.email_key, link.signup_id.as_deref()).await?;
                Ok(self.languages.find_or_default(tag.as_deref()))
            }
        }
    }

    /// With a button, if there is one: its label, and a path on this site.
    async fn content_for(
        &self,
        tx: &mut Conn,
        user: &User,
        texts: [Msg; 3],
        values: Values<'_>,
        button: Option<(Msg, &str)>,
    ) -> Result<Content> {
        let language = self.language_of(tx, &user.id).await?;
        let button =
            button.map(|(label, path)| (language.text().get(label), self.origin.clone() + path));
        Ok(Content { button, ..Content::new(language, texts, values) })
    }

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
            Purpose::SecureAccount => [
                msg::MAIL_NEW_DEVICE_SUBJECT,
                msg::MAIL_NEW_DEVICE_BODY,
                msg::MAIL_NEW_DEVICE_BUTTON,
                msg::MAIL_NEW_DEVICE_FOOTER,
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
        let language = self.language_of_link(tx, link).await?;
        let is_alternative = code.is_some() && link.purpose == Purpose::MagicLink;
        let content = Content {
            code: code.map(|code| code.expose().to_owned()),
            code_intro: is_alternative.then(|| language.text().get(msg::MAIL_MAGIC_LINK_CODE)),
            ..self.link_content(language, link, url, texts)
        };
        self.queue.push(tx, link.purpose.name(), &link.email, &content, link.expires_at).await
    }

    /// Tells of the caller's login, with the link that secures the account.
    pub async fn send_new_device_alert(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        link: &Link,
        url: String,
    ) -> Result<()> {
        let language = self.language_of_link(tx, link).await?;
        let text = language.text();
        let details = vec![
            text.fill(
                msg::MAIL_NEW_DEVICE_WHEN,
                &[("time", &text.date_time(&rfc3339(self.clock.now())))],
            ),
            text.fill(
                msg::MAIL_NEW_DEVICE_BROWSER,
                &[("device", &device_name(text, &caller.user_agent))],
            ),
            text.fill(msg::MAIL_NEW_DEVICE_ADDRESS, &[("ip", &caller.address())]),
        ];
        let content = Content {
            details,
            ..self.link_content(language, link, url, self.link_texts(link.purpose))
        };
        self.queue.push(tx, "new_device", &link.email, &content, link.expires_at).await
    }

    fn link_content(
        &self,
        language: &Language,
        link: &Link,
        url: String,
        texts: [Msg; 4],
    ) -> Content {
        let ([subject, body, button, footer], text) = (texts, language.text());
        let time = text.duration(seconds(link.expires_at - self.clock.now()).into());
        let content = Content::new(language, [subject, body, footer], &[("time", &time)]);
        Content { button: Some((text.get(button), url)), ..content }
    }

    pub async fn send_address_taken(&self, tx: &mut Conn, owner: &Account) -> Result<()> {
        let texts = [msg::MAIL_TAKEN_SUBJECT, msg::MAIL_TAKEN_BODY, msg::MAIL_TAKEN_FOOTER];
        let button = Some((msg::MAIL_TAKEN_BUTTON, "/login"));
        let content = self.content_for(tx, &owner.user, texts, &[], button).await?;
        self.enqueue_limited(tx, "address_taken", owner, &content).await
    }

    /// Past the limit nothing is sent, but an earlier mail leads to the same list.
    pub async fn send_approval_request(
        &self,
        tx: &mut Conn,
        admin: &Account,
        applicant: &User,
    ) -> Result<()> {
        let texts =
            [msg::MAIL_APPROVAL_SUBJECT, msg::MAIL_APPROVAL_BODY, msg::MAIL_APPROVAL_FOOTER];
        let button = Some((msg::MAIL_APPROVAL_BUTTON, "/admin/users?state=pending"));
        let values = [("email", &*applicant.email)];
        let content = self.content_for(tx, &admin.user, texts, &values, button).await?;
        self.enqueue_limited(tx, "approval_request", admin, &content).await
    }

    pub async fn send_approved(&self, tx: &mut Conn, user: &User) -> Result<()> {
        let texts =
            [msg::MAIL_APPROVED_SUBJECT, msg::MAIL_APPROVED_BODY, msg::MAIL_APPROVED_FOOTER];
        let button = Some((msg::MAIL_APPROVED_BUTTON, "/login"));
        let content = self.content_for(tx, user, texts, &[], button).await?;
        self.enqueue(tx, "approved", user, &content).await
    }

    pub async fn send_lock_alert(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        owner: &Account,
        until_admin: bool,
    ) -> Result<()> {
        let footer = if until_admin { msg::MAIL_LOCK_ADMIN_FOOTER } else { msg::MAIL_LOCK_FOOTER };
        let texts = [msg::MAIL_LOCK_SUBJECT, msg::MAIL_LOCK_BODY, footer];
        let button = (self.offers_passwords && !until_admin)
            .then_some((msg::MAIL_RESET_BUTTON, "/forgot-password"));
        let content =
            self.content_for(tx, &owner.user, texts, &[("ip", &caller.address())], button).await?;
        self.enqueue_limited(tx, "lock_alert", owner, &content).await
    }

    /// News of a change that only the account's holder can make. It is never rate limited: an
    /// intruder could use the limit up to hide the one that matters. `texts` are the subject, the
    /// body and the footer. Send it before the user is deleted, or their language is lost.
    pub async fn send_notice(
        &self,
        tx: &mut Conn,
        user: &User,
        texts: [Msg; 3],
        values: Values<'_>,
    ) -> Result<()> {
        let content = self.content_for(tx, user, texts, values, None).await?;
        self.enqueue(tx, "notice", user, &content).await
    }

    async fn enqueue(&self, tx: &mut Conn, kind: &str, to: &User, content: &Content) -> Result<()> {
        self.queue.push(tx, kind, &to.email, content, self.clock.now() + 3 * DAY).await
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

    /// `remaining` names the credentials that no new password removes.
    pub async fn send_password_changed(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        owner: &User,
        remaining: &[String],
    ) -> Result<()> {
        let language = self.language_of(tx, &owner.id).await?;
        let texts = [
            msg::MAIL_PASSWORD_CHANGED_SUBJECT,
            msg::MAIL_PASSWORD_CHANGED_BODY,
            msg::MAIL_NOT_YOU,
        ];
        let mut content = Content::new(language, texts, &[("ip", &caller.address())]);
        if !remaining.is_empty() {
            let text = language.text();
            content.body.push(' ');
            content.body +=
                &text.fill(msg::MAIL_WAYS_IN_REMAIN, &[("names", &text.list(remaining))]);
        }
        self.enqueue(tx, "notice", owner, &content).await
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
        let texts = [msg::MAIL_WAY_IN_SUBJECT, body, msg::MAIL_CONTACT_SUPPORT];
        self.send_notice(tx, user, texts, &[("name", name), ("ip", &caller.address())]).await
    }
}
