use serde::{Deserialize, Serialize};

use crate::{Fields, Msg, msg};

macro_rules! codes {
    ($($code:ident $status:literal $message:ident,)*) => {
        /// Why a request was refused. Codes are stable; their wording is not.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
        #[serde(rename_all = "snake_case")]
        pub enum Code { $($code,)* }

        impl Code {
            pub fn status(self) -> u16 {
                match self { $(Self::$code => $status,)* }
            }

            /// The wording used where the occasion has none of its own.
            pub fn message(self) -> Msg {
                match self { $(Self::$code => msg::$message,)* }
            }
        }
    };
}

codes! {
    MissingFields 400 ERROR_MISSING_FIELDS,
    InvalidInput 400 ERROR_INVALID_INPUT,
    WeakPassword 400 ERROR_WEAK_PASSWORD,
    PasswordReused 400 ERROR_PASSWORD_UNCHANGED,
    PasswordRequired 400 ERROR_PASSWORD_REQUIRED,
    LinkInvalid 400 ERROR_LINK_INVALID,
    LinkExpired 400 ERROR_LINK_EXPIRED,
    LinkUsed 400 ERROR_LINK_USED,
    CodeInvalid 400 ERROR_CODE_INVALID,
    CodeExpired 400 ERROR_CODE_EXPIRED,
    CaptchaFailed 400 ERROR_CAPTCHA_FAILED,
    PasskeyFailed 400 ERROR_PASSKEY_FAILED,
    ProviderFailed 400 ERROR_PROVIDER_FAILED,
    InvalidCredentials 401 ERROR_INVALID_CREDENTIALS,
    Unauthenticated 401 ERROR_UNAUTHENTICATED,
    SecondFactorRequired 401 ERROR_SECOND_FACTOR_REQUIRED,
    ChallengeInvalid 401 ERROR_CHALLENGE_INVALID,
    RecentLoginRequired 403 ERROR_RECENT_LOGIN_REQUIRED,
    AccountDisabled 403 ERROR_ACCOUNT_DISABLED,
    EmailUnverified 403 ERROR_EMAIL_UNVERIFIED,
    PasswordChangeRequired 403 ERROR_PASSWORD_CHANGE_REQUIRED,
    CrossSite 403 ERROR_CROSS_SITE,
    MethodDisabled 403 ERROR_METHOD_DISABLED,
    RegistrationClosed 403 ERROR_REGISTRATION_CLOSED,
    Forbidden 403 ERROR_FORBIDDEN,
    NotFound 404 ERROR_NOT_FOUND,
    MethodNotAllowed 405 ERROR_METHOD_NOT_ALLOWED,
    UsernameTaken 409 ERROR_USERNAME_TAKEN,
    EmailTaken 409 ERROR_EMAIL_TAKEN,
    TooLarge 413 ERROR_TOO_LARGE,
    Locked 423 ERROR_LOCKED_ADMIN,
    Wait 429 ERROR_WAIT,
    Throttled 429 ERROR_THROTTLED,
    Internal 500 ERROR_INTERNAL,
    Unavailable 503 ERROR_UNAVAILABLE,
    ApprovalPending 403 ERROR_APPROVAL_PENDING,
}

/// The body of every answer that is not a success.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "camelCase")]
pub struct Refusal {
    /// Always false.
    pub success: bool,
    pub code: Code,
    /// The text that a page would show.
    pub message: String,
    /// What is wrong with each field, by name.
    #[serde(default, skip_serializing_if = "Fields::is_empty")]
    #[cfg_attr(feature = "openapi", schema(value_type = HashMap<String, String>))]
    pub fields: Fields,
    /// `FAIL`, `WAIT` or `LOCKED`, for a refused login.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outcome: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub remaining_attempts: Option<u32>,
    /// Seconds until another try can succeed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub retry_after: Option<u32>,
}

impl Refusal {
    pub fn new(code: Code, message: String) -> Self {
        let outcome = match code {
            Code::InvalidCredentials => Some("FAIL"),
            Code::Wait => Some("WAIT"),
            Code::Locked => Some("LOCKED"),
            _ => None,
        };
        Self {
            success: false,
            code,
            message,
            fields: Fields::default(),
            outcome: outcome.map(str::to_owned),
            remaining_attempts: None,
            retry_after: None,
        }
    }

    /// Ties the message to the field that it is about.
    #[must_use]
    pub fn about(mut self, field: &str) -> Self {
        self.fields.set(field, self.message.clone());
        self
    }
}
