//! Logging in with a passkey alone. `mfa::passkey` has the WebAuthn ceremonies.

use latchkey_contract::request::PasskeyLogin;
use latchkey_contract::{Code, FactorKind, msg};

use super::{LoginContext, LoginOutcome};
use crate::Auth;
use crate::model::{AuthMethod, Caller, Event, Result};
use crate::store::{factors, users};

impl Auth {
    pub async fn login_by_passkey(
        &self,
        caller: &Caller,
        request: &PasskeyLogin,
        next: &str,
    ) -> Result<LoginOutcome> {
        self.require_factor_kind(FactorKind::Passkey)?;
        self.throttle.check(caller)?;
        self.analytics.count_attempt(self.try_passkey(caller, request, next).await)
    }

    async fn try_passkey(
        &self,
        caller: &Caller,
        request: &PasskeyLogin,
        next: &str,
    ) -> Result<LoginOutcome> {
        let credential_id = request.credential["rawId"].as_str();
        let user_id =
            factors::passkey_owner(&mut self.db.read(), credential_id).await?.unwrap_or_default();
        let mut tx = self.db.write_for(&user_id).await?;
        let outcome = async {
            let Some(account) = users::by_id(&mut tx, &user_id).await? else {
                self.audit.record(&mut tx, caller, Event::WrongPasskey.of("", None)).await?;
                return Err(self.refusal(Code::PasskeyFailed, msg::ERROR_PASSKEY_UNKNOWN).into());
            };
            self.verify_passkey(&mut tx, caller, &account, &request.ceremony, &request.credential)
                .await?;
            let login = LoginContext::new(
                AuthMethod::Passkey,
                &account.user.email,
                request.remember_me,
                next,
            );
            self.complete_login(&mut tx, caller, &account, login).await
        };
        let outcome = outcome.await;
        tx.commit_unless_fault(outcome).await
    }
}
