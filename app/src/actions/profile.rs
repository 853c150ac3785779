use latchkey_contract::Fields;
#[cfg(feature = "ssr")]
use latchkey_contract::{msg, request};
use leptos::prelude::*;
use leptos::server_fn::codec::Json;

use super::Failure;
use crate::Reply;
#[cfg(feature = "ssr")]
use crate::server::Visit;

#[server(prefix = "/api/ui", endpoint = "change-name", input = Json)]
pub async fn change_name(form: Fields) -> Result<Reply, Failure> {
    let visit = Visit::current();
    visit
        .auth
        .change_name(visit.caller()?, &request::ChangeName { name: form.text("name") })
        .await?;
    Ok(visit.to_profile(msg::NOTICE_NAME_CHANGED))
}

#[server(prefix = "/api/ui", endpoint = "change-password", input = Json)]
pub async fn change_password(form: Fields) -> Result<Reply, Failure> {
    let visit = Visit::current();
    let (caller, notice) = (visit.caller()?, msg::NOTICE_PASSWORD_CHANGED);
    let request = request::ChangePassword {
        current_password: form.text("currentPassword"),
        new_password: visit.repeated_password(&form, "newPassword")?,
    };
    let device = visit.auth.change_password(caller, &request).await?;
    visit.effects().device = Some(device);
    Ok(match caller.session.as_ref().filter(|session| session.must_change.is_some()) {
        Some(freed) => {
            visit.go(visit.after_forced_change(freed, &form.text("next")).await?, notice, "")
        }
        None => visit.to_profile(notice),
    })
}

#[server(prefix = "/api/ui", endpoint = "change-email", input = Json)]
pub async fn change_email(form: Fields) -> Result<Reply, Failure> {
    let visit = Visit::current();
    let request = request::ChangeEmail {
        new_email: form.text("newEmail"),
        current_password: form.text("currentPassword"),
    };
    visit.auth.change_email(visit.caller()?, &request).await?;
    Ok(visit.to_profile(msg::NOTICE_EMAIL_PENDING))
}

#[server(prefix = "/api/ui", endpoint = "confirm-email", input = Json)]
pub async fn confirm_email(form: Fields) -> Result<Reply, Failure> {
    let visit = Visit::current();
    let caller = visit.caller()?;
    let request =
        request::ConfirmEmail { token: form.text("token"), password: form.text("password") };
    visit.auth.confirm_email(caller, &request).await?;
    let page = if caller.session.is_some() { "/profile" } else { "/login" };
    Ok(visit.go(page.into(), msg::NOTICE_EMAIL_CHANGED, ""))
}

#[server(prefix = "/api/ui", endpoint = "cancel-email-change", input = Json)]
pub async fn cancel_email_change(form: Fields) -> Result<Reply, Failure> {
    let visit = Visit::current();
    drop(form);
    visit.auth.cancel_email_change(visit.caller()?).await?;
    Ok(visit.to_profile(msg::NOTICE_EMAIL_CANCELLED))
}

#[server(prefix = "/api/ui", endpoint = "revoke-session", input = Json)]
pub async fn revoke_session(form: Fields) -> Result<Reply, Failure> {
    let visit = Visit::current();
    visit.auth.revoke_session(visit.caller()?, &form.text("id")).await?;
    Ok(visit.to_profile(msg::NOTICE_SESSION_REVOKED))
}

#[server(prefix = "/api/ui", endpoint = "logout-everywhere", input = Json)]
pub async fn logout_everywhere(form: Fields) -> Result<Reply, Failure> {
    let visit = Visit::current();
    visit.auth.logout_everywhere(visit.caller()?).await?;
    Ok(visit.leave(msg::NOTICE_LOGGED_OUT, &form.text("next")))
}

#[server(prefix = "/api/ui", endpoint = "delete-account", input = Json)]
pub async fn delete_account(form: Fields) -> Result<Reply, Failure> {
    let visit = Visit::current();
    if form.find("understood").is_none() {
        return Err(visit.refuse_field(msg::DELETE_CONFIRM_REQUIRED, "understood"));
    }
    let request = request::Confirmation { current_password: form.text("currentPassword") };
    visit.auth.delete_own_account(visit.caller()?, &request).await?;
    Ok(visit.leave(msg::NOTICE_ACCOUNT_DELETED, ""))
}

#[server(prefix = "/api/ui", endpoint = "unlink", input = Json)]
pub async fn unlink(form: Fields) -> Result<Reply, Failure> {
    let visit = Visit::current();
    visit.auth.unlink_identity(visit.caller()?, &form.text("provider")).await?;
    Ok(visit.go(visit.ways_in_page(&form), msg::NOTICE_UNLINKED, ""))
}
