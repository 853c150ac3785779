//! Without script nothing stops a second click, and the browser then drops the first answer with
//! its cookies. So a prompt repeat of a form is given that answer again.
//!
//! Each page's forms hold a random key that only the browser which loaded it knows. A repeat has
//! the same address and body, key included, and the cookies that the first was sent with.

use axum::body::{Body, to_bytes};
use axum::extract::{Request, State};
use axum::http::header::{CONTENT_TYPE, SET_COOKIE};
use axum::http::{HeaderMap, Method};
use axum::middleware::Next;
use axum::response::Response;
use base64::Engine;
use base64::prelude::BASE64_STANDARD as BASE64;
use latchkey_app::IDEMPOTENCY_FIELD;
use latchkey_app::server::parse_form;
use latchkey_auth::{Error, Result, Submission};
use serde::{Deserialize, Serialize};

use super::respond::header;
use super::{Service, Shared, client, pages};

#[derive(Serialize, Deserialize)]
struct Recorded {
    /// The request's, less those that the answer replaces.
    cookies: Vec<(String, String)>,
    status: u16,
    headers: Vec<(String, String)>,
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
    // The envelope has read the body already, and held it to its limit.
    let body = to_bytes(body, usize::MAX).await.map_err(Error::internal)?;
    let key = format!("{} {}", parts.uri, BASE64.encode(&body));
    let caller = client::caller(&auth.settings, &parts.headers, &parts.extensions);
    let submission = match parse_form(&body).find(IDEMPOTENCY_FIELD) {
        // If the database fails, the form's own handler says so better.
        Some(_) => auth.begin_submission(&caller, &key).await.unwrap_or(Submission::Unrecorded),
        None => Submission::Unrecorded,
    };
    let cookies = identifying_cookies(service, &parts.headers);
    if let Submission::Repeat(recorded) = &submission {
        let recorded: Recorded = serde_json::from_str(recorded).map_err(Error::internal)?;
        if recorded.cookies.iter().all(|cookie| cookies.contains(cookie)) {
            return recorded.into_response();
        }
    }
    let response = next.run(Request::from_parts(parts, body.into())).await;
    if !matches!(submission, Submission::First) {
        return Ok(response);
    }
    let recorded = Recorded::new(cookies, response).await?;
    // A fault of ours may have passed by the next try.
    let outcome = serde_json::to_string(&recorded).ok().filter(|_| recorded.status < 500);
    if let Err(error) = auth.finish_submission(&key, outcome).await {
        tracing::warn!(%error, "a form's outcome was not kept for its repeat");
    }
    recorded.into_response()
}

fn identifying_cookies(service: &Service, headers: &HeaderMap) -> Vec<(String, String)> {
    let names = &service.cookies;
    [&names.session, &names.browser, &names.challenge, &names.trusted]
        .into_iter()
        .flat_map(|kind| {
            kind.values(headers).into_iter().map(|value| (kind.name.clone(), value.into()))
        })
        .collect()
}

impl Recorded {
    async fn new(mut cookies: Vec<(String, String)>, response: Response) -> Result<Self> {
        let (parts, body) = response.into_parts();
        let set = parts.headers.get_all(SET_COOKIE);
        cookies.retain(|(name, _)| {
            !set.iter().any(|line| line.as_bytes().starts_with(format!("{name}=").as_bytes()))
        });
        let headers = (parts.headers.iter())
            .map(|(name, value)| {
                (name.to_string(), String::from_utf8_lossy(value.as_bytes()).into())
            })
            .collect();
        let body = BASE64.encode(to_bytes(body, usize::MAX).await.map_err(Error::internal)?);
        Ok(Self { cookies, status: parts.status.as_u16(), headers, body })
    }

    fn into_response(self) -> Result<Response> {
        let mut response = Response::builder().status(self.status);
        for (name, value) in self.headers {
            response = response.header(name, value);
        }
        let body = BASE64.decode(self.body).map_err(Error::internal)?;
        response.body(Body::from(body)).map_err(Error::internal)
    }
}
