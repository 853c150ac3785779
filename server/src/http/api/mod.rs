//! The JSON API. A route is declared once, and that gives both its handler and its description.

mod account;
mod admin;
mod auth;
mod document;
mod mfa;
mod recovery;
pub mod session;

use std::sync::Arc;

use axum::body::Bytes;
use axum::http::request::Parts;
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodRouter, get, post};
use axum::{Extension, Json, Router};
use latchkey_app::server::RequestContext;
use latchkey_auth::{Error, Result};
use latchkey_contract::{Code, Refusal, msg};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use utoipa::ToSchema;

use self::document::{Access, Document, Operation};
use super::{Service, respond};

#[derive(Default)]
struct Api {
    router: Router<Arc<Service>>,
    document: Document,
}

#[derive(Serialize)]
struct Success<A> {
    success: bool,
    #[serde(flatten)]
    answer: A,
}

/// A body with nothing to say.
#[derive(Serialize, serde::Deserialize, ToSchema)]
struct Empty {}

impl Api {
    fn build() -> Self {
        let mut api = Self::default();
        auth::declare(&mut api);
        session::describe(&mut api.document);
        recovery::declare(&mut api);
        account::declare(&mut api);
        mfa::declare(&mut api);
        admin::declare(&mut api);
        api
    }

    fn post<Q, A, F>(
        &mut self,
        path: &'static str,
        access: Access,
        summary: &'static str,
        handler: fn(RequestContext, Q) -> F,
    ) where
        Q: DeserializeOwned + ToSchema + Send + 'static,
        A: Serialize + ToSchema + 'static,
        F: Future<Output = Result<A>> + Send + 'static,
    {
        let (body, answer) = (self.document.schema::<Q>(), self.document.answer::<A>());
        let serve = move |Extension(cx): Extension<RequestContext>, body: Bytes| async move {
            match parse(&cx, &body) {
                Ok(request) => reply(&cx, handler(cx.clone(), request).await),
                Err(error) => refuse(&cx, error),
            }
        };
        self.add(
            post(serve),
            Operation {
                method: "post",
                path,
                access,
                summary,
                body: Some(body),
                query: &[],
                answer,
            },
        );
    }

    /// `query` names the parameters that the handler reads, each with a description.
    fn get<A, F>(
        &mut self,
        path: &'static str,
        access: Access,
        summary: &'static str,
        query: &'static [(&str, &str)],
        handler: fn(RequestContext, Parts) -> F,
    ) where
        A: Serialize + ToSchema + 'static,
        F: Future<Output = Result<A>> + Send + 'static,
    {
        let answer = self.document.answer::<A>();
        let serve = move |Extension(cx): Extension<RequestContext>, parts: Parts| async move {
            reply(&cx, handler(cx.clone(), parts).await)
        };
        self.add(
            get(serve),
            Operation { method: "get", path, access, summary, body: None, query, answer },
        );
    }

    fn add(&mut self, handler: MethodRouter<Arc<Service>>, operation: Operation<'_>) -> &mut Value {
        self.router = std::mem::take(&mut self.router).route(operation.path, handler);
        self.document.add(operation)
    }
}

pub fn routes() -> Router<Arc<Service>> {
    Api::build().router.route("/api/openapi.json", get(async || Json(openapi())))
}

pub fn openapi() -> Value {
    Api::build().document.finish()
}

fn reply<A: Serialize>(cx: &RequestContext, outcome: Result<A>) -> Response {
    match outcome {
        Ok(answer) => Json(Success { success: true, answer }).into_response(),
        Err(error) => refuse(cx, error),
    }
}

fn refuse(cx: &RequestContext, error: Error) -> Response {
    match error {
        Error::Challenged(challenge) => mfa::challenged(cx, *challenge),
        error => respond::refusal(&cx.explain(error)),
    }
}

fn malformed(cx: &RequestContext, cause: impl std::fmt::Display) -> Refusal {
    let text = cx.auth.text().fill(msg::ERROR_MALFORMED, &[("cause", &cause.to_string())]);
    Refusal::new(Code::InvalidInput, text)
}

fn parse<Q: DeserializeOwned>(cx: &RequestContext, body: &[u8]) -> Result<Q> {
    // Through a value first: that bounds the nesting, in unknown fields too.
    match serde_json::from_slice(if body.is_empty() { b"{}" } else { body }) {
        Ok(object @ Value::Object(_)) => read_fields(cx, object),
        Ok(_) => Err(malformed(cx, "expected a JSON object").into()),
        Err(error) => Err(malformed(cx, error).into()),
    }
}

fn read_fields<Q: DeserializeOwned>(cx: &RequestContext, object: Value) -> Result<Q> {
    serde_path_to_error::deserialize(object).map_err(|error| {
        let (path, cause) = (error.path().to_string(), error.inner().to_string());
        let field = error.path().iter().next().map(ToString::to_string).unwrap_or_default();
        // Otherwise serde would repeat the value, which may be a password.
        let cause = match cause.starts_with("unknown ") || cause.starts_with("missing ") {
            true => format!("{path}: {cause}"),
            false => match cause.rsplit_once(", expected ") {
                Some((_, expected)) => format!(
                    "{path} has the wrong type: expected {}",
                    expected.replace("u32", "a whole number")
                ),
                None => format!("{path} has the wrong type"),
            },
        };
        malformed(cx, cause).about(&field).into()
    })
}

pub async fn unknown(Extension(cx): Extension<RequestContext>) -> Response {
    refuse(&cx, Code::NotFound.into())
}

pub async fn wrong_method(Extension(cx): Extension<RequestContext>) -> Response {
    refuse(&cx, Code::MethodNotAllowed.into())
}
