//! The checks on an app, which are the same for the settings, the admin pages and the command line.

use latchkey_contract::validate::NAME_MAX;
use latchkey_contract::{Code, Messages, Msg, Refusal, msg};
use url::Url;

use super::{ANY_ROLE, AppDetails, GrantType, STANDARD_SCOPES, claim, path, redirect_uri};
use crate::model::clock::{DAY, SECOND};
use crate::model::{is_role, is_scope};
use crate::settings::{is_private_url, is_web_url};

pub(super) const LONGEST_TEXT: usize = 1024;
/// Of each list.
const MOST_ENTRIES: usize = 256;
/// Enough for an emoji that is joined from several.
const LONGEST_TEXT_ICON: usize = 8;

/// What the other settings allow an app.
pub(crate) struct Limits {
    pub issuer: String,
    pub plain_http: bool,
    pub second_factor: bool,
}

pub(crate) struct Invalid {
    /// As the settings spell it.
    pub key: &'static str,
    message: Msg,
    value: String,
}

type Checked = Result<(), Invalid>;

impl Invalid {
    pub fn describe(&self, text: &Messages) -> String {
        let value: String = self.value.chars().take(200).collect();
        text.fill(self.message, &[("value", &value), ("uri", &value)])
    }

    pub fn refusal(&self, text: &Messages) -> Refusal {
        Refusal::new(Code::InvalidInput, self.describe(text)).about(&camel_case(self.key))
    }
}

fn camel_case(key: &str) -> String {
    let mut words = key.split('_');
    let first = words.next().unwrap_or_default().to_owned();
    words.fold(first, |name, word| name + &word[..1].to_uppercase() + &word[1..])
}

fn demand(holds: bool, key: &'static str, message: Msg, value: &str) -> Checked {
    if holds { Ok(()) } else { Err(Invalid { key, message, value: value.into() }) }
}

/// It stands in paths, in a cookie's name and in proxies' files.
pub(crate) fn check_app_id(id: &str) -> Checked {
    let fits = id.len() <= 64
        && id.starts_with(|c: char| c.is_ascii_alphanumeric())
        && id.bytes().all(|b| b.is_ascii_alphanumeric() || b"-_".contains(&b));
    demand(fits, "id", msg::ERROR_APP_ID, id)
}

impl AppDetails {
    pub(crate) fn check(&self, public: bool, limits: &Limits) -> Checked {
        let Self { name, url, icon, .. } = self;
        let is_line =
            |text: &str, most| text.chars().count() <= most && !text.contains(char::is_control);
        demand(!name.trim().is_empty(), "name", msg::ERROR_CLIENT_NAME, "")?;
        demand(is_line(name, NAME_MAX), "name", msg::ERROR_APP_NAME, "")?;
        for (key, length) in [
            ("roles", self.roles.len()),
            ("public_paths", self.public_paths.len()),
            ("rules", self.rules.len()),
            ("redirect_uris", self.redirect_uris.len()),
            ("logout_uris", self.logout_uris.len()),
            ("scopes", self.scopes.len()),
            ("denied_scopes", self.denied_scopes.len()),
            ("audiences", self.audiences.len()),
            ("claims", self.claims.len()),
        ] {
            demand(length <= MOST_ENTRIES, key, msg::ERROR_APP_LIST, &MOST_ENTRIES.to_string())?;
        }
        demand(!url.is_empty() || self.uses_openid(), "url", msg::ERROR_APP_UNREACHABLE, "")?;
        demand(url.is_empty() || is_site(url, limits), "url", msg::ERROR_APP_URL, url)?;
        let is_icon =
            if is_web_url(icon) { is_site(icon, limits) } else { is_line(icon, LONGEST_TEXT_ICON) };
        demand(is_icon, "icon", msg::ERROR_APP_ICON, icon)?;
        check_roles("roles", &self.roles)?;
        demand(
            !self.second_factor || limits.second_factor,
            "second_factor",
            msg::ERROR_APP_NO_FACTORS,
            "",
        )?;
        self.check_paths(limits)?;
        self.check_addresses(limits)?;
        self.check_tokens(public, limits)
    }

    fn check_addresses(&self, limits: &Limits) -> Checked {
        for (key, uris) in
            [("redirect_uris", &self.redirect_uris), ("logout_uris", &self.logout_uris)]
        {
            for uri in uris {
                demand(
                    redirect_uri::is_allowed(uri, limits.plain_http),
                    key,
                    msg::ERROR_CLIENT_URI,
                    uri,
                )?;
            }
        }
        let uri = &self.backchannel_logout_uri;
        let can_be_called = uri.is_empty() || (is_site(uri, limits) && redirect_uri::is_plain(uri));
        demand(can_be_called, "backchannel_logout_uri", msg::ERROR_APP_BACKCHANNEL, uri)
    }

    fn check_tokens(&self, public: bool, limits: &Limits) -> Checked {
        // A signing key is published for a week after its last use.
        let ttl = self.token_ttl;
        demand(
            (SECOND..=7 * DAY).contains(&ttl.0),
            "token_ttl",
            msg::ERROR_APP_TTL,
            &ttl.to_string(),
        )?;
        let needs_secret = self.grants.is_empty() || self.allows(GrantType::ClientCredentials);
        demand(!(public && needs_secret), "grants", msg::ERROR_APP_GRANT_PUBLIC, "")?;
        for scope in &self.scopes {
            let is_own = is_scope(scope) && !STANDARD_SCOPES.contains(&&**scope);
            demand(is_own, "scopes", msg::ERROR_APP_SCOPE, scope)?;
        }
        for scope in &self.denied_scopes {
            demand(
                STANDARD_SCOPES[1..].contains(&&**scope),
                "denied_scopes",
                msg::ERROR_APP_DENIED_SCOPE,
                scope,
            )?;
        }
        for audience in &self.audiences {
            // The issuer is the audience of the tokens that a user's own session is traded for.
            let is_resource = redirect_uri::is_plain(audience)
                && Url::parse(audience).is_ok()
                && !audience.trim_end_matches('/').eq_ignore_ascii_case(&limits.issuer);
            demand(is_resource, "audiences", msg::ERROR_APP_AUDIENCE, audience)?;
        }
        for (name, source) in &self.claims {
            demand(claim::is_name(name), "claims", msg::ERROR_APP_CLAIM_NAME, name)?;
            demand(claim::is_source(source), "claims", msg::ERROR_APP_CLAIM_SOURCE, source)?;
        }
        Ok(())
    }

    fn check_paths(&self, limits: &Limits) -> Checked {
        let mut seen = Vec::new();
        let public = self.public_paths.iter().map(|path| ("public_paths", path));
        for (key, given) in public.chain(self.rules.iter().map(|rule| ("rules", &rule.path))) {
            demand(!self.url.is_empty(), key, msg::ERROR_APP_PATHS_NEED_URL, "")?;
            let loose = loose_segments(given);
            demand(loose.is_some(), key, msg::ERROR_APP_PATH, given)?;
            demand(!seen.contains(&loose), key, msg::ERROR_APP_PATH_TWICE, given)?;
            seen.push(loose);
        }
        for rule in &self.rules {
            let says_something = rule.roles.is_some() || rule.second_factor.is_some();
            demand(says_something, "rules", msg::ERROR_APP_RULE_EMPTY, &rule.path)?;
            check_roles("rules", rule.roles.as_deref().unwrap_or_default())?;
            let can_be_met = rule.second_factor != Some(true) || limits.second_factor;
            demand(can_be_met, "rules", msg::ERROR_APP_NO_FACTORS, "")?;
        }
        Ok(())
    }
}

/// `None` for a pattern, which would be taken for a plain name and so protect nothing.
fn loose_segments(given: &str) -> Option<Vec<String>> {
    let is_pattern = given.contains(['*', '?', '{', '(', '[', '<', '|', '^', ' '])
        || given.ends_with('$')
        || given.contains("/:")
        || given.contains(",/");
    let sent = path::as_sent(given);
    let segments = path::segments(&sent).filter(|_| !is_pattern && given.len() <= LONGEST_TEXT)?;
    Some(segments.into_iter().map(|segment| segment.loose.into()).collect())
}

fn check_roles(key: &'static str, roles: &[String]) -> Checked {
    let check = |role: &String| {
        demand(role == ANY_ROLE || is_role(role), key, msg::ERROR_APP_ROLE_NAME, role)
    };
    roles.iter().try_for_each(check)
}

/// A URL parser takes quotes, braces and semicolons in a host, which would mean something in a
/// proxy's file or a content security policy.
pub(crate) fn is_plain_host(host: &str) -> bool {
    host.bytes().all(|b| b.is_ascii_alphanumeric() || b".-_:[]".contains(&b))
}

fn is_site(text: &str, limits: &Limits) -> bool {
    let has_plain_host = |url: Url| {
        let host = url.host_str().unwrap_or_default();
        url.username().is_empty()
            && url.password().is_none()
            && url.port() != Some(0)
            && !host.ends_with('.')
            && is_plain_host(host)
    };
    is_web_url(text)
        && text.len() <= LONGEST_TEXT
        && !text.contains(|c: char| c.is_whitespace() || c.is_control() || c == '\\')
        && Url::parse(text).is_ok_and(has_plain_host)
        && (is_private_url(text) || limits.plain_http)
}
