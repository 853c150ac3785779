use latchkey_auth::NewUser;

use crate::support::*;

const NEW: &str = "new@example.com";

#[tokio::test]
async fn a_password_change_ends_the_other_sessions_and_voids_links() {
    let app = App::with_user("").await;
    let (client, other, link) =
        (app.logged_in().await, app.logged_in().await, app.magic_link(EMAIL).await);
    client.change_password(PASSWORD, NEW_PASSWORD).await.ok();
    assert!(client.is_logged_in().await && !other.is_logged_in().await);
    assert!(app.only_mail().await.subject.contains("Password Was Changed"));
    app.client().use_link(&link).await.refused(400, "link_invalid");
    app.client()
        .change_password(NEW_PASSWORD, "yet another one")
        .await
        .refused(401, "unauthenticated");
}

#[tokio::test]
async fn the_last_three_passwords_include_the_current_one() {
    let app = App::with_user("").await;
    let client = app.logged_in().await;
    client.change_password(PASSWORD, "the second one").await.ok();
    client.change_password("the second one", "the third one").await.ok();
    for old in [PASSWORD, "the second one", "the third one"] {
        client.change_password("the third one", old).await.refused(400, "password_reused");
    }
    client.change_password("the third one", "the fourth one").await.ok();
    client.change_password("the fourth one", PASSWORD).await.ok();
    assert_eq!(app.count("password_history").await, 2);
}

#[tokio::test]
async fn wrong_passwords_on_the_profile_count_like_any_other() {
    let app = App::with_user("").await;
    let client = app.logged_in().await;
    let body = json!({ "currentPassword": WRONG, "newPassword": NEW_PASSWORD, "newEmail": NEW });
    for route in ["change-password", "change-email", "delete-account", "change-password"] {
        client
            .post(&format!("/api/users/{route}"), body.clone())
            .await
            .refused(401, "invalid_credentials");
    }
    client.change_password(WRONG, NEW_PASSWORD).await.refused(423, "locked");
    client.change_password(PASSWORD, NEW_PASSWORD).await.refused(423, "locked");
    app.login(EMAIL, PASSWORD).await.refused(423, "locked");
}

#[tokio::test]
async fn a_proved_mailbox_sets_one_password_within_ten_minutes() {
    for (password, pause, status) in [
        (Some(PASSWORD), 10 * MINUTE - 1, 200),
        (Some(PASSWORD), 10 * MINUTE, 400),
        (None, 10 * MINUTE - 1, 200),
        (None, 10 * MINUTE, 400),
    ] {
        let app = App::new("").await;
        app.add(NewUser { password: password.map(Into::into), ..new_user(EMAIL) }).await;
        let client = app.client();
        client.use_link(&app.magic_link(EMAIL).await).await.ok();
        app.pass(pause);
        assert_eq!(client.change_password("", NEW_PASSWORD).await.status, status);
        client.change_password("", "yet another one").await.refused(400, "password_required");
    }
}

#[tokio::test]
async fn a_sensitive_change_needs_a_recent_login_or_the_password() {
    let app = App::with_user("").await;
    let client = app.logged_in().await;
    app.pass(10 * MINUTE - 1);
    client.post("/api/users/change-email", json!({ "newEmail": NEW })).await.ok();
    app.pass(1);
    for route in ["/api/users/change-email", "/api/users/delete-account"] {
        client.post(route, json!({ "newEmail": NEW })).await.refused(400, "password_required");
        client.post(route, json!({ "newEmail": NEW, "currentPassword": PASSWORD })).await.ok();
    }
}

#[tokio::test]
async fn a_new_address_is_confirmed_there_and_announced_at_the_old() {
    let app = App::with_user("").await;
    let (client, link) = (app.logged_in().await, app.magic_link(EMAIL).await);
    client.post("/api/users/change-email", json!({ "newEmail": NEW })).await.ok();
    let [warning, confirmation] = &app.mail().await[..] else { panic!() };
    assert!(warning.to == EMAIL && warning.text.contains(NEW) && confirmation.to == NEW);
    app.client().get(confirmation.path()).await.ok();
    assert_eq!(client.session().await.json["user"]["email"], EMAIL);

    app.pass(DAY - 1);
    app.client()
        .post(
            "/api/users/confirm-email",
            json!({ "token": confirmation.token(), "password": PASSWORD }),
        )
        .await
        .ok();
    assert_eq!(app.only_mail().await.to, EMAIL);
    app.client().use_link(&link).await.refused(400, "link_invalid");
    app.login(EMAIL, PASSWORD).await.refused(401, "invalid_credentials");
    app.login(NEW, PASSWORD).await.ok();
}

#[tokio::test]
async fn the_link_alone_does_not_move_a_strangers_account_to_its_readers_address() {
    let app = App::with_user("").await;
    app.add(NewUser { password: Some(NEW_PASSWORD.into()), ..new_user("victim@example.com") })
        .await;
    let (stranger, victim) = (app.logged_in().await, app.client());
    victim.login("victim@example.com", NEW_PASSWORD).await.ok();
    stranger.post("/api/users/change-email", json!({ "newEmail": NEW })).await.ok();
    let mail = app.mail().await.pop().unwrap();
    let confirm = async |client: &Client, password: &str| {
        let body = json!({ "token": mail.token(), "password": password });
        client.post("/api/users/confirm-email", body).await
    };
    for reader in [app.client(), victim] {
        let page = reader.get(mail.path()).await.shows("If you did not ask").text;
        assert!(!page.contains(EMAIL));
        confirm(&reader, "").await.refused(400, "password_required");
        confirm(&reader, NEW_PASSWORD).await.refused(400, "password_required");
    }
    assert_eq!(stranger.session().await.json["user"]["email"], EMAIL);

    // Attempts here count like any other, and none has spent the link.
    app.fail(EMAIL, 2).await;
    confirm(&app.client(), WRONG).await.refused(423, "locked");
    confirm(&app.client(), PASSWORD).await.refused(423, "locked");
    confirm(&stranger, "").await.ok();
}

#[tokio::test]
async fn a_pending_move_dies_with_time_with_the_password_or_if_the_address_is_taken() {
    let app = App::with_user("").await;
    let client = app.logged_in().await;
    let ask = async || {
        app.mail().await;
        client.login(EMAIL, PASSWORD).await;
        client.post("/api/users/change-email", json!({ "newEmail": NEW })).await.ok();
        app.mail()
            .await
            .into_iter()
            .find(|mail| mail.to == NEW)
            .map(|mail| json!({ "token": mail.token() }))
    };
    let late = ask().await.unwrap();
    app.pass(DAY);
    client.post("/api/users/confirm-email", late).await.refused(400, "link_expired");
    let overtaken = ask().await.unwrap();
    app.add(new_user(NEW)).await;
    client.post("/api/users/confirm-email", overtaken.clone()).await.refused(409, "email_taken");
    assert_eq!(ask().await, None);
    client.change_password(PASSWORD, NEW_PASSWORD).await.ok();
    client.post("/api/users/confirm-email", overtaken).await.refused(400, "link_invalid");
}

#[tokio::test]
async fn sessions_are_listed_and_revoked_by_their_owner_alone() {
    let app = App::with_user("").await;
    app.add(new_user("eve@example.com")).await;
    let (client, eve) = (app.logged_in().await, app.client());
    let phone = app
        .client()
        .at("203.0.113.5")
        .with("user-agent", "Mozilla/5.0 (Android 15; Mobile) Gecko/140.0 Firefox/140.0");
    phone.login(EMAIL, PASSWORD).await.ok();
    eve.login("eve@example.com", PASSWORD).await.ok();
    app.pass(MINUTE);
    phone.session().await.ok();

    let listed = client.get("/api/users/sessions").await.ok().json["sessions"].clone();
    let [own, other] = &listed.as_array().unwrap()[..] else { panic!("{listed}") };
    assert_eq!(
        (&own["current"], &other["device"], &other["ip"]),
        (&json!(true), &json!("Firefox on Android"), &json!("203.0.113.5"))
    );
    assert_eq!(other["lastUsedAt"], "2027-01-15T08:01:00.000Z");
    eve.post("/api/users/revoke-session", json!({ "id": other["id"] }))
        .await
        .refused(404, "not_found");
    client.post("/api/users/revoke-session", json!({ "id": other["id"] })).await.ok();
    assert!(!phone.is_logged_in().await && client.is_logged_in().await);

    let third = app.logged_in().await;
    client.copied_to(&app).post("/api/users/logout-everywhere", json!({})).await.ok();
    assert!(
        !third.is_logged_in().await && !client.is_logged_in().await && eve.is_logged_in().await
    );
}

#[tokio::test]
async fn the_history_shows_failures_too_and_the_name_can_change() {
    let app = App::with_user("").await;
    app.fail(EMAIL, 1).await;
    app.fail("nobody", 1).await;
    let client = app.logged_in().await;
    let logins = client.get("/api/users/login-history").await.ok().json["logins"].clone();
    assert_eq!(
        logins.as_array().unwrap().iter().map(|login| &login["succeeded"]).collect::<Vec<_>>(),
        [true, false]
    );
    client.post("/api/users/change-name", json!({ "name": " Ada L. " })).await.ok();
    assert_eq!(client.session().await.json["user"]["name"], "Ada L.");
}

#[tokio::test]
async fn deleting_leaves_only_the_audit_log() {
    let app = App::with_user("").await;
    let client = app.logged_in().await;
    client.change_password(PASSWORD, NEW_PASSWORD).await.ok();
    app.mail().await;
    app.magic_link(EMAIL).await;
    app.fail(EMAIL, 1).await;
    client.post("/api/users/delete-account", json!({})).await.ok();
    for table in ["users", "sessions", "links", "lockouts", "password_history"] {
        assert_eq!(app.count(table).await, 0, "{table}");
    }
    assert_eq!(app.events().await.last().unwrap(), "USER_DELETED");
    assert!(app.only_mail().await.subject.contains("Deleted"));
}

#[tokio::test]
async fn logging_out_everywhere_cancels_a_pending_move() {
    let app = App::with_user("").await;
    let (intruder, owner) = (app.logged_in().await, app.logged_in().await);
    intruder.post("/api/users/change-email", json!({ "newEmail": "eve@example.com" })).await.ok();
    let token = app.mail().await.pop().unwrap().token();
    owner.post("/api/users/logout-everywhere", json!({})).await.ok();
    intruder
        .post("/api/users/confirm-email", json!({ "token": token }))
        .await
        .refused(400, "link_invalid");
}
