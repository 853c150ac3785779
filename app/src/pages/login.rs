use latchkey_contract::analytics::Step;
use latchkey_contract::{
    Code, FactorKind, Fields, IdentifierKind, LinkStyle, Method, Msg, Refusal, msg,
};
use leptos::prelude::*;

use crate::components::{
    Card, Checkbox, EmailField, Field, Form, FormState, Hidden, PasswordField, Submit, Tabs, afresh,
};
use crate::query::{pack_next, with_query};
use crate::shell::{fill, optional, shell, site, t};
use crate::{actions, browser, passkey};

#[component]
pub fn Login(method: Method, email: String, next: String) -> impl IntoView {
    let current = RwSignal::new(method);
    let (email, stored_next) = (StoredValue::new(email), StoredValue::new(next.clone()));
    let on_select = Callback::new(move |method| {
        // The address that was typed follows the user to the other tab.
        let typed = browser::find::<web_sys::HtmlInputElement>("#login-panel [name=email]");
        email.set_value(typed.map(|input| input.value()).unwrap_or_default());
        browser::report(if method == Method::Password {
            Step::PasswordSelected
        } else {
            Step::MagicLinkSelected
        });
        shell().screen.update_untracked(|screen| screen.submitted = None);
        current.set(method);
    });
    let panel = move || {
        let (email, next) = (email.get_value(), stored_next.get_value());
        match current.get() {
            Method::MagicLink => view! { <MagicLinkForm email next /> }.into_any(),
            Method::Password => view! { <PasswordForm email next /> }.into_any(),
        }
    };
    let again = shell().screen.read_untracked().viewer.is_some();
    view! {
        <Card subtitle=msg::LOGIN_SUBTITLE>
            <Tabs current next again on_select>{afresh(panel)}</Tabs>
            <Alternatives next=stored_next.get_value() />
        </Card>
    }
}

fn offers_passkeys() -> bool {
    site().factors.contains(&FactorKind::Passkey)
}

fn suggest(plain: &'static str, with_passkeys: &'static str) -> &'static str {
    if offers_passkeys() { with_passkeys } else { plain }
}

#[component]
fn PasskeyButton(next: String) -> impl IntoView {
    let form = FormState::new(actions::PASSKEY_LOGIN)
        .prepared_by(|fields| passkey::for_login(with_remember(fields)));
    let stored_next = StoredValue::new(next.clone());
    let renewal = Trigger::new();
    browser::every(|| passkey::AUTOFILL_RENEWAL_MS, move || renewal.notify());
    // Offered at first, and again after a refusal of the button's ceremony, which cancelled it.
    Effect::new(move |_| {
        renewal.track();
        if !form.busy.get() {
            leptos::task::spawn_local(async move {
                if let (Some(mut fields), Some(next)) =
                    (passkey::from_autofill().await, stored_next.try_get_value())
                {
                    fields.set("next", next);
                    form.send(with_remember(fields)).await;
                }
            });
        }
    });
    on_cleanup(passkey::cancel);
    view! {
        <div class="scripted">
            <Form form><Hidden name="next" value=next /><Submit form label=msg::PASSKEY_LOGIN class="button" /></Form>
        </div>
    }
}

fn with_remember(mut fields: Fields) -> Fields {
    if browser::input("login-rememberMe").is_some_and(|input| input.checked()) {
        fields.set("rememberMe", "on".into());
    }
    fields
}

#[component]
fn MagicLinkForm(email: String, next: String) -> impl IntoView {
    let form = FormState::new(actions::SEND_MAGIC_LINK);
    view! {
        <Form form label=msg::LOGIN_FORM_LABEL>
            {optional(msg::MAGIC_LINK_INTRO).map(|text| view! { <p class="intro">{text}</p> })}
            <Hidden name="next" value=next />
            <EmailField form value=email autofocus=true autocomplete=suggest("email", "email webauthn") />
            <Submit form label=msg::MAGIC_LINK_SUBMIT busy=msg::MAGIC_LINK_BUSY />
        </Form>
    }
}

#[component]
fn PasswordForm(email: String, next: String) -> impl IntoView {
    let (form, site) = (FormState::new(actions::LOGIN), site());
    let forgot = StoredValue::new(with_query("/forgot-password", &[("next", &next)]));
    let remedy = Callback::new(move |refusal: Refusal| match refusal.code {
        Code::Locked => offer_reset(&refusal, forgot.get_value()),
        Code::EmailUnverified => resend_verification(form),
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
fn resend_verification(login: FormState) -> AnyView {
    let typed = match shell().live.get_untracked() {
        true => browser::value_of(&login.id("email")),
        false => login.echoed.read_value().text("email"),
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
        let form = FormState::new(actions::RESEND_VERIFICATION).refused_by(Callback::new(reword));
        view! { <Form form><Hidden name="email" value=typed /><Submit form label class="link" /></Form> }.into_any()
    } else {
        view! { <a href="/verify-email">{t(label)}</a> }.into_any()
    }
}

#[component]
fn Alternatives(next: String) -> impl IntoView {
    let site = site();
    let as_buttons = site.links == LinkStyle::Buttons;
    let way = |path: &'static str, label: Msg, step: Step| {
        let (text, href) = (optional(label)?, with_query(path, &[("next", &next)]));
        if !as_buttons {
            return Some(
                view! { <a href=href on:click=move |_| browser::report(step)>{text}</a> }
                    .into_any(),
            );
        }
        let go = move |event: leptos::ev::SubmitEvent| {
            event.prevent_default();
            browser::report(step);
            shell().go(&href, false);
        };
        let next =
            (!next.is_empty()).then(|| view! { <Hidden name="next" value=pack_next(&next) /> });
        Some(view! { <form method="get" action=path on:submit=go>{next}<button class="button">{text}</button></form> }.into_any())
    };
    let signup =
        way("/signup", msg::LOGIN_SIGNUP, Step::SignUpClicked).filter(|_| site.registration);
    let forgot = way("/forgot-password", msg::LOGIN_FORGOT, Step::ForgotPasswordClicked)
        .filter(|_| as_buttons && site.offers(Method::Password));
    let passkey = offers_passkeys().then(|| view! { <PasskeyButton next=next.clone() /> });
    let provider = |(name, label): (&str, &str)| {
        let href = with_query(&["/login/with/", name].concat(), &[("next", &next)]);
        view! { <a class="button" href=href rel="external">{fill(msg::PROVIDER_LOGIN, &[("provider", label)])}</a> }
    };
    let providers: Vec<_> = site.providers.iter().map(provider).collect();
    let any = signup.is_some() || forgot.is_some() || passkey.is_some() || !providers.is_empty();
    let divider = optional(msg::LOGIN_DIVIDER).filter(|_| any);
    view! {
        {divider.map(|text| view! { <p class="divider">{text}</p> })}
        {passkey}
        {providers}
        <div class="alternatives">{signup}{forgot}</div>
        {optional(msg::LOGIN_SUPPORT).map(|text| view! { <p class="foot small"><a href="/support">{text}</a></p> })}
    }
}
