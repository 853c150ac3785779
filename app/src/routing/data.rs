//! What the server tells a page, and the server functions that fetch it.

use latchkey_contract::{ChangeReason, Site, Translation, User, msg};
use leptos::prelude::*;
use leptos::server_fn::codec::Json;
use serde::{Deserialize, Serialize};

use crate::Submitted;
use crate::form::Failure;
use crate::pages::interstitial::Interstitial;
#[cfg(feature = "ssr")]
use crate::server::RequestContext;

/// What the app starts with. The server embeds it in the HTML.
#[derive(Clone, Serialize, Deserialize)]
pub struct InitialState {
    pub site: Site,
    pub page: PageData,
    /// Differs after an upgrade, and a change of settings or of language; an open page then reloads.
    pub build: String,
    /// New for each page, so that a second click is told from a second try.
    pub idempotency_key: String,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct PageData {
    pub title: String,
    pub content: Content,
    pub viewer: Option<User>,
    pub must_change: Option<ChangeReason>,
    pub notice: Option<Notice>,
    pub notice_as_toast: bool,
    /// Whether it holds personal data or a secret.
    pub is_private: bool,
    pub submitted: Option<Submitted>,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Content {
    /// `data` is the JSON of a [`Page`](super::Page), whose type only the route at `path` knows.
    Route {
        path: String,
        data: String,
    },
    Interstitial(Interstitial),
}

impl PageData {
    pub fn document_title(&self, site: &Site) -> String {
        site.messages.fill(msg::PAGE_TITLE, &[("page", &self.title)])
    }

    /// The path of the route whose own page this is.
    pub fn path(&self) -> Option<&str> {
        match &self.content {
            Content::Route { path, .. } => Some(path),
            Content::Interstitial(_) => None,
        }
    }
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Notice {
    pub text: String,
    pub is_error: bool,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Loaded {
    Page(Box<PageData>),
    Redirect(String),
}

/// The server's build, and the page at a URL. A caller of another `build` must load the whole
/// document, so nothing is loaded for it: that would use the page's notice up.
#[server(prefix = "/api/ui", endpoint = "screen", input = Json)]
pub async fn get_page(url: String, build: Option<String>) -> Result<(String, Loaded), Failure> {
    let cx = RequestContext::current();
    if build.is_some_and(|build| *build != *cx.build) {
        return Ok((cx.build.to_string(), Loaded::Redirect(url)));
    }
    let loaded = cx.load(&url, true).await;
    // The page's status is not the call's: a "not found" page was loaded well.
    cx.response().status = None;
    Ok((cx.build.to_string(), loaded))
}

/// What the server's HTML would have held, or where to go instead; for client-side rendering.
#[server(prefix = "/api/ui", endpoint = "boot", input = Json)]
pub async fn get_initial_state(url: String) -> Result<Result<InitialState, String>, Failure> {
    Ok(match get_page(url, None).await?.1 {
        Loaded::Page(page) => Ok(RequestContext::current().initial_state(*page)),
        Loaded::Redirect(to) => Err(to),
    })
}

/// The language's tag, and the pages' texts in it; for client-side rendering.
#[server(prefix = "/api/ui", endpoint = "texts", input = Json)]
pub async fn get_texts() -> Result<(String, Translation), Failure> {
    let cx = RequestContext::current();
    let language = cx.auth.language();
    Ok((language.tag.clone(), language.page_texts()))
}
