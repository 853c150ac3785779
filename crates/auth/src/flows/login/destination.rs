//! Where a login leads.

use latchkey_contract::User;
use url::Url;

use crate::Auth;
use crate::settings::is_web_url;

/// The longest address, in bytes, that a login returns to.
pub const NEXT_MAX: usize = 4096;

/// Browsers drop tabs and line breaks from a URL and read `\` as `/`, so `/\t/evil` leaves the site.
fn reads_as_written(text: &str) -> bool {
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

fn admits(pattern: &str, url: &Url) -> bool {
    let pattern = pattern.to_ascii_lowercase();
    let (name, port_fits) = match pattern.rsplit_once(':') {
        Some((name, port)) => (name, port.parse().ok() == url.port_or_known_default()),
        None => (&*pattern, url.port().is_none()),
    };
    let host = url.host_str().unwrap_or_default();
    port_fits && name.strip_prefix('*').map_or(host == name, |suffix| host.ends_with(suffix))
}

impl Auth {
    /// `next`, unchanged, if it leads to this site or to one of `login.return_hosts`.
    pub fn safe_next<'a>(&self, next: &'a str) -> Option<&'a str> {
        let allowed = |url: Url| {
            let anonymous = url.username().is_empty() && url.password().is_none();
            let own = url.origin().ascii_serialization() == self.settings.origin();
            anonymous
                && (own || self.settings.login.return_hosts.iter().any(|host| admits(host, &url)))
        };
        let absolute =
            || is_web_url(next) && reads_as_written(next) && Url::parse(next).is_ok_and(allowed);
        (is_local_path(next) || absolute()).then_some(next)
    }

    /// Why a login could not bring someone back to this protected app, if it could not.
    pub fn obstacle_to_app(&self, app: &Url) -> Option<&'static str> {
        let host = app.host_str().unwrap_or_default();
        if self.safe_next(&app.origin().ascii_serialization()).is_none() {
            Some("login.return_hosts does not list it, so a login will not lead back there")
        } else if host != self.settings.host() && !self.settings.cookie_domain_covers(host) {
            Some(
                "session.cookie_domain does not cover it, so a login will lead back there in a loop",
            )
        } else {
            None
        }
    }

    /// The page first asked for, or else the user's landing page.
    pub fn destination(&self, user: &User, next: &str, first_login: bool) -> String {
        let login = &self.settings.login;
        let by_role = || user.roles.iter().find_map(|role| login.landing_by_role.get(role));
        let landing = login.first_landing.as_ref().filter(|_| first_login).or_else(by_role);
        self.safe_next(next).unwrap_or(landing.unwrap_or(&login.landing)).to_owned()
    }
}
