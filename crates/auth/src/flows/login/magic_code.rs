//! The code in a magic link's mail, for someone who reads that mail somewhere else. It is good only
//! with the request that asked for it, so a stranger can guess only at mail of their own asking.

use latchkey_contract::request::VerifyMagicCode;
use latchkey_contract::validate::Check;
use latchkey_contract::{Code, Method, msg};

use super::{LoginContext, LoginOutcome};
use crate::Auth;
use crate::model::code::{self, ATTEMPTS_PER_CODE, ATTEMPTS_PER_DAY};
use crate::model::{AuthMethod, Caller, Error, Event, Result, Secret};
use crate::security::device_cookie;
use crate::security::timing::with_constant_duration;
use crate::store::links::{self, Link};
use crate::store::users;

const KIND: &str = "login code";

impl Auth {
    /// Makes the code for `request`, and ties the link to both.
    pub(super) fn add_code(&self, link: &mut Link, request: &Secret) -> Secret {
        let code = Secret::digits(code::DIGITS);
        link.request_hash = Some(request.hashed().as_str().into());
        link.code_hash = Some(self.keys.sign(&[KIND, request.expose(), code.expose()]));
        code
    }

    pub async fn login_by_magic_code(
        &self,
        caller: &Caller,
        answer: &VerifyMagicCode,
    ) -> Result<LoginOutcome> {
        self.require_method(Method::MagicLink)?;
        if !self.settings.magic_link.code {
            return Err(Code::MethodDisabled.into());
        }
        self.throttle.check(caller)?;
        self.validator.check(&[
            ("request", &answer.request, Check::Required(msg::ERROR_MISSING_FIELDS)),
            ("code", &answer.code, Check::Required(msg::RESET_CODE_REQUIRED)),
        ])?;
        let outcome = async {
            let link = with_constant_duration(self.verify_magic_code(caller, answer)).await?;
            let next = link.next.as_deref().unwrap_or_default();
            let login = LoginContext::new(AuthMethod::MagicLink, &link.email, false, next);
            self.login_by_link(caller, &link, login).await.map_err(|error| match error.code() {
                Code::LinkInvalid | Code::LinkUsed => self.wrong_magic_code(),
                Code::LinkExpired => self.expired_magic_code(),
                _ => error,
            })
        };
        self.analytics.count_attempt(outcome.await)
    }

    /// Verifying and counting are one step. Neither limit holds for the link, and every refusal is
    /// that of a request for an unknown address.
    async fn verify_magic_code(&self, caller: &Caller, answer: &VerifyMagicCode) -> Result<Link> {
        let request = Secret::presented(&answer.request);
        let Some(link) = links::by_request(&mut self.db.read(), &request.hashed()).await? else {
            self.audit.record_alone(caller, Event::LoginBadCode.of("", None)).await?;
            return Err(self.wrong_magic_code());
        };
        let (mut tx, account) = users::begin_for_address(&self.db, &link.email_key).await?;
        // A stranger who uses the day's attempts up leaves the owner's own browser its share.
        let is_known =
            account.is_some_and(|it| device_cookie::known_nonce(&self.keys, caller, &it).is_some());
        let counter =
            if is_known { "login code guesses of a known device" } else { "login code guesses" };
        let today = self.daily_counters.load(&mut tx, counter, &link.email_key).await?;
        let is_open = |link: &Link| {
            !link.used && link.guesses < ATTEMPTS_PER_CODE && today.total < ATTEMPTS_PER_DAY
        };
        if let Some(link) = links::by_request(&mut tx, &request.hashed()).await?.filter(is_open) {
            let signed = [KIND, request.expose(), &code::normalise(&answer.code)];
            if link.code_hash.as_ref().is_some_and(|hash| self.keys.verify(&signed, hash))
                && self.may_use_from(caller, &link)
            {
                return Ok(link);
            }
            self.daily_counters.add_one(&mut tx, today).await?;
            links::count_wrong_code_of(&mut tx, &link).await?;
        }
        let record = Event::LoginBadCode.of(&link.email, link.user_id.as_deref());
        self.audit.record(&mut tx, caller, record).await?;
        tx.commit_unless_fault(Err(self.wrong_magic_code())).await
    }

    fn wrong_magic_code(&self) -> Error {
        self.refusal(Code::CodeInvalid, msg::ERROR_LOGIN_CODE_INVALID).about("code").into()
    }

    fn expired_magic_code(&self) -> Error {
        self.refusal(Code::CodeExpired, msg::ERROR_LOGIN_CODE_EXPIRED).into()
    }
}
