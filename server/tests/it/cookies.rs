//! Our cookies among those of other apps on the same host or domain.

use crate::support::*;

const SETTINGS: &str = "session.cookie_domain = 'localhost'";
const NOT_UTF8: &[u8] = b"n=Jos\xe9";

#[tokio::test]
async fn a_neighbours_cookie_that_is_not_text_hides_neither_the_login_nor_the_logout() {
    let app = App::with_user(SETTINGS).await;
    let client = app.client().among(NOT_UTF8);
    client.login(EMAIL, PASSWORD).await.ok();
    client.get("/dashboard").await.ok().shows("Hello, Ada");
    let at_the_app = client.copied_to(&app).among(NOT_UTF8);
    at_the_app.get("/api/authz/nginx").await.ok();

    client.get("/logout").await.ok().shows("Log Out?");
    client.submit("/logout", &[("_action", "logout_for_app")]).await.leads_to("/login");
    at_the_app.get("/api/authz/nginx").await.refused(401, "unauthenticated");
}

#[tokio::test]
async fn a_stale_session_or_app_cookie_does_not_hide_the_live_one() {
    let app = App::with_user(SETTINGS).await;
    let old = app.logged_in().await;
    let stale = ["latchkey_session", "latchkey_app"]
        .map(|name| format!("{name}=junk; {name}={}", old.cookie(name).unwrap()));
    old.post("/api/auth/logout", json!({})).await.ok();

    let client = app.logged_in().await.among(stale.join("; "));
    assert!(client.is_logged_in().await);
    client.get("/dashboard").await.ok();
    client.cookies.lock().unwrap().remove("latchkey_session");
    client.get("/api/authz/forward").await.ok();
}

#[tokio::test]
async fn stale_values_do_not_hide_a_sign_up_a_challenge_or_a_device() {
    let app = App::with_user("").await;
    let stale = ["browser", "trusted", "challenge", "device"]
        .map(|name| format!("latchkey_{name}={}", "A".repeat(43)))
        .join("; ");
    let client = app.client();
    client.register("new@example.com", PASSWORD).await.ok();
    let client = client.among(stale);
    client.verify(&app.only_mail().await.token(), "").await.ok();

    let phone = Authenticator::enrol(&app, &app.logged_in().await).await;
    client.call("login", json!({ "email": EMAIL, "password": PASSWORD })).await.ok();
    let answer = json!({ "code": phone.code(&app), "rememberDevice": "on" });
    client.call("second-factor", answer).await.ok();
    app.fail(EMAIL, 5).await.refused(423, "locked");
    client.login(EMAIL, PASSWORD).await.ok();
}

#[tokio::test]
async fn no_other_spelling_of_the_session_cookies_name_is_read() {
    let app = App::with_user("public_url = 'https://login.example.com'").await;
    let value = app.logged_in().await.cookie("__Host-latchkey_session").unwrap();
    for name in ["%5F_Host-latchkey_session", "\u{2000}__Host-latchkey_session"] {
        let victim = app.client().among(format!("{name}={value}"));
        assert!(!victim.is_logged_in().await, "{name}");
        victim.get("/dashboard").await.leads_to("/login?next=%2Fdashboard");
    }
}

#[tokio::test]
async fn a_logout_without_a_session_still_takes_the_apps_cookie_away() {
    let app = App::with_user(SETTINGS).await;
    let client = app.logged_in().await;
    client.cookies.lock().unwrap().remove("latchkey_session");
    client.get("/logout").await.leads_to("/login");
    client.get("/api/authz/nginx").await.refused(401, "unauthenticated");
}
