//! The authorization code flow with state, nonce and PKCE, and where each ready-made provider
//! departs from OpenID Connect.

use std::time::{Duration, UNIX_EPOCH};

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD as BASE64;
use openidconnect::core::{
    CoreAuthenticationFlow, CoreClient, CoreClientAuthMethod, CoreIdToken, CoreIdTokenVerifier,
    CoreJsonWebKeySet, CoreJwsSigningAlgorithm as Algorithm, CoreProviderMetadata,
};
use openidconnect::{
    AuthType, AuthUrl, AuthorizationCode, ClientId, ClientSecret, CsrfToken, IssuerUrl,
    JsonWebKeySetUrl, Nonce, OAuth2TokenResponse, PkceCodeChallenge, PkceCodeVerifier, RedirectUrl,
    Scope, TokenResponse, TokenUrl,
};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::http::{describe, get_json, send};
use crate::model::Secret;
use crate::model::clock::Millis;
use crate::settings::{Provider, ProviderKind, is_private_url};
use crate::store::identities::Identity;

type Outcome<T> = Result<T, String>;

/// The secrets of one login.
#[derive(Clone, Serialize, Deserialize)]
pub struct LoginSecrets {
    nonce: String,
    verifier: String,
}

impl LoginSecrets {
    pub fn random() -> Self {
        Self { nonce: Secret::random().expose().into(), verifier: Secret::random().expose().into() }
    }
}

pub struct ProviderClient {
    /// Completed.
    pub provider: Provider,
    pub callback: String,
    pub now: Millis,
}

struct Endpoints {
    authorize: String,
    token: String,
    keys: String,
    userinfo: Option<String>,
    /// The keys, if discovery has fetched them already.
    fetched: Option<CoreJsonWebKeySet>,
    auth: AuthType,
}

fn text(value: &Value) -> String {
    value.as_str().unwrap_or_default().to_owned()
}

impl ProviderClient {
    fn is(&self, kind: ProviderKind) -> bool {
        self.provider.kind == Some(kind)
    }

    fn issuer(&self) -> Outcome<IssuerUrl> {
        IssuerUrl::new(self.provider.issuer.clone().unwrap_or_default()).map_err(describe)
    }

    fn base(&self) -> &str {
        self.provider.issuer.as_deref().unwrap_or_default().trim_end_matches('/')
    }

    fn endpoints(&self) -> Outcome<Endpoints> {
        let base = self.base();
        let [authorize, token, keys] = match self.provider.kind {
            // Its discovery document names no token endpoint.
            Some(ProviderKind::Facebook) => [
                format!("{base}/dialog/oauth"),
                format!("{}/oauth/access_token", base.replace("://www.", "://graph.")),
                format!("{base}/.well-known/oauth/openid/jwks/"),
            ],
            // Its discovery document has a placeholder for an issuer.
            Some(ProviderKind::Microsoft) => {
                let tenant = self.provider.tenant.as_deref().unwrap_or("common");
                ["oauth2/v2.0/authorize", "oauth2/v2.0/token", "discovery/v2.0/keys"]
                    .map(|path| format!("{base}/{tenant}/{path}"))
            }
            // Plain OAuth 2: there are no keys, as there is no ID token.
            Some(ProviderKind::GitHub) => [
                format!("{base}/login/oauth/authorize"),
                format!("{base}/login/oauth/access_token"),
                String::new(),
            ],
            _ => return self.discover(),
        };
        Ok(Endpoints {
            authorize,
            token,
            keys,
            userinfo: None,
            fetched: None,
            auth: AuthType::RequestBody,
        })
    }

    /// Done for each step of each login, so that an outage shows at once and new keys are known.
    fn discover(&self) -> Outcome<Endpoints> {
        let found = CoreProviderMetadata::discover(&self.issuer()?, &send).map_err(describe)?;
        let basic = (found.token_endpoint_auth_methods_supported())
            .is_none_or(|methods| methods.contains(&CoreClientAuthMethod::ClientSecretBasic));
        Ok(Endpoints {
            authorize: found.authorization_endpoint().to_string(),
            token: found.token_endpoint().ok_or("the provider has no token endpoint")?.to_string(),
            keys: found.jwks_uri().to_string(),
            userinfo: found.userinfo_endpoint().map(|url| url.to_string()),
            fetched: Some(found.jwks().clone()),
            auth: if basic { AuthType::BasicAuth } else { AuthType::RequestBody },
        })
    }

    fn client(&self) -> Outcome<CoreClient> {
        Ok(CoreClient::new(
            ClientId::new(self.provider.client_id.clone()),
            self.issuer()?,
            CoreJsonWebKeySet::default(),
        )
        .set_client_secret(ClientSecret::new(self.provider.client_secret.clone()))
        .set_redirect_uri(RedirectUrl::new(self.callback.clone()).map_err(describe)?))
    }

    pub fn authorization_url(&self, secrets: &LoginSecrets, state: &str) -> Outcome<String> {
        let address = self.endpoints()?.authorize;
        if !is_private_url(&address) {
            return Err(format!("{address}: not https"));
        }
        let client = self
            .client()?
            .disable_openid_scope()
            .set_auth_uri(AuthUrl::new(address).map_err(describe)?);
        let scope = match self.provider.kind {
            Some(ProviderKind::GitHub) => "user:email",
            Some(ProviderKind::Facebook) => "openid email public_profile",
            _ => "openid email profile",
        };
        let (state, nonce) = (CsrfToken::new(state.into()), Nonce::new(secrets.nonce.clone()));
        let challenge = PkceCodeChallenge::from_code_verifier_sha256(&PkceCodeVerifier::new(
            secrets.verifier.clone(),
        ));
        let request =
            client.authorize_url(CoreAuthenticationFlow::AuthorizationCode, || state, || nonce);
        Ok(request.add_scope(Scope::new(scope.into())).set_pkce_challenge(challenge).url().0.into())
    }

    pub fn identify(&self, secrets: &LoginSecrets, code: String) -> Outcome<Identity> {
        let endpoints = self.endpoints()?;
        let tokens = (self.client()?.set_auth_type(endpoints.auth.clone()))
            .set_token_uri(TokenUrl::new(endpoints.token.clone()).map_err(describe)?)
            .exchange_code(AuthorizationCode::new(code))
            .set_pkce_verifier(PkceCodeVerifier::new(secrets.verifier.clone()))
            .request(&send)
            .map_err(describe)?;
        let access = tokens.access_token().secret();
        if self.is(ProviderKind::GitHub) {
            return self.github_user(access);
        }
        let claims = self.verify(
            tokens.id_token().ok_or("the answer holds no ID token")?,
            secrets,
            &endpoints,
        )?;
        let profile = match endpoints.userinfo.filter(|_| claims["email"].is_null()) {
            Some(url) => get_json(&url, access)?,
            None => claims.clone(),
        };
        if profile["sub"] != claims["sub"] || text(&claims["sub"]).is_empty() {
            return Err("the ID token and userinfo do not name one subject".into());
        }
        // At Microsoft any tenant can give its users any address; this claim says it owns the domain.
        let vouched =
            &profile[if self.is(ProviderKind::Microsoft) { "xms_edov" } else { "email_verified" }];
        Ok(Identity {
            issuer: text(&claims["iss"]),
            subject: text(&claims["sub"]),
            email: text(&profile["email"]),
            email_verified: *vouched == true
                || *vouched == "true"
                || (vouched.is_null() && self.provider.trust_email),
            name: text(&profile["name"]),
        })
    }

    /// The token's claims, if its signature, issuer, audience, expiry and nonce are right.
    fn verify(
        &self,
        token: &CoreIdToken,
        secrets: &LoginSecrets,
        endpoints: &Endpoints,
    ) -> Outcome<Value> {
        let keys = match endpoints.fetched.clone() {
            Some(keys) => keys,
            None => CoreJsonWebKeySet::fetch(
                &JsonWebKeySetUrl::new(endpoints.keys.clone()).map_err(describe)?,
                &send,
            )
            .map_err(describe)?,
        };
        let payload =
            token.to_string().split('.').nth(1).and_then(|payload| BASE64.decode(payload).ok());
        let claims: Value =
            serde_json::from_slice(&payload.unwrap_or_default()).map_err(describe)?;
        let issuer = match self.is(ProviderKind::Microsoft) {
            true => {
                let pinned = self
                    .provider
                    .tenant
                    .as_deref()
                    .and_then(|tenant| uuid::Uuid::try_parse(tenant).ok());
                let tenant = pinned.map_or_else(|| text(&claims["tid"]), |id| id.to_string());
                IssuerUrl::new(format!("{}/{tenant}/v2.0", self.base())).map_err(describe)?
            }
            false => self.issuer()?,
        };
        let now = UNIX_EPOCH + Duration::from_millis(self.now.unsigned_abs());
        let verifier = CoreIdTokenVerifier::new_public_client(
            ClientId::new(self.provider.client_id.clone()),
            issuer,
            keys,
        )
        .set_allowed_algs([
            Algorithm::RsaSsaPkcs1V15Sha256,
            Algorithm::RsaSsaPssSha256,
            Algorithm::EcdsaP256Sha256,
            Algorithm::EdDsa,
        ])
        .set_time_fn(move || now.into());
        token.claims(&verifier, &Nonce::new(secrets.nonce.clone())).map_err(describe)?;
        Ok(claims)
    }

    fn github_user(&self, token: &str) -> Outcome<Identity> {
        let api = match self.base() {
            "https://github.com" => "https://api.github.com".to_owned(),
            enterprise => format!("{enterprise}/api/v3"),
        };
        let (user, emails) = (
            get_json(&format!("{api}/user"), token)?,
            get_json(&format!("{api}/user/emails"), token)?,
        );
        let primary = emails
            .as_array()
            .and_then(|all| all.iter().find(|email| email["primary"] == true))
            .unwrap_or(&Value::Null);
        Ok(Identity {
            issuer: self.base().into(),
            // Not the login name, which can pass to someone else.
            subject: user["id"].as_u64().ok_or("the user has no id")?.to_string(),
            email: text(&primary["email"]),
            email_verified: primary["verified"] == true,
            name: text(&user["name"]),
        })
    }
}
