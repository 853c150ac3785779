use std::sync::Arc;

use latchkey_contract::analytics::Step;
use latchkey_contract::{LinkStyle, Msg, Site, User, msg};
use leptos::prelude::*;

use super::alert::Toast;
use super::{Alert, ButtonForm, afresh};
use crate::screen::with_query;
use crate::shell::{optional, shell, site, t};
use crate::{Notice, Page, Screen, actions, browser, pages};

#[component]
pub fn Layout() -> impl IntoView {
    let screen = shell().screen;
    let draw = move || {
        let screen = screen.get();
        view! {
            <header class="site-header">
                <Brand site=site() />
                <nav aria-label=t(msg::NAV_LABEL)>{navigation(&screen)}</nav>
            </header>
            <main id="main" tabindex="-1">{pages::draw(screen)}</main>
        }
    };
    view! {
        <a class="skip" href="#main" rel="external">{t(msg::SKIP_TO_CONTENT)}</a>
        {afresh(draw)}
        <Toast />
    }
}

#[component]
pub fn Brand(site: Arc<Site>) -> impl IntoView {
    let logo = match site.logo.clone() {
        Some(logo) => view! { <img src=logo alt="" /> }.into_any(),
        None => view! { <span class="mark"></span> }.into_any(),
    };
    view! { <a class="brand" href="/">{logo}<span>{site.messages.site.clone()}</span></a> }
}

fn navigation(screen: &Screen) -> AnyView {
    let link = |href: &'static str, label: Msg, here: bool| {
        view! { <a href=href aria-current=here.then_some("page")>{t(label)}</a> }
    };
    let logout =
        || view! { <ButtonForm action=actions::LOGOUT label=msg::NAV_LOGOUT class="link" /> };
    match (&screen.viewer, &screen.page) {
        (Some(_), _) if screen.must_change.is_some() => logout().into_any(),
        // Nothing may lead away before the codes are saved.
        (_, Page::RecoveryCodes { .. }) => ().into_any(),
        (Some(user), page) => view! {
            {link("/dashboard", msg::NAV_DASHBOARD, matches!(page, Page::Dashboard))}
            {link("/profile", msg::NAV_PROFILE, matches!(page, Page::Profile(_)))}
            {user.has_role(User::ADMIN).then(|| view! { <a href="/admin" rel="external">{t(msg::NAV_ADMIN)}</a> })}
            {logout()}
        }
        .into_any(),
        (None, Page::Login { next, .. }) => {
            let offered = site().registration && site().links == LinkStyle::Links;
            let href = with_query("/signup", &[("next", next)]);
            let link = |mut question: String| {
                // A phone's header has room only for what follows the question.
                let action = question.split_off(question.rfind("? ").map_or(0, |end| end + 2));
                let question = (!question.is_empty()).then(|| view! { <span class="question-part">{question}</span> });
                view! { <a href=href on:click=|_| browser::report(Step::SignUpClicked)>{question}{action}</a> }
            };
            optional(msg::LOGIN_SIGNUP).filter(|_| offered).map(link).into_any()
        }
        (None, _) => link("/login", msg::NAV_LOGIN, false).into_any(),
    }
}

/// A narrow page: its heading, and a card that starts with the screen's notice.
#[component]
pub fn Card(#[prop(optional)] subtitle: Option<Msg>, children: Children) -> impl IntoView {
    let (title, notice) =
        shell().screen.with_untracked(|screen| (screen.title(), screen.notice.clone()));
    view! {
        <div class="narrow">
            <h1 tabindex="-1">{t(title)}</h1>
            {subtitle.and_then(optional).map(|text| view! { <p class="subtitle">{text}</p> })}
            <div class="card">
                {notice.map(|Notice { text, is_error }| view! { <Alert text is_error /> })}
                {children()}
            </div>
        </div>
    }
}
