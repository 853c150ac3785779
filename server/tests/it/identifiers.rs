//! Addresses and usernames that hide, or pass for one another.

use latchkey_auth::telemetry::audit::{Cursor, Filter};

use crate::support::*;

#[tokio::test]
async fn spaces_do_not_push_an_identifier_out_of_the_audit_log() {
    let app = App::with_user("").await;
    for space in [" ", "\t", "\u{3000}"] {
        let padded = space.repeat(255) + EMAIL;
        app.login(&padded, WRONG).await.refused(401, "invalid_credentials");
        app.login(&padded, PASSWORD).await.ok();
        for route in ["/api/auth/send-magic-link", "/api/users/forgot-password"] {
            app.client().post(route, json!({ "email": padded })).await.ok();
        }
    }
    assert_eq!(app.column("SELECT identifier AS it FROM audit").await, [EMAIL; 13]);
}

#[tokio::test]
async fn nor_does_other_padding_hide_one() {
    let app = App::with_user("login.check_email_format = false").await;
    let padded = format!("ada@{}example.com", "\u{ad}".repeat(300));
    app.login(&padded, PASSWORD).await.refused(400, "invalid_input");
    for space in [" ", "\u{a0}"] {
        app.login(&(space.repeat(200) + "bob"), WRONG).await.refused(401, "invalid_credentials");
    }
    let filter = Filter { user: Some("bob".into()), ..Filter::default() };
    let rows = app.auth.audit_log(&console(), &filter, Cursor::NewerThan(0), 10).await;
    assert_eq!(rows.unwrap().len(), 2);
}

/// Each would be stored as the address of another mailbox, or looks like it.
const LOOKALIKES: [&str; 5] = [
    "o\u{fb03}ce@example.com",
    "\u{212a}ate@example.com",
    "ada\u{b2}@example.com",
    "\u{1d41a}da@example.com",
    "ada\u{17b5}@example.com",
];

#[tokio::test]
async fn no_account_is_given_an_address_in_a_compatibility_form() {
    let app = App::with_user("").await;
    let client = app.logged_in().await;
    for email in LOOKALIKES {
        app.client().register(email, PASSWORD).await.refused(400, "invalid_input");
        let change = json!({ "newEmail": email });
        client.post("/api/users/change-email", change).await.refused(400, "invalid_input");
    }
    for email in LOOKALIKES.into_iter().chain(["\u{ff45}ve@example.com"]) {
        let added = app.auth.add_user(&console(), &new_user(email)).await;
        assert!(added.unwrap_err().to_string().contains("plain letters"), "{email}");
        let file = format!("email\n{email}\n");
        let report =
            app.auth.import_users(&console(), file.as_bytes(), None, false, |_, _| ()).await;
        assert_eq!(report.unwrap().problems.len(), 1, "{email}");
    }
    assert_eq!((app.count("users").await, app.count("signups").await), (1, 0));
    app.assert_no_mail().await;
}

#[tokio::test]
async fn a_compatibility_form_still_finds_its_account_and_mail_goes_to_the_stored_address() {
    let app = App::new("").await;
    let client = app.client();
    client.register("\u{ff4f}ffice\u{ff20}example.com", PASSWORD).await.ok();
    let mail = app.only_mail().await;
    assert_eq!(mail.to, "office@example.com");
    client.verify(&mail.token(), "").await.ok();
    app.login(LOOKALIKES[0], PASSWORD).await.ok();
    assert_eq!(app.recovery(LOOKALIKES[0]).await.to, "office@example.com");
}

#[tokio::test]
async fn a_username_has_no_invisible_or_look_alike_twin() {
    let app = App::new("").await;
    let register = async |username: &str| {
        let body =
            json!({ "email": "new@example.com", "password": PASSWORD, "username": username });
        app.client().post("/api/auth/register", body).await
    };
    for mark in "\u{17b4}\u{17b5}\u{1d173}\u{1bca0}\u{200b}\u{ad}\u{3164}\u{2800}\u{fe0f}\u{e0041}\u{fff0}\u{e000}\u{1680}".chars() {
        let answer = register(&format!("ro{mark}ot")).await.refused(400, "invalid_input");
        assert!(answer.json["fields"]["username"].is_string(), "{mark:?}");
    }
    for twin in ["r\u{43e}\u{43e}t", "r\u{585}\u{585}t", "Mary  Ann"] {
        register(twin).await.refused(400, "invalid_input");
    }
    for name in [
        "o'neil+1",
        "Mary Ann",
        "josé",
        "Ελένη",
        "иван_77",
        "李小龙",
        "yuki_ゆき",
        "김민준",
        "محمد",
        "दीपक",
        "น้ำ",
        "Nguyễn",
    ] {
        assert_eq!(register(name).await.status, 200, "{name}");
    }
}

#[tokio::test]
async fn an_export_keeps_a_username_that_a_new_account_could_not_have() {
    let app = App::new("").await;
    let file = "email,username\nada@example.com,ada\u{1f600}\n";
    let report = app.auth.import_users(&console(), file.as_bytes(), None, false, |_, _| ()).await;
    assert_eq!(report.unwrap().problems.len(), 1);
    app.import("email,username,latchkey_id\nada@example.com,ada\u{1f600},ed078101-3054-46b5-ad09-7db96ba5dd67\n").await;
    assert_eq!(app.column("SELECT username_key AS it FROM users").await, ["ada\u{1f600}"]);
}
