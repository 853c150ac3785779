//! What the server functions share: redirects, and the notices that travel with them.

use latchkey_auth::Error;
use latchkey_contract::{Code, Fields, Msg, msg};

use super::RequestContext;
use crate::form::{Failure, Redacted};
use crate::routes::is_own_page;
use crate::{Notice, Reply};

impl RequestContext {
    /// The next page shows `notice`, and starts its form with `email`. Both travel in a cookie,
    /// so that neither is in the URL.
    pub(crate) fn set_flash(&self, notice: Msg, email: &str) {
        self.response().flash = Some(Fields(vec![
            ("notice".into(), notice.key()),
            ("email".into(), email.trim().into()),
        ]));
    }

    pub(crate) fn take_notice(&self) -> Option<Notice> {
        let key = self.flash.find("notice")?;
        self.response().flash = Some(Fields::default());
        let message =
            msg::all().find(|message| key.starts_with("notice_") && message.key() == key)?;
        Some(Notice { text: self.auth.text().get(*message), is_error: false })
    }

    pub fn redirect(&self, url: impl Into<String>, notice: Msg) -> Reply {
        self.redirect_with_email(url.into(), notice, "")
    }

    pub fn redirect_with_email(&self, url: String, notice: Msg, email: &str) -> Reply {
        if !is_own_page(&url) {
            return Reply::Go { url, notice: Some(self.auth.text().get(notice)) };
        }
        self.set_flash(notice, email);
        Reply::Go { url, notice: None }
    }

    /// The password, if its confirmation repeats it.
    pub(crate) fn confirmed(&self, password: Redacted, again: Redacted) -> Result<String, Failure> {
        if password.0.is_empty() || password.0 == again.0 {
            return Ok(password.0);
        }
        Err(self.refuse_field(msg::PASSWORD_MISMATCH, "confirmPassword"))
    }

    pub(crate) fn refuse_field(&self, message: Msg, field: &str) -> Failure {
        Error::from(self.auth.refusal(Code::InvalidInput, message).about(field)).into()
    }
}
