use latchkey::config::{self, Sources};
use latchkey_contract::Method;

use crate::support::*;

pub fn from_environment(pairs: &[(&str, &str)]) -> Sources {
    Sources {
        environment: pairs
            .iter()
            .map(|(name, value)| (name.to_string(), value.to_string()))
            .collect(),
        ..Sources::default()
    }
}

#[test]
fn later_sources_win() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "\u{feff}preset = 'cms'\r\nlisten = '127.0.0.1:1'\n[session]\nidle = '1h'\nmax_age = '2h'\n[messages]\nlogin_submit = 'Go'").unwrap();
    let mut sources = from_environment(&[
        ("LATCHKEY_SESSION__IDLE", "5m"),
        ("LATCHKEY_LISTEN", "127.0.0.1:2"),
        ("HOME", "/"),
    ]);
    sources.file = Some(file.path().into());
    sources.flags = vec![("listen", "127.0.0.1:3".into()), ("preset", "strict".into())];
    let settings = config::load(&sources).unwrap();
    assert_eq!(
        (settings.session.idle.0, settings.session.max_age.0, settings.listen.port()),
        (5 * MINUTE, 2 * HOUR, 3)
    );
    assert_eq!(
        [&settings.messages["login_submit"], &settings.messages["login_signup"]],
        ["Go", "Register"]
    );
    assert_eq!(settings.origin(), "http://localhost:3");
}

#[test]
fn the_environment_carries_every_kind_of_value() {
    let settings = config::load(&from_environment(&[
        ("LATCHKEY_SITE__NAME", "2024"),
        ("LATCHKEY_SECRET_KEY", "12345678901234567890123456789012"),
        ("LATCHKEY_REGISTRATION__OPEN", "false"),
        ("LATCHKEY_PASSWORD__MIN_LENGTH", "12"),
        ("LATCHKEY_LOGIN__METHODS", "[\"password\"]"),
        ("LATCHKEY_TRUSTED_PROXIES", "10.0.0.0/8, ::1"),
        ("LATCHKEY_LOCKOUT__RULES", "[{ failures = 3, within = '1m', lock_for = 'admin' }]"),
        ("LATCHKEY_LOGIN__LANDING_BY_ROLE", "{ staff = '/support' }"),
        ("LATCHKEY_MESSAGES__LOGIN_TITLE", "[Hello]"),
    ]))
    .unwrap();
    assert_eq!(
        (&*settings.site.name, settings.registration.open, settings.password.min_length),
        ("2024", false, 12)
    );
    assert_eq!(
        (&settings.login.methods[..], settings.trusted_proxies.len()),
        (&[Method::Password][..], 2)
    );
    assert_eq!((settings.lockout.rules.len(), &*settings.messages["login_title"]), (1, "[Hello]"));
    assert_eq!(settings.login.landing_by_role["staff"], "/support");
}

#[test]
fn a_bad_setting_is_named() {
    let folder = tempfile::tempdir().unwrap();
    for (toml, named) in [
        ("session.idel = '1h'", "session.idel: no such setting"),
        ("[mail]\nsession.idle = '1h'", "above the first [table]"),
        ("session.idle = 'soon'", "session.idle: \"soon\" is not a length of time"),
        ("session.idle = '0s'", "session.idle"),
        ("session.idle = 60", "session.idle"),
        ("preset = 'lax'", "choose from strict"),
        ("login.methods = []", "login.methods"),
        ("login.methods = ['sms']", "login.methods"),
        ("login.landing = '//evil.example'", "login.landing"),
        ("login.landing = '/login'", "login.landing"),
        ("login.return_hosts = ['https://app.example.com']", "login.return_hosts"),
        ("lockout.rules = [{ failures = 0, within = '1m', lock_for = '1m' }]", "lockout.rules"),
        ("password.min_length = 200", "password.min_length"),
        ("password.iterations = 1", "password.iterations"),
        ("password.memory_kib = 131072\npassword.iterations = 9", "to 1048576"),
        ("throttle.per_ip = '0/1m'", "throttle.per_ip"),
        ("trusted_proxies = ['proxy']", "trusted_proxies"),
        ("public_url = 'https://example.com/login'", "public_url"),
        ("secret_key = 'short'", "secret_key"),
        ("database_url = 'mysql://db'", "database_url"),
        ("session.cookie_domain = 'example.com'", "session.cookie_domain"),
        ("site.accent = 'red;}'", "site.accent"),
        ("mail.smtp_url = 'mail.example.com'", "mail.smtp_url"),
        ("mail.from = 'nobody'", "mail.from"),
        ("messages.login_titel = 'Hi'", "messages.login_titel"),
        ("messages.error_locked = 'Wait {minutes}'", "{minutes}"),
        ("listen = ", "line 1"),
    ] {
        let error = format!(
            "{:#}",
            load_settings(&folder, toml).err().unwrap_or_else(|| panic!("{toml} was accepted"))
        );
        assert!(error.contains(named), "{toml}: {error}");
    }
    let error = config::load(&from_environment(&[("LATCHKEY_SESION__IDLE", "1h")])).err().unwrap();
    assert!(format!("{error:#}").starts_with("in LATCHKEY_SESION__IDLE: sesion"), "{error:#}");
}

#[test]
fn plain_http_stays_on_loopback() {
    let folder = tempfile::tempdir().unwrap();
    for (toml, allowed) in [
        ("listen = '[::1]:80'", true),
        ("listen = '0.0.0.0:80'", false),
        ("public_url = 'http://login.example.com'", false),
        ("listen = '0.0.0.0:80'\nallow_insecure_http = true", true),
        ("listen = '0.0.0.0:80'\npublic_url = 'https://login.example.com/'", true),
    ] {
        assert_eq!(
            load_settings(&folder, toml).unwrap().check_exposure().is_ok(),
            allowed,
            "{toml}"
        );
    }
}

#[test]
fn shown_settings_load_again() {
    let folder = tempfile::tempdir().unwrap();
    let shown = config::show(&load_settings(&folder, "preset = 'strict'").unwrap()).unwrap();
    assert_eq!(config::show(&load_settings(&folder, &shown).unwrap()).unwrap(), shown);
}

#[test]
fn what_kubernetes_injects_is_ignored_and_a_misspelt_setting_is_not() {
    let injected = [
        ("SERVICE_HOST", "10.96.0.7"),
        ("SERVICE_HOST", "fd00::7"),
        ("SERVICE_PORT", "3000"),
        ("SERVICE_PORT_HTTP_METRICS", "9100"),
        ("PORT", "tcp://10.96.0.7:3000"),
        ("PORT_3000_TCP", "tcp://10.96.0.7:3000"),
        ("PORT_3000_TCP_PROTO", "tcp"),
        ("PORT_3000_TCP_PORT", "3000"),
        ("PORT_53_UDP_ADDR", "10.96.0.7"),
    ];
    for service in ["LATCHKEY", "LATCHKEY_DB", "LATCHKEY_MAIL", "LATCHKEY_DB__RW"] {
        for (name, value) in injected {
            config::load(&from_environment(&[(&format!("{service}_{name}"), value)])).unwrap();
        }
    }
    for (name, value) in [
        ("LATCHKEY_PORT", "3000"),
        ("LATCHKEY_DB_PORT", "5432"),
        ("LATCHKEY_SERVICE_HOST", "login.example.com"),
        ("LATCHKEY_MAIL__SERVICE_PORT", "587"),
        ("LATCHKEY_DATABASE", "tcp://10.96.0.7:5432"),
    ] {
        let error = config::load(&from_environment(&[(name, value)])).err().expect(name);
        assert!(format!("{error:#}").contains("no such setting"), "{name}: {error:#}");
    }
}

#[test]
fn a_file_is_read_in_any_unicode_encoding_and_another_is_named_by_line() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let load = |bytes: Vec<u8>| {
        std::fs::write(&file, bytes).unwrap();
        let loaded =
            config::load(&Sources { file: Some(file.path().into()), ..Sources::default() });
        loaded.map(|settings| settings.site.name).map_err(|error| format!("{error:#}"))
    };
    for mark in ["", "\u{feff}"] {
        let text = format!("{mark}# Ours\r\nsite.name = 'Café'\r\n");
        for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(load(text.encode_utf16().flat_map(bytes).collect()).unwrap(), "Café");
        }
    }
    let error = load(b"# Ours\r\nsite.name = 'Caf\xe9'\r\n".to_vec()).unwrap_err();
    assert!(error.contains("line 2 is not UTF-8") && error.contains("save it as UTF-8"), "{error}");
}
