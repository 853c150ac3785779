//! Tells Latchkey's cookies and tokens from the app's own. The first kind is checked and never
//! reaches the app; the second is handed back to the proxy untouched.

use axum::http::header::{AUTHORIZATION, COOKIE};
use axum::http::{HeaderMap, HeaderValue};
use base64::Engine;
use base64::prelude::BASE64_STANDARD_NO_PAD as BASE64;
use latchkey_auth::Auth;
use latchkey_auth::apps::forward_auth::{APP_TOKEN_PREFIX, Credential};
use latchkey_auth::apps::registry::WebApp;

use crate::http::cookies::{self, Kind};
use crate::http::respond::header;

pub const TOKEN_HEADER: &str = "latchkey-token";
/// Each may cost a read of the database.
const MOST_CREDENTIALS: usize = 16;

/// Named for the app, as hosts that differ only in their port share their cookies.
pub fn app_cookie(app: &WebApp) -> Kind {
    Kind::host_only(&["app_", &app.app.id].concat(), app.is_https())
}

pub struct Credentials<'a> {
    pub ours: Vec<Credential<'a>>,
    /// The `Cookie` and `Authorization` headers that the app is to get.
    pub for_app: HeaderMap,
}

impl<'a> Credentials<'a> {
    pub fn read(auth: &Auth, app: &WebApp, headers: &'a HeaderMap) -> Self {
        let mut ours: Vec<_> =
            app_cookie(app).values(headers).into_iter().map(Credential::Cookie).collect();
        ours.extend(header(headers, TOKEN_HEADER).map(|token| Credential::AppToken(token.into())));
        let mut for_app = HeaderMap::new();
        for value in headers.get_all(AUTHORIZATION) {
            match own_token(auth, value) {
                Some(token) => ours.push(token),
                None => _ = for_app.append(AUTHORIZATION, value.clone()),
            }
        }
        for_app.extend(cookies::foreign(headers).map(|line| (COOKIE, line)));
        ours.truncate(MOST_CREDENTIALS);
        Self { ours, for_app }
    }

    pub fn has_app_token(&self) -> bool {
        self.ours.iter().any(|credential| matches!(credential, Credential::AppToken(_)))
    }
}

fn own_token<'a>(auth: &Auth, authorization: &'a HeaderValue) -> Option<Credential<'a>> {
    let text = authorization.to_str().ok()?;
    let (scheme, value) = text.split_once([' ', '\t']).unwrap_or(("", text));
    let value = value.trim();
    if scheme.eq_ignore_ascii_case("basic") {
        let pair = BASE64.decode(value.trim_end_matches('=')).ok()?;
        // Some programs take a token for the user's name.
        let mut parts = pair.split(|byte| *byte == b':');
        let token = parts.rfind(|part| part.starts_with(APP_TOKEN_PREFIX.as_bytes()))?;
        return Some(Credential::AppToken(String::from_utf8_lossy(token).into()));
    }
    if value.starts_with(APP_TOKEN_PREFIX) {
        return Some(Credential::AppToken(value.into()));
    }
    auth.is_session_token(value).then_some(Credential::SessionToken(value))
}
