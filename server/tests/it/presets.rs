//! Each preset's numbers, on both sides of their edges.

use crate::support::*;

async fn preset(name: &str) -> App {
    let app = App::new(&format!("preset = '{name}'")).await;
    app.add(latchkey_auth::NewUser {
        password: Some(NEW_PASSWORD.into()),
        username: "ada".into(),
        ..new_user(EMAIL)
    })
    .await;
    app
}

async fn outcome(app: &App, password: &str) -> Value {
    app.login(EMAIL, password).await.json["outcome"].clone()
}

#[tokio::test]
async fn strict_waits_a_minute_after_four_failures_within_one() {
    for (gap, fourth) in [(MINUTE, "FAIL"), (MINUTE - 1, "WAIT")] {
        let app = preset("strict").await;
        assert_eq!(app.fail(EMAIL, 3).await.json["outcome"], "FAIL");
        app.pass(gap);
        assert_eq!(outcome(&app, WRONG).await, fourth);
    }
    let app = preset("strict").await;
    assert_eq!(app.fail(EMAIL, 4).await.refused(429, "wait").header("retry-after"), "60");
    app.pass(MINUTE - 1);
    assert_eq!(outcome(&app, NEW_PASSWORD).await, "WAIT");
    app.pass(1);
    assert_eq!(outcome(&app, NEW_PASSWORD).await, "OK");
    app.assert_no_mail().await;
}

#[tokio::test]
async fn strict_locks_for_good_after_twenty_one_failures_within_an_hour() {
    for (gap, last, much_later) in [(HOUR, "FAIL", "OK"), (HOUR - 1, "LOCKED", "LOCKED")] {
        let app = preset("strict").await;
        assert_eq!(app.fail(EMAIL, 20).await.json["outcome"], "WAIT");
        app.pass(gap);
        assert_eq!(outcome(&app, WRONG).await, last);
        app.pass(1000 * DAY);
        assert_eq!(outcome(&app, NEW_PASSWORD).await, much_later);
    }
}

#[tokio::test]
async fn sessions_last_as_each_preset_says() {
    for (name, remember, idle) in
        [("strict", true, 30 * MINUTE), ("magic-link", false, DAY), ("magic-link", true, 30 * DAY)]
    {
        let app = preset(name).await;
        let (used, left) = (app.client(), app.client());
        for client in [&used, &left] {
            client
                .post(
                    "/api/auth/login",
                    json!({ "email": EMAIL, "password": NEW_PASSWORD, "rememberMe": remember }),
                )
                .await
                .ok();
        }
        app.pass(idle - 1);
        assert!(used.is_logged_in().await);
        app.pass(1);
        assert_eq!(
            (used.is_logged_in().await, left.is_logged_in().await),
            (idle < 30 * DAY, false),
            "{name}"
        );
    }
}

#[tokio::test]
async fn cms_and_magic_link_lock_everyone_for_fifteen_minutes_after_five_failures_in_as_many() {
    for name in ["cms", "magic-link"] {
        let app = preset(name).await;
        let known = app.client();
        known.login(EMAIL, NEW_PASSWORD).await.ok();
        app.fail(EMAIL, 1).await;
        app.pass(1);
        app.fail(EMAIL, 3).await;
        app.pass(15 * MINUTE - 1);
        app.fail(EMAIL, 1).await.refused(401, "invalid_credentials");
        app.fail(EMAIL, 1).await.refused(423, "locked");
        app.pass(15 * MINUTE - 1);
        known.login(EMAIL, NEW_PASSWORD).await.refused(423, "locked");
        app.pass(1);
        known.login(EMAIL, NEW_PASSWORD).await.ok();
    }
}

#[tokio::test]
async fn managed_passwords_last_six_months() {
    let app = preset("managed").await;
    for (pause, expired) in [(183 * DAY - 1, false), (1, true)] {
        app.pass(pause);
        assert_eq!(app.login("ada", NEW_PASSWORD).await.ok().json["needResetAuthp"], expired);
    }
}

#[tokio::test]
async fn managed_codes_and_captchas_last_five_minutes() {
    let app = preset("managed").await;
    let client = app.client();
    client
        .post("/api/users/forgot-password", json!({ "account": "ada", "email": EMAIL }))
        .await
        .ok();
    let mail = app.only_mail().await;
    let solved = async || {
        let id = client.get("/api/captcha").await.json["id"].clone();
        let digits = app
            .db
            .read()
            .one(sql!("SELECT secret FROM captchas WHERE id = $1", id.as_str()), |row| {
                row.get::<String>("secret")
            })
            .await;
        json!({ "email": EMAIL, "code": mail.code(), "newPassword": NEW_PASSWORD, "captchaId": id, "captchaAnswer": digits.unwrap() })
    };
    let (first, second) = (solved().await, solved().await);
    app.pass(5 * MINUTE - 1);
    client.post("/api/users/reset-password", first).await.refused(400, "password_reused");
    app.pass(1);
    client.post("/api/users/reset-password", second).await.refused(400, "captcha_failed");
    client.post("/api/users/reset-password", solved().await).await.refused(400, "code_expired");
}

#[tokio::test]
async fn every_preset_is_open_to_sign_ups_and_spares_no_device() {
    for name in ["strict", "cms", "managed", "magic-link", "classic"] {
        let settings =
            load_settings(&tempfile::tempdir().unwrap(), &format!("preset = '{name}'")).unwrap();
        assert!(
            settings.registration.open
                && !settings.lockout.spare_known_devices
                && !settings.login.reveal_unknown_accounts
        );
    }
}

#[tokio::test]
async fn a_malformed_address_is_an_ordinary_failure_where_a_username_would_do() {
    for name in ["strict", "cms", "managed"] {
        let app = preset(name).await;
        let ordinary = app.login("nobody", WRONG).await.refused(401, "invalid_credentials");
        assert_eq!(app.login("ada@example", WRONG).await.text, ordinary.text);
        assert_eq!(app.count("audit WHERE identifier = 'ada@example'").await, 1);
        assert_ne!(app.fail("ada@example", 4).await.json["outcome"], "FAIL");
    }
    App::new("").await.login("ada@example", WRONG).await.refused(400, "invalid_input");
}

#[tokio::test]
async fn classic_and_strict_answer_and_log_a_second_recovery_request_like_the_first() {
    for name in ["classic", "strict"] {
        let app = App::new(&format!("preset = '{name}'\nmail.resend_after = '60s'")).await;
        app.import(&format!("email\n{EMAIL}\n")).await;
        let mut answers = vec![];
        for email in [EMAIL, EMAIL, "nobody@example.com", "nobody@example.com"] {
            let body = json!({ "email": email });
            answers.push(app.client().post("/api/users/forgot-password", body).await.ok().text);
        }
        assert!(answers.iter().all(|answer| *answer == answers[0]));
        app.only_mail().await;
        let rows = "SELECT event || coalesce(': ' || detail, '') AS it FROM audit ORDER BY id";
        assert_eq!(
            app.column(rows).await[1..],
            [
                "PASSWORD_RESET",
                "PASSWORD_RESET: mail limit",
                "PASSWORD_RESET_FAILED",
                "PASSWORD_RESET_FAILED: mail limit"
            ]
        );
    }
}

#[tokio::test]
async fn a_reset_is_offered_only_where_it_lifts_the_lock() {
    let admin_lock = "lockout.rules = [{ failures = 21, within = '1h', lock_for = 'admin' }]";
    for (settings, lifts) in
        [("preset = 'strict'", false), (admin_lock, false), ("preset = 'cms'", true)]
    {
        let app = App::with_user(settings).await;
        app.fail(EMAIL, 21).await.refused(423, "locked");
        let mail = app.only_mail().await.text;
        assert_eq!(
            (mail.contains("/forgot-password"), mail.contains("administrator")),
            (lifts, !lifts)
        );
        let form = [("_action", "login"), ("email", EMAIL), ("password", PASSWORD)];
        let page = app.client().submit("/login?method=password", &form).await;
        assert_eq!(page.text.contains(">Reset your password<"), lifts, "{settings}");
    }
}
