//! What can go wrong.

use latchkey_contract::{Code, FactorKind, Refusal};

use super::Secret;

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

/// A refusal in OAuth's own terms, for the app's developer.
#[derive(Clone, Copy, Debug, thiserror::Error)]
#[error("{error}: {description}")]
pub struct Denial {
    pub error: &'static str,
    pub description: &'static str,
}

/// A second factor that a login is asked for.
#[derive(Clone, Debug)]
pub struct Challenge {
    pub token: Secret,
    /// What the user has or, with `enrol`, may add.
    pub methods: Vec<FactorKind>,
    /// The user has no second factor, and must add one.
    pub enrol: bool,
    pub expires_in: u32,
    /// The page first asked for, should the login have to start over.
    pub next: String,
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

    /// A fault's own words, for a message that says what failed.
    pub fn cause(&self) -> String {
        match self {
            Self::Unavailable(cause) | Self::Internal(cause) => cause.clone(),
            other => other.in_detail(),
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
