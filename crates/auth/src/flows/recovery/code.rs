//! The mailed code, and the temporary password that can take its place.

use latchkey_contract::request::ResetPassword;
use latchkey_contract::{Code, RecoveryMethod};
use subtle::ConstantTimeEq;

use crate::Auth;
use crate::model::code::{ATTEMPTS_PER_CODE, ATTEMPTS_PER_DAY, normalise};
use crate::model::{Caller, Event, Refuse, Result, identifier};
use crate::store::links::{self, Link};
use crate::store::{Conn, users};

impl Auth {
    /// Keyed, since a plain hash of eight digits hides nothing. The method is part of it, so that
    /// a code can never serve as a temporary password, whose attempts are not counted.
    pub(super) fn code_hash(&self, method: RecoveryMethod, key: &str, code: &str) -> String {
        let kind = if method == RecoveryMethod::Code { "code" } else { "temporary password" };
        self.keys.sign(&[kind, key, &normalise(code)])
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

    /// Verifying and counting are one step. The link is exempt from both limits, so a
    /// stranger's attempts cannot use the owner's recovery up.
    pub(super) async fn verify_recovery_code(
        &self,
        caller: &Caller,
        request: &ResetPassword,
    ) -> Result<Link> {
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
        tx.commit_unless_fault(Err(self.text().refuse_field(Code::CodeInvalid, "code"))).await
    }
}
