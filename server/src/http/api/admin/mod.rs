//! The admin API. It takes an API key, and never a session.

mod apps;
mod audit;
mod invitations;
mod paging;
mod users;

use std::sync::Arc;

use axum::Extension;
use axum::body::Bytes;
use axum::extract::Path;
use axum::extract::rejection::PathRejection;
use axum::http::request::Parts;
use axum::routing::{MethodFilter, on};
use latchkey_app::server::{RequestContext, parse_form};
use latchkey_auth::{Auth, Caller, Error, Result, Scope};
use latchkey_contract::{Code, Msg};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::{Map, Value};
use utoipa::ToSchema;

use super::document::{Access, Operation};
use super::{Api, malformed, parse, read_fields, refuse, reply};
use crate::http::{context, peer};

pub fn declare(api: &mut Api) {
    users::declare(api);
    invitations::declare(api);
    apps::declare(api);
    audit::declare(api);
}

#[derive(Clone, Copy)]
enum Method {
    Get,
    Post,
    Patch,
    Delete,
}

struct Route<'a> {
    method: Method,
    /// Below `/api/admin`.
    path: &'a str,
    /// For generated clients.
    name: &'static str,
    scope: Scope,
    summary: &'static str,
}

/// A request whose key has the route's scope.
struct Call {
    auth: Arc<Auth>,
    caller: Caller,
    /// The path's parameter, if it has one.
    id: String,
}

impl Call {
    fn refuse(&self, field: &str, message: Msg) -> Error {
        self.auth.refusal(Code::InvalidInput, message).about(field).into()
    }
}

/// For a route that takes no field. Here a field that is not known is refused: ignored, a
/// mistyped one would leave a role in place, or list everybody.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct NoFields {}

/// For a field that may be left out, but for which null is not the same.
fn given<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
) -> Result<Option<T>, D::Error> {
    T::deserialize(deserializer).map(Some)
}

impl Api {
    /// `Q` is the query of a GET, and otherwise the body.
    fn admin<Q, A, F>(
        &mut self,
        route: Route<'_>,
        handler: impl Fn(Call, Q) -> F + Clone + Send + Sync + 'static,
    ) where
        Q: DeserializeOwned + ToSchema + Send + 'static,
        A: Serialize + ToSchema + 'static,
        F: Future<Output = Result<A>> + Send + 'static,
    {
        let Route { method, path, name, scope, summary } = route;
        let serve = move |Extension(cx): Extension<RequestContext>,
                          id: Result<Path<String>, PathRejection>,
                          request: Parts,
                          body: Bytes| async move {
            let caller = match authenticate(&cx.auth, &request).await {
                Ok(caller) => caller,
                Err(error) => return refuse(&cx, error),
            };
            let outcome = async {
                // The engine checks the scope too. Here, a key without it learns nothing from bad input.
                cx.auth.permit(&caller, scope)?;
                let input = match method {
                    Method::Get => read_query(&cx, &request)?,
                    _ => read_query::<NoFields>(&cx, &request).and_then(|_| parse(&cx, &body))?,
                };
                let id = id.map(|Path(id)| id).unwrap_or_default();
                handler(Call { auth: cx.auth.clone(), caller: caller.clone(), id }, input).await
            };
            let error = match outcome.await {
                Ok(answer) => return reply(&cx, Ok(answer)),
                Err(error) => error,
            };
            if error.code() == Code::Forbidden {
                cx.auth.record_denied_access(&caller, None, request.uri.path()).await;
            }
            refuse(&cx, error)
        };
        let (filter, method) = match method {
            Method::Get => (MethodFilter::GET, "get"),
            Method::Post => (MethodFilter::POST, "post"),
            Method::Patch => (MethodFilter::PATCH, "patch"),
            Method::Delete => (MethodFilter::DELETE, "delete"),
        };
        let fields = self.document.parameters::<Q>();
        let operation = Operation {
            method,
            path: &format!("/api/admin{path}"),
            access: Access::Key(scope),
            summary,
            body: (method != "get" && !fields.is_empty()).then(|| self.document.schema::<Q>()),
            query: &[],
            answer: self.document.answer::<A>(),
        };
        let described = self.add(on(filter, serve), operation);
        described["operationId"] = name.into();
        if let ("get", Some(parameters)) = (method, described["parameters"].as_array_mut()) {
            parameters.extend(fields);
        }
    }
}

async fn authenticate(auth: &Auth, request: &Parts) -> Result<Caller> {
    let peer = peer::caller(&auth.settings, &request.headers, &request.extensions);
    let key = context::bearer(&request.headers).unwrap_or_default();
    auth.caller_by_api_key(&peer, key).await
}

/// Each value is a text. An empty one counts as left out, so that a loop can start with `after=`.
fn read_query<Q: DeserializeOwned>(cx: &RequestContext, request: &Parts) -> Result<Q> {
    let mut fields = Map::new();
    for (name, value) in parse_form(request.uri.query().unwrap_or_default().as_bytes()).0 {
        let value = Some(value).filter(|value| !value.is_empty());
        if fields.insert(name.clone(), value.into()).is_some() {
            return Err(malformed(cx, format!("{name} is given twice")).about(&name).into());
        }
    }
    read_fields(cx, Value::Object(fields))
}
