//! One file or folder for each feature: its page data, its view and its server functions.

#[cfg(feature = "ssr")]
pub mod approval;
pub mod consent;
pub mod dashboard;
#[cfg(feature = "ssr")]
pub mod device;
pub mod home;
pub mod interstitial;
#[cfg(feature = "ssr")]
pub mod invitation;
pub mod login;
pub mod logout;
pub mod mfa;
pub mod profile;
pub mod recovery;
#[cfg(feature = "ssr")]
pub mod secure_account;
#[cfg(feature = "ssr")]
pub mod setup;
pub mod signup;
pub mod support;
pub mod verify_email;

/// What nearly every page needs.
mod prelude {
    #[cfg(feature = "ssr")]
    pub use latchkey_contract::{Code, request};
    pub use latchkey_contract::{Msg, msg};
    pub use leptos::prelude::*;
    pub use serde::{Deserialize, Serialize};

    pub use crate::form::{Failure, FormAction, FormInput, Redacted, Reply};
    pub use crate::routing::{Page, Path};
    #[cfg(feature = "ssr")]
    pub use crate::server::{PageRequest, Rejection, RequestContext};
    pub use crate::state::{fill, optional, site, t, use_app};
}
