use crate::support::*;

#[tokio::test]
async fn the_fifth_failure_locks_for_fifteen_minutes_and_mails_once() {
    let app = App::with_user("").await;
    for remaining in [4, 3, 2, 1] {
        let answer = app
            .login(if remaining % 2 == 0 { "ada" } else { EMAIL }, WRONG)
            .await
            .refused(401, "invalid_credentials");
        assert_eq!(
            (&answer.json["outcome"], &answer.json["remainingAttempts"]),
            (&json!("FAIL"), &json!(remaining))
        );
        assert!(answer.json["message"].as_str().unwrap().contains(&format!("{remaining} attempt")));
    }
    app.assert_no_mail().await;
    let locked = app.login(EMAIL, WRONG).await.refused(423, "locked");
    assert_eq!(
        (&locked.json["outcome"], &locked.json["retryAfter"]),
        (&json!("LOCKED"), &json!(900))
    );

    app.pass(15 * MINUTE - 1);
    app.fail(EMAIL, 6).await.refused(423, "locked");
    app.login(EMAIL, PASSWORD).await.refused(423, "locked");
    assert!(app.only_mail().await.subject.contains("Locked"));
    app.pass(1);
    assert_eq!(app.login(EMAIL, WRONG).await.json["remainingAttempts"], 4);
    app.login(EMAIL, PASSWORD).await.ok();
}

#[tokio::test]
async fn failures_leave_the_window_one_by_one() {
    for (gap, status) in [(15 * MINUTE - 1, 423), (15 * MINUTE, 401)] {
        let app = App::with_user("").await;
        app.fail(EMAIL, 1).await;
        app.pass(gap);
        assert_eq!(app.fail(EMAIL, 4).await.status, status);
    }
}

#[tokio::test]
async fn a_success_or_an_unlock_starts_afresh() {
    let app = App::with_user("").await;
    app.fail(EMAIL, 4).await;
    app.login(EMAIL, PASSWORD).await.ok();
    app.fail(EMAIL, 4).await.refused(401, "invalid_credentials");
    app.fail(EMAIL, 1).await.refused(423, "locked");
    app.auth.unlock_user(&console(), EMAIL).await.unwrap();
    assert_eq!(app.fail(EMAIL, 1).await.json["remainingAttempts"], 4);
}

#[tokio::test]
async fn a_lock_until_recovery_outlasts_any_wait_and_a_magic_link_lifts_it() {
    let app =
        App::with_user("lockout.rules = [{ failures = 2, within = '30d', lock_for = 'recovery' }]")
            .await;
    assert_eq!(app.fail(EMAIL, 2).await.refused(423, "locked").json.get("retryAfter"), None);
    app.pass(400 * DAY);
    app.auth.purge().await.unwrap();
    app.mail().await;
    let token = app.magic_link(EMAIL).await;
    app.login(EMAIL, PASSWORD).await.refused(423, "locked");
    app.client().use_link(&token).await.ok();
    app.login(EMAIL, PASSWORD).await.ok();
}

#[tokio::test]
async fn a_stranger_cannot_lock_a_known_device_out() {
    let app = App::with_user("").await;
    let owner = app.logged_in().await;
    app.fail(EMAIL, 5).await.refused(423, "locked");
    owner.login(EMAIL, PASSWORD).await.ok();
    app.login(EMAIL, PASSWORD).await.refused(423, "locked");

    for _ in 0..4 {
        owner.login(EMAIL, WRONG).await.refused(401, "invalid_credentials");
    }
    owner.login(EMAIL, WRONG).await.refused(423, "locked");
    owner.login(EMAIL, PASSWORD).await.refused(423, "locked");
}

#[tokio::test]
async fn a_device_is_known_only_to_its_accounts_and_until_the_password_changes() {
    let app = App::with_user("").await;
    app.add(new_user("eve@example.com")).await;
    let (shared, eve) = (app.logged_in().await, app.client());
    eve.login("eve@example.com", PASSWORD).await.ok();
    shared.login("eve@example.com", PASSWORD).await.ok();
    app.fail(EMAIL, 5).await;
    eve.login(EMAIL, PASSWORD).await.refused(423, "locked");
    shared.login(EMAIL, PASSWORD).await.ok();

    let old = shared.copied_to(&app);
    shared.change_password(PASSWORD, NEW_PASSWORD).await.ok();
    old.login(EMAIL, NEW_PASSWORD).await.refused(423, "locked");
    shared.login(EMAIL, NEW_PASSWORD).await.ok();
}

#[tokio::test]
async fn known_devices_can_be_left_unspared() {
    let app = App::with_user("lockout.spare_known_devices = false").await;
    let owner = app.logged_in().await;
    app.fail(EMAIL, 5).await;
    owner.login(EMAIL, PASSWORD).await.refused(423, "locked");
}

#[tokio::test]
async fn an_admin_lock_stops_every_login_method() {
    let app =
        App::with_user("lockout.rules = [{ failures = 2, within = '1h', lock_for = 'admin' }]")
            .await;
    let owner = app.logged_in().await;
    let (link, recovery) = (app.magic_link(EMAIL).await, app.recovery(EMAIL).await);
    app.fail(EMAIL, 2).await;
    owner.login(EMAIL, PASSWORD).await.refused(423, "locked");
    app.client().use_link(&link).await.refused(423, "locked");
    app.client()
        .reset(json!({ "token": recovery.token(), "newPassword": NEW_PASSWORD }))
        .await
        .ok();
    app.login(EMAIL, NEW_PASSWORD).await.refused(423, "locked");
    app.auth.unlock_user(&console(), EMAIL).await.unwrap();
    app.login(EMAIL, NEW_PASSWORD).await.ok();
}
