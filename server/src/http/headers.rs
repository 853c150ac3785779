//! The security headers of every answer.
//!
//! They are built once and copied in; tower-http would need a layer for each.

use anyhow::Result;
use axum::http::header::{CACHE_CONTROL, CONTENT_SECURITY_POLICY, SET_COOKIE};
use axum::http::{HeaderMap, HeaderName, HeaderValue};
use latchkey_auth::Settings;
use latchkey_auth::settings::is_web_url;

pub struct Policy {
    fixed: Vec<(HeaderName, HeaderValue)>,
    content: HeaderValue,
}

impl Policy {
    pub fn new(settings: &Settings) -> Result<Self> {
        let mut fixed = vec![
            ("x-content-type-options", "nosniff"),
            ("x-frame-options", "DENY"),
            // Not `no-referrer`, under which a browser sends `Origin: null` with our own forms.
            ("referrer-policy", "same-origin"),
            ("cross-origin-opener-policy", "same-origin"),
        ];
        if settings.is_https() {
            fixed.push(("strict-transport-security", "max-age=31536000; includeSubDomains"));
        }
        let fixed = fixed
            .into_iter()
            .map(|(name, value)| (HeaderName::from_static(name), HeaderValue::from_static(value)));
        Ok(Self { fixed: fixed.collect(), content: content_policy(settings).try_into()? })
    }

    pub fn apply(&self, headers: &mut HeaderMap) {
        headers.extend(self.fixed.iter().cloned());
        headers.entry(CONTENT_SECURITY_POLICY).or_insert_with(|| self.content.clone());
        headers.entry(CACHE_CONTROL).or_insert(HeaderValue::from_static("no-store"));
        // tower-sessions removes its cookie without `Secure`, which a browser ignores for `__Host-`.
        if let axum::http::header::Entry::Occupied(mut cookies) = headers.entry(SET_COOKIE) {
            for cookie in cookies.iter_mut() {
                let text = cookie.to_str().unwrap_or_default();
                if text.starts_with("__Host-")
                    && !text.contains("; Secure")
                    && let Ok(secure) = format!("{text}; Secure").try_into()
                {
                    *cookie = secure;
                }
            }
        }
    }
}

/// A browser holds the redirect after a form to `form-action` too, so that lists wherever a
/// login may lead.
fn content_policy(settings: &Settings) -> String {
    let origin_of = |url: &String| {
        let url = url::Url::parse(url).ok().filter(|_| is_web_url(url))?;
        Some(format!(" {}", url.origin().ascii_serialization()))
    };
    let returns =
        settings.login.return_hosts.iter().map(|host| format!(" http://{host} https://{host}"));
    let targets: String =
        returns.chain(settings.landings().filter_map(|(_, url)| origin_of(url))).collect();
    let logo = settings.site.logo.as_ref().and_then(origin_of).unwrap_or_default();
    let (inline, socket) = if super::assets::hot_reload_port().is_some() {
        (" 'unsafe-inline'", " ws:")
    } else {
        ("", "")
    };
    format!(
        "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'{inline}; style-src 'self'; img-src 'self' data:{logo}; \
         media-src 'self'; font-src data:; connect-src 'self'{socket}; form-action 'self'{targets}; base-uri 'none'; \
         frame-ancestors 'none'"
    )
}
