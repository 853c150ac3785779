//! Authenticator apps, recovery codes and remembered devices. `mfa_challenge.rs` tries to get round them.

use crate::support::*;

pub async fn enrolled(toml: &str) -> (App, Client, Authenticator) {
    let app = App::with_user(toml).await;
    let owner = app.logged_in().await;
    let phone = Authenticator::enrol(&app, &owner).await;
    (app, owner, phone)
}

async fn remembered(app: &App, phone: &Authenticator) -> Client {
    let device = app.client();
    app.pass(MINUTE);
    let challenge = device.login(EMAIL, PASSWORD).await.challenge();
    let body = json!({ "challenge": challenge, "code": phone.code(app), "rememberDevice": true });
    assert!(
        device
            .post("/api/auth/second-factor", body)
            .await
            .ok()
            .set_cookie("latchkey_trusted")
            .contains("HttpOnly")
    );
    device
}

#[tokio::test]
async fn an_app_counts_only_once_confirmed_and_then_ends_the_other_sessions() {
    let app = App::with_user("site.name = 'Acme: West'").await;
    let (owner, other) = (app.logged_in().await, app.logged_in().await);
    let start = || owner.post("/api/users/start-authenticator", json!({}));
    let setup = start().await.ok();
    let phone = Authenticator::scan(&setup);
    assert_eq!(
        setup.json["uri"],
        format!(
            "otpauth://totp/Acme%20%20West:ada%40example%2Ecom?secret={}&issuer=Acme%20%20West",
            phone.secret
        )
    );
    assert_eq!(start().await.json["secret"], phone.secret);
    let confirm = |code| owner.post("/api/users/confirm-authenticator", json!({ "code": code }));
    confirm(phone.wrong_code(&app)).await.refused(400, "code_invalid");
    app.login(EMAIL, PASSWORD).await.ok();

    let codes = confirm(phone.code(&app)).await.ok().json["recoveryCodes"].clone();
    assert_eq!(codes.as_array().unwrap().len(), 10);
    assert!(app.only_mail().await.text.contains("Authenticator app"));
    assert!(owner.is_logged_in().await && !other.is_logged_in().await);
    app.client().login_with_code(&phone.code(&app)).await.refused(400, "code_invalid");
    confirm(phone.code(&app)).await.refused(400, "invalid_input");

    let stored = app
        .column("SELECT secret AS it FROM factors UNION SELECT code_hash FROM recovery_codes")
        .await
        .join(" ");
    assert!(!stored.contains(&phone.secret) && !stored.contains(&codes[0].as_str().unwrap()[..6]));
}

#[tokio::test]
async fn a_code_works_once_within_one_step_of_drift() {
    let (app, _, phone) = enrolled("").await;
    app.pass(HOUR);
    let now = app.auth.now();
    for (steps, status) in [(-2, 400), (2, 400), (-1, 200), (-1, 400), (0, 200), (1, 200), (0, 400)]
    {
        let answer = app.client().login_with_code(&phone.code_at(now + steps * 30 * SECOND)).await;
        assert_eq!(answer.status, status, "{steps} steps");
    }
    app.pass(HOUR);
    let code = phone.code(&app);
    app.client().login_with_code(&format!(" {} {}", &code[..3], &code[3..])).await.ok();
}

#[tokio::test]
async fn recovery_codes_work_once_and_can_be_renewed() {
    let (app, owner, phone) = enrolled("").await;
    let [first, second, ..] = &phone.recovery_codes[..] else { panic!() };
    app.client().login_with_code(&first.to_uppercase().replace('-', " ")).await.ok();
    assert!(app.only_mail().await.text.contains("9 left"));
    app.client().login_with_code(first).await.refused(400, "code_invalid");
    assert_eq!(owner.get("/api/users/factors").await.json["recoveryCodesLeft"], 9);

    let renewed = owner.post("/api/users/renew-recovery-codes", json!({})).await.ok();
    assert!(app.only_mail().await.text.contains("renewed"));
    app.client().login_with_code(second).await.refused(400, "code_invalid");
    app.client().login_with_code(renewed.json["recoveryCodes"][9].as_str().unwrap()).await.ok();
}

#[tokio::test]
async fn changes_need_a_recent_login_and_ones_own_factor() {
    let (app, owner, phone) = enrolled("").await;
    let id = owner.get("/api/users/factors").await.json["factors"][0]["id"].clone();
    app.add(new_user("eve@example.com")).await;
    let eve = app.client().bearing(&app.login("eve@example.com", PASSWORD).await);
    eve.post("/api/users/remove-factor", json!({ "id": id })).await.refused(404, "not_found");
    eve.post("/api/users/renew-recovery-codes", json!({})).await.refused(400, "invalid_input");

    app.pass(9 * MINUTE - 1);
    owner.post("/api/users/start-passkey", json!({})).await.ok();
    app.pass(1);
    for route in [
        "start-authenticator",
        "start-passkey",
        "rename-passkey",
        "remove-factor",
        "renew-recovery-codes",
        "unlink",
    ] {
        let path = format!("/api/users/{route}");
        owner.post(&path, json!({ "id": id })).await.refused(403, "recent_login_required");
        app.client().post(&path, json!({ "id": id })).await.refused(401, "unauthenticated");
    }
    owner.get("/profile/authenticator").await.shows("Log in again");

    owner.login_with_code(&phone.code(&app)).await.ok();
    owner.post("/api/users/remove-factor", json!({ "id": id })).await.ok();
    assert!(app.only_mail().await.text.contains("removed"));
    assert_eq!(app.count("recovery_codes").await, 0);
    app.login(EMAIL, PASSWORD).await.ok();
}

#[tokio::test]
async fn a_new_app_replaces_the_old_and_its_devices_but_keeps_the_recovery_codes() {
    let (app, owner, old) = enrolled("").await;
    let lost_phone = remembered(&app, &old).await;
    let new = Authenticator::enrol(&app, &owner).await;
    lost_phone.login(EMAIL, PASSWORD).await.challenge();
    assert!(new.secret != old.secret && new.recovery_codes.is_empty());
    assert_eq!(app.count("factors").await, 1);
    app.client().login_with_code(&new.code(&app)).await.ok();
    app.client().login_with_code(&old.recovery_codes[0]).await.ok();
}

#[tokio::test]
async fn a_remembered_device_skips_the_second_factor_for_thirty_days_and_never_the_first() {
    let (app, _, phone) = enrolled("").await;
    let device = remembered(&app, &phone).await;
    device.login(EMAIL, WRONG).await.refused(401, "invalid_credentials");
    app.login(EMAIL, PASSWORD).await.challenge();
    app.pass(30 * DAY - 1);
    device.login(EMAIL, PASSWORD).await.ok();
    app.pass(1);
    device.login(EMAIL, PASSWORD).await.challenge();
    app.pass(HOUR);
    app.auth.purge().await.unwrap();
    assert_eq!((app.count("trusted_devices").await, app.count("tickets").await), (0, 0));
}

#[tokio::test]
async fn a_device_is_remembered_for_one_account_until_revoked_or_reset() {
    let (app, owner, phone) = enrolled("").await;
    app.add(new_user("eve@example.com")).await;
    Authenticator::enrol(
        &app,
        &app.client().bearing(&app.login("eve@example.com", PASSWORD).await),
    )
    .await;
    let device = remembered(&app, &phone).await;
    device.login("eve@example.com", PASSWORD).await.challenge();

    let listed = device.get("/api/users/factors").await.json["devices"][0].clone();
    assert_eq!(listed["current"], true);
    owner.post("/api/users/forget-device", json!({ "id": listed["id"] })).await.ok();
    device.login(EMAIL, PASSWORD).await.challenge();

    let device = remembered(&app, &phone).await;
    let token = app.recovery(EMAIL).await.token();
    device.reset(json!({ "token": token, "newPassword": NEW_PASSWORD })).await.ok();
    device.login(EMAIL, NEW_PASSWORD).await.challenge();
}

#[tokio::test]
async fn an_admin_clears_factors_which_is_audited_and_mailed() {
    let (app, owner, _) = enrolled("").await;
    let waiting = app.login(EMAIL, PASSWORD).await.challenge();
    let id = owner.session().await.json["user"]["id"].as_str().unwrap().to_owned();
    let (page, form) = (format!("/admin/users/{id}"), [("_action", "clear_factors")]);
    assert_eq!(owner.submit(&page, &form).await.status, 403);
    app.add(latchkey_auth::NewUser { roles: vec!["admin".into()], ..new_user("root@example.com") })
        .await;
    let admin = app.client().bearing(&app.login("root@example.com", PASSWORD).await);
    admin.get(&page).await.shows("Clear second factors");
    admin.submit(&page, &form).await.leads_to(&page);

    assert_eq!(
        app.count("audit WHERE event = 'FACTORS_CLEARED' AND actor = 'root@example.com'").await,
        1
    );
    assert!(app.only_mail().await.text.contains("An administrator has removed"));
    assert!(!owner.is_logged_in().await);
    app.client()
        .post("/api/users/start-authenticator", json!({ "challenge": waiting }))
        .await
        .refused(401, "challenge_invalid");
    app.login(EMAIL, PASSWORD).await.ok();
}

#[tokio::test]
async fn what_is_not_offered_cannot_be_added_but_still_guards() {
    let (app, _, phone) = enrolled("").await;
    let mut settings = app.auth.settings.clone();
    (settings.second_factor.methods, settings.second_factor.remember.0) = (vec![], None);
    let app = app.restarted_with(settings).await;
    let client = app.client();
    let challenge = client.login(EMAIL, PASSWORD).await.challenge();
    let body = json!({ "challenge": challenge, "code": phone.code(&app), "rememberDevice": true });
    assert_eq!(
        client.post("/api/auth/second-factor", body).await.ok().set_cookie("latchkey_trusted"),
        ""
    );
    for route in [
        "users/start-authenticator",
        "users/start-passkey",
        "auth/passkey-options",
        "auth/passkey-login",
    ] {
        client.post(&format!("/api/{route}"), json!({})).await.refused(403, "method_disabled");
    }
}

#[tokio::test]
async fn the_presets_show_nothing_of_second_factors() {
    for preset in ["strict", "cms", "managed", "magic-link", "classic"] {
        let app = App::with_user(&format!("preset = '{preset}'\npassword.require = []")).await;
        let pages = app.client().get("/login").await.ok().text
            + &app.logged_in().await.get("/profile").await.ok().text;
        assert!(
            !["passkey", "webauthn", "Second Factor"].iter().any(|word| pages.contains(word)),
            "{preset}"
        );
    }
}

#[tokio::test]
async fn a_made_up_passkey_is_refused() {
    let app = App::with_user("").await;
    let owner = app.logged_in().await;
    let ceremony =
        owner.post("/api/users/start-passkey", json!({})).await.ok().json["ceremony"].clone();
    for credential in [
        json!(null),
        json!("text"),
        json!({ "id": "AA", "rawId": "AA", "type": "public-key", "response": {} }),
    ] {
        let body = json!({ "ceremony": ceremony, "credential": credential });
        owner.post("/api/users/add-passkey", body.clone()).await.refused(400, "passkey_failed");
        app.client().post("/api/auth/passkey-login", body).await.refused(400, "passkey_failed");
    }
    assert_eq!((app.count("factors").await, app.count("sessions").await), (0, 1));
}
