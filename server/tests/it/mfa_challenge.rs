//! Each attempt to get a session without the second factor.

use crate::mfa::enrolled;
use crate::support::*;

#[tokio::test]
async fn a_waiting_login_opens_no_page_route_or_proxy() {
    let (app, _, phone) = enrolled("").await;
    let browser = app.client();
    let form = [
        ("_action", "login"),
        ("email", EMAIL),
        ("password", PASSWORD),
        ("next", "/profile?a=%2F"),
    ];
    browser
        .submit("/login", &form)
        .await
        .leads_to("/login/second-factor?next=%2Fprofile%3Fa%3D%252F");
    let challenge = browser.cookie("latchkey_challenge").unwrap();
    assert_eq!(
        (
            browser.cookie("latchkey_session"),
            browser.cookie("latchkey_device"),
            app.count("sessions").await
        ),
        (None, None, 1)
    );
    for client in [browser.clone(), browser.with("authorization", &format!("Bearer {challenge}"))] {
        for page in ["/dashboard", "/profile", "/profile/authenticator", "/admin"] {
            assert!(client.get(page).await.header("location").starts_with("/login?next="));
        }
        for route in ["/api/auth/session", "/api/users/factors", "/api/authz/nginx"] {
            client.get(route).await.refused(401, "unauthenticated");
        }
        client.post("/api/auth/token", json!({})).await.refused(401, "unauthenticated");
        client.change_password(PASSWORD, NEW_PASSWORD).await.refused(401, "unauthenticated");
    }
    assert_eq!(browser.get("/login/authenticator").await.status, 403);
    for route in ["start-authenticator", "confirm-authenticator", "start-passkey", "add-passkey"] {
        browser
            .post(&format!("/api/users/{route}"), json!({ "challenge": challenge }))
            .await
            .refused(403, "forbidden");
    }
    let form = [("_action", "second_factor"), ("code", &phone.code(&app))];
    browser.submit("/login/second-factor", &form).await.leads_to("/profile?a=%2F");
    assert!(browser.is_logged_in().await && browser.cookie("latchkey_challenge").is_none());
    browser.answer(&challenge, &phone.recovery_codes[0]).await.refused(401, "challenge_invalid");
}

#[tokio::test]
async fn a_magic_link_and_a_reset_still_need_the_second_factor() {
    let (app, _, phone) = enrolled("").await;
    let client = app.client();
    let challenge = client.use_link(&app.magic_link(EMAIL).await).await.challenge();
    client.answer(&challenge, &phone.code(&app)).await.ok();
    client
        .reset(json!({ "token": app.recovery(EMAIL).await.token(), "newPassword": NEW_PASSWORD }))
        .await
        .ok();
    assert_eq!(app.count("sessions").await, 0);
    client.login(EMAIL, NEW_PASSWORD).await.challenge();
}

#[tokio::test]
async fn a_temporary_password_is_challenged_even_on_a_remembered_device() {
    let (app, _, phone) = enrolled("recovery.method = 'temporary_password'").await;
    let client = app.client();
    let challenge = client.login(EMAIL, PASSWORD).await.challenge();
    client
        .post(
            "/api/auth/second-factor",
            json!({ "challenge": challenge, "code": phone.code(&app), "rememberDevice": true }),
        )
        .await
        .ok();
    let challenge = client.login(EMAIL, app.recovery(EMAIL).await.code()).await.challenge();
    assert_eq!(
        client.answer(&challenge, &phone.recovery_codes[0]).await.ok().json["needResetAuthp"],
        true
    );
    client
        .post("/api/users/start-authenticator", json!({}))
        .await
        .refused(403, "password_change_required");
}

#[tokio::test]
async fn a_challenge_lasts_five_minutes_and_ends_with_what_it_was_given_for() {
    let (app, owner, phone) = enrolled("").await;
    let mut codes = phone.recovery_codes.iter();
    for (wait, status) in [(5 * MINUTE - 1, 200), (5 * MINUTE, 401)] {
        let challenge = app.login(EMAIL, PASSWORD).await.challenge();
        app.pass(wait);
        assert_eq!(app.client().answer(&challenge, codes.next().unwrap()).await.status, status);
    }
    let challenge = app.login(EMAIL, PASSWORD).await.challenge();
    owner.change_password(PASSWORD, NEW_PASSWORD).await.ok();
    app.client().answer(&challenge, codes.next().unwrap()).await.refused(401, "challenge_invalid");
    let challenge = app.login(EMAIL, NEW_PASSWORD).await.challenge();
    app.auth.disable_user(&console(), EMAIL).await.unwrap();
    app.client().answer(&challenge, codes.next().unwrap()).await.refused(401, "challenge_invalid");
}

#[tokio::test]
async fn a_login_that_has_to_start_over_still_leads_to_the_page_first_asked_for() {
    let (app, _, _) = enrolled("").await;
    let (browser, form) = (
        app.client(),
        [("_action", "login"), ("email", EMAIL), ("password", PASSWORD), ("next", "/profile")],
    );
    let page = browser.submit("/login", &form).await.header("location").to_owned();
    app.pass(5 * MINUTE);
    browser
        .get(&page)
        .await
        .shows("This login has expired")
        .shows("href=\"/login?next=%2Fprofile\"");
}

#[tokio::test]
async fn another_accounts_codes_do_not_answer() {
    let (app, _, _) = enrolled("").await;
    app.add(new_user("eve@example.com")).await;
    let eves = Authenticator::enrol(
        &app,
        &app.client().bearing(&app.login("eve@example.com", PASSWORD).await),
    )
    .await;
    app.client().login_with_code(&eves.recovery_codes[0]).await.refused(400, "code_invalid");
    app.client().login_with_code("").await.refused(400, "missing_fields");
}

#[tokio::test]
async fn wrong_codes_have_a_count_that_no_password_link_or_reset_clears() {
    let (app, _, phone) = enrolled("").await;
    let (client, wrong) = (app.client(), phone.wrong_code(&app));
    for left in [4, 3] {
        assert_eq!(
            client.login_with_code(&wrong).await.refused(400, "code_invalid").json["remainingAttempts"],
            left
        );
    }
    let challenge = client.use_link(&app.magic_link(EMAIL).await).await.challenge();
    assert_eq!(client.answer(&challenge, &wrong).await.json["remainingAttempts"], 2);
    client
        .reset(json!({ "token": app.recovery(EMAIL).await.token(), "newPassword": NEW_PASSWORD }))
        .await
        .ok();
    app.mail().await;
    let attempt = async |code: &str| {
        client.answer(&client.login(EMAIL, NEW_PASSWORD).await.challenge(), code).await
    };
    assert_eq!(attempt(&wrong).await.json["remainingAttempts"], 1);
    assert_eq!(attempt(&wrong).await.refused(423, "locked").json["retryAfter"], 900);
    assert!(app.only_mail().await.text.contains("too many wrong codes"));

    let challenge = client.use_link(&app.magic_link(EMAIL).await).await.challenge();
    client.answer(&challenge, &phone.recovery_codes[0]).await.refused(423, "locked");
    app.pass(15 * MINUTE - 1);
    attempt(&phone.code(&app)).await.refused(423, "locked");
    app.pass(1);
    attempt(&phone.recovery_codes[0]).await.ok();
}

#[tokio::test]
async fn slow_brute_force_ends_in_a_lock_that_only_an_admin_lifts() {
    let (app, _, phone) = enrolled("").await;
    for _ in 0..6 {
        let challenge = app.login(EMAIL, PASSWORD).await.challenge();
        for _ in 0..5 {
            app.client().answer(&challenge, &phone.wrong_code(&app)).await;
        }
        app.pass(DAY);
    }
    app.pass(90 * DAY);
    app.auth.purge().await.unwrap();
    app.client().login_with_code(&phone.code(&app)).await.refused(423, "locked");
    assert!(app.auth.user_details(&console(), EMAIL).await.unwrap().0.locked);
    app.auth.unlock_user(&console(), EMAIL).await.unwrap();
    app.client().login_with_code(&phone.code(&app)).await.ok();
}

#[tokio::test(flavor = "multi_thread")]
async fn parallel_answers_get_no_extra_uses_or_tries() {
    let (app, _, phone) = enrolled("").await;
    let other = app.another_node().await;
    for (code, successes) in
        [(phone.code(&app), 1), (phone.recovery_codes[0].clone(), 1), (phone.wrong_code(&app), 0)]
    {
        let mut challenges = Vec::new();
        for _ in 0..12 {
            challenges.push(app.login(EMAIL, PASSWORD).await.challenge());
        }
        let answers = app.at_once(12, |client, index| {
            let (client, challenge, code) = (
                if index % 2 == 0 { client } else { other.client() },
                challenges[index].clone(),
                code.clone(),
            );
            async move { client.answer(&challenge, &code).await }
        });
        let answers = answers.await;
        assert_eq!((with_status(&answers, 200), with_status(&answers, 400)), (successes, 4));
        app.auth.unlock_user(&console(), EMAIL).await.unwrap();
    }
}

#[tokio::test]
async fn required_mfa_is_enrolled_before_there_is_a_session_and_cannot_be_dropped() {
    let app = App::with_user("second_factor.required = true").await;
    let client = app.client();
    let asked = client.login(EMAIL, PASSWORD).await;
    assert_eq!(
        (&asked.json["enrol"], &asked.json["methods"]),
        (&json!(true), &json!(["totp", "passkey"]))
    );
    let (challenge, rival) = (asked.challenge(), app.login(EMAIL, PASSWORD).await.challenge());
    let phone = Authenticator::scan(
        &client
            .post("/api/users/start-authenticator", json!({ "challenge": challenge }))
            .await
            .ok(),
    );
    client.answer(&challenge, &phone.code(&app)).await.refused(400, "code_invalid");
    assert_eq!(app.count("sessions").await, 0);

    let done = client
        .post(
            "/api/users/confirm-authenticator",
            json!({ "challenge": challenge, "code": phone.code(&app) }),
        )
        .await
        .ok();
    assert_eq!(done.json["login"]["user"]["email"], EMAIL);
    for spent in [challenge, rival] {
        client
            .post("/api/users/start-authenticator", json!({ "challenge": spent }))
            .await
            .refused(401, "challenge_invalid");
    }
    let id = client.get("/api/users/factors").await.ok().json["factors"][0]["id"].clone();
    client.post("/api/users/remove-factor", json!({ "id": id })).await.refused(403, "forbidden");
}

#[tokio::test]
async fn a_role_that_requires_mfa_ends_the_sessions_without_it() {
    let app = App::with_user("second_factor.required_roles = ['admin']").await;
    let client = app.logged_in().await;
    app.auth.set_roles(&console(), EMAIL, &["admin".into()]).await.unwrap();
    client.get("/admin").await.leads_to("/login?next=%2Fadmin");
    client.get("/api/authz/nginx").await.refused(401, "unauthenticated");
    assert_eq!(client.login(EMAIL, PASSWORD).await.json["enrol"], true);
}

#[test]
fn settings_that_would_weaken_or_block_mfa_are_refused() {
    for (toml, key) in [
        ("second_factor = { required = true, methods = [] }", "second_factor.methods"),
        (
            "public_url = 'http://127.0.0.1'\nsecond_factor = { required = true, methods = ['passkey'] }",
            "second_factor.methods",
        ),
        ("second_factor.rules = []", "second_factor.rules"),
        (
            "second_factor.rules = [{ failures = 5, within = '1h', lock_for = 'recovery' }]",
            "second_factor.rules",
        ),
    ] {
        let error = load_settings(&tempfile::tempdir().unwrap(), toml).err().unwrap();
        assert!(error.to_string().starts_with(key), "{error}");
    }
}
