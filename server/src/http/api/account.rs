//! The user's own account.

use axum::http::request::Parts;
use latchkey_app::server::RequestContext;
use latchkey_auth::Result;
use latchkey_contract::{AppToken, ConnectedApp, LinkedAccount, LoginRecord, SessionInfo, request};
use serde::Serialize;
use utoipa::ToSchema;

use super::document::Access::{Anyone, Session};
use super::{Api, Empty};

pub fn declare(api: &mut Api) {
    api.post(
        "/api/users/change-password",
        Session,
        "Change the password, and end the other sessions",
        change_password,
    );
    api.post("/api/users/change-name", Session, "Change the name", change_name);
    api.post(
        "/api/users/change-language",
        Session,
        "Choose the language of the pages and the mail",
        change_language,
    );
    api.post(
        "/api/users/change-email",
        Session,
        "Mail a confirmation link to a new address",
        change_email,
    );
    api.post("/api/users/confirm-email", Anyone, "Move to the new address", confirm_email);
    api.get(
        "/api/users/pending-emails",
        Session,
        "List the addresses that wait to be confirmed",
        &[],
        pending_emails,
    );
    api.post(
        "/api/users/cancel-email-change",
        Session,
        "Cancel every pending change of address",
        cancel_email_change,
    );
    api.get("/api/users/sessions", Session, "List the live sessions", &[], sessions);
    api.post("/api/users/revoke-session", Session, "End one session", revoke_session);
    api.post("/api/users/logout-everywhere", Session, "End every session", logout_everywhere);
    api.get(
        "/api/users/login-history",
        Session,
        "List the last ten login attempts",
        &[],
        login_history,
    );
    api.get(
        "/api/users/linked-accounts",
        Session,
        "List the providers, linked or not",
        &[],
        linked_accounts,
    );
    api.post("/api/users/unlink", Session, "Unlink a provider", unlink);
    api.get(
        "/api/users/apps",
        Session,
        "List the apps that have the user's consent or a token",
        &[],
        apps,
    );
    api.post("/api/users/disconnect-app", Session, "Withdraw an app's consent", disconnect_app);
    api.get("/api/users/app-tokens", Session, "List the app tokens", &[], app_tokens);
    api.post(
        "/api/users/create-app-token",
        Session,
        "Make a token that opens one app behind a proxy",
        create_app_token,
    );
    api.post("/api/users/revoke-app-token", Session, "End an app token", revoke_app_token);
    api.post("/api/users/delete-account", Session, "Delete the account", delete_account);
}

async fn change_password(cx: RequestContext, request: request::ChangePassword) -> Result<Empty> {
    let device = cx.auth.change_password(cx.caller()?, &request).await?;
    cx.response().device = Some(device);
    Ok(Empty {})
}

async fn change_language(cx: RequestContext, request: request::ChangeLanguage) -> Result<Empty> {
    cx.keep_language(cx.auth.change_language(cx.caller()?, &request.language).await?);
    Ok(Empty {})
}

async fn change_name(cx: RequestContext, request: request::ChangeName) -> Result<Empty> {
    cx.auth.change_name(cx.caller()?, &request).await.map(|()| Empty {})
}

async fn change_email(cx: RequestContext, request: request::ChangeEmail) -> Result<Empty> {
    cx.auth.change_email(cx.caller()?, &request).await.map(|()| Empty {})
}

async fn confirm_email(cx: RequestContext, request: request::ConfirmEmail) -> Result<Empty> {
    cx.auth.confirm_email(cx.caller()?, &request).await.map(|()| Empty {})
}

#[derive(Serialize, ToSchema)]
struct PendingEmails {
    emails: Vec<String>,
}

async fn pending_emails(cx: RequestContext, _: Parts) -> Result<PendingEmails> {
    Ok(PendingEmails { emails: cx.auth.pending_emails(cx.caller()?).await? })
}

async fn cancel_email_change(cx: RequestContext, _: Empty) -> Result<Empty> {
    cx.auth.cancel_email_change(cx.caller()?).await.map(|()| Empty {})
}

#[derive(Serialize, ToSchema)]
struct Sessions {
    sessions: Vec<SessionInfo>,
}

async fn sessions(cx: RequestContext, _: Parts) -> Result<Sessions> {
    Ok(Sessions { sessions: cx.auth.own_sessions(cx.caller()?).await? })
}

async fn revoke_session(cx: RequestContext, request: request::RevokeSession) -> Result<Empty> {
    cx.auth.revoke_session(cx.caller()?, &request.id).await.map(|()| Empty {})
}

async fn logout_everywhere(cx: RequestContext, _: Empty) -> Result<Empty> {
    cx.auth.logout_everywhere(cx.caller()?).await?;
    cx.response().logged_out = true;
    Ok(Empty {})
}

#[derive(Serialize, ToSchema)]
struct LoginHistory {
    logins: Vec<LoginRecord>,
}

async fn login_history(cx: RequestContext, _: Parts) -> Result<LoginHistory> {
    Ok(LoginHistory { logins: cx.auth.login_history(cx.caller()?).await? })
}

#[derive(Serialize, ToSchema)]
struct LinkedAccounts {
    accounts: Vec<LinkedAccount>,
}

async fn linked_accounts(cx: RequestContext, _: Parts) -> Result<LinkedAccounts> {
    Ok(LinkedAccounts { accounts: cx.auth.linked_accounts(cx.caller()?).await? })
}

async fn unlink(cx: RequestContext, request: request::Unlink) -> Result<Empty> {
    cx.auth.unlink_identity(cx.caller()?, &request.provider).await.map(|()| Empty {})
}

#[derive(Serialize, ToSchema)]
struct ConnectedApps {
    apps: Vec<ConnectedApp>,
}

async fn apps(cx: RequestContext, _: Parts) -> Result<ConnectedApps> {
    Ok(ConnectedApps { apps: cx.auth.connected_apps(cx.caller()?).await? })
}

async fn disconnect_app(cx: RequestContext, request: request::Remove) -> Result<Empty> {
    cx.auth.disconnect_app(cx.caller()?, &request.id).await.map(|()| Empty {})
}

#[derive(Serialize, ToSchema)]
struct AppTokens {
    tokens: Vec<AppToken>,
}

async fn app_tokens(cx: RequestContext, _: Parts) -> Result<AppTokens> {
    Ok(AppTokens { tokens: cx.auth.app_tokens(cx.caller()?).await? })
}

#[derive(Serialize, ToSchema)]
struct NewAppToken {
    id: String,
    /// It cannot be had again.
    token: String,
}

async fn create_app_token(
    cx: RequestContext,
    request: request::CreateAppToken,
) -> Result<NewAppToken> {
    let (id, token) = cx.auth.create_app_token(cx.caller()?, &request).await?;
    Ok(NewAppToken { id, token: token.expose().into() })
}

async fn revoke_app_token(cx: RequestContext, request: request::Remove) -> Result<Empty> {
    cx.auth.revoke_app_token(cx.caller()?, &request.id).await.map(|()| Empty {})
}

async fn delete_account(cx: RequestContext, request: request::Confirmation) -> Result<Empty> {
    cx.auth.delete_own_account(cx.caller()?, &request).await?;
    cx.response().logged_out = true;
    Ok(Empty {})
}
