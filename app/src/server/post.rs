//! A form posted without script. It reaches the same server function, and a refusal comes back on
//! the same page, so nothing travels in a URL.

use axum::body::to_bytes;
use axum::http::Request;
use axum::response::IntoResponse;
use latchkey_auth::{Error, Result};
use latchkey_contract::{Code, Fields, Refusal};
use leptos::prelude::*;

use super::{Endpoint, Reason, RequestContext};
use crate::form::{ACTION_FIELD, Failure, FormAction, FormBody};
use crate::pages::interstitial::sent;
use crate::{Loaded, Reply, Submitted};

pub fn parse_form(encoded: &[u8]) -> Fields {
    Fields(form_urlencoded::parse(encoded).into_owned().collect())
}

pub(crate) async fn submit(
    page: &Endpoint,
    cx: &RequestContext,
    url: &str,
    form: Fields,
) -> Loaded {
    let action = form.text(ACTION_FIELD);
    let refusal = match call(cx, &action, form.clone()).await {
        Ok(Ok(Reply::Go { url, .. })) => return Loaded::Redirect(url),
        Ok(Ok(Reply::Show(page))) => return Loaded::Page(page),
        Ok(Err(refusal)) => refusal,
        Err(error) => return Loaded::Page(Box::new(cx.problem(error, url))),
    };
    let mut loaded = match sent::page_of_form(cx, &form) {
        Some(sent) => Loaded::Page(Box::new(sent)),
        None => page.load(cx, url, Reason::RefusedForm).await,
    };
    if let Loaded::Page(page) = &mut loaded {
        page.submitted = Some(Submitted { action, values: form, refusal });
    }
    loaded
}

/// Makes the request that script would have made, to server_fn's own registry.
async fn call(cx: &RequestContext, action: &str, form: Fields) -> Result<Result<Reply, Refusal>> {
    let path = FormAction::path_for(action).ok_or(Code::MissingFields)?;
    let body = serde_json::to_vec(&FormBody { form }).map_err(Error::internal)?;
    let request = Request::post(path).body(body.into()).map_err(Error::internal)?;
    let cx = cx.clone();
    let provide = move || provide_context(cx.clone());
    let response = leptos_axum::handle_server_fns_with_context(provide, request).await;
    let (head, body) = response.into_response().into_parts();
    let body = to_bytes(body, usize::MAX).await.map_err(Error::internal)?;
    if head.status.is_success() {
        return serde_json::from_slice(&body).map(Ok).map_err(Error::internal);
    }
    match serde_json::from_slice(&body) {
        Ok(Failure::Refused(refusal)) => Ok(Err(refusal)),
        // No function has that name, or it is one that takes no form.
        _ => Err(Code::MissingFields.into()),
    }
}
