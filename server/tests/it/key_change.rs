//! Recognising the key, and changing it.

use std::fs;

use latchkey_auth::admin::installation::{Access, Installation};
use latchkey_auth::{Auth, Secret, Settings};

use crate::support::*;

const KEY: &str = "0123456789abcdef0123456789abcdef";

async fn with_key(app: &App, key: &str) -> App {
    app.restarted_with(Settings { secret_key: Some(key.into()), ..app.auth.settings.clone() }).await
}

async fn key_ids(app: &App) -> Value {
    app.client().get("/.well-known/jwks.json").await.json["keys"][0]["kid"].clone()
}

#[tokio::test]
async fn a_change_keeps_factors_recovery_codes_sessions_signing_keys_and_waiting_mail() {
    let mut app = App::with_user("").await;
    let browser = app.logged_in().await;
    let phone = Authenticator::enrol(&app, &browser).await;
    let login = app.client().login_with_code(&phone.recovery_codes[9]).await.ok();
    app.mail().await;
    let signing_key = key_ids(&app).await;
    app.client().post("/api/users/forgot-password", json!({ "email": EMAIL })).await.ok();

    for round in 0..2 {
        let before = fs::read_to_string(app.auth.settings.data_dir.join("secret.key")).unwrap();
        let former = app.auth.change_key(&console(), &Secret::random()).await.unwrap().unwrap();
        assert_eq!(fs::read_to_string(former).unwrap(), before);
        assert!(with_key(&app, &before).await.auth.check_key().await.is_err());
        app = app.another_node().await;
        app.auth.check_key().await.unwrap();
        if round == 0 {
            app.client().get(app.only_mail().await.path()).await.ok();
        }
        app.pass(MINUTE);
        app.client().login_with_code(&phone.code(&app)).await.ok();
        app.client().login_with_code(&phone.recovery_codes[round]).await.ok();
        assert_eq!(app.client().login_with_code(&phone.recovery_codes[round]).await.status, 400);
    }
    let browser = browser.copied_to(&app);
    browser.post("/api/auth/token", json!({})).await.ok();
    assert_eq!(key_ids(&app).await, signing_key);
    assert!(!app.client().bearing(&login).is_logged_in().await);
    assert_eq!(app.count("audit WHERE event = 'SECRET_KEY_CHANGED'").await, 2);
}

#[tokio::test]
async fn a_change_that_fails_halfway_changes_nothing() {
    let app = App::with_user("").await;
    let phone = Authenticator::enrol(&app, &app.logged_in().await).await;
    app.db.run(sql!("ALTER TABLE retired_keys RENAME TO mislaid")).await.unwrap();
    assert!(app.auth.change_key(&console(), &Secret::random()).await.is_err());
    let app = app.another_node().await;
    app.auth.check_key().await.unwrap();
    app.client().login_with_code(&phone.code(&app)).await.ok();
}

#[tokio::test]
async fn a_change_that_was_cut_off_before_its_file_is_not_taken_for_a_lost_key() {
    let app = App::with_user("").await;
    let file = app.auth.settings.data_dir.join("secret.key");
    let former = app.auth.change_key(&console(), &Secret::random()).await.unwrap().unwrap();
    fs::rename(&file, file.with_added_extension("new")).unwrap();
    fs::rename(former, &file).unwrap();
    let app = app.another_node().await;
    assert!(app.auth.check_key().await.unwrap_err().0.contains("secret.key.new to secret.key"));
    assert!(app.auth.adopt_key(&console()).await.unwrap_err().to_string().contains("cut off"));
}

#[tokio::test]
async fn a_key_is_the_same_with_or_without_a_line_ending_or_a_byte_order_mark() {
    let spellings = [KEY.to_owned(), format!("{KEY}\n"), format!("\u{feff}{KEY}\r\n")];
    for first in &spellings {
        let mut app = App::with_user("").await;
        app = with_key(&app, first).await;
        app.auth.check_key().await.unwrap();
        let login = app.login(EMAIL, PASSWORD).await.ok();
        for later in &spellings {
            let by_setting = with_key(&app, later).await;
            fs::write(app.auth.settings.data_dir.join("secret.key"), later).unwrap();
            let by_file = Settings { secret_key: None, ..app.auth.settings.clone() };
            for node in [by_setting, app.restarted_with(by_file).await] {
                node.auth.check_key().await.unwrap();
                assert!(node.client().bearing(&login).is_logged_in().await);
                node.stop().await;
            }
        }
        assert!(with_key(&app, &format!("{KEY}0")).await.auth.check_key().await.is_err());
    }
}

#[tokio::test]
async fn a_missing_key_is_called_missing_and_is_not_written_anew() {
    let app = App::with_user("").await;
    app.auth.check_key().await.unwrap();
    let file = app.auth.settings.data_dir.join("secret.key");
    fs::remove_file(&file).unwrap();
    let refused = Auth::open(app.auth.settings.clone(), app.clock()).await.err().unwrap();
    assert!(refused.0.contains("secret.key is missing") && !file.exists(), "{refused}");
    let keyless = Installation::find(app.auth.settings.clone()).await.unwrap();
    let keyless = keyless.open(app.clock(), Access::Shared).await.unwrap();
    assert!(keyless.adopt_key(&console()).await.unwrap());
    app.another_node().await.auth.check_key().await.unwrap();
}
