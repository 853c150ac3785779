//! The root component.

use latchkey_contract::msg;
use leptos::children::ToChildren;
use leptos::prelude::*;
use leptos::tachys::reactive_graph::OwnedView;
use leptos_router::components::{FlatRoutes, RouteChildren, Router};
use leptos_router::hooks::{use_navigate, use_url};
use leptos_router::location::{BrowserUrl, LocationProvider};

use crate::components::Toast;
use crate::routes::app_routes;
use crate::state::{AppState, t, use_app};
use crate::{InitialState, browser, routing};

#[component]
pub fn App(initial: InitialState) -> impl IntoView {
    provide_context(AppState::new(initial));
    // The router would dispose of its fallback as soon as a navigation starts, while it is on show.
    let owner = Owner::current().unwrap_or_default();
    let fallback = move || OwnedView::new_with_owner(routing::fallback(), owner.child());
    view! {
        <Router>
            <Navigation />
            <a class="skip" href="#main" rel="external">{t(msg::SKIP_TO_CONTENT)}</a>
            <FlatRoutes fallback children=RouteChildren::to_children(app_routes) />
            <Toast />
        </Router>
    }
}

/// Loads the page's data whenever the router moves.
#[component]
fn Navigation() -> impl IntoView {
    let (app, url, history) = (use_app(), use_url(), use_context::<BrowserUrl>());
    if cfg!(target_family = "wasm") {
        app.install(use_navigate());
    }
    Effect::new(move |before: Option<(String, String)>| {
        // The raw query: the router's parsed one is decoded twice, which would corrupt `next`.
        let (address, hash) = url.with(|url| {
            let mark = if url.search().is_empty() { "" } else { "?" };
            ([url.path(), mark, url.search()].concat(), url.hash().to_owned())
        });
        match before {
            None => {
                app.live.set(true);
                browser::watch_page();
            }
            Some((old_address, old_hash)) if old_address == address && old_hash != hash => {}
            Some(_) => {
                // Into the history now, or a redirect would replace the entry of the page before.
                history.iter().for_each(BrowserUrl::ready_to_complete);
                app.load(address.clone());
            }
        }
        (address, hash)
    });
}
