//! An owner or an admin evicts an intruder.

use latchkey_auth::NewUser;

use crate::support::*;

const EVE: &str = "eve@example.com";

async fn link_provider(app: &App) {
    let insert = "INSERT INTO identities (issuer, subject, user_id, provider, email, created_at)
                  SELECT 'https://corp.example', 'eve-1', id, 'corp', 'eve@corp.example', 0 FROM users WHERE email = $1";
    app.db.run(sql!(insert, EMAIL)).await.unwrap();
}

async fn ask_to_move(app: &App, client: &Client, email: &str) -> Value {
    client.post("/api/users/change-email", json!({ "newEmail": email })).await.ok();
    let mail = app.mail().await.into_iter().find(|mail| mail.to == email).unwrap();
    json!({ "token": mail.token(), "password": PASSWORD })
}

async fn remembered_login(app: &App, phone: &Authenticator) -> Client {
    let client = app.client();
    let challenge = client.login(EMAIL, PASSWORD).await.challenge();
    let answer = json!({ "challenge": challenge, "code": phone.code(app), "rememberDevice": true });
    client.post("/api/auth/second-factor", answer).await.ok();
    app.pass(MINUTE);
    client
}

#[tokio::test]
async fn removing_a_credential_ends_the_other_sessions() {
    let app = App::with_user("").await;
    link_provider(&app).await;
    let (owner, intruder) = (app.logged_in().await, app.logged_in().await);
    owner.post("/api/users/unlink", json!({ "provider": "corp" })).await.ok();
    assert!(owner.is_logged_in().await && !intruder.is_logged_in().await);

    let intruder = remembered_login(&app, &Authenticator::enrol(&app, &owner).await).await;
    let new_phone = Authenticator::enrol(&app, &owner).await;
    assert!(owner.is_logged_in().await && !intruder.is_logged_in().await);

    let intruder = remembered_login(&app, &new_phone).await;
    let id = owner.get("/api/users/factors").await.json["devices"][0]["id"].clone();
    owner.post("/api/users/forget-device", json!({ "id": id })).await.ok();
    assert!(owner.is_logged_in().await && !intruder.is_logged_in().await);

    let intruder = remembered_login(&app, &new_phone).await;
    owner.post("/api/users/renew-recovery-codes", json!({})).await.ok();
    assert!(owner.is_logged_in().await && !intruder.is_logged_in().await);

    let intruder = remembered_login(&app, &new_phone).await;
    let id = owner.get("/api/users/factors").await.json["factors"][0]["id"].clone();
    owner.post("/api/users/remove-factor", json!({ "id": id })).await.ok();
    assert!(owner.is_logged_in().await && !intruder.is_logged_in().await);
}

#[tokio::test]
async fn revoking_a_session_ends_its_pending_move_and_its_remembered_device_alone() {
    for logs_in_again in [false, true] {
        let app = App::with_user("").await;
        let phone = Authenticator::enrol(&app, &app.logged_in().await).await;
        let owner = remembered_login(&app, &phone).await;
        let intruder = remembered_login(&app, &phone).await;
        let own_move = ask_to_move(&app, &owner, "new@example.com").await;
        let planted = ask_to_move(&app, &intruder, EVE).await;
        if logs_in_again {
            intruder.login(EMAIL, PASSWORD).await.ok();
        }
        let id = intruder.get("/api/users/sessions").await.json["sessions"][0]["id"].clone();
        owner.post("/api/users/revoke-session", json!({ "id": id })).await.ok();

        intruder.post("/api/users/confirm-email", planted).await.refused(400, "link_invalid");
        intruder.login(EMAIL, PASSWORD).await.refused(401, "second_factor_required");
        owner.login(EMAIL, PASSWORD).await.ok();
        owner.post("/api/users/confirm-email", own_move).await.ok();
    }
}

#[tokio::test]
async fn the_owner_sees_and_cancels_a_pending_move_and_learns_nothing_of_its_address() {
    let app = App::with_user("").await;
    app.add(new_user("taken@example.com")).await;
    let (owner, intruder) = (app.logged_in().await, app.logged_in().await);
    let planted = ask_to_move(&app, &intruder, EVE).await;
    intruder.post("/api/users/change-email", json!({ "newEmail": "taken@example.com" })).await.ok();
    intruder.post("/api/auth/logout", json!({})).await.ok();

    let pending = owner.get("/api/users/pending-emails").await.ok().json;
    assert_eq!(pending["emails"], json!([EVE, "taken@example.com"]));
    owner.get("/profile").await.shows(EVE).shows("Cancel the change");
    owner.submit("/profile", &[("_action", "cancel_email_change")]).await.leads_to("/profile");
    intruder.post("/api/users/confirm-email", planted).await.refused(400, "link_invalid");
    assert_eq!(app.events().await.last().unwrap(), "EMAIL_CHANGE_CANCELLED");
}

#[tokio::test]
async fn securing_an_account_leaves_only_the_mailbox() {
    let app =
        App::with_user("lockout.rules = [{ failures = 5, within = '1h', lock_for = 'admin' }]")
            .await;
    link_provider(&app).await;
    let phone = Authenticator::enrol(&app, &app.logged_in().await).await;
    let intruder = remembered_login(&app, &phone).await;
    let planted = ask_to_move(&app, &intruder, EVE).await;
    let waiting = app.login(EMAIL, PASSWORD).await.challenge();
    let old_link = app.magic_link(EMAIL).await;
    app.fail(EMAIL, 5).await.refused(423, "locked");
    app.mail().await;

    app.auth.secure_user(&console(), "ada").await.unwrap();
    assert_eq!(app.events().await.last().unwrap(), "USER_SECURED");
    for table in
        ["sessions", "identities", "factors", "recovery_codes", "trusted_devices", "tickets"]
    {
        assert_eq!(app.count(table).await, 0, "{table}");
    }
    intruder.login(EMAIL, PASSWORD).await.refused(401, "invalid_credentials");
    intruder.answer(&waiting, &phone.code(&app)).await.refused(401, "challenge_invalid");
    intruder.post("/api/users/confirm-email", planted).await.refused(400, "link_invalid");
    intruder.use_link(&old_link).await.refused(400, "link_invalid");

    let mail = app.only_mail().await;
    assert!(mail.to == EMAIL && mail.subject.contains("Secured"));
    app.pass(DAY - 1);
    let reset = |password| json!({ "token": mail.token(), "newPassword": password });
    app.client().reset(reset(PASSWORD)).await.refused(400, "password_reused");
    app.client().reset(reset(NEW_PASSWORD)).await.ok();
    app.login(EMAIL, NEW_PASSWORD).await.ok();
}

#[tokio::test]
async fn where_passwords_are_off_a_secured_accounts_link_logs_in() {
    let app = App::with_user("login.methods = ['magic_link']").await;
    app.auth.secure_user(&console(), EMAIL).await.unwrap();
    app.client().use_link(&app.only_mail().await.token()).await.ok();
}

#[tokio::test]
async fn an_admin_moves_an_account_off_an_intruders_address() {
    let app = App::with_user("").await;
    app.add(new_user(EVE)).await;
    let (intruder, link) = (app.logged_in().await, app.magic_link(EMAIL).await);
    for (email, why) in [
        ("EVE@example.com", "exists already"),
        ("ada", "form"),
        ("o\u{fb03}ce@example.com", "plain"),
    ] {
        let refusal = app.auth.set_email(&console(), "ada", email).await.unwrap_err();
        assert!(refusal.to_string().contains(why), "{refusal}");
    }
    assert!(intruder.is_logged_in().await);

    app.auth.set_email(&console(), "ada", " Owner@example.com ").await.unwrap();
    assert!(!intruder.is_logged_in().await);
    intruder.use_link(&link).await.refused(400, "link_invalid");
    assert_eq!(app.only_mail().await.to, EMAIL);
    assert_eq!(app.recovery("owner@example.com").await.to, "Owner@example.com");
}

#[tokio::test]
async fn the_admins_page_shows_what_was_added_and_takes_the_account_back() {
    let app = App::with_user("").await;
    app.add(NewUser { roles: vec!["admin".into()], ..new_user("root@example.com") }).await;
    link_provider(&app).await;
    let (admin, intruder) = (app.client(), app.logged_in().await);
    admin.login("root@example.com", PASSWORD).await.ok();
    Authenticator::enrol(&app, &intruder).await;
    ask_to_move(&app, &intruder, EVE).await;
    let page = "/admin/users/ada";
    admin.get(page).await.shows("corp: eve@corp.example").shows("Authenticator app").shows(EVE);

    let unlink = [("_action", "unlink"), ("provider", "corp")];
    assert_eq!(intruder.submit(page, &unlink).await.status, 403);
    admin.submit(page, &unlink).await.leads_to(page);
    assert!(!intruder.is_logged_in().await);
    admin.submit(page, &unlink).await.shows("is not linked to a provider");
    admin
        .submit(page, &[("_action", "set_email"), ("email", "own@example.com")])
        .await
        .leads_to(page);
    admin.submit(page, &[("_action", "secure")]).await.shows("Tick the box");
    admin.submit(page, &[("_action", "secure"), ("understood", "on")]).await.leads_to(page);

    let by_admin = "SELECT event AS it FROM audit WHERE actor = 'root@example.com' ORDER BY id";
    assert_eq!(app.column(by_admin).await, ["IDENTITY_UNLINKED", "EMAIL_CHANGED", "USER_SECURED"]);
    assert_eq!(app.mail().await.pop().unwrap().to, "own@example.com");
}

const REVIEW: &str = "/profile/review?next=%2Fsupport";

fn login_form(password: &str) -> [(&str, &str); 4] {
    [("_action", "login"), ("email", EMAIL), ("password", password), ("next", "/support")]
}

#[tokio::test]
async fn after_a_reset_the_owner_is_shown_the_credentials_that_remain_once() {
    let app = App::with_user("").await;
    let reset = async |password: &str| {
        app.mail().await;
        let token = app.recovery(EMAIL).await.token();
        app.client().reset(json!({ "token": token, "newPassword": password })).await.ok();
        app.only_mail().await.text
    };
    assert!(!reset("a second password").await.contains("remain"));
    app.client().submit("/login", &login_form("a second password")).await.leads_to("/support");

    link_provider(&app).await;
    assert!(reset(NEW_PASSWORD).await.contains("remain: corp (eve@corp.example)"));
    // Neither a program's login nor an intruder's look at the page is the owner's showing.
    let intruder = app.client();
    intruder.login(EMAIL, NEW_PASSWORD).await.ok();
    app.db.run(sql!("UPDATE sessions SET proof = 'provider'")).await.unwrap();
    intruder.get(REVIEW).await.ok();
    let owner = app.client();
    owner.submit("/login", &login_form(NEW_PASSWORD)).await.leads_to(REVIEW);
    owner.get(REVIEW).await.ok().shows("eve@corp.example").shows("Unlink");
    app.client().submit("/login", &login_form(NEW_PASSWORD)).await.leads_to("/support");
    let unlink = [("_action", "unlink"), ("provider", "corp"), ("next", "/support")];
    owner.submit(REVIEW, &unlink).await.leads_to(REVIEW);
    owner.get(REVIEW).await.shows("Only your password and your mailbox");
}

#[tokio::test]
async fn a_temporary_passwords_change_is_a_reset_too() {
    let app = App::with_user("recovery.method = 'temporary_password'").await;
    link_provider(&app).await;
    let owner = app.client();
    owner.login(EMAIL, app.recovery(EMAIL).await.code()).await.ok();
    let change = [
        ("_action", "change_password"),
        ("newPassword", NEW_PASSWORD),
        ("confirmPassword", NEW_PASSWORD),
        ("next", "/support"),
    ];
    owner.submit("/profile", &change).await.leads_to(REVIEW);
}
