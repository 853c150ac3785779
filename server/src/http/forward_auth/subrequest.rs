//! The visitor's request, as each kind of proxy tells of it.

use std::borrow::Cow;

use axum::http::request::Parts;
use axum::http::{HeaderMap, Method};

use crate::http::origin;
use crate::http::respond::header;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Protocol {
    /// Caddy and Traefik, which hand a refusal to the visitor as it is.
    Forward,
    /// nginx's `auth_request`, which keeps only the status: 2xx, 401 or 403.
    Nginx,
    /// nginx once more, for what the visitor is to see after a refusal.
    NginxAnswer,
    /// Envoy's `ext_authz`, which repeats the request with our route before its path.
    Envoy,
}

pub struct Subrequest<'a> {
    pub host: Cow<'a, str>,
    /// The path and the query, as they were sent.
    pub target: Cow<'a, str>,
    pub is_preflight: bool,
}

impl<'a> Subrequest<'a> {
    /// `after_id` is what follows the app's id in our own request's target.
    pub fn read(request: &'a Parts, protocol: Protocol, after_id: &'a str) -> Option<Self> {
        let headers = &request.headers;
        let (host, target) = match protocol {
            Protocol::Forward => {
                (only(headers, "x-forwarded-host")?, only(headers, "x-forwarded-uri")?)
            }
            Protocol::Envoy => (only(headers, "host")?, after_id.as_bytes()),
            Protocol::Nginx | Protocol::NginxAnswer => {
                let url = only(headers, "x-original-url")?;
                let rest = url.strip_prefix(b"https://").or(url.strip_prefix(b"http://"))?;
                rest.split_at(rest.iter().position(|byte| *byte == b'/')?)
            }
        };
        // Under nginx a header could be the visitor's own, if the operator has not set it.
        let is_options = match protocol {
            Protocol::Forward => only(headers, "x-forwarded-method") == Some(b"OPTIONS"),
            _ => request.method == Method::OPTIONS,
        };
        target.starts_with(b"/").then(|| Self {
            host: String::from_utf8_lossy(host),
            target: String::from_utf8_lossy(target),
            is_preflight: is_options
                && headers.contains_key("origin")
                && headers.contains_key("access-control-request-method"),
        })
    }
}

/// Of two values, one is the visitor's.
fn only<'a>(headers: &'a HeaderMap, name: &str) -> Option<&'a [u8]> {
    let mut values = headers.get_all(name).into_iter();
    values.next().filter(|_| values.next().is_none()).map(|value| value.as_bytes())
}

/// Whether a person is loading a page. Nothing else could follow a redirect to the login.
pub fn is_page_load(headers: &HeaderMap) -> bool {
    // A script may ask for HTML too, and then the browser says so.
    let by_script = header(headers, "x-requested-with") == Some("XMLHttpRequest")
        || (headers.contains_key("sec-fetch-dest")
            && header(headers, "sec-fetch-mode") != Some("navigate"));
    !by_script && origin::is_navigation(headers)
}

pub fn is_browser(headers: &HeaderMap) -> bool {
    headers.contains_key("sec-fetch-dest")
        || header(headers, "user-agent").is_some_and(|agent| agent.starts_with("Mozilla/"))
}
