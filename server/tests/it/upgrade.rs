//! Data that an earlier release stored.
//!
//! The binary of commit af8f385 wrote `fixtures/version-1/latchkey.db` through its API and commands,
//! and copied it to PostgreSQL by `db copy`, of which `postgres.sql` is the `pg_dump`.
//! `contents.json` has the secrets that it handed out, and the number of rows in each table.

use std::process::Command;
use std::sync::LazyLock;

use crate::support::*;

/// Cargo runs tests in the package's folder.
const FIXTURE: &str = "tests/fixtures/version-1";

pub static CONTENTS: LazyLock<Value> = LazyLock::new(|| {
    serde_json::from_str(include_str!("../fixtures/version-1/contents.json")).unwrap()
});

pub fn secret(pointer: &str) -> &'static str {
    CONTENTS.pointer(pointer).and_then(Value::as_str).unwrap()
}

/// Started on a database of format version 1, a minute after it was written.
async fn upgraded() -> App {
    let folder = tempfile::tempdir().unwrap();
    let toml = format!("secret_key = '{}'", secret("/secretKey"));
    let mut settings = load_settings(&folder, &toml).unwrap();
    settings.database_url = fresh_postgres().await;
    if let Some(url) = &settings.database_url {
        let restore = Command::new("psql")
            .args(["--set=ON_ERROR_STOP=1", "--file", &format!("{FIXTURE}/postgres.sql"), url])
            .output()
            .expect("psql restores the dump");
        assert!(restore.status.success(), "{}", String::from_utf8_lossy(&restore.stderr));
    } else {
        std::fs::create_dir(&settings.data_dir).unwrap();
        std::fs::copy(format!("{FIXTURE}/latchkey.db"), settings.data_dir.join("latchkey.db"))
            .unwrap();
    }
    App::open(settings, folder, CONTENTS["writtenAt"].as_i64().unwrap() + MINUTE).await
}

fn old_browser(app: &App) -> Client {
    let client = app.client();
    *client.cookies.lock().unwrap() = serde_json::from_value(CONTENTS["cookies"].clone()).unwrap();
    client
}

#[tokio::test]
async fn version_1_keeps_every_row() {
    let (app, tables) = (upgraded().await, CONTENTS["rows"].as_object().unwrap());
    assert_eq!(tables.len(), 22);
    for (table, rows) in tables {
        assert_eq!(app.count(table).await, rows.as_i64().unwrap(), "{table}");
    }
}

#[tokio::test]
async fn version_1_keeps_its_passwords_sessions_factors_devices_and_links() {
    let app = upgraded().await;
    // Neither of these could be given to a new account.
    for who in ["o\u{fb03}ce@example.com", "ro\u{17b5}ot"] {
        app.login(who, PASSWORD).await.ok();
    }
    let phone = Authenticator { secret: secret("/authenticator").into(), recovery_codes: vec![] };
    app.client().login_with_code(&phone.code(&app)).await.ok();
    let browser = old_browser(&app);
    browser.post("/api/users/confirm-email", json!({ "token": secret("/emailChange") })).await.ok();
    browser.login("new@example.com", PASSWORD).await.ok();
}

#[tokio::test]
async fn revoking_a_version_1_session_ends_what_it_may_have_left() {
    let app = upgraded().await;
    let (intruder, owner) = (old_browser(&app), app.client());
    let phone = Authenticator { secret: secret("/authenticator").into(), recovery_codes: vec![] };
    owner.login_with_code(&phone.code(&app)).await.ok();
    let id = intruder.get("/api/users/sessions").await.json["sessions"][0]["id"].clone();
    owner.post("/api/users/revoke-session", json!({ "id": id })).await.ok();

    let confirmation = json!({ "token": secret("/emailChange"), "password": PASSWORD });
    intruder.post("/api/users/confirm-email", confirmation).await.refused(400, "link_invalid");
    intruder.login(EMAIL, PASSWORD).await.refused(401, "second_factor_required");
}

#[tokio::test]
async fn version_1_keeps_its_locks_password_history_recovery_codes_and_sign_ups() {
    let app = upgraded().await;
    app.login("locked@example.com", PASSWORD).await.refused(423, "locked");
    app.client().login_with_code(secret("/recoveryCode")).await.ok();
    app.client().verify(secret("/signUp"), PASSWORD).await.ok();
    let browser = app.client();
    browser.use_link(secret("/magicLink")).await.ok();
    browser.change_password(NEW_PASSWORD, PASSWORD).await.refused(400, "password_reused");
}

#[tokio::test]
async fn version_1_keeps_its_apps_and_tokens() {
    let app = upgraded().await;
    let bearing = |token| app.client().with("authorization", &format!("Bearer {}", secret(token)));
    assert_eq!(bearing("/bearerToken").session().await.ok().json["user"]["email"], EMAIL);
    assert_eq!(bearing("/app/accessToken").get("/oauth/userinfo").await.json["email"], EMAIL);
    let client = app.auth.find_app(&console(), secret("/app/id")).await.unwrap();
    assert!(client.details.require_pkce);
    assert_eq!((client.details.roles, client.public), (vec!["*".to_owned()], false));
    let refresh = [
        ("grant_type", "refresh_token"),
        ("refresh_token", secret("/app/refreshToken")),
        ("client_id", secret("/app/id")),
        ("client_secret", secret("/app/secret")),
    ];
    assert!(app.client().submit("/oauth/token", &refresh).await.json["access_token"].is_string());
}
