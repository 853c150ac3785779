use std::sync::Arc;

use latchkey_contract::{Msg, Site, User, msg};
use leptos::prelude::*;

use super::{Alert, ButtonForm};
use crate::form::FormAction;
use crate::pages::dashboard::DashboardPage;
use crate::pages::home::HomePage;
use crate::pages::logout::Logout;
use crate::routing::{Page, Path};
use crate::state::{optional, site, t, use_app};
use crate::{LoginPage, Notice, PageData, ProfilePage};

/// The first of the admin pages, which the wasm knows nothing else about.
pub const ADMIN_PATH: Path = Path::new("/admin");

/// `nav` replaces the header's usual links.
#[component]
pub fn Layout(nav: Option<AnyView>, children: Children) -> impl IntoView {
    let nav = navigation(&use_app().page.get_value(), nav);
    view! {
        <header class="site-header">
            <Brand site=site() />
            <nav aria-label=t(msg::NAV_LABEL)>{nav}</nav>
        </header>
        <main id="main" tabindex="-1">{children()}</main>
    }
}

#[component]
pub fn Brand(site: Arc<Site>) -> impl IntoView {
    let logo = match site.logo.clone() {
        Some(logo) => view! { <img src=logo alt="" /> }.into_any(),
        None => view! { <span class="mark"></span> }.into_any(),
    };
    view! { <a class="brand" href=HomePage::PATH>{logo}<bdi>{site.messages.site.clone()}</bdi></a> }
}

fn navigation(page: &PageData, own: Option<AnyView>) -> AnyView {
    let link = |to: Path, label: Msg| {
        let here = page.path() == Some(to.as_str());
        view! { <a href=to aria-current=here.then_some("page")>{t(label)}</a> }
    };
    let logout = || {
        let action = FormAction::of::<Logout>();
        view! { <ButtonForm action label=msg::NAV_LOGOUT class="link" /> }
    };
    match (&page.viewer, own) {
        (Some(_), _) if page.must_change.is_some() => logout().into_any(),
        (_, Some(own)) => own,
        (Some(user), None) => view! {
            {link(DashboardPage::PATH, msg::NAV_DASHBOARD)}
            {link(ProfilePage::PATH, msg::NAV_PROFILE)}
            {user.has_role(User::ADMIN).then(|| view! { <a href=ADMIN_PATH rel="external">{t(msg::NAV_ADMIN)}</a> })}
            {logout()}
        }
        .into_any(),
        (None, None) => link(LoginPage::PATH, msg::NAV_LOGIN).into_any(),
    }
}

/// A narrow page: its heading, and a card that starts with the page's notice.
#[component]
pub fn Card(#[prop(optional)] subtitle: Option<Msg>, children: Children) -> impl IntoView {
    let (title, notice) =
        use_app().page.with_value(|page| (page.title.clone(), page.notice.clone()));
    view! {
        <div class="narrow">
            <h1 tabindex="-1">{title}</h1>
            {subtitle.and_then(optional).map(|text| view! { <p class="subtitle">{text}</p> })}
            <div class="card">
                {notice.map(|Notice { text, is_error }| view! { <Alert text is_error /> })}
                {children()}
            </div>
        </div>
    }
}
