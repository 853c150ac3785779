use latchkey_contract::msg;
use latchkey_contract::validate::Check;
use leptos::prelude::*;

use super::activity::plain_entry;
use crate::actions;
use crate::components::{
    ButtonForm, Checkbox, CurrentPassword, Field, Form, FormState, Hidden, NewPassword, Submit,
};
use crate::screen::Profile;
use crate::shell::{fill, t};

#[component]
pub fn NameForm(name: String) -> impl IntoView {
    let form = FormState::new(actions::CHANGE_NAME);
    view! {
        <Form form label=msg::PROFILE_NAME_SUBMIT>
            <Field form name="name" label=msg::PROFILE_NAME_LABEL rule=Check::Name autocomplete="name" value=name />
            <Submit form label=msg::PROFILE_NAME_SUBMIT class="button" />
        </Form>
    }
}

#[component]
pub fn EmailForm(email: String, pending: Vec<String>, asks: bool) -> impl IntoView {
    let pending = (!pending.is_empty()).then(|| {
        let cancel = view! { <div class="buttons"><ButtonForm action=actions::CANCEL_EMAIL_CHANGE label=msg::PROFILE_EMAIL_CANCEL /></div> };
        let entry = plain_entry(pending.join(", "), t(msg::PROFILE_EMAIL_PENDING).into_any(), cancel.into_any());
        view! { <ul class="entries">{entry}</ul> }
    });
    let form = FormState::new(actions::CHANGE_EMAIL);
    view! {
        <p class="hint">{fill(msg::PROFILE_EMAIL_TEXT, &[("email", &email)])}</p>
        {pending}
        <Form form label=msg::PROFILE_EMAIL_SUBMIT>
            <Field form name="newEmail" label=msg::PROFILE_EMAIL_LABEL rule=Check::Email kind="email" autocomplete="email" />
            <CurrentPassword form asked=asks label=msg::PROFILE_CONFIRM_LABEL />
            <Submit form label=msg::PROFILE_EMAIL_SUBMIT class="button" />
        </Form>
    }
}

#[component]
pub fn PasswordForm(email: String, profile: Profile) -> impl IntoView {
    let form = FormState::new(actions::CHANGE_PASSWORD);
    let Profile { has_password, may_set_password, next, .. } = profile;
    let label = if has_password { msg::PROFILE_PASSWORD_SUBMIT } else { msg::PROFILE_PASSWORD_SET };
    view! {
        <Form form label>
            <Hidden name="next" value=next />
            // Tells a password manager which login the new password is for.
            <input type="text" autocomplete="username" value=email hidden />
            <CurrentPassword form asked=has_password && !may_set_password label=msg::CURRENT_PASSWORD_LABEL />
            <NewPassword form name="newPassword" label=msg::NEW_PASSWORD_LABEL replaces=has_password />
            <Submit form label />
        </Form>
    }
}

#[component]
pub fn DeleteForm(asks: bool) -> impl IntoView {
    let form = FormState::new(actions::DELETE_ACCOUNT);
    view! {
        <p class="hint">{t(msg::DELETE_TEXT)}</p>
        <Form form label=msg::DELETE_SUBMIT>
            <CurrentPassword form asked=asks label=msg::PROFILE_CONFIRM_LABEL />
            <Checkbox form name="understood" label=msg::DELETE_CONFIRM required=msg::DELETE_CONFIRM_REQUIRED />
            <Submit form label=msg::DELETE_SUBMIT class="button danger" />
        </Form>
    }
}
