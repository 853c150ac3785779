//! The settings by which a site meets more of OWASP's ASVS than the defaults do.

use crate::support::*;

#[tokio::test]
async fn ending_other_sessions_needs_a_recent_login_on_the_pages_and_by_a_setting_in_the_api() {
    for (toml, api_status) in [("", 200), ("session.revoke_needs_recent_login = true", 403)] {
        let app = App::with_user(toml).await;
        let (browser, other) = (app.logged_in().await, app.logged_in().await);
        let sessions = browser.get("/api/users/sessions").await.json;
        let id = json!({ "id": sessions["sessions"][1]["id"] });
        browser.get("/profile").await.shows(">Revoke<").shows("Log out everywhere");

        app.pass(10 * MINUTE);
        let page = browser.get("/profile").await.text;
        assert!(!page.contains("revoke_session") && !page.contains("logout_everywhere"));
        for function in ["revoke-session", "logout-everywhere"] {
            let answer = browser.call(function, id.clone()).await;
            assert!(
                answer.status == 403 && answer.text.contains("recent_login_required"),
                "{answer:?}"
            );
        }
        assert!(other.is_logged_in().await);
        assert_eq!(browser.post("/api/users/revoke-session", id).await.status, api_status);
        assert_eq!(
            browser.post("/api/users/logout-everywhere", json!({})).await.status,
            api_status
        );

        browser.login(EMAIL, PASSWORD).await.ok();
        browser.call("logout-everywhere", json!({})).await.ok();
        assert!(!other.is_logged_in().await);
    }
}

#[tokio::test]
async fn forgetting_a_device_is_no_way_round_that() {
    let app = App::with_user("session.revoke_needs_recent_login = true").await;
    let (browser, other) = (app.logged_in().await, app.client());
    let authenticator = Authenticator::enrol(&app, &browser).await;
    app.pass(10 * MINUTE);
    let challenge = other.login(EMAIL, PASSWORD).await.challenge();
    let answer =
        json!({ "challenge": challenge, "code": authenticator.code(&app), "rememberDevice": true });
    other.post("/api/auth/second-factor", answer).await.ok();

    let id = json!({ "id": browser.get("/api/users/factors").await.json["devices"][0]["id"] });
    assert_eq!(browser.call("forget-device", id.clone()).await.status, 403);
    browser
        .post("/api/users/forget-device", id.clone())
        .await
        .refused(403, "recent_login_required");
    assert!(other.is_logged_in().await);
    app.pass(10 * MINUTE);
    other.call("forget-device", id).await.ok();
}

#[tokio::test]
async fn a_magic_link_can_be_kept_from_replacing_a_password() {
    let app = App::with_user("password.always_require_current = true").await;
    let browser = app.client();
    browser.use_link(&app.magic_link(EMAIL).await).await.ok();
    browser.change_password("", NEW_PASSWORD).await.refused(400, "password_required");
    browser.change_password(PASSWORD, NEW_PASSWORD).await.ok();
}

#[tokio::test]
async fn without_drift_a_code_lasts_thirty_seconds() {
    let app = App::with_user("second_factor.totp_drift = false").await;
    let authenticator = Authenticator::enrol(&app, &app.logged_in().await).await;
    app.pass(5 * MINUTE);
    for drift in [-30 * SECOND, 30 * SECOND] {
        let code = authenticator.code_at(app.auth.now() + drift);
        app.client().login_with_code(&code).await.refused(400, "code_invalid");
    }
    app.client().login_with_code(&authenticator.code(&app)).await.ok();
}

#[tokio::test]
async fn a_new_recovery_can_void_the_earlier_codes_but_never_their_links() {
    let app = App::with_user("recovery.newest_code_only = true").await;
    let (first, second) = (app.recovery(EMAIL).await, app.recovery(EMAIL).await);
    let reset = |code: &str, password: &str| json!({ "email": EMAIL, "code": code, "newPassword": password });
    app.client().reset(reset(first.code(), NEW_PASSWORD)).await.refused(400, "code_invalid");
    app.client().reset(reset(second.code(), PASSWORD)).await.refused(400, "password_reused");
    app.client().reset(json!({ "token": first.token(), "newPassword": NEW_PASSWORD })).await.ok();
}

#[tokio::test]
async fn another_sites_link_can_be_kept_from_starting_a_login_at_a_provider() {
    let github = "[providers.github]\nclient_id = 'id'\nclient_secret = 'secret'";
    let (lenient, strict) = (
        App::new(github).await,
        App::new(&format!("login.direct_provider_links = false\n{github}")).await,
    );
    for (app, header, value, starts) in [
        (&lenient, "sec-fetch-site", "cross-site", true),
        (&strict, "sec-fetch-site", "same-origin", true),
        (&strict, "referer", "http://localhost:3000/login", true),
        (&strict, "sec-fetch-site", "same-site", false),
        (&strict, "sec-fetch-site", "none", false),
        (&strict, "referer", "http://localhost:3000.evil.example/", false),
    ] {
        let answer =
            app.client().with(header, value).get("/login/with/github?next=%2Fprofile").await;
        let expected = if starts { "https://github.com/" } else { "/login?next=%2Fprofile" };
        assert!(answer.header("location").starts_with(expected), "{value}: {answer:?}");
    }
}
