//! Latchkey as an OpenID Connect provider: the authorization code flow with PKCE, and no other.

mod authorization;
mod authorize;
mod claims;
pub(crate) mod consent;
mod keys;
mod logout;
mod token;

use latchkey_contract::Fields;
use serde_json::{Value, json};

pub use crate::model::Denial;
pub use authorize::AuthorizationResponse;
pub use claims::ACCESS_TTL;
pub use keys::KeyInfo;
pub use logout::LogoutOutcome;
pub use token::ClientCredentials;

use crate::Auth;
use crate::model::app::App;
use crate::model::{Error, Result};

const SCOPES: [&str; 5] = ["openid", "profile", "email", "groups", "offline_access"];

fn deny(error: &'static str, description: &'static str) -> Error {
    Error::Denied(Denial { error, description })
}

fn lists(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// A parameter without a value counts as absent.
fn given<'a>(parameters: &'a Fields, name: &str) -> Option<&'a str> {
    parameters.find(name).filter(|value| !value.is_empty())
}

fn has_repeats(parameters: &Fields) -> bool {
    let mut seen = std::collections::HashSet::new();
    !parameters.iter().all(|(name, _)| seen.insert(name))
}

fn with_parameters<'a>(
    address: &str,
    pairs: impl IntoIterator<Item = (&'a str, &'a str)>,
) -> String {
    let pairs = pairs.into_iter().filter(|(_, value)| !value.is_empty());
    match form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs).finish() {
        query if query.is_empty() => address.into(),
        query => format!("{address}{}{query}", if address.contains('?') { '&' } else { '?' }),
    }
}

impl Auth {
    async fn openid_client(&self, id: &str) -> Result<Option<App>> {
        Ok(self.apps.read(id).await?.filter(|app| app.details.uses_openid()))
    }

    pub fn discovery(&self) -> Value {
        let issuer = self.settings.origin();
        let client_auth = ["client_secret_basic", "client_secret_post", "none"];
        json!({
            "issuer": issuer,
            "authorization_endpoint": format!("{issuer}/oauth/authorize"),
            "token_endpoint": format!("{issuer}/oauth/token"),
            "userinfo_endpoint": format!("{issuer}/oauth/userinfo"),
            "revocation_endpoint": format!("{issuer}/oauth/revoke"),
            "end_session_endpoint": format!("{issuer}/oauth/logout"),
            "jwks_uri": format!("{issuer}/.well-known/jwks.json"),
            "scopes_supported": SCOPES,
            "claims_supported": ["sub", "auth_time", "amr", "name", "preferred_username", "email", "email_verified", "groups"],
            "response_types_supported": ["code"],
            "response_modes_supported": ["query"],
            "grant_types_supported": ["authorization_code", "refresh_token"],
            "subject_types_supported": ["public"],
            "id_token_signing_alg_values_supported": ["RS256"],
            "token_endpoint_auth_methods_supported": client_auth,
            "revocation_endpoint_auth_methods_supported": client_auth,
            "code_challenge_methods_supported": ["S256"],
            "prompt_values_supported": authorize::PROMPTS,
            "authorization_response_iss_parameter_supported": true,
            "request_parameter_supported": false,
            "request_uri_parameter_supported": false,
        })
    }
}
