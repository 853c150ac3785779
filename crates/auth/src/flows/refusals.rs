//! What every flow refuses, and how a refusal is told.

use latchkey_contract::{Code, Method, Msg, Refusal};

use crate::Auth;
use crate::model::{Error, Refuse, Result};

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

    pub fn refusal(&self, code: Code, message: Msg) -> Refusal {
        self.text().refusal(code, message)
    }

    pub(crate) fn require_method(&self, method: Method) -> Result<()> {
        if self.site.offers(method) { Ok(()) } else { Err(Code::MethodDisabled.into()) }
    }
}
