use crate::support::*;

fn by_code(code: &str, password: &str) -> Value {
    json!({ "email": EMAIL, "code": code, "newPassword": password })
}

#[tokio::test]
async fn asking_is_answered_alike_is_audited_and_changes_nothing() {
    let app = App::with_user("").await;
    let ask = async |email: &str| {
        app.client().post("/api/users/forgot-password", json!({ "email": email })).await.ok().text
    };
    assert_eq!(ask(EMAIL).await, ask("nobody@example.com").await);
    assert_eq!(app.events().await[1..], ["PASSWORD_RESET", "PASSWORD_RESET_FAILED"]);
    let mail = app.only_mail().await;
    assert!(mail.code().len() == 8 && mail.code().bytes().all(|byte| byte.is_ascii_digit()));
    app.login(EMAIL, mail.code()).await.refused(401, "invalid_credentials");
    app.login(EMAIL, PASSWORD).await.ok();
}

#[tokio::test]
async fn a_reset_ends_sessions_and_links_lifts_the_lock_and_mails_a_notice() {
    let app = App::with_user("").await;
    let session = app.logged_in().await;
    let (link, earlier, mail) =
        (app.magic_link(EMAIL).await, app.recovery(EMAIL).await, app.recovery(EMAIL).await);
    app.fail(EMAIL, 5).await;
    app.mail().await;
    let spaced = format!(" {} {} ", &earlier.code()[..4], &earlier.code()[4..]);
    let client = app.client();
    client.reset(by_code(&spaced, NEW_PASSWORD)).await.ok();

    assert!(!session.is_logged_in().await && !client.is_logged_in().await);
    assert!(app.only_mail().await.subject.contains("Password Was Changed"));
    assert_eq!(app.events().await.last().unwrap(), "PASSWORD_RESET_COMPLETED");
    client.use_link(&link).await.refused(400, "link_invalid");
    for code in [earlier.code(), mail.code()] {
        client.reset(by_code(code, "yet another one")).await.refused(400, "code_invalid");
    }
    client
        .reset(json!({ "token": earlier.token(), "newPassword": "yet another one" }))
        .await
        .refused(400, "link_used");
    app.login(EMAIL, PASSWORD).await.refused(401, "invalid_credentials");
    app.login(EMAIL, NEW_PASSWORD).await.ok();
}

#[tokio::test]
async fn the_checks_come_in_order_and_a_refused_password_does_not_cost_the_code() {
    let app = App::with_user("").await;
    let (mail, client) = (app.recovery(EMAIL).await, app.client());
    client
        .post("/api/users/reset-password", by_code("0", "short"))
        .await
        .refused(400, "captcha_failed");
    client.reset(by_code("0", "short")).await.refused(400, "code_invalid");
    client.reset(by_code("0", PASSWORD)).await.refused(400, "code_invalid");
    for _ in 0..4 {
        client.reset(by_code(mail.code(), "short")).await.refused(400, "weak_password");
        let reused =
            client.reset(by_code(mail.code(), PASSWORD)).await.refused(400, "password_reused");
        assert_eq!(reused.json["message"], "New password cannot match your previous 3 passwords.");
    }
    client.reset(by_code(mail.code(), NEW_PASSWORD)).await.ok();
}

#[tokio::test]
async fn the_code_and_the_link_last_five_minutes_and_only_the_right_code_is_called_expired() {
    let app = App::with_user("").await;
    let (mail, client) = (app.recovery(EMAIL).await, app.client());
    let by_link = json!({ "token": mail.token(), "newPassword": "short" });
    app.pass(5 * MINUTE - 1);
    client.reset(by_code(mail.code(), "short")).await.refused(400, "weak_password");
    client.reset(by_link.clone()).await.refused(400, "weak_password");
    app.pass(1);
    client.reset(by_code(mail.code(), NEW_PASSWORD)).await.refused(400, "code_expired");
    client.reset(by_code("0", NEW_PASSWORD)).await.refused(400, "code_invalid");
    client.reset(by_link).await.refused(400, "link_expired");
}

#[tokio::test]
async fn a_code_dies_after_five_wrong_attempts_but_its_link_lives() {
    let app = App::with_user("").await;
    let (mail, client) = (app.recovery(EMAIL).await, app.client());
    for _ in 0..4 {
        client.reset(by_code("0", NEW_PASSWORD)).await.refused(400, "code_invalid");
    }
    client.reset(by_code(mail.code(), "short")).await.refused(400, "weak_password");
    client.reset(by_code("0", NEW_PASSWORD)).await.refused(400, "code_invalid");
    client.reset(by_code(mail.code(), NEW_PASSWORD)).await.refused(400, "code_invalid");
    client.reset(json!({ "token": mail.token(), "newPassword": NEW_PASSWORD })).await.ok();
}

#[tokio::test]
async fn guesses_are_capped_for_a_day_across_codes() {
    let app = App::with_user("").await;
    let client = app.client();
    for _ in 0..20 {
        client.reset(by_code("0", NEW_PASSWORD)).await.refused(400, "code_invalid");
    }
    app.pass(DAY - 1);
    let mail = app.recovery(EMAIL).await;
    client.reset(by_code(mail.code(), NEW_PASSWORD)).await.refused(400, "code_invalid");
    app.pass(1);
    client.reset(by_code(mail.code(), NEW_PASSWORD)).await.ok();
}

#[tokio::test]
async fn one_users_code_does_not_reset_another() {
    let app = App::with_user("").await;
    app.add(new_user("eve@example.com")).await;
    app.recovery(EMAIL).await;
    app.client()
        .reset(by_code(app.recovery("eve@example.com").await.code(), NEW_PASSWORD))
        .await
        .refused(400, "code_invalid");
}

#[tokio::test]
async fn with_ask_account_the_address_must_be_that_accounts() {
    let app = App::with_user("recovery.ask_account = true\nmail.resend_after = '60s'").await;
    let ask = async |account: &str| {
        app.client()
            .post("/api/users/forgot-password", json!({ "email": EMAIL, "account": account }))
            .await
    };
    ask("").await.refused(400, "missing_fields");
    let mismatch = ask("eve").await.ok();
    app.assert_no_mail().await;
    assert_eq!(ask("ADA").await.text, mismatch.text);
    app.only_mail().await;
}

#[tokio::test]
async fn a_temporary_password_works_once_even_when_locked_and_forces_a_change() {
    let app = App::with_user("recovery.method = 'temporary_password'").await;
    let (mail, client) = (app.recovery(EMAIL).await, app.client());
    app.login(EMAIL, PASSWORD).await.ok();
    app.fail(EMAIL, 5).await.refused(423, "locked");
    assert_eq!(client.login("ada", mail.code()).await.ok().json["needResetAuthp"], true);
    app.login(EMAIL, mail.code()).await.refused(401, "invalid_credentials");
    assert_eq!(app.login(EMAIL, PASSWORD).await.ok().json["needResetAuthp"], false);

    client.get("/dashboard").await.leads_to("/profile");
    client.change_password("", NEW_PASSWORD).await.ok();
    client.get("/dashboard").await.ok();
    app.login(EMAIL, PASSWORD).await.refused(401, "invalid_credentials");
}

#[tokio::test]
async fn a_temporary_password_lasts_as_long_as_a_code() {
    for (pause, status) in [(5 * MINUTE - 1, 200), (5 * MINUTE, 401)] {
        let app = App::with_user("recovery.method = 'temporary_password'").await;
        let mail = app.recovery(EMAIL).await;
        app.pass(pause);
        assert_eq!(app.login(EMAIL, mail.code()).await.status, status);
    }
}
