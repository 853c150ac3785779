//! An app that logs its users in by OpenID Connect.

use latchkey_contract::User;
use serde::Serialize;

#[derive(Clone, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct ClientDetails {
    pub name: String,
    pub redirect_uris: Vec<String>,
    pub logout_uris: Vec<String>,
    /// Its users are not asked for their consent.
    pub trusted: bool,
    /// Only users with this role may log in to it; anyone if empty.
    pub role: String,
}

#[derive(Clone, Serialize)]
pub struct Client {
    pub id: String,
    #[serde(flatten)]
    pub details: ClientDetails,
    /// It runs on the user's device, and so has no secret.
    pub public: bool,
    #[serde(skip)]
    pub(crate) secret_hash: Option<String>,
}

impl Client {
    pub(crate) fn admits(&self, user: &User) -> bool {
        self.details.role.is_empty() || user.has_role(&self.details.role)
    }
}
