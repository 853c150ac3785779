//! A forgotten password: a mailed code or temporary password, and a link with a token of its own.

mod captcha;

use latchkey_contract::request::{ForgotPassword, ResetPassword};
use latchkey_contract::validate::Check;
use latchkey_contract::{Code, Method, RecoveryMethod, msg};
use subtle::ConstantTimeEq;

use crate::Auth;
use crate::model::{Account, Caller, Error, Event, Refuse, Result, Secret, identifier};
use crate::security::timing::with_constant_duration;
use crate::store::links::{self, Link, Purpose};
use crate::store::{Conn, users};

const CODE_DIGITS: usize = 8;
const ATTEMPTS_PER_CODE: i64 = 5;
const ATTEMPTS_PER_DAY: i64 = 20;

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
                RecoveryMethod::Code => Secret::digits(CODE_DIGITS),
                RecoveryMethod::TemporaryPassword => Secret::readable(),
            };
            let code_hash =
                Some(self.code_hash(self.settings.recovery.method, &key, code.expose()));
            self.links.send(&mut tx, &Link { code_hash, ..draft }, Some(&code)).await?;
        }
        let user_id = account.as_ref().map(|account| &*account.user.id);
        let record = event.of(&request.email, user_id);
        self.audit
            .record(&mut tx, caller, if may_mail { record } else { record.detail("mail limit") })
            .await?;
        tx.commit().await
    }

    /// Keyed, since a plain hash of eight digits hides nothing. The method is part of it, so that
    /// a code can never serve as a temporary password, whose attempts are not counted.
    fn code_hash(&self, method: RecoveryMethod, key: &str, code: &str) -> String {
        let kind = if method == RecoveryMethod::Code { "code" } else { "temporary password" };
        let code: String = identifier::normalise(code).split_whitespace().collect();
        self.keys.sign(&[kind, key, &code])
    }

    async fn recovery_with(
        &self,
        conn: &mut Conn,
        method: RecoveryMethod,
        key: &str,
        code: &str,
    ) -> Result<Option<Link>> {
        let hash = self.code_hash(method, key, code);
        let max_attempts =
            if method == RecoveryMethod::Code { ATTEMPTS_PER_CODE } else { i64::MAX };
        let recoveries = links::recoveries(conn, key, max_attempts).await?;
        let fits = |link: &Link| {
            link.code_hash
                .as_ref()
                .is_some_and(|stored| stored.as_bytes().ct_eq(hash.as_bytes()).into())
        };
        Ok(recoveries.into_iter().find(fits))
    }

    /// The live recovery whose temporary password this is.
    pub(crate) async fn temporary_password(
        &self,
        key: &str,
        password: &str,
    ) -> Result<Option<Link>> {
        let method = RecoveryMethod::TemporaryPassword;
        if self.settings.recovery.method != method {
            return Ok(None);
        }
        let link = self.recovery_with(&mut self.db.read(), method, key, password).await?;
        Ok(link.filter(|link| self.now() < link.expires_at))
    }

    /// The address that the link would reset, and whether that sets its first password. Spends nothing.
    pub async fn preview_recovery(&self, token: &str) -> Result<(String, bool)> {
        let email = self.links.open(Purpose::Recovery, token).await?.email;
        let account = users::by_key(&mut self.db.read(), &identifier::key(&email)).await?;
        Ok((email, account.is_none_or(|account| account.password_hash.is_none())))
    }

    /// Checks the CAPTCHA, the code, the rules and the history, in that order, and returns the
    /// address. A refused password does not cost the code.
    pub async fn reset_password(&self, caller: &Caller, request: &ResetPassword) -> Result<String> {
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
        let hash = self.hash_new_password(account.as_ref(), &request.new_password).await?;
        self.complete_recovery(caller, &link, hash).await.map_err(|error| match error.code() {
            // Another request used it while this one was hashing.
            Code::LinkInvalid | Code::LinkUsed if by_code => {
                self.text().refuse_field(Code::CodeInvalid, "code")
            }
            Code::LinkExpired if by_code => Error::from(Code::CodeExpired),
            _ => error,
        })?;
        Ok(link.email)
    }

    /// Verifying and counting are one step. The link is exempt from both limits, so a
    /// stranger's attempts cannot use the owner's recovery up.
    async fn verify_recovery_code(&self, caller: &Caller, request: &ResetPassword) -> Result<Link> {
        let key = identifier::key(&request.email);
        let (mut tx, account) = users::begin_for_address(&self.db, &key).await?;
        let today = self.daily_counters.load(&mut tx, "code guesses", &key).await?;
        if today.total < ATTEMPTS_PER_DAY {
            if let Some(link) =
                self.recovery_with(&mut tx, RecoveryMethod::Code, &key, &request.code).await?
            {
                return if self.now() < link.expires_at {
                    Ok(link)
                } else {
                    Err(Code::CodeExpired.into())
                };
            }
            self.daily_counters.add_one(&mut tx, today).await?;
            links::count_wrong_code(&mut tx, &key).await?;
        }
        let user_id = account.as_ref().map(|account| &*account.user.id);
        self.audit
            .record(&mut tx, caller, Event::PasswordResetWrongCode.of(&request.email, user_id))
            .await?;
        tx.settle(Err(self.text().refuse_field(Code::CodeInvalid, "code"))).await
    }

    async fn complete_recovery(&self, caller: &Caller, link: &Link, hash: String) -> Result<()> {
        let (mut tx, account) = self.links.begin(link).await?;
        let mut account = self.prove_mailbox(&mut tx, caller, link, account).await?;
        self.set_password(&mut tx, &mut account, Some(hash), None).await?;
        self.schedule_review(&mut tx, &account.user).await?;
        self.mail_password_changed(&mut tx, caller, &account).await?;
        self.audit.record(&mut tx, caller, Event::PasswordResetCompleted.on(&account.user)).await?;
        tx.commit().await
    }
}
