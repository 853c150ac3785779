use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use latchkey_auth::{Auth, Caller, Challenge, Error, Language, LoginOutcome, Secret};
use latchkey_contract::{Code, Fields, Msg, Refusal, Site, msg};
use leptos::prelude::*;

use super::AwaitedCode;
use crate::routing::Content;
use crate::{InitialState, PageData};

/// One request: who makes it, and what its response must carry besides a body.
#[derive(Clone)]
pub struct RequestContext {
    pub auth: Arc<Auth>,
    pub build: Arc<str>,
    caller: Arc<Caller>,
    /// Why the caller's session could not be read. Such a caller is neither in nor out.
    fault: Option<Error>,
    /// What the last response left for the next page to show.
    pub(crate) flash: Fields,
    pub awaited_code: Option<AwaitedCode>,
    /// Whether the browser says that it comes from one of our own pages.
    pub is_from_own_page: bool,
    response: Arc<Mutex<ResponseChanges>>,
}

/// Changes to the response's status and cookies, for the HTTP layer to apply.
#[derive(Default)]
pub struct ResponseChanges {
    pub status: Option<u16>,
    pub retry_after: Option<u32>,
    pub grant: Option<LoginOutcome>,
    pub logged_out: bool,
    /// Whether the caller lacked a permission.
    pub denied: bool,
    pub device: Option<String>,
    pub browser: Option<Secret>,
    pub invitation: Option<Secret>,
    pub app_cookie: Option<String>,
    pub challenge: Option<Challenge>,
    pub awaited_code: Option<AwaitedCode>,
    /// The tag for the language's cookie; empty to clear it.
    pub language: Option<String>,
    /// Empty to clear it.
    pub flash: Option<Fields>,
}

impl RequestContext {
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
            awaited_code: None,
            is_from_own_page: false,
            response: Arc::default(),
        }
    }

    /// The request that a server function runs for.
    pub fn current() -> Self {
        expect_context()
    }

    pub fn caller(&self) -> Result<&Caller, Error> {
        self.fault.clone().map_or(Ok(&self.caller), Err)
    }

    /// For the public pages, which stay up when a session cannot be read.
    pub(crate) fn caller_or_guest(&self) -> &Caller {
        &self.caller
    }

    /// With the texts in the request's language.
    pub fn site(&self) -> &Arc<Site> {
        self.auth.language().site()
    }

    /// Has this browser remember the language, or with `None` forget it.
    pub fn keep_language(&self, language: Option<&Language>) {
        self.response().language = Some(language.map(|it| it.tag.clone()).unwrap_or_default());
    }

    pub fn response(&self) -> MutexGuard<'_, ResponseChanges> {
        self.response.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Words the error. A bare `Forbidden` is a lack of permission; one with words of its own is a
    /// rule, such as that of the last admin, or has been recorded by the engine.
    pub fn explain(&self, error: Error) -> Refusal {
        self.response().denied |= matches!(error, Error::Code(Code::Forbidden));
        self.auth.explain(error)
    }

    /// Words the error, and gives the response its status.
    pub fn refuse(&self, error: Error) -> Refusal {
        let refusal = self.explain(error);
        let mut response = self.response();
        response.status = Some(refusal.code.status());
        response.retry_after = refusal.retry_after;
        refusal
    }

    pub(crate) fn page_data(&self, title: Msg, content: Content) -> PageData {
        let session = self.caller.session.as_ref();
        PageData {
            title: self.auth.text().get(title),
            content,
            viewer: session.map(|session| session.user.clone()),
            must_change: session.and_then(|session| session.must_change),
            notice: None,
            notice_as_toast: false,
            is_private: session.is_some(),
            submitted: None,
        }
    }

    pub fn initial_state(&self, page: PageData) -> InitialState {
        let mut site = Site::clone(self.site());
        let on_pages = |key: &str| msg::PAGES.iter().any(|message| message.key() == key);
        site.messages.overrides.0.retain(|(key, _)| on_pages(key));
        InitialState {
            site,
            page,
            build: self.build.to_string(),
            idempotency_key: Secret::random().expose().into(),
        }
    }
}
