//! The admin pages. They are rendered on the server alone, so they cost the wasm nothing.

pub(crate) mod api_keys;
pub(crate) mod apps;
pub(crate) mod audit;
mod bulk;
mod checklist;
mod credentials;
mod health;
pub(crate) mod import;
pub(crate) mod invitations;
pub(crate) mod mail;
pub(crate) mod overview;
mod parts;
pub(crate) mod user;
pub(crate) mod users;
pub(crate) mod webhooks;

use latchkey_auth::Result;
use latchkey_contract::{Code, Fields, Msg, msg};
use leptos::prelude::*;

pub use self::import::{UPLOAD_PATH, upload_page};
use crate::components::ADMIN_PATH;
#[allow(deprecated)]
pub use crate::deprecated::server::{Answer, answer};
use crate::routing::{Access, PageView, Path};
use crate::server::{self, PageRequest, RequestContext, parse_form};
use crate::{Loaded, LoginPage, Notice};

const TABS: [(Path, Msg); 8] = [
    (overview::OverviewPage::PATH, msg::ADMIN_OVERVIEW),
    (users::UsersPage::PATH, msg::ADMIN_USERS),
    (invitations::InvitationsPage::PATH, msg::ADMIN_INVITATIONS),
    (apps::AppsPage::PATH, msg::ADMIN_APPS),
    (api_keys::ApiKeysPage::PATH, msg::ADMIN_API_KEYS),
    (webhooks::WebhooksPage::PATH, msg::ADMIN_WEBHOOKS),
    (audit::AuditPage::PATH, msg::ADMIN_AUDIT),
    (mail::MailPage::PATH, msg::ADMIN_MAIL),
];

/// Its route admits admins alone.
pub(crate) trait AdminPage: 'static {
    const PATH: Path;
    /// Whether some of its forms need a recent login, so that the page offers one when it is too old.
    const HAS_DANGEROUS_FORMS: bool = false;

    fn load(request: &Request<'_>) -> impl Future<Output = Result<Content>> + Send;

    fn submit(_: &Request<'_>, _: &Fields) -> impl Future<Output = Result<Outcome>> + Send {
        async { Err(Code::MethodNotAllowed.into()) }
    }
}

/// What a page is asked for with.
pub(crate) struct Request<'a> {
    cx: &'a RequestContext,
    /// The path's parameter.
    id: &'a str,
    query: Fields,
    /// The form that was just refused, to be shown again.
    refused: Fields,
}

impl Request<'_> {
    /// `path` with this request's query.
    fn keeping_query(&self, path: Path) -> String {
        path.with(&self.query.iter().collect::<Vec<_>>())
    }
}

pub(crate) enum Content {
    /// Views are built after the last `await`.
    Page {
        title: String,
        draw: Box<dyn FnOnce() -> AnyView + Send>,
        refreshes: bool,
    },
    Csv(String),
    Download {
        name: String,
        content: Vec<u8>,
    },
}

impl Content {
    fn new<V: IntoView + 'static>(
        title: String,
        draw: impl FnOnce() -> V + Send + 'static,
    ) -> Self {
        Self::Page { title, draw: Box::new(|| draw().into_any()), refreshes: false }
    }

    /// For a page that shows work under way.
    fn refreshing(mut self) -> Self {
        if let Self::Page { refreshes, .. } = &mut self {
            *refreshes = true;
        }
        self
    }
}

/// What follows a form that was accepted.
pub(crate) enum Outcome {
    Stay(Msg),
    Go(String, Msg),
    /// The page itself shows what has happened.
    Reload,
    /// For a secret, which no later page could show.
    Show(Content),
}

pub(crate) fn admin_page<P: AdminPage>() -> PageView {
    PageView::plain(Access::Admin, |request, form| Box::pin(serve::<P>(request, form)))
}

pub fn contains(path: &str) -> bool {
    ADMIN_PATH.matches(path) || ADMIN_PATH.is_above(path)
}

/// `form` is `None` for a GET.
async fn serve<P: AdminPage>(page: &PageRequest, form: Option<Fields>) -> Result<server::Answer> {
    let (cx, query) = (&page.cx, parse_form(page.raw_query.as_bytes()));
    let mut request = Request { cx, id: &page.parameter, query, refused: Fields::default() };
    let mut notice = None;
    if let Some(form) = form {
        match P::submit(&request, &form).await {
            Ok(Outcome::Stay(done)) => return Ok(redirect(cx, page.path.clone(), done)),
            Ok(Outcome::Go(to, done)) => return Ok(redirect(cx, to, done)),
            Ok(Outcome::Reload) => {
                return Ok(server::Answer::Other(Loaded::Redirect(page.path.clone())));
            }
            Ok(Outcome::Show(content)) => return Ok(render(cx, P::PATH, content, None, None)),
            Err(error) if error.is_fault() => return Err(error),
            Err(error) => {
                let refusal = cx.refuse(error);
                let by_field: Vec<&str> =
                    refusal.fields.iter().map(|(_, problem)| problem).collect();
                let text =
                    if by_field.is_empty() { refusal.message.clone() } else { by_field.join(" ") };
                (notice, request.refused) = (Some(Notice { text, is_error: true }), form);
            }
        }
    }
    let is_old = P::HAS_DANGEROUS_FORMS && cx.auth.require_recent_login(cx.caller()?).is_err();
    let here =
        [&*page.path, &page.raw_query].join(if page.raw_query.is_empty() { "" } else { "?" });
    let login = is_old.then(|| LoginPage::again(&here));
    Ok(render(cx, P::PATH, P::load(&request).await?, notice, login))
}

fn redirect(cx: &RequestContext, to: String, notice: Msg) -> server::Answer {
    cx.set_flash(notice, "");
    server::Answer::Other(Loaded::Redirect(to))
}

fn render(
    cx: &RequestContext,
    path: Path,
    content: Content,
    notice: Option<Notice>,
    login: Option<String>,
) -> server::Answer {
    let (heading, draw, refreshes) = match content {
        Content::Page { title, draw, refreshes } => (title, draw, refreshes),
        Content::Download { name, content } => return server::Answer::Download { name, content },
        Content::Csv(file) => return server::Answer::Csv(file),
    };
    let title = cx.auth.text().fill(msg::PAGE_TITLE, &[("page", &heading)]);
    let notice = notice.or_else(|| cx.take_notice());
    let body = Owner::new().with(|| {
        provide_context(cx.site().clone());
        parts::frame(path, heading, notice, login, draw()).to_html()
    });
    match refreshes {
        true => server::Answer::Refreshing { title, body },
        false => server::Answer::Page { title, body },
    }
}
