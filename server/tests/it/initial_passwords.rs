//! The passwords that an admin hands out.

use latchkey_auth::NewUser;

use crate::support::*;

#[tokio::test]
async fn a_one_time_password_expires_unless_it_is_changed() {
    let app = App::new("").await;
    for email in [EMAIL, "prompt@example.com"] {
        app.add(NewUser { must_change: true, ..new_user(email) }).await;
    }
    app.add(new_user("lasting@example.com")).await;
    app.pass(7 * DAY - 1);
    let prompt = app.client();
    prompt.login("prompt@example.com", PASSWORD).await.ok();
    prompt.change_password(PASSWORD, NEW_PASSWORD).await.ok();
    let moved = App::new("").await;
    moved.import(&app.export().await).await;
    moved.pass(7 * DAY);

    app.pass(1);
    for app in [&app, &moved] {
        app.login(EMAIL, PASSWORD).await.refused(401, "invalid_credentials").shows("has expired");
        assert_eq!(app.events().await.last().unwrap(), "LOGIN_FAILED_EXPIRED");
    }
    assert!(!app.login(EMAIL, WRONG).await.text.contains("expired"));
    app.login("prompt@example.com", NEW_PASSWORD).await.ok();
    app.login("lasting@example.com", PASSWORD).await.ok();

    app.auth.assign_password(&console(), EMAIL, PASSWORD, true).await.unwrap();
    app.login(EMAIL, PASSWORD).await.ok();
    app.pass(7 * DAY);
    app.login(EMAIL, PASSWORD).await.refused(401, "invalid_credentials");
    app.mail().await;
    let token = app.recovery(EMAIL).await.token();
    app.client().reset(json!({ "token": token, "newPassword": NEW_PASSWORD })).await.ok();
    app.login(EMAIL, NEW_PASSWORD).await.ok();
}

#[tokio::test]
async fn a_site_that_tells_no_status_does_not_tell_this_one() {
    let app = App::new("preset = 'strict'").await;
    app.add(NewUser { must_change: true, ..new_user(EMAIL) }).await;
    app.pass(7 * DAY);
    assert_eq!(app.login(EMAIL, PASSWORD).await.text, app.login("nobody", WRONG).await.text);
}
