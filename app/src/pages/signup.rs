use latchkey_contract::validate::Check;
use latchkey_contract::{IdentifierKind, Method, Msg, msg};
use leptos::prelude::*;

use crate::actions;
use crate::components::{Card, EmailField, Field, Form, FormState, Hidden, NewPassword, Submit};
use crate::screen::with_query;
use crate::shell::{optional, site, t};

/// This form has optional fields, so it marks the required ones even where the login does not.
fn own_or(own: Msg, shared: Msg) -> Msg {
    optional(own).map_or(shared, |_| own)
}

#[component]
pub fn Signup(next: String) -> impl IntoView {
    let (form, site) = (FormState::new(actions::REGISTER), site());
    let login = with_query("/login", &[("next", &next)]);
    let with_password = site.offers(Method::Password);
    let username = (with_password && site.identifier == IdentifierKind::UsernameOrEmail).then(|| {
        view! { <Field form name="username" label=msg::USERNAME_LABEL rule=Check::Username autocomplete="username" /> }
    });
    view! {
        <Card subtitle=msg::SIGNUP_SUBTITLE>
            <Form form label=msg::SIGNUP_TITLE>
                <Hidden name="next" value=next />
                <EmailField form label=own_or(msg::SIGNUP_EMAIL_LABEL, msg::EMAIL_LABEL) autofocus=true />
                <Field form name="name" label=msg::NAME_LABEL rule=Check::Name autocomplete="name" />
                {username}
                {with_password.then(|| view! { <NewPassword form name="password" label=own_or(msg::SIGNUP_PASSWORD_LABEL, msg::PASSWORD_LABEL) /> })}
                <Submit form label=msg::SIGNUP_SUBMIT busy=msg::SIGNUP_BUSY />
            </Form>
            <p class="foot"><a href=login>{t(msg::SIGNUP_LOGIN)}</a></p>
        </Card>
    }
}

#[component]
pub fn ResendVerification() -> impl IntoView {
    let form = FormState::new(actions::RESEND_VERIFICATION);
    view! {
        <Card>
            <Form form>
                <p class="intro">{t(msg::VERIFY_RESEND_TEXT)}</p>
                <EmailField form autofocus=true />
                <Submit form label=msg::VERIFY_RESEND_SUBMIT />
            </Form>
            <p class="foot"><a href="/login">{t(msg::BACK_TO_LOGIN)}</a></p>
        </Card>
    }
}
