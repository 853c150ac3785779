use latchkey_contract::{Code, Msg, Refusal};

use super::clock::{Millis, seconds};
use crate::Auth;
use crate::apps::oidc::Denial;
use crate::flows::mfa::Challenge;

pub type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Clone, Debug, thiserror::Error)]
pub enum Error {
    /// Refused in the code's usual words.
    #[error("{}", .0.message().default)]
    Code(Code),
    #[error("{}", .0.message)]
    Refused(Box<Refusal>),
    /// The first factor was right, and a second is wanted.
    #[error("a second factor is required")]
    Challenged(Box<Challenge>),
    #[error("{0}")]
    Denied(Denial),
    /// A fault that should pass: the database is down, locked or full, or we are overloaded.
    #[error("temporarily unavailable: {0}")]
    Unavailable(String),
    #[error("internal error: {0}")]
    Internal(String),
}

/// Why Latchkey cannot start, in words for the operator.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct StartError(pub String);

impl Error {
    pub fn internal(cause: impl std::fmt::Display) -> Self {
        Self::Internal(cause.to_string())
    }

    pub fn code(&self) -> Code {
        match self {
            Self::Code(code) => *code,
            Self::Refused(refusal) => refusal.code,
            Self::Challenged(_) => Code::SecondFactorRequired,
            Self::Denied(_) => Code::InvalidInput,
            Self::Unavailable(_) => Code::Unavailable,
            Self::Internal(_) => Code::Internal,
        }
    }

    /// For an operator: each field's problem by name, or else the message.
    pub fn in_detail(&self) -> String {
        match self {
            Self::Refused(refusal) if !refusal.fields.is_empty() => refusal
                .fields
                .iter()
                .map(|(name, problem)| format!("{name}: {problem}"))
                .collect::<Vec<_>>()
                .join(" "),
            other => other.to_string(),
        }
    }

    /// Whether the fault is ours and not the caller's.
    pub fn is_fault(&self) -> bool {
        matches!(self, Self::Unavailable(_) | Self::Internal(_))
    }
}

impl From<Code> for Error {
    fn from(code: Code) -> Self {
        Self::Code(code)
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(Box::new(refusal))
    }
}

impl From<Error> for StartError {
    fn from(error: Error) -> Self {
        Self(error.to_string())
    }
}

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
        Refusal::new(code, self.text().get(message))
    }

    pub(crate) fn refuse_field(&self, code: Code, field: &str) -> Error {
        self.refusal(code, code.message()).about(field).into()
    }

    /// A refusal that ends by itself after `wait`, which fills `{time}`.
    pub(crate) fn refuse_for(&self, code: Code, message: Msg, wait: Millis) -> Error {
        let text = self.text().fill(message, &[("time", &self.words(wait))]);
        Refusal { retry_after: Some(seconds(wait).max(1)), ..Refusal::new(code, text) }.into()
    }

    pub(crate) fn words(&self, length: Millis) -> String {
        self.text().duration(seconds(length).into())
    }
}
