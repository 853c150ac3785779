//! The account's name and password, and its deletion.

use latchkey_contract::validate::Check;

use super::ProfilePage;
use crate::components::{
    Checkbox, CurrentPassword, Field, Form, FormState, Hidden, NewPassword, Submit,
};
use crate::pages::prelude::*;
#[cfg(feature = "ssr")]
use crate::pages::{logout::after_logout, profile::review::ReviewPage};

#[component]
pub fn NameForm(name: String) -> impl IntoView {
    let form = FormState::new::<ChangeName>();
    view! {
        <Form form label=msg::PROFILE_NAME_SUBMIT>
            <Field form name="name" label=msg::PROFILE_NAME_LABEL rule=Check::Name autocomplete="name" value=name />
            <Submit form label=msg::PROFILE_NAME_SUBMIT class="button" />
        </Form>
    }
}

#[server(prefix = "/api/ui", endpoint = "change-name", input = FormInput)]
pub async fn change_name(name: String) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    cx.auth.change_name(cx.caller()?, &request::ChangeName { name }).await?;
    Ok(cx.redirect(ProfilePage::PATH, msg::NOTICE_NAME_CHANGED))
}

#[component]
pub fn PasswordForm(profile: ProfilePage) -> impl IntoView {
    let form = FormState::new::<ChangePassword>();
    let ProfilePage { user, has_password, may_set_password, next, .. } = profile;
    let label = if has_password { msg::PROFILE_PASSWORD_SUBMIT } else { msg::PROFILE_PASSWORD_SET };
    view! {
        <Form form label>
            <Hidden name="next" value=next />
            // Tells a password manager which login the new password is for.
            <input type="text" autocomplete="username" value=user.email hidden />
            <CurrentPassword form asked=has_password && !may_set_password label=msg::CURRENT_PASSWORD_LABEL />
            <NewPassword form name="newPassword" label=msg::NEW_PASSWORD_LABEL replaces=has_password />
            <Submit form label />
        </Form>
    }
}

#[server(prefix = "/api/ui", endpoint = "change-password", input = FormInput)]
pub async fn change_password(
    current_password: Redacted,
    new_password: Redacted,
    confirm_password: Redacted,
    next: String,
) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    let caller = cx.caller()?;
    let request = request::ChangePassword {
        current_password: current_password.0,
        new_password: cx.confirmed(new_password, confirm_password)?,
    };
    let device = cx.auth.change_password(caller, &request).await?;
    cx.response().device = Some(device);
    let url = match caller.session.as_ref().filter(|session| session.must_change.is_some()) {
        Some(session) => after_forced_change(&cx, session, &next).await?,
        None => ProfilePage::PATH.into(),
    };
    Ok(cx.redirect(url, msg::NOTICE_PASSWORD_CHANGED))
}

#[cfg(feature = "ssr")]
async fn after_forced_change(
    cx: &RequestContext,
    session: &latchkey_auth::Session,
    next: &str,
) -> latchkey_auth::Result<String> {
    let destination = cx.auth.destination(&session.user, next, false);
    let review_due = cx.auth.is_review_due(session).await?;
    Ok(if review_due { ReviewPage::PATH.with_next(&destination) } else { destination })
}

#[component]
pub fn DeleteForm(asks: bool) -> impl IntoView {
    let form = FormState::new::<DeleteAccount>();
    view! {
        <p class="hint">{t(msg::DELETE_TEXT)}</p>
        <Form form label=msg::DELETE_SUBMIT>
            <CurrentPassword form asked=asks label=msg::PROFILE_CONFIRM_LABEL />
            <Checkbox form name="understood" label=msg::DELETE_CONFIRM required=msg::DELETE_CONFIRM_REQUIRED />
            <Submit form label=msg::DELETE_SUBMIT class="button danger" />
        </Form>
    }
}

#[server(prefix = "/api/ui", endpoint = "delete-account", input = FormInput)]
pub async fn delete_account(
    current_password: Redacted,
    understood: bool,
) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    if !understood {
        return Err(cx.refuse_field(msg::DELETE_CONFIRM_REQUIRED, "understood"));
    }
    let request = request::Confirmation { current_password: current_password.0 };
    cx.auth.delete_own_account(cx.caller()?, &request).await?;
    Ok(after_logout(&cx, msg::NOTICE_ACCOUNT_DELETED, ""))
}
