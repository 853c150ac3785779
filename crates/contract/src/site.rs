//! The settings that shape the pages. All of this is public: it is sent to every browser.

use serde::{Deserialize, Serialize};

use crate::validate::Check;
use crate::{Fields, Messages, msg};

macro_rules! choices {
    ($($name:ident { $($variant:ident),* })*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
        #[serde(rename_all = "snake_case")]
        pub enum $name { $($variant),* }
    )*};
}

choices! {
    Method { MagicLink, Password }
    IdentifierKind { UsernameOrEmail, Email }
    ErrorStyle { Inline, Dialog }
    LinkStyle { Links, Buttons }
    RecoveryMethod { Code, TemporaryPassword }
    CaptchaKind { ProofOfWork, Image }
    CharClass { Upper, Lower, Digit, Special }
    FactorKind { Totp, Passkey }
}

impl FactorKind {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Totp => "totp",
            Self::Passkey => "passkey",
        }
    }
}

impl Method {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::MagicLink => "magic_link",
            Self::Password => "password",
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PasswordRules {
    pub min_length: u32,
    pub max_length: u32,
    pub require: Vec<CharClass>,
    pub history: u32,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Site {
    pub messages: Messages,
    pub logo: Option<String>,
    pub support_url: Option<String>,
    pub methods: Vec<Method>,
    pub identifier: IdentifierKind,
    pub check_email_format: bool,
    pub errors: ErrorStyle,
    pub links: LinkStyle,
    /// Whether a rule locks until an admin acts, which no reset lifts.
    pub admin_lock: bool,
    pub remember: bool,
    pub registration: bool,
    pub password: PasswordRules,
    pub recovery: RecoveryMethod,
    pub ask_account: bool,
    pub captcha: CaptchaKind,
    pub analytics: bool,
    /// The second factors that can be added.
    pub factors: Vec<FactorKind>,
    /// For how many seconds a device can be remembered.
    pub trust_for: Option<u32>,
    /// Each provider's name, with its label.
    pub providers: Fields,
}

impl Site {
    /// What the login's first field must hold to count as an attempt.
    pub fn identifier_check(&self) -> Check {
        match (self.identifier, self.check_email_format) {
            (IdentifierKind::Email, _) => Check::Email,
            (IdentifierKind::UsernameOrEmail, true) => Check::Account,
            (IdentifierKind::UsernameOrEmail, false) => Check::Required(msg::ACCOUNT_REQUIRED),
        }
    }

    pub fn offers(&self, method: Method) -> bool {
        self.methods.contains(&method)
    }
}
