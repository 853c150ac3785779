//! What every flow refuses, and how a refusal is told.

use latchkey_contract::{Code, Method, Msg, Refusal, User};

use crate::Auth;
use crate::model::{Caller, Error, Event, Refuse, Result, Session};

/// For each user or key, in the five minutes of `FailureLimit`.
const MOST_DENIALS_AUDITED: u32 = 10;

impl Auth {
    /// What the caller is told. The cause of a fault goes to the log alone.
    pub fn explain(&self, error: Error) -> Refusal {
        if error.is_fault() {
            tracing::error!(cause = ?error.to_string(), "request failed");
        }
        let code = error.code();
        match error {
            Error::Refused(refusal) => *refusal,
            Error::Unavailable(_) => {
                Refusal { retry_after: Some(2), ..self.refusal(code, code.message()) }
            }
            _ => self.refusal(code, code.message()),
        }
    }

    /// Records that a user or a key was refused `what` for lack of permission. One page can cause
    /// hundreds of refusals, so past a limit they go to the log alone. A fault here changes no answer.
    pub async fn record_denied_access(&self, caller: &Caller, user: Option<&User>, what: &str) {
        let Some(id) = user.map(|user| &*user.id).or(caller.actor_id()) else {
            return;
        };
        let what: String = what.chars().take(255).collect();
        let record = match user {
            Some(user) => Event::AccessDenied.on(user),
            None => Event::AccessDenied.of("", None).by(caller.actor().unwrap_or_default()),
        };
        let is_audited = self
            .failure_limit
            .settle(&[(format!("denied {id}"), MOST_DENIALS_AUDITED)], false)
            .is_ok()
            && self.audit.record_alone(caller, record.detail(&what)).await.is_ok();
        if !is_audited {
            tracing::info!(userId = id, what, ip = caller.address(), "access denied");
        }
    }

    pub(crate) async fn record_denied_app(&self, caller: &Caller, session: &Session, app_id: &str) {
        self.record_denied_access(caller, Some(&session.user), &format!("app:{app_id}")).await;
    }

    pub fn refusal(&self, code: Code, message: Msg) -> Refusal {
        self.text().refusal(code, message)
    }

    pub(crate) fn require_method(&self, method: Method) -> Result<()> {
        if self.site.offers(method) { Ok(()) } else { Err(Code::MethodDisabled.into()) }
    }
}
