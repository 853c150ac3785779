//! An app: one entry, whether it stands behind a proxy, logs in by OpenID Connect, or both.

mod path;
mod policy;
mod rule;
mod validation;

use latchkey_contract::User;
use serde::Serialize;

pub use policy::{Decision, PathPolicy, Policy};
pub use rule::PathRule;
pub(crate) use validation::{Limits, check_app_id, is_plain_host};

/// As a role: every account.
pub const ANY_ROLE: &str = "*";

/// All that an operator says about an app, but for its secret.
#[derive(Clone, Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct AppDetails {
    pub name: String,
    /// Where people open it. Without one it has no tile, and no proxy can ask about it.
    pub url: String,
    /// The address of an image, or a few characters.
    pub icon: String,
    /// Any one admits. With none, nobody is admitted.
    pub roles: Vec<String>,
    pub second_factor: bool,
    pub public_paths: Vec<String>,
    pub rules: Vec<PathRule>,
    pub cors_preflight: bool,
    pub redirect_uris: Vec<String>,
    pub logout_uris: Vec<String>,
    /// Its users are not asked for their consent.
    pub trusted: bool,
}

#[derive(Clone, Serialize)]
pub struct App {
    pub id: String,
    #[serde(flatten)]
    pub details: AppDetails,
    /// It runs on the user's device, and so has no secret.
    pub public: bool,
    /// It comes from the settings, and can be changed only there.
    pub declared: bool,
    #[serde(skip)]
    pub(crate) secret_hash: Option<String>,
}

impl AppDetails {
    pub fn admits(&self, user: &User) -> bool {
        has_any(&self.roles, user)
    }

    pub fn uses_openid(&self) -> bool {
        !self.redirect_uris.is_empty()
    }
}

fn has_any(roles: &[String], user: &User) -> bool {
    roles.iter().any(|role| role == ANY_ROLE || user.has_role(role))
}
