//! Choosing the new password.

use latchkey_contract::request::ResetPassword;
use latchkey_contract::validate::Check;
use latchkey_contract::{Code, Method, msg};

use crate::Auth;
use crate::model::{Account, Caller, Error, Event, MustEnrol, Refuse, Result, identifier};
use crate::security::device_cookie;
use crate::security::timing::with_constant_duration;
use crate::store::links::{Link, Purpose};
use crate::store::users;

pub struct Recovered {
    pub email: String,
    /// For a browser that the account knew, which alone stays known.
    pub device_cookie: Option<String>,
}

impl Auth {
    /// The address that the link would reset, and whether that sets its first password. Spends nothing.
    pub async fn preview_recovery(&self, token: &str) -> Result<(String, bool)> {
        let email = self.links.open(Purpose::Recovery, token).await?.email;
        let account = users::by_key(&mut self.db.read(), &identifier::key(&email)).await?;
        Ok((email, account.is_none_or(|account| account.password_hash.is_none())))
    }

    /// For a caller that keeps no cookies. Returns the address.
    pub async fn reset_password(&self, caller: &Caller, request: &ResetPassword) -> Result<String> {
        Ok(self.recover_account(caller, request).await?.email)
    }

    /// Checks the CAPTCHA, the code, the rules and the history, in that order. A refused password
    /// does not cost the code.
    pub async fn recover_account(
        &self,
        caller: &Caller,
        request: &ResetPassword,
    ) -> Result<Recovered> {
        self.require_method(Method::Password)?;
        self.throttle.check(caller)?;
        let by_code = request.token.is_empty();
        let mut fields = vec![("newPassword", &*request.new_password, Check::Password)];
        if by_code {
            fields.push(("email", &request.email, Check::Email));
            fields.push(("code", &request.code, Check::Required(msg::RESET_CODE_REQUIRED)));
        }
        self.validator.check(&fields)?;
        if !self.captchas.solve(&request.captcha_id, &request.captcha_answer).await? {
            return Err(self.text().refuse_field(Code::CaptchaFailed, "captchaAnswer"));
        }
        let link = match by_code {
            true => with_constant_duration(self.verify_recovery_code(caller, request)).await?,
            false => self.links.open(Purpose::Recovery, &request.token).await?,
        };
        let account =
            users::by_id(&mut self.db.read(), link.user_id.as_deref().unwrap_or_default()).await?;
        let account = account.unwrap_or_else(|| Account::new(&link.email, "", "", self.now()));
        let hash = self.hash_new_password(&account, &request.new_password).await?;
        let device_cookie = self.complete_recovery(caller, &link, hash).await.map_err(|error| {
            match error.code() {
                // Another request used it while this one was hashing.
                Code::LinkInvalid | Code::LinkUsed if by_code => {
                    self.text().refuse_field(Code::CodeInvalid, "code")
                }
                Code::LinkExpired if by_code => Error::from(Code::CodeExpired),
                _ => error,
            }
        })?;
        Ok(Recovered { email: link.email, device_cookie })
    }

    async fn complete_recovery(
        &self,
        caller: &Caller,
        link: &Link,
        hash: String,
    ) -> Result<Option<String>> {
        let (mut tx, account) = self.links.begin(link).await?;
        let mut account = self.prove_mailbox(&mut tx, caller, link, account).await?;
        let was_known = device_cookie::has_logged_in(&self.keys, caller, &account);
        self.set_password(&mut tx, &mut account, Some(hash), None).await?;
        if account.must_enrol.is_some() {
            users::set_must_enrol(&mut tx, &account.user.id, Some(MustEnrol::Now)).await?;
        }
        self.after_recovery(&mut tx, &account.user).await?;
        self.mail_password_changed(&mut tx, caller, &account).await?;
        self.audit.record(&mut tx, caller, Event::PasswordResetCompleted.on(&account.user)).await?;
        tx.commit().await?;
        Ok(was_known.then(|| device_cookie::renewed(&self.keys, caller, &account)))
    }
}
