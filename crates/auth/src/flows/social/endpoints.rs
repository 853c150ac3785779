//! Where a provider is called: by discovery, or as a ready-made entry's documentation says.

use serde_json::Value;
use ureq::http::request::Builder;

use super::Outcome;
use crate::http_client::{request, send};
use crate::settings::{Provider, ProviderKind, is_private_url};

#[derive(Default)]
pub struct Endpoints {
    /// As its ID tokens spell it.
    pub issuer: String,
    pub authorize: String,
    pub token: String,
    pub keys: String,
    pub userinfo: Option<String>,
    /// What its discovery names for signing ID tokens.
    pub algorithms: Vec<String>,
    /// Whether our secret goes in Basic authentication, and not in the form.
    pub basic_auth: bool,
}

impl Endpoints {
    pub fn of(provider: &Provider) -> Outcome<Self> {
        let base = provider.base();
        let [authorize, token, keys] = match provider.kind {
            // Its discovery document names no token endpoint.
            Some(ProviderKind::Facebook) => [
                format!("{base}/dialog/oauth"),
                format!("{}/oauth/access_token", base.replace("://www.", "://graph.")),
                format!("{base}/.well-known/oauth/openid/jwks/"),
            ],
            // Its discovery document has a placeholder for an issuer.
            Some(ProviderKind::Microsoft) => {
                let tenant = provider.tenant.as_deref().unwrap_or("common");
                ["oauth2/v2.0/authorize", "oauth2/v2.0/token", "discovery/v2.0/keys"]
                    .map(|path| format!("{base}/{tenant}/{path}"))
            }
            // Plain OAuth 2: there are no keys, as there is no ID token.
            Some(ProviderKind::GitHub) => [
                format!("{base}/login/oauth/authorize"),
                format!("{base}/login/oauth/access_token"),
                String::new(),
            ],
            _ => return Self::discover(base),
        };
        let issuer = provider.issuer.clone().unwrap_or_default();
        Ok(Self { issuer, authorize, token, keys, ..Self::default() })
    }

    /// Done for each step of each login, so that an outage shows at once.
    fn discover(base: &str) -> Outcome<Self> {
        let found = get_json(&format!("{base}/.well-known/openid-configuration"), None)?;
        let text = |name: &str| {
            found[name].as_str().map(str::to_owned).ok_or(format!("its discovery has no {name}"))
        };
        let list = |name: &str| {
            let words = found[name].as_array()?.iter().filter_map(Value::as_str);
            Some(words.map(str::to_owned).collect::<Vec<_>>())
        };
        let issuer = text("issuer")?;
        if issuer.trim_end_matches('/') != base {
            return Err(format!("its discovery names another issuer: {issuer}"));
        }
        Ok(Self {
            issuer,
            authorize: text("authorization_endpoint")?,
            token: text("token_endpoint")?,
            keys: text("jwks_uri")?,
            userinfo: text("userinfo_endpoint").ok(),
            algorithms: list("id_token_signing_alg_values_supported").unwrap_or_default(),
            basic_auth: list("token_endpoint_auth_methods_supported")
                .is_none_or(|methods| methods.iter().any(|method| method == "client_secret_basic")),
        })
    }
}

pub fn require_private(url: &str) -> Outcome<()> {
    if is_private_url(url) { Ok(()) } else { Err(format!("{url}: not https")) }
}

pub fn get_json(url: &str, access_token: Option<&str>) -> Outcome<Value> {
    call_json(url, access_token.map(|token| format!("Bearer {token}")), None)
}

/// An error tells the provider's own reason and nothing else of its answer, which may hold tokens.
pub fn call_json(
    url: &str,
    authorization: Option<String>,
    form: Option<&[(&str, &str)]>,
) -> Outcome<Value> {
    require_private(url)?;
    let authorize = |request: Builder, value| request.header("authorization", value);
    let request = request(url).header("accept", "application/json");
    let answer = send(authorization.into_iter().fold(request, authorize), form)?;
    let json = serde_json::from_slice::<Value>(answer.body());
    // GitHub refuses a code with 200.
    match (json, answer.status()) {
        (Ok(json), status)
            if status.is_success() && (form.is_none() || json["error"].is_null()) =>
        {
            Ok(json)
        }
        (Ok(json), status) => {
            // Facebook's `error` is an object.
            let reasons = [&json["error"], &json["error_description"], &json["error"]["message"]];
            let reasons: Vec<_> = reasons.into_iter().filter_map(Value::as_str).collect();
            Err(format!("{url}: {status}: {:.300}", reasons.join(": ")))
        }
        (Err(_), status) => Err(format!("{url}: {status}, and the answer is not JSON")),
    }
}

/// Fetches what a login would before it needs a user: the discovery document and the keys, or for
/// GitHub the login page. Returns the answer's `Date`.
pub fn try_provider(provider: &Provider) -> Outcome<String> {
    let Endpoints { keys, authorize, .. } = Endpoints::of(provider)?;
    let answer = send(request(if keys.is_empty() { &authorize } else { &keys }), None)?;
    let has_keys =
        || serde_json::from_slice::<Value>(answer.body()).is_ok_and(|set| set["keys"].is_array());
    if answer.status().is_server_error() || (!keys.is_empty() && !has_keys()) {
        return Err(format!("it answered {} when asked for its keys", answer.status()));
    }
    Ok(answer.headers().get("date").and_then(|date| date.to_str().ok()).unwrap_or_default().into())
}
