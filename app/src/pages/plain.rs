//! The pages that only say something.

use latchkey_contract::{Method, Msg, msg};
use leptos::prelude::*;

use crate::components::{Alert, Card};
use crate::shell::{site, t};

#[component]
pub fn Home(logged_in: bool) -> impl IntoView {
    let onward = logged_in
        .then(|| view! { <a class="button primary" href="/dashboard">{t(msg::HOME_CONTINUE)}</a> });
    view! {
        <div class="hero">
            <div class="emblem key"></div>
            <h1 tabindex="-1">{t(msg::HOME_TITLE)}</h1>
            <p class="subtitle">{t(if logged_in { msg::DASHBOARD_TEXT } else { msg::HOME_TEXT })}</p>
            {onward}
        </div>
    }
}

#[component]
pub fn Support() -> impl IntoView {
    let site = site();
    let topic = |title: Msg, text: Msg| view! { <h2>{t(title)}</h2><p>{t(text)}</p> };
    let passwords = site.offers(Method::Password).then(|| {
        view! {
            {topic(msg::SUPPORT_PASSWORD_TITLE, msg::SUPPORT_PASSWORD_TEXT)}
            <a class="aside-link start" href="/forgot-password">{t(msg::LOGIN_FORGOT)}</a>
            {topic(msg::SUPPORT_LOCKED_TITLE, msg::SUPPORT_LOCKED_TEXT)}
        }
    });
    let contact = match site.support_url.clone() {
        Some(url) => view! { <a class="button primary" href=url rel="external">{t(msg::SUPPORT_CONTACT)}</a> }.into_any(),
        None => view! { <p class="lead">{t(msg::SUPPORT_NO_CONTACT)}</p> }.into_any(),
    };
    view! {
        <Card>
            <div class="prose">{topic(msg::SUPPORT_MAIL_TITLE, msg::SUPPORT_MAIL_TEXT)}{passwords}</div>
            {contact}
            <p class="foot"><a href="/login">{t(msg::BACK_TO_LOGIN)}</a></p>
        </Card>
    }
}

#[component]
pub fn NotFound() -> impl IntoView {
    view! {
        <Card>
            <p class="lead">{t(msg::NOT_FOUND_TEXT)}</p>
            <a class="button primary" href="/">{t(msg::GO_HOME)}</a>
        </Card>
    }
}

#[component]
pub fn Problem(message: String, retry: Option<(String, String)>) -> impl IntoView {
    let (href, label) = retry.unwrap_or_else(|| ("/".into(), t(msg::GO_HOME)));
    view! {
        <Card>
            <Alert text=message is_error=true />
            <a class="button primary" href=href>{label}</a>
        </Card>
    }
}
