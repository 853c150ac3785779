//! The session cookie: tower-sessions over the engine's own rows.
//!
//! The engine makes and ends a row inside the transaction that justifies it, so this store only
//! reads. The stock stores upsert, which lets a late request revive a session that has ended.

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use async_trait::async_trait;
use axum::extract::{Request, State};
use axum::http::HeaderMap;
use latchkey_auth::{Auth, Error, LoginOutcome, Session, SessionKey};
use tower_sessions::cookie::SameSite;
use tower_sessions::cookie::time::OffsetDateTime;
use tower_sessions::session::{self, Id, Record};
use tower_sessions::{Expiry, SessionManagerLayer, SessionStore, session_store};

use super::{Service, Shared, cookies};

const SESSION: &str = "session";
const ISSUED: &str = "issued";

#[derive(Clone)]
pub struct Store(Arc<Auth>);

impl fmt::Debug for Store {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Store")
    }
}

pub fn layer(service: &Service) -> SessionManagerLayer<Store> {
    let cookie = &service.cookies.session;
    // Lax, or a link from webmail or from a protected app would arrive logged out.
    SessionManagerLayer::new(Store(service.auth.clone()))
        .with_name(cookie.name.clone())
        .with_secure(cookie.secure)
        .with_same_site(SameSite::Lax)
}

/// Runs before [`layer`], which skips a `Cookie` line that is not UTF-8, and keeps only the last
/// value of a name.
pub async fn select_cookie(State(service): Shared, mut request: Request) -> Request {
    let values = service.cookies.session.values(request.headers());
    let mut chosen = values.first().copied();
    if values.len() > 1 {
        for value in values {
            // After a fault this one may be live; the layer will meet that fault, and report it.
            if !matches!(look_up(&service, value).await, Ok(None)) {
                chosen = Some(value);
                break;
            }
        }
    }
    let chosen = chosen.map(str::to_owned);
    cookies::retain_own(&service.cookies, request.headers_mut(), chosen.as_deref());
    request
}

#[async_trait]
impl SessionStore for Store {
    /// Takes on the id of the row that the engine has made.
    async fn create(&self, record: &mut Record) -> session_store::Result<()> {
        let issued = record.data.remove(ISSUED).and_then(|id| id.as_str()?.parse().ok());
        record.id = issued
            .ok_or_else(|| session_store::Error::Encode("only a login starts a session".into()))?;
        Ok(())
    }

    async fn load(&self, id: &Id) -> session_store::Result<Option<Record>> {
        let session =
            self.0.session_by_cookie(SessionKey(id.0)).await.map_err(|error| match error {
                Error::Unavailable(cause) => session_store::Error::Backend(cause),
                other => session_store::Error::Decode(other.to_string()),
            })?;
        let data = session
            .map(serde_json::to_value)
            .transpose()
            .map_err(|error| session_store::Error::Encode(error.to_string()))?;
        // The engine has judged the expiry, by its own clock; nothing reads this date.
        Ok(data.map(|data| Record {
            id: *id,
            data: HashMap::from([(SESSION.into(), data)]),
            expiry_date: OffsetDateTime::UNIX_EPOCH,
        }))
    }

    async fn save(&self, _: &Record) -> session_store::Result<()> {
        Err(session_store::Error::Encode("a session is not changed through its cookie".into()))
    }

    /// The engine has ended the row already; only the cookie is left to remove.
    async fn delete(&self, _: &Id) -> session_store::Result<()> {
        Ok(())
    }
}

pub async fn read(cookie: &tower_sessions::Session) -> Result<Option<Session>, Error> {
    cookie.get(SESSION).await.map_err(|error| match error {
        session::Error::Store(session_store::Error::Backend(cause)) => Error::Unavailable(cause),
        other => Error::internal(other),
    })
}

/// For the session checks, which set no cookie and are too frequent to pay for the layer.
pub async fn read_directly(
    service: &Service,
    headers: &HeaderMap,
) -> Result<Option<Session>, Error> {
    for value in service.cookies.session.values(headers) {
        if let Some(session) = look_up(service, value).await? {
            return Ok(Some(session));
        }
    }
    Ok(None)
}

async fn look_up(service: &Service, value: &str) -> Result<Option<Session>, Error> {
    match value.parse() {
        Ok(Id(key)) => service.auth.session_by_cookie(SessionKey(key)).await,
        Err(_) => Ok(None),
    }
}

pub async fn issue(
    cookie: &tower_sessions::Session,
    login: &LoginOutcome,
) -> Result<(), session::Error> {
    cookie.flush().await?;
    cookie.set_expiry(login.keep_for.map(|life| Expiry::OnInactivity(cookies::max_age(life))));
    cookie.insert(ISSUED, Id(login.key.0).to_string()).await
}
