//! What the wasm calls.

use axum::Extension;
use axum::extract::{Request, State};
use axum::http::StatusCode;
use axum::http::header::ACCEPT;
use axum::response::{IntoResponse, Response};
use latchkey_app::server::RequestContext;
use latchkey_contract::analytics::Step;
use leptos::prelude::provide_context;
use leptos::server_fn::axum::server_fn_paths;

use super::{Shared, api};

pub async fn call(Extension(cx): Extension<RequestContext>, mut request: Request) -> Response {
    if !server_fn_paths().any(|(path, _)| path == request.uri().path()) {
        return api::unknown(Extension(cx)).await;
    }
    // Asked for HTML, server_fn would redirect to the referrer with the error in the URL.
    request.headers_mut().remove(ACCEPT);
    leptos_axum::handle_server_fns_with_context(move || provide_context(cx.clone()), request)
        .await
        .into_response()
}

pub async fn count_step(State(service): Shared, name: axum::body::Bytes) -> StatusCode {
    let step = std::str::from_utf8(&name).ok().and_then(Step::reported);
    step.map(|step| service.auth.count(step))
        .map_or(StatusCode::BAD_REQUEST, |()| StatusCode::NO_CONTENT)
}
