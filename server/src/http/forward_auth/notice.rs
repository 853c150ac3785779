//! The pages that a proxy shows under an app's own address.

use axum::http::header::CONTENT_SECURITY_POLICY;
use axum::http::{HeaderMap, HeaderValue, StatusCode};
use axum::response::{Html, IntoResponse, Response};
use latchkey_app::server::ProxyNotice;
use latchkey_auth::apps::registry::WebApp;
use latchkey_auth::{Error, Result};
use latchkey_contract::User;

use super::login;
use super::subrequest::is_page_load;
use crate::http::headers::logo_source;
use crate::http::{Service, respond};

fn page(service: &Service, notice: ProxyNotice) -> Result<Response> {
    let (origin, logo) = (&service.origin, logo_source(&service.auth.settings));
    let page = notice.render(service.auth.language().site(), &service.localised().head, origin);
    let policy = format!(
        "default-src 'none'; style-src {origin}; img-src {origin} data:{logo}; base-uri {origin}; frame-ancestors 'none'"
    );
    let policy = HeaderValue::try_from(policy).map_err(Error::internal)?;
    Ok((StatusCode::FORBIDDEN, [(CONTENT_SECURITY_POLICY, policy)], Html(page)).into_response())
}

/// In the user's own language, as our cookies do not reach the app's host. `at` is the app and
/// the target, if they are known.
pub async fn no_access(
    service: &Service,
    user: &User,
    at: Option<(&WebApp, &str)>,
) -> Result<Response> {
    let notice = ProxyNotice::NoAccess {
        email: user.email.clone(),
        in_part: at.is_some_and(|(app, _)| app.policy.admits_anywhere(user)),
        next: at.map(|(app, target)| login::restart_address(app, target)),
    };
    let language = service.auth.chosen_language(user).await?.unwrap_or(service.auth.language());
    language.id.scope(async { page(service, notice) }).await
}

pub fn no_cookie(service: &Service, app: &WebApp, address: &str) -> Result<Response> {
    tracing::warn!(
        app = app.app.id,
        "a cookie did not come back: the browser or the proxy drops it"
    );
    let (name, host) = (app.app.details.name.clone(), app.authority().into());
    page(service, ProxyNotice::NoCookie { app: name, host, retry: address.into() })
}

/// A page for a person, and JSON for a program.
pub fn refuse(service: &Service, error: Error, headers: &HeaderMap) -> Response {
    let refusal = service.auth.explain(error);
    let shown =
        is_page_load(headers).then(|| page(service, ProxyNotice::Problem(refusal.message.clone())));
    let Some(Ok(mut response)) = shown else {
        return respond::refusal(&refusal);
    };
    respond::set_status(&mut response, refusal.code.status(), refusal.retry_after);
    response
}
