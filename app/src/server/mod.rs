//! The half of the app that runs on the server.

mod apps;
mod document;
mod factors;
mod load;
mod no_access;
mod post;
mod providers;
mod replies;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use latchkey_auth::{Auth, Caller, Challenge, Error, Grant, Secret};
use latchkey_contract::{Fields, Refusal};
use leptos::prelude::*;

pub use document::{Head, render};
pub use no_access::render_no_access;
pub use post::parse_form;

use crate::actions::Failure;
pub use crate::screen::with_query;
use crate::{Boot, Screen};

/// One request: who makes it, and what its answer must carry besides a body.
#[derive(Clone)]
pub struct Visit {
    pub auth: Arc<Auth>,
    pub build: Arc<str>,
    caller: Arc<Caller>,
    /// Why the caller's session could not be read. Such a caller is neither in nor out.
    fault: Option<Error>,
    /// What the last answer left for the next page to show.
    flash: Fields,
    /// Whether a page is loaded only to show its refused form again.
    after_refusal: bool,
    effects: Arc<Mutex<Effects>>,
}

/// Changes to the answer's status and cookies, for the HTTP layer to apply.
#[derive(Default)]
pub struct Effects {
    pub status: Option<u16>,
    pub retry_after: Option<u32>,
    pub grant: Option<Grant>,
    pub logged_out: bool,
    pub device: Option<String>,
    pub browser: Option<Secret>,
    pub app_cookie: Option<String>,
    pub challenge: Option<Challenge>,
    /// Empty to clear it.
    pub flash: Option<Fields>,
}

impl Visit {
    pub fn new(
        auth: Arc<Auth>,
        build: Arc<str>,
        caller: Caller,
        fault: Option<Error>,
        flash: Fields,
    ) -> Self {
        Self {
            auth,
            build,
            caller: Arc::new(caller),
            fault,
            flash,
            after_refusal: false,
            effects: Arc::default(),
        }
    }

    /// The visit that a server function runs for.
    pub fn current() -> Self {
        expect_context()
    }

    pub fn caller(&self) -> Result<&Caller, Error> {
        self.fault.clone().map_or(Ok(&self.caller), Err)
    }

    pub fn effects(&self) -> MutexGuard<'_, Effects> {
        self.effects.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Words the error, and gives the answer its status.
    pub fn refuse(&self, error: Error) -> Refusal {
        let refusal = self.auth.explain(error);
        let mut effects = self.effects();
        effects.status = Some(refusal.code.status());
        effects.retry_after = refusal.retry_after;
        refusal
    }

    pub fn boot(&self, screen: Screen) -> Boot {
        let mut site = (*self.auth.site).clone();
        let on_pages =
            |key: &str| latchkey_contract::msg::PAGES.iter().any(|message| message.key() == key);
        site.messages.overrides.0.retain(|(key, _)| on_pages(key));
        Boot {
            site,
            screen,
            build: self.build.to_string(),
            idempotency_key: Secret::random().expose().into(),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Refused(Visit::current().refuse(error))
    }
}
