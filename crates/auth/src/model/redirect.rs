//! Which addresses a browser may be sent to after a login.

use url::Url;

/// The longest address, in bytes, that a login returns to.
pub const NEXT_MAX: usize = 4096;

/// Browsers drop tabs and line breaks from a URL and read `\` as `/`, so `/\t/evil` leaves the site.
pub fn reads_as_written(text: &str) -> bool {
    let before_query = text.split(['?', '#']).next().unwrap_or_default();
    text.len() <= NEXT_MAX && !text.contains(char::is_control) && !before_query.contains('\\')
}

pub fn is_local_path(text: &str) -> bool {
    // Dot segments are resolved first: `/.//evil` must not become `//evil` on its way through a router.
    let resolved = Url::parse("http://site").and_then(|base| base.join(text));
    reads_as_written(text)
        && text.starts_with('/')
        && !text.starts_with("//")
        && resolved.is_ok_and(|url| !url.path().starts_with("//"))
}

/// `host`, `host:port`, or either after `*.`.
pub fn is_return_host(pattern: &str) -> bool {
    let plain = |b: u8| b.is_ascii_alphanumeric() || b".-:".contains(&b);
    let host = pattern.strip_prefix("*.").unwrap_or(pattern);
    host.bytes().all(plain) && Url::parse(&format!("http://{host}")).is_ok()
}

pub fn return_host_admits(pattern: &str, url: &Url) -> bool {
    let pattern = pattern.to_ascii_lowercase();
    let (name, port_fits) = match pattern.rsplit_once(':') {
        Some((name, port)) => (name, port.parse().ok() == url.port_or_known_default()),
        None => (&*pattern, url.port().is_none()),
    };
    let host = url.host_str().unwrap_or_default();
    port_fits && name.strip_prefix('*').map_or(host == name, |suffix| host.ends_with(suffix))
}
