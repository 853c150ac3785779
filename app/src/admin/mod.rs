//! The admin pages. They are rendered on the server alone, so they cost the wasm nothing.

mod apps;
mod audit;
mod credentials;
mod mail;
mod overview;
mod parts;
mod user;
mod users;

use latchkey_auth::{Error, Result};
use latchkey_contract::{Code, Fields, Msg, msg};
use leptos::prelude::*;

use crate::server::{Visit, parse_form, with_query};
use crate::{Loaded, Notice};

pub enum Answer {
    Page {
        title: String,
        body: String,
    },
    Csv(String),
    /// A redirect, or one of the app's own pages.
    Other(Loaded),
}

/// What a page is asked for with.
struct Request<'a> {
    visit: &'a Visit,
    query: Fields,
    /// The form that was just refused, to be shown again.
    refused: Fields,
}

/// A page's title, and how to draw it. Views are built after the last `await`.
struct Content {
    title: String,
    draw: Box<dyn FnOnce() -> AnyView + Send>,
}

impl Content {
    fn new<V: IntoView + 'static>(
        title: String,
        draw: impl FnOnce() -> V + Send + 'static,
    ) -> Self {
        Self { title, draw: Box::new(|| draw().into_any()) }
    }
}

/// `form` is `None` for a GET.
pub async fn answer(visit: &Visit, url: &str, form: Option<Fields>) -> Answer {
    let (path, query) = url.split_once('?').unwrap_or((url, ""));
    let request =
        Request { visit, query: parse_form(query.as_bytes()), refused: Fields::default() };
    route(request, path, form).await.unwrap_or_else(|error| {
        Answer::Other(match error.code() {
            Code::Unauthenticated => Loaded::Redirect(with_query("/login", &[("next", url)])),
            Code::PasswordChangeRequired => Loaded::Redirect("/profile".into()),
            _ => Loaded::Screen(Box::new(visit.problem(error, path))),
        })
    })
}

async fn route(mut request: Request<'_>, path: &str, form: Option<Fields>) -> Result<Answer> {
    let visit = request.visit;
    visit.caller()?.admin()?;
    let segments: Vec<&str> =
        path.split('/').skip(2).filter(|segment| !segment.is_empty()).collect();
    let (mut notice, mut shown) = (None, None);
    if let Some(form) = form {
        match act(visit, &segments, &form).await {
            Ok(Done::Stay(done)) => return Ok(go(visit, path.into(), done)),
            Ok(Done::Go(to, done)) => return Ok(go(visit, to, done)),
            Ok(Done::Show(content)) => shown = Some(content),
            Err(error) if error.is_fault() => return Err(error),
            Err(error) => {
                let refusal = visit.refuse(error);
                let by_field: Vec<&str> =
                    refusal.fields.iter().map(|(_, problem)| problem).collect();
                let text =
                    if by_field.is_empty() { refusal.message.clone() } else { by_field.join(" ") };
                (notice, request.refused) = (Some(Notice { text, is_error: true }), form);
            }
        }
    }
    let content = match (shown, &segments[..]) {
        (Some(content), _) => content,
        (_, []) => overview::page(&request).await?,
        (_, ["users"]) => users::page(&request).await?,
        (_, ["users", id]) => user::page(&request, id).await?,
        (_, ["apps"]) => apps::list(&request).await?,
        (_, ["apps", id]) => apps::page(&request, id).await?,
        (_, ["audit"]) => audit::page(&request).await?,
        (_, ["audit.csv"]) => return audit::csv(&request).await.map(Answer::Csv),
        (_, ["mail"]) => mail::page(&request).await?,
        _ => return Err(Code::NotFound.into()),
    };
    let title = visit.auth.text().fill(msg::PAGE_TITLE, &[("page", &content.title)]);
    let (section, notice) =
        (segments.first().copied().unwrap_or_default(), notice.or_else(|| visit.take_notice()));
    let body = Owner::new().with(|| {
        provide_context(visit.auth.site.clone());
        parts::frame(section, content.title, notice, (content.draw)()).to_html()
    });
    Ok(Answer::Page { title, body })
}

/// What follows a form that was accepted.
enum Done {
    Stay(Msg),
    Go(String, Msg),
    /// For a secret, which no later page could show.
    Show(Content),
}

fn go(visit: &Visit, to: String, notice: Msg) -> Answer {
    visit.leave_notice(notice, "");
    Answer::Other(Loaded::Redirect(to))
}

async fn act(visit: &Visit, segments: &[&str], form: &Fields) -> Result<Done> {
    match segments {
        ["users"] => users::invite(visit, form).await,
        ["users", id] => user::act(visit, id, form).await,
        ["apps"] => apps::add(visit, form).await,
        ["apps", id] => apps::act(visit, id, form).await,
        _ => Err(Error::from(Code::MethodNotAllowed)),
    }
}
