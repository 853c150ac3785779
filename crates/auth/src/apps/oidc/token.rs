//! The token and revocation endpoints.

use latchkey_contract::Fields;
use serde_json::{Value, json};
use subtle::ConstantTimeEq;

use super::{ACCESS_TTL, deny, given, has_repeats, lists};
use crate::Auth;
use crate::model::app::App;
use crate::model::clock::seconds;
use crate::model::{Caller, Error, Event, Result, Secret};
use crate::store::authorizations::{self, Authorization};

pub struct ClientCredentials {
    pub id: String,
    /// Empty for a public client.
    pub secret: String,
}

fn invalid_grant() -> Error {
    deny("invalid_grant", "the code or refresh token is unknown, expired, used or revoked")
}

impl Auth {
    async fn authenticate_client(
        &self,
        credentials: &ClientCredentials,
        form: &Fields,
    ) -> Result<App> {
        if has_repeats(form) {
            return Err(deny("invalid_request", "a parameter is repeated"));
        }
        let shown = Secret::presented(&credentials.secret).hashed();
        let client =
            self.openid_client(&credentials.id).await?.filter(|client| match &client.secret_hash {
                Some(hash) => hash.as_bytes().ct_eq(shown.as_str().as_bytes()).into(),
                None => credentials.secret.is_empty(),
            });
        client
            .ok_or_else(|| deny("invalid_client", "the client is unknown, or its secret is wrong"))
    }

    pub async fn grant_tokens(
        &self,
        caller: &Caller,
        credentials: &ClientCredentials,
        form: &Fields,
    ) -> Result<Value> {
        let client = self.authenticate_client(credentials, form).await?;
        let field = match given(form, "grant_type") {
            Some("authorization_code") => "code",
            Some("refresh_token") => "refresh_token",
            Some(_) => {
                return Err(deny(
                    "unsupported_grant_type",
                    "grant_type must be authorization_code or refresh_token",
                ));
            }
            None => return Err(deny("invalid_request", "grant_type is missing")),
        };
        let token = given(form, field)
            .ok_or_else(|| deny("invalid_request", "the code or refresh token is missing"))?;
        let (id, generation) = self
            .read_generation_token(token)
            .filter(|(_, generation)| (*generation == 0) == (field == "code"))
            .ok_or_else(invalid_grant)?;
        let authorization = authorizations::by_id(&mut self.db.read(), id).await?;
        let authorization =
            authorization.filter(|found| found.client_id == client.id).ok_or_else(invalid_grant)?;
        let scope = if generation == 0 {
            check_exchange(&authorization, form)?
        } else {
            narrowed_scope(&authorization, form)?
        };
        let user =
            self.still_authorized(&authorization, &client).await?.ok_or_else(invalid_grant)?;

        // Signed first, so that a fault here does not cost the app its token.
        let ring = self.signing_keys.ring().await?;
        let tokens = json!({
            "token_type": "Bearer",
            "expires_in": seconds(ACCESS_TTL),
            "scope": scope,
            "access_token": self.app_access_token(&ring, &authorization, &user, scope)?,
            "id_token": self.id_token(&ring, &authorization, &user, scope)?,
            "refresh_token": self.generation_token(id, generation + 1),
        });
        let expires_at = if generation == 0 {
            self.now() + self.settings.oidc.refresh_ttl.0
        } else {
            authorization.expires_at
        };
        let mut tx = self.db.write_for(&user.id).await?;
        if authorizations::advance(&mut tx, id, generation, expires_at).await? {
            return tx.commit().await.map(|()| tokens);
        }
        // Two parties hold this token, and there is no telling which is the thief.
        authorizations::delete(&mut tx, &authorization.id).await?;
        self.audit
            .record(&mut tx, caller, Event::TokenReused.on(&user).detail(&client.details.name))
            .await?;
        tx.commit_unless_fault(Err(invalid_grant())).await
    }

    /// Either kind of token ends the whole authorization. An unknown one is no error (RFC 7009).
    pub async fn revoke_token(&self, credentials: &ClientCredentials, form: &Fields) -> Result<()> {
        let client = self.authenticate_client(credentials, form).await?;
        let token =
            given(form, "token").ok_or_else(|| deny("invalid_request", "token is missing"))?;
        let authorization = match self.read_generation_token(token) {
            Some((id, _)) => authorizations::by_id(&mut self.db.read(), id).await?,
            None => self.read_access_token(token).await?.map(|(authorization, _)| authorization),
        };
        let Some(authorization) = authorization.filter(|found| found.client_id == client.id) else {
            return Ok(());
        };
        let mut tx = self.db.write().await?;
        authorizations::delete(&mut tx, &authorization.id).await?;
        tx.commit().await
    }
}

/// The scope, if the code comes back from whoever asked for it.
fn check_exchange<'a>(authorization: &'a Authorization, form: &Fields) -> Result<&'a str> {
    let verifier = form.text("code_verifier");
    let well_formed =
        (43..=128).contains(&verifier.len()) && verifier.bytes().all(|b| b.is_ascii_graphic());
    // S256 is the very hash that stored secrets have.
    if !well_formed
        || Secret::presented(&verifier).hashed().as_str() != authorization.code_challenge
    {
        return Err(deny("invalid_grant", "code_verifier does not match code_challenge"));
    }
    if form.find("redirect_uri") != Some(&authorization.redirect_uri) {
        return Err(deny("invalid_grant", "redirect_uri is not that of the authorization request"));
    }
    Ok(&authorization.scope)
}

fn narrowed_scope<'a>(authorization: &'a Authorization, form: &'a Fields) -> Result<&'a str> {
    let scope = given(form, "scope").unwrap_or(&authorization.scope);
    match scope.split(' ').all(|asked| lists(&authorization.scope, asked)) {
        true => Ok(scope),
        false => Err(deny("invalid_scope", "scope goes beyond what was granted")),
    }
}
