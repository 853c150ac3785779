//! Second factors and passkeys.

use axum::Json;
use axum::http::StatusCode;
use axum::http::request::Parts;
use axum::response::{IntoResponse, Response};
use latchkey_app::server::RequestContext;
use latchkey_auth::{Challenge, Result};
use latchkey_contract::{AuthenticatorSetup, Code, FactorKind, Factors, Refusal, request};
use serde::Serialize;
use utoipa::ToSchema;

use super::auth::{LoggedIn, logged_in};
use super::document::Access::{Anyone, Session, SessionOrChallenge};
use super::{Api, Empty};

pub fn declare(api: &mut Api) {
    api.post("/api/auth/second-factor", Anyone, "Answer a login's challenge", second_factor);
    api.post("/api/auth/passkey-options", Anyone, "Begin to use a passkey", passkey_options);
    api.post("/api/auth/passkey-login", Anyone, "Log in with a passkey alone", passkey_login);
    api.get(
        "/api/users/factors",
        Session,
        "List the second factors and remembered devices",
        &[],
        list,
    );
    api.post(
        "/api/users/start-authenticator",
        SessionOrChallenge,
        "Begin to add an authenticator app",
        start_authenticator,
    );
    api.post(
        "/api/users/confirm-authenticator",
        SessionOrChallenge,
        "Add the app by one of its codes",
        confirm_authenticator,
    );
    api.post(
        "/api/users/start-passkey",
        SessionOrChallenge,
        "Begin to add a passkey",
        start_passkey,
    );
    api.post("/api/users/add-passkey", SessionOrChallenge, "Add the passkey", add_passkey);
    api.post("/api/users/rename-passkey", Session, "Rename a passkey", rename_passkey);
    api.post("/api/users/remove-factor", Session, "Remove a second factor", remove_factor);
    api.post("/api/users/renew-recovery-codes", Session, "Replace the recovery codes", renew_codes);
    api.post("/api/users/forget-device", Session, "Forget a remembered device", forget_device);
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Challenged {
    #[serde(flatten)]
    refusal: Refusal,
    challenge: String,
    /// What the user has or, with `enrol`, may add.
    methods: Vec<FactorKind>,
    /// The user has no second factor, and must add one to log in.
    enrol: bool,
    /// Seconds.
    expires_in: u32,
}

pub fn challenged(
    cx: &RequestContext,
    Challenge { token, methods, enrol, expires_in, .. }: Challenge,
) -> Response {
    let refusal = cx.auth.explain(Code::SecondFactorRequired.into());
    let body = Challenged { refusal, challenge: token.expose().into(), methods, enrol, expires_in };
    (StatusCode::UNAUTHORIZED, Json(body)).into_response()
}

#[derive(Serialize, ToSchema)]
struct Ceremony {
    /// For `PublicKeyCredential.parseCreationOptionsFromJSON` or `parseRequestOptionsFromJSON`.
    options: serde_json::Value,
    /// To be sent back with the credential.
    ceremony: String,
}

impl From<latchkey_auth::Ceremony> for Ceremony {
    fn from(begun: latchkey_auth::Ceremony) -> Self {
        Self { options: begun.options, ceremony: begun.state }
    }
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct Enrolled {
    /// Empty unless this is the account's first factor.
    recovery_codes: Vec<String>,
    /// Set if the enrolment was the last step of a login.
    login: Option<LoggedIn>,
}

fn enrolled(cx: &RequestContext, done: latchkey_auth::Enrolled) -> Enrolled {
    Enrolled {
        recovery_codes: done.recovery_codes,
        login: done.grant.map(|login| logged_in(cx, login)),
    }
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct RecoveryCodes {
    recovery_codes: Vec<String>,
}

async fn second_factor(cx: RequestContext, request: request::SecondFactor) -> Result<LoggedIn> {
    Ok(logged_in(&cx, cx.auth.answer_challenge(cx.caller()?, &request).await?))
}

async fn passkey_options(cx: RequestContext, request: request::Begin) -> Result<Ceremony> {
    cx.auth.passkey_options(&request.challenge).await.map(Ceremony::from)
}

async fn passkey_login(cx: RequestContext, request: request::PasskeyLogin) -> Result<LoggedIn> {
    Ok(logged_in(&cx, cx.auth.login_by_passkey(cx.caller()?, &request, "").await?))
}

async fn list(cx: RequestContext, _: Parts) -> Result<Factors> {
    cx.auth.own_factors(cx.caller()?).await
}

async fn start_authenticator(
    cx: RequestContext,
    request: request::Begin,
) -> Result<AuthenticatorSetup> {
    cx.auth.start_authenticator(cx.caller()?, &request.challenge).await
}

async fn confirm_authenticator(
    cx: RequestContext,
    request: request::ConfirmAuthenticator,
) -> Result<Enrolled> {
    Ok(enrolled(&cx, cx.auth.confirm_authenticator(cx.caller()?, &request).await?))
}

async fn start_passkey(cx: RequestContext, request: request::Begin) -> Result<Ceremony> {
    cx.auth.start_passkey(cx.caller()?, &request.challenge).await.map(Ceremony::from)
}

async fn add_passkey(cx: RequestContext, request: request::AddPasskey) -> Result<Enrolled> {
    Ok(enrolled(&cx, cx.auth.add_passkey(cx.caller()?, &request).await?))
}

async fn rename_passkey(cx: RequestContext, request: request::Rename) -> Result<Empty> {
    cx.auth.rename_passkey(cx.caller()?, &request).await.map(|()| Empty {})
}

async fn remove_factor(cx: RequestContext, request: request::Remove) -> Result<Empty> {
    cx.auth.remove_factor(cx.caller()?, &request.id).await.map(|()| Empty {})
}

async fn renew_codes(cx: RequestContext, _: Empty) -> Result<RecoveryCodes> {
    Ok(RecoveryCodes { recovery_codes: cx.auth.renew_recovery_codes(cx.caller()?).await? })
}

async fn forget_device(cx: RequestContext, request: request::Remove) -> Result<Empty> {
    cx.auth.forget_device(cx.caller()?, &request.id).await.map(|()| Empty {})
}
