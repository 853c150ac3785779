//! What the signed tokens and the userinfo endpoint say.

use latchkey_contract::User;
use serde_json::{Value, json};

use super::{deny, lists};
use crate::Auth;
use crate::model::clock::{MINUTE, Millis, SECOND};
use crate::model::{Caller, Result, secret};
use crate::security::signing_keys::KeyRing;
use crate::store::authorizations::{self, Authorization};

pub const ACCESS_TTL: Millis = 5 * MINUTE;
/// The `typ` headers, which keep one kind of token from passing for the other.
const ACCESS: &str = "at+jwt";
const ID: &str = "JWT";

fn about(user: &User, scope: &str) -> Value {
    let mut claims = json!({ "sub": user.id });
    if lists(scope, "profile") {
        if !user.name.is_empty() {
            claims["name"] = json!(user.name);
        }
        if let Some(username) = &user.username {
            claims["preferred_username"] = json!(username);
        }
    }
    if lists(scope, "email") {
        // An account with an unproved address cannot log in.
        (claims["email"], claims["email_verified"]) = (json!(user.email), json!(true));
    }
    if lists(scope, "groups") {
        claims["groups"] = json!(user.roles);
    }
    claims
}

impl Auth {
    fn claims_for(&self, audience: &str, user: &User, scope: &str) -> Value {
        let (mut claims, now) = (about(user, scope), self.now());
        claims["iss"] = json!(self.settings.origin());
        claims["aud"] = json!(audience);
        claims["jti"] = json!(secret::new_id());
        claims["iat"] = json!(now / SECOND);
        claims["exp"] = json!((now + ACCESS_TTL) / SECOND);
        claims
    }

    /// What apps know a session by.
    pub(super) fn session_alias(&self, session_id: &str) -> String {
        self.keys.sign(&["sid", session_id])
    }

    pub(super) fn id_token(
        &self,
        ring: &KeyRing,
        authorization: &Authorization,
        user: &User,
        scope: &str,
    ) -> Result<String> {
        let mut claims = self.claims_for(&authorization.client_id, user, scope);
        claims["auth_time"] = json!(authorization.auth_time / SECOND);
        claims["sid"] = json!(self.session_alias(&authorization.session_id));
        if authorization.second_factor {
            claims["amr"] = json!(["mfa"]);
        }
        if let Some(nonce) = authorization.nonce.as_ref().filter(|_| authorization.generation == 0)
        {
            claims["nonce"] = json!(nonce);
        }
        self.signing_keys.sign(ring, ID, &claims)
    }

    pub(super) fn app_access_token(
        &self,
        ring: &KeyRing,
        authorization: &Authorization,
        user: &User,
        scope: &str,
    ) -> Result<String> {
        let mut claims = self.claims_for(&authorization.client_id, user, scope);
        claims["client_id"] = json!(authorization.client_id);
        claims["scope"] = json!(scope);
        claims["grant"] = json!(authorization.id);
        self.signing_keys.sign(ring, ACCESS, &claims)
    }

    /// Trades the caller's session for a token that other services can check offline. Its
    /// audience is the issuer, which no app's token has.
    pub async fn access_token(&self, caller: &Caller) -> Result<String> {
        self.throttle.check(caller)?;
        let claims = self.claims_for(
            &self.settings.origin(),
            &caller.full_session()?.user,
            "profile email groups",
        );
        self.signing_keys.sign(&self.signing_keys.ring().await?, ACCESS, &claims)
    }

    /// An expired one too: as a hint, it only names a user, an app and a session.
    pub(super) async fn read_id_token(&self, token: &str) -> Result<Option<Value>> {
        self.signing_keys.verify(ID, token).await
    }

    /// The authorization behind an app's access token, with the token's scope.
    pub(super) async fn read_access_token(
        &self,
        token: &str,
    ) -> Result<Option<(Authorization, String)>> {
        let claims = self.signing_keys.verify(ACCESS, token).await?.unwrap_or_default();
        let (Some(id), Some(scope), true) = (
            claims["grant"].as_str(),
            claims["scope"].as_str(),
            claims["exp"].as_i64() > Some(self.now() / SECOND),
        ) else {
            return Ok(None);
        };
        Ok(authorizations::by_id(&mut self.db.read(), id)
            .await?
            .map(|authorization| (authorization, scope.to_owned())))
    }

    pub async fn userinfo(&self, token: &str) -> Result<Value> {
        let invalid = || deny("invalid_token", "the access token is unknown, expired or revoked");
        let (authorization, scope) = self.read_access_token(token).await?.ok_or_else(invalid)?;
        let client = self.openid_client(&authorization.client_id).await?.ok_or_else(invalid)?;
        Ok(about(
            &self.still_authorized(&authorization, &client).await?.ok_or_else(invalid)?,
            &scope,
        ))
    }
}
