//! What the browser and the server agree on. Everything here compiles to WebAssembly, so it
//! stays clear of regular expressions, URL parsers and Unicode tables.

pub mod analytics;
mod credentials;
mod fields;
mod messages;
pub mod msg;
pub mod proof_of_work;
mod records;
mod refusal;
pub mod request;
mod site;
mod translation;
pub mod validate;

pub use credentials::{
    AppToken, AuthenticatorSetup, ConnectedApp, Factor, Factors, LinkedAccount, Tile, TrustedDevice,
};
pub use fields::Fields;
pub use messages::{Messages, Msg};
pub use records::{Captcha, ChangeReason, LoginRecord, SessionInfo, User};
pub use refusal::{Code, Refusal};
pub use site::{
    CaptchaKind, CharClass, ErrorStyle, FactorKind, IdentifierKind, LinkStyle, Method,
    PasswordRules, RecoveryMethod, Site,
};
pub use translation::{Translation, is_right_to_left};
