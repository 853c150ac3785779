//! The user's own account.

use axum::http::request::Parts;
use latchkey_app::server::Visit;
use latchkey_auth::Result;
use latchkey_contract::{ConnectedApp, LinkedAccount, LoginRecord, SessionInfo, request};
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
    api.post("/api/users/delete-account", Session, "Delete the account", delete_account);
}

async fn change_password(visit: Visit, request: request::ChangePassword) -> Result<Empty> {
    let device = visit.auth.change_password(visit.caller()?, &request).await?;
    visit.effects().device = Some(device);
    Ok(Empty {})
}

async fn change_name(visit: Visit, request: request::ChangeName) -> Result<Empty> {
    visit.auth.change_name(visit.caller()?, &request).await.map(|()| Empty {})
}

async fn change_email(visit: Visit, request: request::ChangeEmail) -> Result<Empty> {
    visit.auth.change_email(visit.caller()?, &request).await.map(|()| Empty {})
}

async fn confirm_email(visit: Visit, request: request::ConfirmEmail) -> Result<Empty> {
    visit.auth.confirm_email(visit.caller()?, &request).await.map(|()| Empty {})
}

#[derive(Serialize, ToSchema)]
struct PendingEmails {
    emails: Vec<String>,
}

async fn pending_emails(visit: Visit, _: Parts) -> Result<PendingEmails> {
    Ok(PendingEmails { emails: visit.auth.pending_emails(visit.caller()?).await? })
}

async fn cancel_email_change(visit: Visit, _: Empty) -> Result<Empty> {
    visit.auth.cancel_email_change(visit.caller()?).await.map(|()| Empty {})
}

#[derive(Serialize, ToSchema)]
struct Sessions {
    sessions: Vec<SessionInfo>,
}

async fn sessions(visit: Visit, _: Parts) -> Result<Sessions> {
    Ok(Sessions { sessions: visit.auth.own_sessions(visit.caller()?).await? })
}

async fn revoke_session(visit: Visit, request: request::RevokeSession) -> Result<Empty> {
    visit.auth.revoke_session(visit.caller()?, &request.id).await.map(|()| Empty {})
}

async fn logout_everywhere(visit: Visit, _: Empty) -> Result<Empty> {
    visit.auth.logout_everywhere(visit.caller()?).await?;
    visit.effects().logged_out = true;
    Ok(Empty {})
}

#[derive(Serialize, ToSchema)]
struct LoginHistory {
    logins: Vec<LoginRecord>,
}

async fn login_history(visit: Visit, _: Parts) -> Result<LoginHistory> {
    Ok(LoginHistory { logins: visit.auth.login_history(visit.caller()?).await? })
}

#[derive(Serialize, ToSchema)]
struct LinkedAccounts {
    accounts: Vec<LinkedAccount>,
}

async fn linked_accounts(visit: Visit, _: Parts) -> Result<LinkedAccounts> {
    Ok(LinkedAccounts { accounts: visit.auth.linked_accounts(visit.caller()?).await? })
}

async fn unlink(visit: Visit, request: request::Unlink) -> Result<Empty> {
    visit.auth.unlink_identity(visit.caller()?, &request.provider).await.map(|()| Empty {})
}

#[derive(Serialize, ToSchema)]
struct ConnectedApps {
    apps: Vec<ConnectedApp>,
}

async fn apps(visit: Visit, _: Parts) -> Result<ConnectedApps> {
    Ok(ConnectedApps { apps: visit.auth.connected_apps(visit.caller()?).await? })
}

async fn disconnect_app(visit: Visit, request: request::Remove) -> Result<Empty> {
    visit.auth.disconnect_app(visit.caller()?, &request.id).await.map(|()| Empty {})
}

async fn delete_account(visit: Visit, request: request::Confirmation) -> Result<Empty> {
    visit.auth.delete_own_account(visit.caller()?, &request).await?;
    visit.effects().logged_out = true;
    Ok(Empty {})
}
