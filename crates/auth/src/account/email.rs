//! A change of address: confirmed at the new one, announced at the old.

use latchkey_contract::request::{ChangeEmail, ConfirmEmail};
use latchkey_contract::validate::Check;
use latchkey_contract::{Code, msg};

use crate::audit::Event;
use crate::db::sql;
use crate::link::{self, Purpose, evenly};
use crate::{Auth, Caller, Result, identifier, signup, ticket, users};

impl Auth {
    /// Answers the same whether or not the new address has an account.
    pub async fn change_email(&self, caller: &Caller, request: &ChangeEmail) -> Result<()> {
        caller.full_session()?;
        self.validate(&[("newEmail", &request.new_email, Check::Email)])?;
        self.require_plain_typed_address("newEmail", &request.new_email)?;
        let session = self.confirmed_session(caller, &request.current_password).await?;
        let (email, key) =
            (identifier::tidy(&request.new_email), identifier::key(&request.new_email));
        evenly(async {
            let mut tx = self.db.write_for(&key).await?;
            tx.lock(&session.user.id).await?;
            let account = self.live_account(&mut tx, session).await?;
            if account.email_key == key {
                return Err(self
                    .refusal(Code::InvalidInput, msg::ERROR_EMAIL_UNCHANGED)
                    .about("newEmail")
                    .into());
            }
            self.ration_mail(&mut tx, Purpose::EmailChange.name(), &key, caller, None).await?;
            if users::by_key(&mut tx, &key).await?.is_none() {
                let link =
                    self.draft_link(Purpose::EmailChange, caller, &email, Some(&account.user.id));
                self.mail_link(&mut tx, &link, None).await?;
            }
            let body = self.text().fill(msg::MAIL_EMAIL_PENDING_BODY, &[("email", &email)]);
            self.mail_notice(
                &mut tx,
                &account.user.email,
                msg::MAIL_EMAIL_PENDING_SUBJECT,
                body,
                msg::MAIL_NOT_YOU,
            )
            .await?;
            self.audit(
                &mut tx,
                caller,
                Event::EmailChangeRequested.on(&account.user).detail(&email),
            )
            .await?;
            tx.commit().await
        })
        .await
    }

    /// The address that the link would move to. Spends nothing.
    pub async fn preview_email_change(&self, token: &str) -> Result<String> {
        Ok(self.open_link(Purpose::EmailChange, token).await?.email)
    }

    pub async fn confirm_email(&self, caller: &Caller, request: &ConfirmEmail) -> Result<()> {
        self.throttle(caller)?;
        let link = self.open_link(Purpose::EmailChange, &request.token).await?;
        let (mut tx, account) = self.begin_with_link(&link).await?;
        let account = account.ok_or(Code::LinkInvalid)?;
        if self.account_must_change(&account).is_some() {
            return Err(Code::PasswordChangeRequired.into());
        }
        if users::by_key(&mut tx, &link.email_key).await?.is_some() {
            return Err(Code::EmailTaken.into());
        }
        self.spend_link(&mut tx, &link).await?;
        let user = &account.user;
        tx.run(sql!(
            "UPDATE users SET email = $1, email_key = $2 WHERE id = $3",
            &link.email,
            &link.email_key,
            &user.id
        ))
        .await?;
        link::void_all(&mut tx, &account).await?;
        ticket::void_all(&mut tx, &user.id).await?;
        signup::discard(&mut tx, &link.email_key).await?;
        let body = self.text().fill(msg::MAIL_EMAIL_CHANGED_BODY, &[("email", &link.email)]);
        self.mail_notice(
            &mut tx,
            &user.email,
            msg::MAIL_EMAIL_CHANGED_SUBJECT,
            body,
            msg::MAIL_CONTACT_SUPPORT,
        )
        .await?;
        self.audit(&mut tx, caller, Event::EmailChanged.on(user).detail(&link.email)).await?;
        tx.commit().await
    }
}
