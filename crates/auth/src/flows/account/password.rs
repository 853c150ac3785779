//! Changing one's own password.

use latchkey_contract::request::ChangePassword;
use latchkey_contract::validate::Check;
use latchkey_contract::{Code, Method};

use crate::Auth;
use crate::model::{Account, AuthMethod, Caller, Event, Refuse, Result, Session};
use crate::security::device_cookie;
use crate::store::sessions;

impl Auth {
    pub(super) fn may_set_password(&self, session: &Session, account: &Account) -> bool {
        // A temporary password's session can do nothing else, however long it takes.
        let is_recovery =
            session.method.proves_mailbox() && !self.settings.password.always_require_current;
        // After "This was not me", a provider or a passkey may be the intruder's.
        let is_first = account.password_hash.is_none()
            && (session.method.proves_mailbox() || !account.review_due);
        session.method == AuthMethod::TemporaryPassword
            || (self.sessions.is_recent(session) && (is_recovery || is_first))
    }

    /// Ends the user's other sessions. Returns the device cookie, as the old ones are void now.
    pub async fn change_password(
        &self,
        caller: &Caller,
        request: &ChangePassword,
    ) -> Result<String> {
        let session = caller.any_session()?;
        self.require_method(Method::Password)?;
        self.throttle.check(caller)?;
        self.validator.check(&[("newPassword", &request.new_password, Check::NewPassword)])?;
        let before = self.sessions.account(&mut self.db.read(), session).await?;
        let waived = self.may_set_password(session, &before)
            && (request.current_password.is_empty()
                || session.method == AuthMethod::TemporaryPassword);
        if !waived {
            self.check_own_password(caller, &before, &request.current_password).await?;
        }
        let hash = self.hash_new_password(&before, &request.new_password).await?;

        let (mut tx, mut account) = self.sessions.begin(session).await?;
        if account.generation != before.generation {
            return Err(self.text().refuse_field(Code::PasswordRequired, "currentPassword"));
        }
        self.set_password(&mut tx, &mut account, Some(hash), Some(&session.id)).await?;
        if session.method == AuthMethod::TemporaryPassword {
            self.after_recovery(&mut tx, &account.user).await?;
        }
        // The mailbox has served for one new password; the next needs this one.
        sessions::set_method(&mut tx, &session.id, AuthMethod::Password).await?;
        self.mail_password_changed(&mut tx, caller, &account).await?;
        self.audit.record(&mut tx, caller, Event::PasswordChanged.on(&account.user)).await?;
        tx.commit().await?;
        Ok(device_cookie::renewed(&self.keys, caller, &account))
    }
}
