//! The route table as the server sees it, and the way from a URL to a page.

use std::borrow::Cow;
use std::pin::Pin;
use std::sync::LazyLock;

use futures_util::FutureExt;
use latchkey_auth::Error;
use latchkey_contract::{Code, Fields};
use leptos::prelude::*;
use leptos_router::{ChooseView, MatchInterface, MatchNestedRoutes, PathSegment};

use super::{PageRequest, Rejection, RequestContext, access, post};
use crate::pages::consent::ConsentPage;
use crate::pages::logout::LogoutPage;
use crate::routing::{Access, Content, Page, PageView, Path};
use crate::{Loaded, PageData, admin, routes};

type Pending<'a, T, E> = Pin<Box<dyn Future<Output = Result<T, E>> + Send + 'a>>;

/// One route of the table.
#[derive(Clone, Copy)]
pub struct Endpoint {
    pub path: Path,
    handler: Handler,
}

#[derive(Clone, Copy)]
pub enum Handler {
    Page(Access, fn(&PageRequest) -> Pending<'_, PageData, Rejection>),
    /// A page without script, which takes its own forms.
    Plain(Access, ServePlain),
}

type ServePlain = fn(&PageRequest, Option<Fields>) -> Pending<'_, Answer, Error>;

impl PageView {
    /// For the route table: a page without script, which the router never draws.
    pub(crate) fn plain(access: Access, serve: ServePlain) -> Self {
        Self { draw: |_| None, handler: Handler::Plain(access, serve) }
    }
}

pub enum Answer {
    /// A page without script, as HTML.
    Page {
        title: String,
        body: String,
    },
    /// The same, to be loaded again in a moment.
    Refreshing {
        title: String,
        body: String,
    },
    Csv(String),
    /// `name` is of our own choosing.
    Download {
        name: String,
        content: Vec<u8>,
    },
    /// A redirect, or one of the app's own pages.
    Other(Loaded),
}

/// Why a page is loaded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    Document,
    Navigation,
    RefusedForm,
}

impl Handler {
    pub fn page<P: Page>(access: Access) -> Self {
        Self::Page(access, |request| Box::pin(load_page::<P>(request)))
    }
}

async fn load_page<P: Page>(request: &PageRequest) -> Result<PageData, Rejection> {
    let page = P::load(request).await?;
    let data = serde_json::to_string(&page).map_err(Error::internal)?;
    let content = Content::Route { path: request.path.clone(), data };
    let mut data = request.cx.page_data(page.title(), content);
    data.notice_as_toast = P::NOTICE_AS_TOAST;
    data.is_private |= P::HAS_SECRET;
    Ok(data)
}

/// Panics, and so stops the server from starting, at a route that has no access rule.
fn read_table(routes: impl MatchNestedRoutes) -> Vec<Endpoint> {
    let read = |segments: &[PathSegment]| {
        let [PathSegment::Static(Cow::Borrowed(pattern))] = segments else {
            return None;
        };
        let (view, _) = routes.match_nested(pattern).0?.1.into_view_and_child();
        let handler =
            Owner::new().with(|| view.preload().now_or_never().and_then(|()| take_context()))?;
        Some(Endpoint { path: Path::new(pattern), handler })
    };
    (routes.generate_routes().into_iter())
        .map(|route| read(&route.segments).expect("a route takes a `Path` and a `page(..)`"))
        .collect()
}

impl Endpoint {
    pub fn all() -> &'static [Self] {
        static TABLE: LazyLock<Vec<Endpoint>> = LazyLock::new(|| {
            [read_table(routes::app_routes()), read_table(routes::server_routes())].concat()
        });
        &TABLE
    }

    /// For a path that is no route. It passes the access check too: a forced change leads to the
    /// profile from anywhere, and only an admin learns which admin pages exist.
    pub fn not_found(path: &str) -> Self {
        let handler = match admin::contains(path) {
            true => {
                Handler::Plain(Access::Admin, |_, _| Box::pin(async { Err(Code::NotFound.into()) }))
            }
            false => {
                Handler::Page(Access::Public, |_| Box::pin(async { Err(Code::NotFound.into()) }))
            }
        };
        Self { path: Path::new(""), handler }
    }

    pub(crate) fn find(url: &str) -> Self {
        let path = url.split_once('?').map_or(url, |(path, _)| path);
        let route = Self::all().iter().find(|route| route.path.matches(path));
        route.copied().unwrap_or_else(|| Self::not_found(path))
    }

    pub fn access(&self) -> Access {
        match self.handler {
            Handler::Page(access, _) | Handler::Plain(access, _) => access,
        }
    }

    /// Whether a browser may come here by the redirect after one of our forms.
    pub fn follows_form(&self) -> bool {
        [ConsentPage::PATH, LogoutPage::PATH].contains(&self.path)
    }

    /// Answers a browser's GET, or with a `form` its plain POST.
    pub async fn answer(&self, cx: &RequestContext, url: &str, form: Option<Fields>) -> Answer {
        let Handler::Plain(_, serve) = self.handler else {
            return Answer::Other(match form {
                Some(form) => post::submit(self, cx, url, form).await,
                None => self.load(cx, url, Reason::Document).await,
            });
        };
        let served = async {
            let request = self.admit(cx, url, Reason::Document)?;
            serve(&request, form).await.map_err(|error| access::rejection(error, url))
        };
        served.await.unwrap_or_else(|rejection| Answer::Other(rejected(cx, url, rejection)))
    }

    pub(super) async fn load(&self, cx: &RequestContext, url: &str, reason: Reason) -> Loaded {
        let loaded = async {
            let request = self.admit(cx, url, reason)?;
            match self.handler {
                Handler::Page(_, load) => load(&request).await,
                // The wasm cannot draw it.
                Handler::Plain(..) => Err(Code::NotFound.into()),
            }
        };
        let mut loaded = match loaded.await {
            Ok(page) => Loaded::Page(Box::new(page)),
            Err(rejection) => rejected(cx, url, rejection),
        };
        if let Loaded::Page(page) = &mut loaded {
            page.notice = cx.take_notice();
        }
        loaded
    }

    fn admit(
        &self,
        cx: &RequestContext,
        url: &str,
        reason: Reason,
    ) -> Result<PageRequest, Rejection> {
        access::check(self.access(), cx, self.path, url, reason)
    }
}

fn rejected(cx: &RequestContext, url: &str, rejection: Rejection) -> Loaded {
    match rejection {
        Rejection::Redirect(to) => Loaded::Redirect(to),
        Rejection::Error(error) => Loaded::Page(Box::new(cx.problem(error, url))),
        Rejection::Show(page) => Loaded::Page(page),
    }
}

impl RequestContext {
    /// `scripted` is true when the wasm asks, and false for a page that must work without it.
    pub async fn load(&self, url: &str, scripted: bool) -> Loaded {
        let reason = if scripted { Reason::Navigation } else { Reason::Document };
        Endpoint::find(url).load(self, url, reason).await
    }
}
