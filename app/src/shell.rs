//! The app's root: the current screen, and navigation from one to the next.

use std::rc::Rc;
use std::sync::Arc;

use latchkey_contract::{Code, Msg, Site};
use leptos::prelude::*;
use leptos::task::spawn_local;
use leptos_router::components::{FlatRoutes, Route, Router};
use leptos_router::hooks::{use_navigate, use_url};
use leptos_router::{NavigateOptions, path};

use crate::components::{Layout, toast_for};
use crate::screen::is_own_page;
use crate::{Boot, Loaded, Notice, Page, Reply, Screen, actions, browser};

type Navigate = Rc<dyn Fn(&str, NavigateOptions)>;

#[derive(Clone, Copy)]
pub struct Shell {
    site: StoredValue<Arc<Site>>,
    build: StoredValue<String>,
    pub idempotency_key: StoredValue<String>,
    pub screen: RwSignal<Screen>,
    pub toast: RwSignal<Option<Notice>>,
    /// False in the server's HTML and while hydrating it; true once script is in charge.
    pub live: RwSignal<bool>,
    /// Counts loads, so that a slow answer cannot replace a later one.
    loads: StoredValue<u32>,
}

thread_local! {
    /// In the browser, timers and futures run outside the reactive tree that holds the context.
    static IN_BROWSER: std::cell::OnceCell<(Shell, Navigate)> = const { std::cell::OnceCell::new() };
}

pub fn shell() -> Shell {
    IN_BROWSER.with(|cell| cell.get().map(|(shell, _)| *shell)).unwrap_or_else(expect_context)
}

pub fn site() -> Arc<Site> {
    shell().site.get_value()
}

/// A text of the catalogue.
pub fn t(message: Msg) -> String {
    fill(message, &[])
}

pub fn fill(message: Msg, values: &[(&str, &str)]) -> String {
    site().messages.fill(message, values)
}

/// A text that an operator can remove by setting it empty.
pub fn optional(message: Msg) -> Option<String> {
    Some(t(message)).filter(|text| !text.is_empty())
}

/// Long pages show news as a toast; the others show it above their form.
fn take_toast(screen: &mut Screen) -> Option<Notice> {
    let refused = screen.submitted.as_ref().and_then(|submitted| toast_for(&submitted.refusal));
    let long = matches!(screen.page, Page::Dashboard | Page::Profile(_) | Page::Home);
    refused.or_else(|| screen.notice.take_if(|_| long))
}

impl Shell {
    pub fn follow(self, reply: Reply) {
        match reply {
            Reply::Show(screen) => self.show(*screen),
            Reply::Go { url, notice: None } => self.go(&url, false),
            Reply::Go { url, notice: Some(text) } => {
                self.toast.set(Some(Notice { text, is_error: false }));
                browser::after(700, move || self.go(&url, false));
            }
        }
    }

    pub fn go(self, url: &str, replace: bool) {
        if !is_own_page(url) {
            return browser::leave_for(url, replace);
        }
        // The router would not notice a move to where it believes itself to be.
        let navigate = IN_BROWSER.with(|cell| cell.get().map(|(_, navigate)| navigate.clone()));
        match navigate.filter(|_| url != browser::address()) {
            Some(navigate) => {
                navigate(url, NavigateOptions { replace, resolve: false, ..Default::default() })
            }
            None => self.load(url.to_owned()),
        }
    }

    pub fn load(self, url: String) {
        self.loads.update_value(|loads| *loads += 1);
        let this_load = self.loads.get_value();
        spawn_local(async move {
            let answer = actions::load_screen(url.clone()).await;
            match answer {
                _ if self.loads.get_value() != this_load => {}
                Ok((build, _)) if build != self.build.get_value() => browser::leave_for(&url, true),
                Ok((_, Loaded::Screen(screen))) => self.show(*screen),
                Ok((_, Loaded::Redirect(to))) => self.go(&to, true),
                Err(actions::Failure::Stale) => browser::leave_for(&url, true),
                Err(failure) => {
                    let mut screen = self.screen.get_untracked();
                    screen.page =
                        Page::Problem { message: failure.into_refusal().message, retry: None };
                    self.show(Screen { notice: None, submitted: None, ..screen });
                }
            }
        });
    }

    fn show(self, mut screen: Screen) {
        self.toast.set(take_toast(&mut screen));
        document().set_title(&screen.document_title(&site()));
        self.screen.set(screen);
        browser::after(0, browser::focus_page);
    }

    /// Reloads the screen if the refusal means that it is out of date.
    pub fn catch_up(self, code: Code) -> bool {
        let outdated = matches!(
            code,
            Code::Unauthenticated | Code::PasswordChangeRequired | Code::ChallengeInvalid
        ) && !matches!(self.screen.read_untracked().page, Page::Link(_));
        if outdated {
            self.load(browser::address());
        }
        outdated
    }
}

#[component]
pub fn App(boot: Boot) -> impl IntoView {
    let Boot { site, mut screen, build, idempotency_key } = boot;
    provide_context(Shell {
        site: StoredValue::new(Arc::new(site)),
        build: StoredValue::new(build),
        idempotency_key: StoredValue::new(idempotency_key),
        toast: RwSignal::new(take_toast(&mut screen)),
        screen: RwSignal::new(screen),
        live: RwSignal::new(false),
        loads: StoredValue::new(0),
    });
    view! {
        <Router>
            <Navigation />
            <FlatRoutes fallback=|| ()>
                <Route path=path!("/*any") view=Layout />
            </FlatRoutes>
        </Router>
    }
}

/// Loads a screen whenever the router moves.
#[component]
fn Navigation() -> impl IntoView {
    let (shell, url) = (shell(), use_url());
    if cfg!(target_family = "wasm") {
        let navigate: Navigate = Rc::new(use_navigate());
        IN_BROWSER.with(|cell| drop(cell.set((shell, navigate))));
    }
    Effect::new(move |before: Option<(String, String)>| {
        // The raw query: the router's parsed one is decoded twice, which would corrupt `next`.
        let (address, hash) = url.with(|url| {
            let mark = if url.search().is_empty() { "" } else { "?" };
            ([url.path(), mark, url.search()].concat(), url.hash().to_owned())
        });
        match before {
            None => {
                shell.live.set(true);
                browser::watch_page();
            }
            Some((old_address, old_hash)) if old_address == address && old_hash != hash => {}
            Some(_) => shell.load(address.clone()),
        }
        (address, hash)
    });
}
