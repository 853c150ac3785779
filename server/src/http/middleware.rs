//! What every request passes: the cross-site check and the limits on the way in; the security
//! headers, the log line and the metrics on the way out.
//!
//! One function in place of tower-http's layers for these: each refusal needs our code and wording,
//! and the session check would pay for every layer.

use std::time::{Duration, Instant};

use axum::body::{Body, HttpBody};
use axum::extract::{MatchedPath, Request, State};
use axum::http::HeaderValue;
use axum::middleware::Next;
use axum::response::Response;
use http_body_util::{BodyExt, LengthLimitError, Limited};
use latchkey_auth::Error;
use latchkey_contract::{Code, Refusal, User, msg};
use tracing::Instrument;

use super::headers::Audience;
use super::language::{self, Preferences};
use super::{Service, Shared, forward_auth, oauth, origin, pages, peer, respond, upload};

const BODY_LIMIT: usize = 16 * 1024;
/// Past this an answer is given up. The database's own limits are far shorter.
const WORK_LIMIT: Duration = Duration::from_secs(30);

pub async fn wrap(State(service): Shared, request: Request, next: Next) -> Response {
    let (started, id) = (Instant::now(), format!("{:016x}", rand::random::<u64>()));
    let (method, uri, route) = (
        request.method().clone(),
        request.uri().clone(),
        request.extensions().get::<MatchedPath>().cloned(),
    );
    let ip = peer::address(&service.auth.settings, request.headers(), request.extensions());
    let span = tracing::info_span!("request", requestId = id, userId = tracing::field::Empty);
    // Where the session is read, its user's own choice may replace this.
    let wanted = Preferences::read(&service, &uri, request.headers()).resolve(None);
    let language = language::for_answer(&service.auth.languages, wanted, uri.path(), None);

    let answer = async {
        guard(&service, request, next).await.unwrap_or_else(|error| {
            let refusal = service.auth.explain(error);
            if uri.path().starts_with("/api/") || uri.path().starts_with("/oauth/") {
                respond::refusal(&refusal)
            } else {
                pages::refusal(&service, &refusal)
            }
        })
    };
    let mut response = language.id.scope(answer).instrument(span.clone()).await;
    let audience = response.extensions().get().copied();
    let audience = audience.unwrap_or_else(|| match forward_auth::audience(uri.path()) {
        Audience::BrowserOnOwnHost if oauth::is_on_the_way_to_an_app(&uri) => {
            Audience::BrowserSentByApp
        }
        other => other,
    });
    service.headers.apply(response.headers_mut(), audience);
    if let Ok(id) = HeaderValue::try_from(id) {
        response.headers_mut().insert("x-request-id", id);
    }

    let (status, elapsed) = (response.status().as_u16(), started.elapsed());
    service.metrics.record(
        pages::metrics_label(route.as_ref().map(MatchedPath::as_str)),
        status,
        elapsed,
    );
    // The query is never logged: it may hold a token. So may the app's path, which Envoy adds to ours.
    let route = route.as_ref().map(MatchedPath::as_str);
    let path = route.filter(|route| route.starts_with("/api/authz/envoy/")).unwrap_or(uri.path());
    let (method, ms) = (method.as_str(), elapsed.as_millis() as u64);
    let _entered = span.enter();
    if status < 400 && is_routine(path) {
        tracing::debug!(method, path, status, ms, %ip);
    } else {
        tracing::info!(method, path, status, ms, %ip);
    }
    response
}

/// Has the request's line in the log say whose request was refused.
pub fn name_user(user: &User) {
    tracing::Span::current().record("userId", &*user.id);
}

fn is_routine(path: &str) -> bool {
    ["/api/auth/session", "/api/authz/", "/assets/", "/healthz", "/readyz"]
        .iter()
        .any(|start| path.starts_with(start))
}

async fn guard(service: &Service, request: Request, next: Next) -> Result<Response, Error> {
    forward_auth::check_target(&service.auth, request.uri(), request.headers())?;
    let timed_out = |_| Error::Unavailable("the request took too long".into());
    // A proxy's question repeats the method and headers of a request to another site.
    if request.method().is_safe() || request.uri().path().starts_with("/api/authz/") {
        // The body is dropped unread, as no handler may wait for one that the limits have not passed.
        let request = request.map(|_| Body::empty());
        return tokio::time::timeout(WORK_LIMIT, next.run(request)).await.map_err(timed_out);
    }
    if !oauth::takes_foreign_posts(request.uri().path())
        && origin::is_cross_site(request.headers(), &service.origin)
    {
        return Err(Code::CrossSite.into());
    }
    if upload::is_upload(&request) {
        return Ok(next.run(request).await);
    }
    let (parts, body) = request.into_parts();
    let request = Request::from_parts(parts, read(service, body).await?);
    // In a task of its own, a change runs to its end even if the client hangs up, and a panic
    // becomes an answer.
    let work = service.auth.language().id.scope(next.run(request));
    let work = tokio::spawn(tokio::time::timeout(WORK_LIMIT, work).in_current_span());
    work.await.map_err(Error::internal)?.map_err(timed_out)
}

async fn read(service: &Service, body: Body) -> Result<Body, Error> {
    if body.size_hint().lower() > BODY_LIMIT as u64 {
        return Err(Code::TooLarge.into());
    }
    let read_timeout =
        Duration::from_millis(service.auth.settings.http.read_timeout.0.unsigned_abs());
    match tokio::time::timeout(read_timeout, Limited::new(body, BODY_LIMIT).collect()).await {
        Ok(Ok(whole)) => Ok(whole.to_bytes().into()),
        Ok(Err(error)) if error.is::<LengthLimitError>() => Err(Code::TooLarge.into()),
        _ => {
            let text = service
                .auth
                .text()
                .fill(msg::ERROR_MALFORMED, &[("cause", "its body did not arrive in time")]);
            Err(Refusal::new(Code::InvalidInput, text).into())
        }
    }
}
