//! Without script nothing stops a second click, and the browser then drops the first answer with
//! its cookies. So a prompt repeat of a form is given that answer again.
//!
//! Each page's forms hold a random key that only the browser which loaded it knows. A repeat has
//! the same address and body, key included, and the cookies that the first was sent with.
//!
//! Not an `Idempotency-Key` middleware: a plain form cannot send a header, and the replay must be
//! tied to those cookies.

use std::io::Read;

use axum::body::{Body, to_bytes};
use axum::extract::{Request, State};
use axum::http::header::{CONTENT_TYPE, SET_COOKIE};
use axum::http::response::Parts;
use axum::http::{HeaderMap, Method};
use axum::middleware::Next;
use axum::response::Response;
use base64::Engine;
use base64::prelude::BASE64_STANDARD as BASE64;
use flate2::read::GzDecoder;
use latchkey_app::IDEMPOTENCY_FIELD;
use latchkey_app::server::parse_form;
use latchkey_auth::{Error, Result, Submission};
use serde::{Deserialize, Serialize};

use super::respond::{self, header};
use super::{Service, Shared, pages, peer};

/// Anyone can have an answer recorded, and pad it. Real ones come to a few kilobytes.
const RECORD_LIMIT: usize = 16 * 1024;

type Cookies = Vec<(String, String)>;

#[derive(Serialize, Deserialize)]
struct Recorded {
    /// The request's.
    cookies: Cookies,
    status: u16,
    headers: Vec<(String, String)>,
    /// Compressed, in base 64.
    body: String,
}

pub async fn replay_repeats(State(service): Shared, request: Request, next: Next) -> Response {
    let is_form = header(request.headers(), CONTENT_TYPE.as_str())
        .is_some_and(|kind| kind.starts_with("application/x-www-form-urlencoded"));
    if request.method() != Method::POST || !is_form {
        return next.run(request).await;
    }
    let outcome = Box::pin(submit(&service, request, next)).await;
    outcome.unwrap_or_else(|error| pages::refusal(&service, &service.auth.explain(error)))
}

async fn submit(service: &Service, request: Request, next: Next) -> Result<Response> {
    let (auth, (parts, body)) = (&service.auth, request.into_parts());
    // The middleware has read the body already, and held it to its limit.
    let body = to_bytes(body, usize::MAX).await.map_err(Error::internal)?;
    let key = format!("{} {}", parts.uri, BASE64.encode(&body));
    let caller = peer::caller(&auth.settings, &parts.headers, &parts.extensions);
    let submission = match parse_form(&body).find(IDEMPOTENCY_FIELD) {
        // If the database fails, the form's own handler says so better.
        Some(_) => auth.begin_submission(&caller, &key).await.unwrap_or(Submission::Unrecorded),
        None => Submission::Unrecorded,
    };
    let cookies = identifying_cookies(service, &parts.headers);
    if let Submission::Repeat(recorded) = &submission {
        let recorded: Recorded = serde_json::from_str(recorded).map_err(Error::internal)?;
        if recorded.is_for(&cookies, &service.cookies.session.name) {
            return recorded.into_response();
        }
    }
    let response = next.run(Request::from_parts(parts, body.into())).await;
    if !matches!(submission, Submission::First) {
        return Ok(response);
    }
    let (parts, body) = response.into_parts();
    let body = to_bytes(body, usize::MAX).await.map_err(Error::internal)?;
    // A fault of ours may have passed by the next try.
    let outcome =
        Recorded::encode(cookies, &parts, &body).filter(|_| !parts.status.is_server_error());
    if let Err(error) = auth.finish_submission(&key, outcome).await {
        tracing::warn!(%error, "a form's outcome was not kept for its repeat");
    }
    Ok(Response::from_parts(parts, body.into()))
}

fn identifying_cookies(service: &Service, headers: &HeaderMap) -> Cookies {
    let names = &service.cookies;
    [&names.session, &names.browser, &names.challenge, &names.trusted]
        .into_iter()
        .flat_map(|kind| {
            kind.values(headers).into_iter().map(|value| (kind.name.clone(), value.into()))
        })
        .collect()
}

impl Recorded {
    fn encode(cookies: Cookies, parts: &Parts, body: &[u8]) -> Option<String> {
        let headers = (parts.headers.iter())
            .map(|(name, value)| {
                (name.to_string(), String::from_utf8_lossy(value.as_bytes()).into())
            })
            .collect();
        let body = BASE64.encode(respond::gzip(body)?);
        let recorded = Self { cookies, status: parts.status.as_u16(), headers, body };
        serde_json::to_string(&recorded).ok().filter(|json| json.len() <= RECORD_LIMIT)
    }

    /// Whether these are the first request's cookies, with or without the answer's changes. After
    /// a later login the form means something new.
    fn is_for(&self, cookies: &Cookies, session_name: &str) -> bool {
        let lines = self.headers.iter().filter(|(name, _)| name == SET_COOKIE.as_str());
        let set: Vec<_> =
            lines.filter_map(|(_, line)| line.split(';').next()?.split_once('=')).collect();
        let is_kept = |sent: &(String, String)| {
            cookies.contains(sent) || set.iter().any(|(name, _)| *name == sent.0)
        };
        let is_known = |held: &(String, String)| {
            self.cookies.contains(held) || set.contains(&(&held.0, &held.1))
        };
        self.cookies.iter().all(is_kept)
            && cookies.iter().filter(|(name, _)| name == session_name).all(is_known)
    }

    fn into_response(self) -> Result<Response> {
        let mut response = Response::builder().status(self.status);
        for (name, value) in self.headers {
            response = response.header(name, value);
        }
        let (packed, mut body) = (BASE64.decode(self.body).map_err(Error::internal)?, Vec::new());
        GzDecoder::new(&packed[..]).read_to_end(&mut body).map_err(Error::internal)?;
        response.body(Body::from(body)).map_err(Error::internal)
    }
}
