//! Telling a request of our own pages from one that another site made the browser send.
//!
//! Not a CSRF token crate: the browser's own headers decide, so a program needs no token.

use axum::http::HeaderMap;

use super::respond::header;

/// A request with neither header is not a browser's, and so carries nobody else's cookies.
pub fn is_cross_site(headers: &HeaderMap, own_origin: &str) -> bool {
    match (header(headers, "sec-fetch-site"), header(headers, "origin")) {
        (Some(site), _) => site != "same-origin",
        (None, Some(origin)) => {
            let host = origin.strip_prefix("https://").or(origin.strip_prefix("http://"));
            origin != own_origin && (host.is_none() || host != header(headers, "host"))
        }
        (None, None) => false,
    }
}

/// Over plain http a browser sends no `Sec-Fetch-Site`. Another site can hide its `Referer`, but
/// cannot forge ours.
pub fn is_from_own_page(headers: &HeaderMap, own_origin: &str) -> bool {
    match header(headers, "sec-fetch-site") {
        Some(site) => site == "same-origin",
        None => header(headers, "referer")
            .and_then(|page| page.strip_prefix(own_origin))
            .is_some_and(|path| path.starts_with('/')),
    }
}

/// Whether a browser is loading a page, as opposed to a script or a program fetching data.
pub fn is_navigation(headers: &HeaderMap) -> bool {
    header(headers, "sec-fetch-mode") == Some("navigate")
        || header(headers, "accept").is_some_and(|accept| accept.contains("text/html"))
}
