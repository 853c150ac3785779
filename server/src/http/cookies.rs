//! The cookies besides the session's, which tower-sessions sets.
//!
//! The `cookie` crate writes them. They are read by hand because its parser needs the whole header
//! to be UTF-8, and its jar keeps one value of a name.

use axum::http::header::{COOKIE, SET_COOKIE};
use axum::http::{HeaderMap, HeaderValue};
use latchkey_auth::Settings;
use latchkey_auth::model::clock::{DAY, MINUTE, Millis};
use tower_sessions::cookie::time::Duration;
use tower_sessions::cookie::{Cookie, SameSite};

/// The longest that browsers keep a cookie.
pub const DEVICE_LIFE: Millis = 400 * DAY;
pub const INVITATION_LIFE: Millis = DAY;
pub const FLASH_LIFE: Millis = MINUTE;
/// How many values of one name are tried. Each may cost a read of the database.
const MOST_VALUES: usize = 16;
const PREFIX: &str = "latchkey_";

pub struct Names {
    pub session: Kind,
    pub device: Kind,
    /// Ties a sign-up, or a login at a provider, to the browser that began it.
    pub browser: Kind,
    pub flash: Kind,
    /// A login that waits for its second factor.
    pub challenge: Kind,
    /// "Remember this device".
    pub trusted: Kind,
    /// The token of an invitation link that was opened.
    pub invitation: Kind,
    /// The request for a magic link whose code is awaited.
    pub code: Kind,
    /// The language that was last asked for by name.
    pub language: Kind,
    /// For the apps under `session.cookie_domain`.
    pub app: Option<Kind>,
}

pub struct Kind {
    pub name: String,
    pub secure: bool,
    domain: Option<String>,
}

impl Names {
    pub fn new(settings: &Settings) -> Self {
        let secure = settings.is_https();
        let kind = |name| Kind::host_only(name, secure);
        Self {
            session: kind("session"),
            device: kind("device"),
            browser: kind("browser"),
            flash: kind("notice"),
            challenge: kind("challenge"),
            trusted: kind("trusted"),
            invitation: kind("invitation"),
            code: kind("code"),
            language: kind("language"),
            app: settings.session.cookie_domain.clone().map(|domain| Kind {
                name: [if secure { "__Secure-" } else { "" }, PREFIX, "app"].concat(),
                secure,
                domain: Some(domain),
            }),
        }
    }
}

/// Split as bytes: another app's cookie need not be text. A name is neither decoded nor trimmed of
/// Unicode spaces, or a neighbour could plant one of ours without meeting the `__Host-` rules.
fn pairs(headers: &HeaderMap) -> impl Iterator<Item = (&str, &str)> {
    raw_pairs(headers).filter_map(|pair| std::str::from_utf8(pair).ok()?.split_once('='))
}

fn raw_pairs(headers: &HeaderMap) -> impl Iterator<Item = &[u8]> {
    let lines = headers.get_all(COOKIE).into_iter();
    lines.flat_map(|line| line.as_bytes().split(|byte| *byte == b';')).map(<[u8]>::trim_ascii)
}

/// All cookies but ours, as one line.
pub fn foreign(headers: &HeaderMap) -> Option<HeaderValue> {
    let is_foreign = |pair: &&[u8]| {
        let name =
            pair.strip_prefix(b"__Host-").or(pair.strip_prefix(b"__Secure-")).unwrap_or(pair);
        !pair.is_empty() && !name.starts_with(PREFIX.as_bytes())
    };
    let line = raw_pairs(headers).filter(is_foreign).collect::<Vec<_>>().join(&b"; "[..]);
    HeaderValue::try_from(line).ok().filter(|line| !line.is_empty())
}

/// Leaves one `Cookie` line with our cookies alone, and `session` as the session's only value.
pub fn retain_own(names: &Names, headers: &mut HeaderMap, session: Option<&str>) {
    let others = [
        &names.device,
        &names.browser,
        &names.flash,
        &names.challenge,
        &names.trusted,
        &names.invitation,
        &names.code,
        &names.language,
    ];
    let kept = pairs(headers).filter(|(name, _)| others.iter().any(|kind| kind.name == *name));
    let line: Vec<String> = (kept.chain(session.map(|value| (&*names.session.name, value))))
        .map(|(name, value)| format!("{name}={value}"))
        .collect();
    headers.remove(COOKIE);
    if let Ok(line) = line.join("; ").try_into() {
        headers.insert(COOKIE, line);
    }
}

impl Kind {
    pub fn host_only(name: &str, secure: bool) -> Self {
        // With `__Host-`, a neighbouring subdomain cannot plant its own.
        let name = [if secure { "__Host-" } else { "" }, PREFIX, name].concat();
        Self { name, secure, domain: None }
    }

    /// A browser sends one value for each domain and path that has set this name, stale or not.
    pub fn values<'a>(&self, headers: &'a HeaderMap) -> Vec<&'a str> {
        let named = pairs(headers).filter(|(name, _)| *name == self.name);
        named.map(|(_, value)| value).take(MOST_VALUES).collect()
    }

    /// Kept for `life`, or until the browser closes.
    pub fn set(&self, headers: &mut HeaderMap, value: &str, life: Option<Millis>) {
        let mut cookie = Cookie::build((&*self.name, value))
            .path("/")
            .http_only(true)
            .same_site(SameSite::Lax)
            .secure(self.secure)
            .build();
        cookie.set_max_age(life.map(max_age));
        if let Some(domain) = &self.domain {
            cookie.set_domain(domain);
        }
        if let Ok(line) = cookie.to_string().try_into() {
            headers.append(SET_COOKIE, line);
        }
    }

    pub fn clear(&self, headers: &mut HeaderMap) {
        self.set(headers, "", Some(0));
    }
}

pub fn max_age(life: Millis) -> Duration {
    Duration::seconds(latchkey_auth::model::clock::seconds(life).into())
}
