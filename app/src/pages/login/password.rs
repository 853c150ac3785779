use latchkey_contract::analytics::Step;
use latchkey_contract::{Code, Fields, IdentifierKind, LinkStyle, Refusal};

use super::passkey::suggest;
use crate::browser;
use crate::components::{
    Checkbox, EmailField, Field, Form, FormState, Hidden, PasswordField, Submit,
};
use crate::pages::prelude::*;
use crate::pages::recovery::ForgotPasswordPage;
use crate::pages::verify_email::{ResendVerification, VerifyEmailPage};

#[server(prefix = "/api/ui", endpoint = "login", input = FormInput)]
pub async fn login(
    email: String,
    password: Redacted,
    remember_me: bool,
    next: String,
) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    let request = request::Login { email, password: password.0, remember_me, ..Default::default() };
    super::outcome::after_login(&cx, cx.auth.login(cx.caller()?, &request, &next).await)
}

/// Leads to this form, with `email` filled in.
#[cfg(feature = "ssr")]
pub fn to_password_login(cx: &RequestContext, notice: Msg, email: &str, next: &str) -> Reply {
    use latchkey_contract::Method;

    use super::LoginPage;

    let url = match cx.auth.site.methods.get(1) {
        Some(Method::Password) => LoginPage::tab(Method::Password, next),
        _ => LoginPage::PATH.with_next(next),
    };
    cx.redirect_with_email(url, notice, email)
}

#[component]
pub fn PasswordForm(email: String, next: String) -> impl IntoView {
    let (form, site) = (FormState::new::<Login>().for_login(), site());
    let forgot = StoredValue::new(ForgotPasswordPage::PATH.with_next(&next));
    let remedy = Callback::new(move |refusal: Refusal| match refusal.code {
        Code::Locked => offer_reset(&refusal, forgot.get_value()),
        Code::EmailUnverified => offer_resend(form),
        _ => ().into_any(),
    });
    let identifier = match site.identifier {
        IdentifierKind::Email => {
            view! { <EmailField form value=email autofocus=true autocomplete=suggest("email", "email webauthn") /> }.into_any()
        }
        IdentifierKind::UsernameOrEmail => view! {
            <Field
                form
                name="email"
                label=msg::ACCOUNT_LABEL
                rule=site.identifier_check()
                autocomplete=suggest("username", "username webauthn")
                placeholder=Some(msg::ACCOUNT_PLACEHOLDER)
                value=email
                autofocus=true
            />
        }
        .into_any(),
    };
    let forgot_link = (site.links == LinkStyle::Links).then(|| {
        view! {
            <a class="aside-link" href=forgot.get_value() on:click=|_| browser::report(Step::ForgotPasswordClicked)>
                {t(msg::LOGIN_FORGOT)}
            </a>
        }
    });
    let remember = site.remember.then(|| view! { <Checkbox form name="rememberMe" label=msg::LOGIN_REMEMBER hint=msg::LOGIN_REMEMBER_HINT /> });
    view! {
        <Form form label=msg::LOGIN_FORM_LABEL remedy>
            <Hidden name="next" value=next />
            {identifier}
            <PasswordField form name="password" label=msg::PASSWORD_LABEL placeholder=msg::PASSWORD_PLACEHOLDER />
            {forgot_link}
            {remember}
            <Submit form label=msg::LOGIN_SUBMIT busy=msg::LOGIN_BUSY />
        </Form>
    }
}

/// Not for a lock without an end that may be an admin's, which no reset lifts.
fn offer_reset(lock: &Refusal, href: String) -> AnyView {
    let lifts = lock.retry_after.is_some() || !site().admin_lock;
    let link = |text| view! { <a href=href on:click=|_| browser::report(Step::ForgotPasswordClicked)>{text}</a> };
    optional(msg::LOGIN_RESET_OFFER).filter(|_| lifts).map(link).into_any()
}

/// A button if an address was typed; after a username, a link to the form that asks for one.
fn offer_resend(login: FormState) -> AnyView {
    let typed = match use_app().live.get_untracked() {
        true => browser::value_of(&login.id("email")),
        false => login.refill("email").unwrap_or_default(),
    };
    let label = msg::LOGIN_RESEND_VERIFICATION;
    if typed.contains('@') {
        // Its refusal replaces the text of the alert that it stands in.
        let reword = move |refusal| {
            login.refuse(Refusal {
                code: Code::EmailUnverified,
                fields: Fields::default(),
                ..refusal
            })
        };
        let form = FormState::new::<ResendVerification>().refused_by(Callback::new(reword));
        view! { <Form form><Hidden name="email" value=typed /><Submit form label class="link" /></Form> }.into_any()
    } else {
        view! { <a href=VerifyEmailPage::PATH>{t(label)}</a> }.into_any()
    }
}
