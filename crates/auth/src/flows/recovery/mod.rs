//! A forgotten password: a mailed code or temporary password, and a link with a token of its own.

mod captcha;
mod code;
mod reset;

use latchkey_contract::request::ForgotPassword;
use latchkey_contract::validate::Check;
use latchkey_contract::{Method, RecoveryMethod};

pub use reset::Recovered;

use crate::Auth;
use crate::model::{self, Account, Caller, Event, Result, Secret, identifier};
use crate::security::timing::with_constant_duration;
use crate::store::links::{self, Link, Purpose};
use crate::store::users;

impl Auth {
    /// Answers the same for every address, and leaves the present password as it is.
    pub async fn forgot_password(&self, caller: &Caller, request: &ForgotPassword) -> Result<()> {
        self.require_method(Method::Password)?;
        self.throttle.check(caller)?;
        let mut fields = vec![("email", &*request.email, Check::Email)];
        fields.extend(self.settings.recovery.ask_account.then_some((
            "account",
            &*request.account,
            Check::Account,
        )));
        self.validator.check(&fields)?;
        with_constant_duration(self.start_recovery(caller, request)).await
    }

    async fn start_recovery(&self, caller: &Caller, request: &ForgotPassword) -> Result<()> {
        let (key, kind) = (identifier::key(&request.email), Purpose::Recovery.name());
        let named = self.settings.recovery.ask_account.then(|| identifier::key(&request.account));
        let (mut tx, account) = users::begin_for_address(&self.db, &key).await?;
        // Limited by the pair, so that a mistyped account does not hold up the corrected request.
        let asked = named.as_ref().map_or(key.clone(), |named| format!("{key} {named}"));
        let may_mail =
            match self.mailer.check_limit(&mut tx, kind, &asked, caller, account.as_ref()).await {
                Err(error) if !error.is_fault() && !self.settings.recovery.reveal_mail_limit => {
                    false
                }
                outcome => outcome.map(|()| true)?,
            };

        let mut draft = self
            .draft_link_for_address(
                &mut tx,
                Purpose::Recovery,
                caller,
                &request.email,
                account.as_ref(),
            )
            .await?;
        if named.is_some_and(|named| {
            named != key && Some(named) != account.as_ref().and_then(Account::username_key)
        }) {
            draft = None;
        }
        let event = if draft.is_some() { Event::PasswordReset } else { Event::PasswordResetFailed };
        if let Some(draft) = draft.filter(|_| may_mail) {
            let code = match self.settings.recovery.method {
                RecoveryMethod::Code => Secret::digits(model::code::DIGITS),
                RecoveryMethod::TemporaryPassword => Secret::readable(),
            };
            let code_hash =
                Some(self.code_hash(self.settings.recovery.method, &key, code.expose()));
            if self.settings.recovery.newest_code_only {
                links::void_recovery_codes(&mut tx, &key).await?;
            }
            self.links.send(&mut tx, &Link { code_hash, ..draft }, Some(&code)).await?;
        }
        let user_id = account.as_ref().map(|account| &*account.user.id);
        let record = event.of(&request.email, user_id);
        self.audit
            .record(&mut tx, caller, if may_mail { record } else { record.detail("mail limit") })
            .await?;
        tx.commit().await
    }
}
