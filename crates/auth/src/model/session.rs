//! A live session, and how its user logged in.

use latchkey_contract::{ChangeReason, User};
use serde::{Deserialize, Serialize};

use super::clock::Millis;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Session {
    pub id: String,
    pub user: User,
    pub must_change: Option<ChangeReason>,
    pub created_at: Millis,
    /// When it ends unless it is used again.
    pub expires_at: Millis,
    /// The tag of the language that its user has chosen.
    #[serde(default)]
    pub language: Option<String>,
    #[serde(rename = "proof")]
    pub(crate) method: AuthMethod,
    pub(crate) second_factor: bool,
    pub(crate) by_cookie: bool,
}

impl Session {
    /// Whether its login passed a second factor, or one was added since.
    pub fn has_second_factor(&self) -> bool {
        self.second_factor
    }
}

/// How the user showed who they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum AuthMethod {
    Password,
    MagicLink,
    TemporaryPassword,
    Passkey,
    Provider,
}

impl AuthMethod {
    const ALL: &[Self] =
        &[Self::Password, Self::MagicLink, Self::TemporaryPassword, Self::Passkey, Self::Provider];

    pub fn name(self) -> &'static str {
        match self {
            Self::Password => "password",
            Self::MagicLink => "magic_link",
            Self::TemporaryPassword => "temporary_password",
            Self::Passkey => "passkey",
            Self::Provider => "provider",
        }
    }

    pub fn named(name: &str) -> Self {
        Self::ALL.iter().copied().find(|method| method.name() == name).unwrap_or(Self::Password)
    }

    /// After a reset, these are the owner's alone; a provider or a passkey may be an intruder's.
    pub fn is_password_or_link(self) -> bool {
        matches!(self, Self::Password | Self::MagicLink)
    }

    pub fn proves_mailbox(self) -> bool {
        matches!(self, Self::MagicLink | Self::TemporaryPassword)
    }
}
