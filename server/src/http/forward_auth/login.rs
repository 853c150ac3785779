//! The redirects by which a browser gets an app's cookie:
//!
//! 1. The check, on the app's host, sets the state cookie and leads to the hand-off.
//! 2. The hand-off, on our host, leads to the callback with a code. Without a session it leads to
//!    the login, which returns to the app's own address: that starts afresh, in whichever browser.
//! 3. The callback, on the app's host, sets the cookie and leads to the address first asked for.

use std::sync::Arc;

use axum::Router;
use axum::extract::{Path, State};
use axum::http::request::Parts;
use axum::http::{HeaderMap, StatusCode};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use latchkey_app::routing::{Page, parse_query, with_query};
use latchkey_app::{LoginPage, ProfilePage, StepUpPage};
use latchkey_auth::apps::forward_auth::HandOff;
use latchkey_auth::apps::registry::WebApp;
use latchkey_auth::model::clock::{MINUTE, Millis};
use latchkey_auth::{Auth, NEXT_MAX, Result, Secret};
use latchkey_contract::{Code, Fields, msg};

use super::credentials::app_cookie;
use super::{check, notice};
use crate::http::cookies::Kind;
use crate::http::respond::{self, header};
use crate::http::{Service, Shared, pages, peer, session_cookie};

/// On an app's host, all below this is ours. The check answers it, unless the proxy routes it here.
pub(super) const RESERVED: &str = "/.latchkey/";
pub const CALLBACK_PATH: &str = "/.latchkey/callback";
/// Passes the check, as the address itself will, and so shows whether the cookie gets there.
const CONFIRM_PATH: &str = "/.latchkey/confirm";
const HAND_OFF_ROUTE: &str = "/apps/{id}/login";
/// Of the hand-off's answer. By it `app check` sees that a server runs on an older entry.
pub const POLICY_HEADER: &str = "latchkey-policy";
const STATE_LIFE: Millis = 10 * MINUTE;
/// Tabs that begin at once each set a state, and all but the last must begin again with that one.
const MOST_RESTARTS: u8 = 3;

pub fn routes() -> Router<Arc<Service>> {
    Router::new()
        .route(HAND_OFF_ROUTE, get(hand_off))
        .route(CALLBACK_PATH, get(routed_here))
        .route(CONFIRM_PATH, get(routed_here))
}

pub fn hand_off_path(id: &str) -> String {
    HAND_OFF_ROUTE.replace("{id}", id)
}

pub fn state_cookie_name(app: &WebApp) -> String {
    state_cookie(app).name
}

fn state_cookie(app: &WebApp) -> Kind {
    Kind::host_only("state", app.is_https())
}

/// What travels through the redirects. Anyone can write it, so it leads only into the app.
struct Progress {
    target: String,
    restarts: u8,
}

impl Progress {
    fn new(target: &str, restarts: u8) -> Self {
        let fits = target.starts_with('/')
            && !target.starts_with(RESERVED)
            && target.len() <= NEXT_MAX
            && !target.contains(char::is_control);
        Self { target: if fits { target } else { "/" }.into(), restarts }
    }

    fn read(query: &Fields) -> Self {
        Self::new(&query.text("next"), query.text("restarts").parse().unwrap_or(0))
    }

    fn at(&self, address: &str, more: &[(&str, &str)]) -> String {
        let restarts = if self.restarts == 0 { String::new() } else { self.restarts.to_string() };
        with_query(address, &[more, &[("restarts", &restarts), ("next", &self.target)]].concat())
    }

    fn on_app(&self, app: &WebApp, path: &str, code: &str) -> String {
        self.at(&[&app.origin, path].concat(), &[("app", &app.app.id), ("code", code)])
    }

    fn address(&self, app: &WebApp) -> String {
        [&*app.origin, &self.target].concat()
    }
}

fn redirect(to: &str) -> Response {
    respond::redirect(StatusCode::FOUND, to)
}

/// An address that gets the browser a new cookie, even if it has one, and then leads to `target`.
pub(super) fn restart_address(app: &WebApp, target: &str) -> String {
    Progress::new(target, 0).on_app(app, CALLBACK_PATH, "")
}

pub(super) fn begin(
    service: &Service,
    app: &WebApp,
    target: &str,
    headers: &HeaderMap,
    restarts: u8,
) -> Response {
    let held = states(app, headers).into_iter().next();
    let state = held.clone().unwrap_or_else(Secret::random);
    let hand_off = service.origin.clone() + &hand_off_path(&app.app.id);
    let progress = Progress::new(target, restarts);
    let mut response =
        redirect(&progress.at(&hand_off, &[("state", &Auth::hash_app_state(&state))]));
    if held.is_none() {
        state_cookie(app).set(response.headers_mut(), state.expose(), Some(STATE_LIFE));
    }
    response
}

fn states(app: &WebApp, headers: &HeaderMap) -> Vec<Secret> {
    let values = state_cookie(app).values(headers).into_iter();
    values.filter(|value| value.len() == 43).map(Secret::presented).collect()
}

async fn hand_off(State(service): Shared, Path(id): Path<String>, request: Parts) -> Response {
    let auth = &service.auth;
    let answer = async {
        let app = auth.web_app(&id).await?;
        let app = app.ok_or_else(|| auth.refusal(Code::NotFound, msg::ERROR_APP_UNKNOWN))?;
        let to = next_step(&service, &app, &request).await?;
        Ok(([(POLICY_HEADER, app.policy_digest())], redirect(&to)).into_response())
    };
    answer.await.unwrap_or_else(|error| pages::refusal(&service, &auth.explain(error)))
}

async fn next_step(service: &Service, app: &WebApp, request: &Parts) -> Result<String> {
    let (auth, query) = (&service.auth, parse_query(request.uri.query().unwrap_or_default()));
    let mut caller = peer::caller(&auth.settings, &request.headers, &request.extensions);
    caller.session = session_cookie::read_directly(service, &request.headers).await?;
    let progress = Progress::read(&query);
    let page = match auth.hand_off(&caller, app, &query.text("state"), &progress.target).await? {
        HandOff::Code(code) => return Ok(progress.on_app(app, CALLBACK_PATH, code.expose())),
        HandOff::LogIn => LoginPage::PATH,
        HandOff::ChangePassword => ProfilePage::PATH,
        HandOff::StepUp => StepUpPage::PATH,
    };
    let address = progress.address(app);
    Ok(service.origin.clone()
        + &page.with_next(auth.safe_next(&address).unwrap_or(app.url.as_str())))
}

async fn routed_here(State(service): Shared, request: Parts) -> Response {
    let Parts { uri, headers, .. } = &request;
    let host = header(headers, "x-forwarded-host").or(header(headers, "host")).unwrap_or_default();
    let id = parse_query(uri.query().unwrap_or_default()).text("app");
    let target = uri.path_and_query().map_or("", |target| target.as_str());
    let response = match check::app_at(&service.auth, &id, host).await {
        Ok(app) => resume(&service, &app, target, headers).await,
        Err(error) => Err(error),
    };
    response.unwrap_or_else(|error| notice::refuse(&service, error, headers))
}

/// Answers a target below [`RESERVED`], and never with a 2xx.
pub(super) async fn resume(
    service: &Service,
    app: &WebApp,
    target: &str,
    headers: &HeaderMap,
) -> Result<Response> {
    let (path, query) = target.split_once('?').unwrap_or((target, ""));
    let query = parse_query(query);
    match path {
        CALLBACK_PATH => callback(service, app, &query, headers).await,
        CONFIRM_PATH => confirm(service, app, Progress::read(&query), headers).await,
        _ => Err(Code::NotFound.into()),
    }
}

async fn callback(
    service: &Service,
    app: &WebApp,
    query: &Fields,
    headers: &HeaderMap,
) -> Result<Response> {
    let (progress, states) = (Progress::read(query), states(app, headers));
    let Some(login) = service.auth.redeem_app_code(app, &query.text("code"), &states).await? else {
        // The code is old, or another browser's. One restart tells that from a lost cookie.
        return match progress.restarts < if states.is_empty() { 1 } else { MOST_RESTARTS } {
            true => Ok(begin(service, app, &progress.target, headers, progress.restarts + 1)),
            false => notice::no_cookie(service, app, &progress.address(app)),
        };
    };
    let to = match login.is_repeat {
        true => progress.on_app(app, CONFIRM_PATH, ""),
        false => progress.address(app),
    };
    let mut response = redirect(&to);
    app_cookie(app).set(response.headers_mut(), &login.cookie, None);
    Ok(response)
}

async fn confirm(
    service: &Service,
    app: &WebApp,
    progress: Progress,
    headers: &HeaderMap,
) -> Result<Response> {
    for cookie in app_cookie(app).values(headers) {
        if service.auth.session_at_app(app, cookie).await?.is_some() {
            return Ok(redirect(&progress.address(app)));
        }
    }
    notice::no_cookie(service, app, &progress.address(app))
}
