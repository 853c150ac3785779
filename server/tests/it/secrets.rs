//! Secret settings: read from files, and shown nowhere.

use latchkey::config;

use crate::settings::from_environment;
use crate::support::*;

const KEY: &str = "0123456789abcdef0123456789abcdef";

#[test]
fn each_secret_can_come_from_a_file_less_its_line_ending() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str, bytes: &[u8]| {
        std::fs::write(folder.path().join(name), bytes).unwrap();
        folder.path().join(name).display().to_string()
    };
    let as_powershell_writes: Vec<u8> =
        format!("\u{feff}{KEY}\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let toml = format!(
        "secret_key_file = '{}'\nmail.smtp_url = 'smtp://overruled'\n\
         [providers.github]\nclient_id = 'x'\nclient_secret_file = '{}'",
        file("key", &as_powershell_writes),
        file("github", "\u{feff} with spaces \n".as_bytes()),
    );
    let mut sources = from_environment(&[
        ("LATCHKEY_DATABASE_URL_FILE", &file("database", b"postgres://u:p@db/x\r\n")),
        ("LATCHKEY_MAIL__SMTP_URL_FILE", &file("smtp", b"smtp://u:p@localhost")),
    ]);
    sources.file = Some(file("latchkey.toml", toml.as_bytes()).into());
    let settings = config::load(&sources).unwrap();
    assert_eq!(
        [settings.secret_key, settings.database_url, settings.mail.smtp_url].map(Option::unwrap),
        [KEY, "postgres://u:p@db/x", "smtp://u:p@localhost"]
    );
    assert_eq!(settings.providers["github"].client_secret, " with spaces ");

    for (pairs, cause) in [
        (&[("LATCHKEY_SECRET_KEY_FILE", &*file("empty", b"\n"))][..], "secret_key_file: cannot"),
        (&[("LATCHKEY_SECRET_KEY_FILE", "/dev/zero")], "past the limit"),
        (&[("LATCHKEY_SECRET_KEY_FILE", "key"), ("LATCHKEY_SECRET_KEY", KEY)], "both set"),
        (&[("LATCHKEY_PUBLIC_URL_FILE", "url")], "no such setting"),
    ] {
        let error = format!("{:#}", config::load(&from_environment(pairs)).err().unwrap());
        assert!(error.contains(cause), "{error}");
    }
    let both = load_settings(&folder, &format!("secret_key = '{KEY}'\nsecret_key_file = 'key'"));
    assert!(format!("{:#}", both.err().unwrap()).contains("keep one"));
}

/// What `config show` prints, or the error.
fn output(loaded: anyhow::Result<latchkey_auth::Settings>) -> String {
    loaded.and_then(|settings| config::show(&settings)).unwrap_or_else(|error| format!("{error:#}"))
}

#[test]
fn no_part_of_a_password_in_a_url_is_shown_whatever_it_holds() {
    const SIGNS: [&str; 12] = ["", "/", "?", "#", "@", ":", "%", "\\", "&", "=", " ", "["];
    for (first, second) in SIGNS.iter().flat_map(|first| SIGNS.map(|second| (first, second))) {
        for start in ["hunter", "4711", ""] {
            let password = format!("{start}{first}swordfish{second}xyzzy");
            for (name, url) in [
                ("MAIL__SMTP_URL", format!("smtp://u:{password}@localhost:25")),
                ("MAIL__SMTP_URL", format!("smtp://{password}:{password}@localhost?tls=off")),
                ("MAIL", format!("smtp://u:{password}@localhost")),
                ("MAIL__SMTP_URL_FILE", format!("smtp://u:{password}@localhost")),
                ("DATABASE_URL", format!("postgres://u:{password}@db:5432/x")),
                ("DATABASE_URL", format!("postgres://u:{password}@db")),
                ("DATABASE_URL", format!("postgres://db/x?user=u&password={password}")),
                ("DATABASE_URL", format!("postgres://db/x&password={password}")),
                ("TLS__KEY", format!("-----BEGIN PRIVATE KEY-----\n{password}")),
                ("DATABASE_URL", format!("host=db password={password}")),
            ] {
                let shown =
                    output(config::load(&from_environment(&[(&format!("LATCHKEY_{name}"), &url)])));
                let parts = ["hunter", "4711", "swordfish", "xyzzy"];
                assert!(!parts.iter().any(|part| shown.contains(part)), "{url}: {shown}");
            }
        }
    }
}

#[test]
fn a_line_that_is_wrong_is_named_and_not_quoted() {
    let folder = tempfile::tempdir().unwrap();
    for (toml, named) in [
        ("\nsecret_key = hunter2", "line 2, column 14"),
        ("secret_key = 'hunter2", "line 1"),
        ("secret_key = \"hunter2\\q\"", "line 1"),
        ("secret_key = 'hunter2'\nsecret_key = 'hunter2'", "given once"),
        ("secret_key = 47114711", "secret_key: expected text, in quotes"),
        ("providers.google = 'hunter2'", "providers.google: expected a table"),
        ("providers.google = { client_id = 'x', client_secret = 'hunter2' }", "********"),
        (&format!("secret_key = 'hunter2{KEY}'"), "********"),
    ] {
        let shown = output(load_settings(&folder, toml));
        assert!(shown.contains(named), "{toml}: {shown}");
        assert!(!shown.contains("hunter2") && !shown.contains("47114711"), "{toml}: {shown}");
    }
}

#[test]
fn an_at_sign_that_belongs_in_a_database_url_is_accepted() {
    for url in [
        "postgres://me@example.com:p@ss@db/x",
        "postgres://db/x?user=me@example.com&password=p@ss",
        "postgres:///x?host=/run/postgresql",
    ] {
        config::load(&from_environment(&[("LATCHKEY_DATABASE_URL", url)])).unwrap();
    }
}
