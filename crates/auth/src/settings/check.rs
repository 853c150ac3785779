//! What the types of the settings cannot say: ranges, and how one depends on another.

use url::{Host, Url};

use super::{Location, LockFor, Outcome, Rule, Settings, is_private_url, is_web_url};
use crate::model::StartError;
use crate::model::clock::MINUTE;
use crate::model::redirect::{is_local_path, is_return_host};

/// Limits on the cost of an Argon2 or scrypt hash, ours or an imported one.
pub(crate) const MAX_MEMORY_KIB: u64 = 256 * 1024;
pub(crate) const MAX_PASSES_KIB: u64 = 4 * MAX_MEMORY_KIB;

type Checked = Result<(), StartError>;

pub(crate) fn demand(holds: bool, key: &str, rule: &str) -> Checked {
    if holds { Ok(()) } else { Err(StartError(format!("{key}: {rule}"))) }
}

/// Of an entry that can be set in the environment too, where names have no case.
pub(super) fn check_name(section: &str, name: &str) -> Checked {
    let plain = !name.is_empty()
        && name.bytes().all(|b| matches!(b, b'a'..=b'z' | b'0'..=b'9' | b'-' | b'_'));
    let rule = "a name has lower-case letters, digits, dashes and underscores";
    demand(plain, &format!("{section}.{name}"), rule)
}

impl Settings {
    pub fn check(&self) -> Checked {
        self.check_addresses()?;
        self.check_numbers()?;
        self.check_password()?;
        self.check_login()?;
        self.check_second_factor()?;
        self.providers.iter().try_for_each(|(name, provider)| provider.check(name))?;
        for (name, webhook) in &self.webhooks {
            webhook.check(name, self.allow_insecure_http)?;
        }
        self.registration.check()?;
        self.check_site()?;
        self.check_languages()?;
        self.declared_apps()?;
        self.mail_sender()?;
        self.smtp_server().map(drop)
    }

    /// Refuses to serve passwords in the clear beyond this machine.
    pub fn check_exposure(&self) -> Checked {
        let local = self.listen.ip().to_canonical().is_loopback() && is_loopback_host(&self.host());
        demand(
            self.is_https() || local || self.allow_insecure_http,
            "public_url",
            "plain http is refused off loopback. Set public_url to the https address that people \
             use, or set allow_insecure_http = true on a network that you trust",
        )
    }

    fn check_addresses(&self) -> Checked {
        if let Some(text) = &self.public_url {
            let bare = Url::parse(text).is_ok_and(|url| {
                is_web_url(url.as_str()) && url.as_str() == url.origin().ascii_serialization() + "/"
            });
            demand(
                bare,
                "public_url",
                "expected a scheme and a host with no path, such as \"https://login.example.com\"",
            )?;
        }
        if let Some(Err(why)) = self.database_url.as_deref().map(str::parse::<Location>) {
            return demand(false, "database_url", &why);
        }
        let long_enough = self.secret_key.as_ref().is_none_or(|key| key.len() >= 32);
        demand(
            long_enough,
            "secret_key",
            "needs at least 32 characters; `openssl rand -hex 32` makes one",
        )?;
        for (key, file) in [("tls.cert", &self.tls.cert), ("tls.key", &self.tls.key)] {
            // Errors and `config show` print a path. The second is the first in base 64.
            let is_pem = |text: &str| text.contains("-----BEGIN") || text.starts_with("LS0tLS1");
            let is_path = file.as_ref().is_none_or(|file| !is_pem(&file.to_string_lossy()));
            demand(is_path, key, "expected the path of a file, and not what is in it")?;
        }
        demand(
            self.tls.cert.is_some() == self.tls.key.is_some(),
            "tls",
            "set both tls.cert and tls.key, or neither",
        )?;
        demand(
            self.tls.cert.is_none() || self.is_https(),
            "public_url",
            "must be https when tls.cert is set",
        )?;
        if self.session.cookie_domain.is_some() {
            let host = self.host();
            demand(
                self.cookie_domain_covers(&host),
                "session.cookie_domain",
                &format!("must be {host} (the host of public_url) or a domain above it"),
            )?;
        }
        let level = ["error", "warn", "info", "debug", "trace"].contains(&&*self.log.level);
        demand(level, "log.level", "expected error, warn, info, debug or trace")
    }

    fn check_numbers(&self) -> Checked {
        let lengths = [
            ("session.idle", Some(self.session.idle.0)),
            ("session.remember", self.session.remember.0),
            ("session.max_age", Some(self.session.max_age.0)),
            ("session.recent", Some(self.session.recent.0)),
            ("password.max_age", self.password.max_age.0),
            ("password.initial_ttl", self.password.initial_ttl.0),
            ("magic_link.ttl", Some(self.magic_link.ttl.0)),
            ("recovery.ttl", Some(self.recovery.ttl.0)),
            ("captcha.ttl", Some(self.captcha.ttl.0)),
            ("registration.ttl", Some(self.registration.ttl.0)),
            ("second_factor.remember", self.second_factor.remember.0),
            ("oidc.refresh_ttl", Some(self.oidc.refresh_ttl.0)),
            ("oidc.rotate_keys", self.oidc.rotate_keys.0),
            ("audit.retention", self.audit.retention.0),
            ("backup.every", self.backup.every.0),
            ("http.read_timeout", Some(self.http.read_timeout.0)),
        ];
        for (key, length) in lengths {
            demand(length != Some(0), key, "must be longer than zero")?;
        }
        let grace = self.oidc.refresh_grace.0;
        demand(grace <= 5 * MINUTE, "oidc.refresh_grace", "must be at most 5m")?;
        let password = &self.password;
        let ranges = [
            ("password.max_length", password.max_length, 1, 1024),
            ("password.min_length", password.min_length, 1, password.max_length),
            ("password.history", password.history, 0, 24),
            ("password.memory_kib", password.memory_kib, 7168, 262_144),
            ("password.iterations", password.iterations, 1, 10),
            ("password.queue", password.queue, 1, 100_000),
            ("captcha.bits", self.captcha.bits, 1, 28),
            ("mail.daily_cap", self.mail.daily_cap, 1, u32::MAX),
            ("audit.max_rows", self.audit.max_rows, 1, u32::MAX),
            ("backup.keep", self.backup.keep, 1, 10_000),
            ("http.max_connections", self.http.max_connections, 1, 1_000_000),
        ];
        for (key, value, least, most) in ranges {
            demand(
                (least..=most).contains(&value),
                key,
                &format!("must be from {least} to {most}, not {value}"),
            )?;
        }
        // The weakest of OWASP's equivalent Argon2id settings is 7 MiB five times over.
        let (least, most) = (7168 * 5, MAX_PASSES_KIB);
        demand(
            (least..=most).contains(&u64::from(password.memory_kib * password.iterations)),
            "password.iterations",
            &format!("memory_kib times iterations must be from {least} to {most}"),
        )?;
        check_rules("lockout.rules", &self.lockout.rules)
    }

    fn check_password(&self) -> Checked {
        let (words, url) = (&self.password.context_words, &self.password.breach_check_url);
        if let Some(word) = words.iter().find(|word| word.trim().chars().count() < 3) {
            let rule = format!("{word:?} is in too many good passwords; a word needs 3 characters");
            return demand(false, "password.context_words", &rule);
        }
        let is_reachable = is_private_url(url) || (self.allow_insecure_http && is_web_url(url));
        let is_base =
            Url::parse(url).is_ok_and(|url| url.query().is_none() && url.fragment().is_none());
        demand(
            url.is_empty() || (is_reachable && is_base),
            "password.breach_check_url",
            "expected an https address with no query, to which the hash's prefix is added, such as \
             \"https://api.pwnedpasswords.com/range\"",
        )
    }

    fn check_second_factor(&self) -> Checked {
        let policy = &self.second_factor;
        let demanded = policy.required || !policy.required_roles.is_empty();
        demand(
            !demanded || !self.offered_factors().is_empty(),
            "second_factor.methods",
            "a second factor is required, but none can be added (a passkey needs a host name in public_url)",
        )?;
        demand(
            !policy.rules.is_empty()
                && policy.rules.iter().all(|rule| rule.lock_for != LockFor::Recovery),
            "second_factor.rules",
            "needs a rule, as six digits are soon guessed, and none that a \"recovery\" lifts",
        )?;
        check_rules("second_factor.rules", &policy.rules)
    }

    fn check_login(&self) -> Checked {
        let login = &self.login;
        let distinct =
            matches!(login.methods[..], [_]) || matches!(login.methods[..], [a, b] if a != b);
        demand(distinct, "login.methods", "name \"magic_link\", \"password\" or both, once each")?;
        for host in &login.return_hosts {
            let rule = format!(
                "{host:?} is not a host, such as \"app.example.com\", \"localhost:8080\" or \"*.example.com\""
            );
            demand(is_return_host(host), "login.return_hosts", &rule)?;
        }
        for (key, landing) in self.landings() {
            let web = is_web_url(landing)
                && Url::parse(landing).is_ok()
                && landing.bytes().all(|b| b.is_ascii_graphic());
            demand(
                web || is_local_path(landing),
                key,
                "expected a path that starts with /, or an http(s) address",
            )?;
            let path = landing.split('?').next().unwrap_or_default();
            let loops = ["/login", "/auth/login", "/signup"].contains(&path)
                || (path == "/" && !self.site.home_page);
            demand(!loops, key, "this page leads to the landing page, so it cannot be one")?;
        }
        Ok(())
    }

    /// Each configured landing page, with its setting's name.
    pub fn landings(&self) -> impl Iterator<Item = (&'static str, &String)> {
        let login = &self.login;
        std::iter::once(("login.landing", &login.landing))
            .chain(login.first_landing.iter().map(|to| ("login.first_landing", to)))
            .chain(login.landing_by_role.values().map(|to| ("login.landing_by_role", to)))
    }

    fn check_site(&self) -> Checked {
        let site = &self.site;
        let one_line = !site.name.trim().is_empty() && !site.name.contains(char::is_control);
        demand(one_line, "site.name", "must be one line of text")?;
        let link =
            |url: &String| is_web_url(url) || url.starts_with("mailto:") || is_local_path(url);
        demand(
            site.support_url.as_ref().is_none_or(link),
            "site.support_url",
            "expected an http(s) or mailto: address",
        )
    }
}

fn check_rules(key: &str, rules: &[Rule]) -> Checked {
    for rule in rules {
        demand((1..=10_000).contains(&rule.failures), key, "failures must be from 1 to 10000")?;
        demand(
            rule.within.0 > 0 && rule.lock_for != LockFor::Time(0),
            key,
            "within and lock_for must be longer than zero",
        )?;
        let timed = matches!(rule.lock_for, LockFor::Time(_));
        demand(
            timed || rule.outcome == Outcome::Locked,
            key,
            "a \"wait\" needs a length of time as lock_for",
        )?;
    }
    Ok(())
}

pub fn is_loopback_host(host: &str) -> bool {
    match Host::parse(host) {
        Ok(Host::Domain(name)) => name == "localhost" || name.ends_with(".localhost"),
        Ok(Host::Ipv4(address)) => address.is_loopback(),
        Ok(Host::Ipv6(address)) => address.is_loopback(),
        Err(_) => false,
    }
}
