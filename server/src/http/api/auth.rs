//! Logging in and out, and signing up.

use axum::http::Method;
use axum::http::request::Parts;
use latchkey_app::server::{RequestContext, parse_form};
use latchkey_auth::model::clock::seconds;
use latchkey_auth::{LoginOutcome, Result, Secret};
use latchkey_contract::{Code, User, msg, request};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::document::Access::{Anyone, Login, Session};
use super::{Api, Empty};
use crate::http::origin;

pub fn declare(api: &mut Api) {
    api.post("/api/auth/login", Login, "Log in with a password", login);
    api.post("/api/auth/logout", Session, "End this session", logout);
    api.post(
        "/api/auth/token",
        Session,
        "Trade this session for a token that services check offline",
        access_token,
    );
    api.post("/api/auth/send-magic-link", Anyone, "Mail a login link", send_magic_link);
    let token = &[("token", "The token of a mailed link")];
    api.get(
        "/api/auth/verify-magic-link",
        Login,
        "Log in with a link's token; not for browsers",
        token,
        verify_magic_link,
    );
    api.post(
        "/api/auth/verify-magic-code",
        Login,
        "Log in with the code in a link's mail",
        verify_magic_code,
    );
    api.post("/api/auth/register", Anyone, "Sign up", register);
    api.post("/api/auth/verify-email", Anyone, "Confirm a sign-up", verify_email);
    api.post(
        "/api/auth/resend-verification",
        Anyone,
        "Mail the sign-up's link again",
        resend_verification,
    );
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LoggedIn {
    /// Always `OK`.
    outcome: &'static str,
    /// For `Authorization: Bearer`.
    token: String,
    /// Whether the password must be changed before anything else.
    need_reset_authp: bool,
    user: User,
}

pub fn logged_in(cx: &RequestContext, login: LoginOutcome) -> LoggedIn {
    let answer = LoggedIn {
        outcome: "OK",
        token: login.token.clone(),
        need_reset_authp: login.must_change.is_some(),
        user: login.user.clone(),
    };
    cx.response().grant = Some(login);
    answer
}

async fn login(cx: RequestContext, request: request::Login) -> Result<LoggedIn> {
    Ok(logged_in(&cx, cx.auth.login(cx.caller()?, &request, "").await?))
}

async fn logout(cx: RequestContext, _: Empty) -> Result<Empty> {
    cx.auth.logout(cx.caller()?).await?;
    cx.response().logged_out = true;
    Ok(Empty {})
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct AccessToken {
    /// An RS256 JWT; its key is in `/.well-known/jwks.json`.
    access_token: String,
    /// Seconds.
    expires_in: u32,
}

async fn access_token(cx: RequestContext, _: Empty) -> Result<AccessToken> {
    Ok(AccessToken {
        access_token: cx.auth.access_token(cx.caller()?).await?,
        expires_in: seconds(latchkey_auth::apps::oidc::ACCESS_TTL),
    })
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct LinkSent {
    message: String,
    /// Seconds.
    expires_in: u32,
    /// For `verify-magic-code`; keep it secret. Absent if `magic_link.code` is off.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    request: Option<String>,
}

async fn send_magic_link(cx: RequestContext, request: request::SendMagicLink) -> Result<LinkSent> {
    let auth = &cx.auth;
    let secret = auth.request_magic_link(cx.caller()?, &request).await?;
    Ok(LinkSent {
        message: auth.text().get(msg::MAGIC_LINK_ACCEPTED),
        expires_in: seconds(auth.settings.magic_link.ttl.0),
        request: secret.map(|secret| secret.expose().into()),
    })
}

async fn verify_magic_code(
    cx: RequestContext,
    answer: request::VerifyMagicCode,
) -> Result<LoggedIn> {
    Ok(logged_in(&cx, cx.auth.login_by_magic_code(cx.caller()?, &answer).await?))
}

/// The one GET that changes state. No other site may have a browser call it: that would log the
/// visitor in as the attacker.
async fn verify_magic_link(cx: RequestContext, request: Parts) -> Result<LoggedIn> {
    if request.method != Method::GET {
        return Err(Code::MethodNotAllowed.into());
    }
    if origin::is_navigation(&request.headers)
        || origin::is_cross_site(&request.headers, &cx.auth.settings.origin())
    {
        return Err(Code::CrossSite.into());
    }
    let token = parse_form(request.uri.query().unwrap_or_default().as_bytes()).text("token");
    Ok(logged_in(&cx, cx.auth.login_by_magic_link(cx.caller()?, &token).await?))
}

/// Not `request::Register` with a `flatten`, behind which a wrong field could not be named.
#[derive(Deserialize, ToSchema)]
struct Register {
    email: Option<String>,
    password: Option<String>,
    name: Option<String>,
    username: Option<String>,
    /// Where the first login leads.
    next: Option<String>,
    /// The `token` of an invitation link.
    invitation: Option<String>,
}

async fn register(cx: RequestContext, body: Register) -> Result<Empty> {
    let [email, password, name, username, next] =
        [body.email, body.password, body.name, body.username, body.next]
            .map(Option::unwrap_or_default);
    let request = request::Register { email, password, name, username, next };
    let mut caller = cx.caller()?.clone();
    let given = body.invitation.filter(|token| !token.is_empty());
    caller.invitation = given.as_deref().map(Secret::presented).or(caller.invitation);
    let browser = cx.auth.register(&caller, &request).await?;
    cx.response().browser = Some(browser);
    Ok(Empty {})
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct EmailVerified {
    /// True if the account now waits for an admin, and otherwise absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    approval_pending: Option<bool>,
}

async fn verify_email(cx: RequestContext, request: request::VerifyEmail) -> Result<EmailVerified> {
    let verified = cx.auth.verify_email(cx.caller()?, &request).await?;
    Ok(EmailVerified { approval_pending: verified.approval_pending.then_some(true) })
}

async fn resend_verification(
    cx: RequestContext,
    request: request::ResendVerification,
) -> Result<Empty> {
    cx.auth.resend_verification(cx.caller()?, &request).await.map(|()| Empty {})
}
