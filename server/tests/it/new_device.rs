//! The mail about a login from a new browser, and its "This was not me".

use crate::support::*;

const ON: &str = "login.new_device_alerts = true";
const FIREFOX: &str =
    "Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:140.0) Gecko/20100101 Firefox/140.0";

impl App {
    async fn alerts(&self) -> usize {
        self.mail().await.iter().filter(|mail| mail.subject.contains("New Device")).count()
    }

    fn stranger(&self) -> Client {
        self.client().at("203.0.113.7").with("user-agent", FIREFOX)
    }
}

#[tokio::test]
async fn a_new_browser_is_told_of_but_not_the_first_or_a_known_one() {
    let app = App::with_user(ON).await;
    let owner = app.logged_in().await;
    owner.at("198.51.100.1").login(EMAIL, PASSWORD).await.ok();
    app.stranger().login(EMAIL, WRONG).await;
    app.assert_no_mail().await;

    let stranger = app.stranger();
    stranger.login(EMAIL, PASSWORD).await.ok();
    let mail = app.only_mail().await;
    for words in ["Jan 15, 2027, 08:00 UTC", "Firefox on Windows", "203.0.113.7", "This was not me"]
    {
        assert!(mail.text.contains(words) && mail.html.contains(words), "{words}: {}", mail.text);
    }
    assert_eq!(mail.to, EMAIL);
    stranger.at("203.0.113.8").login(EMAIL, PASSWORD).await.ok();
    app.assert_no_mail().await;
}

#[tokio::test]
async fn every_way_in_is_told_of_once_the_login_is_complete() {
    let app = App::with_user(ON).await;
    let owner = app.logged_in().await;
    let token = app.magic_link(EMAIL).await;
    app.stranger().use_link(&token).await.ok();
    assert_eq!(app.alerts().await, 1);

    let authenticator = Authenticator::enrol(&app, &owner).await;
    app.pass(MINUTE);
    let other = app.client().at("203.0.113.9");
    let challenge = other.login(EMAIL, PASSWORD).await.json["challenge"].clone();
    assert_eq!(app.alerts().await, 0);
    let answer = json!({ "challenge": challenge, "code": authenticator.code(&app) });
    other.post("/api/auth/second-factor", answer).await.ok();
    assert_eq!(app.alerts().await, 1);
}

#[tokio::test]
async fn another_accounts_cookie_does_not_make_a_browser_known() {
    let app = App::with_user(ON).await;
    app.add(new_user("eve@example.com")).await;
    app.logged_in().await;
    let eve = app.stranger();
    eve.login("eve@example.com", PASSWORD).await.ok();
    eve.login(EMAIL, PASSWORD).await.ok();
    assert_eq!(app.only_mail().await.to, EMAIL);
}

#[tokio::test]
async fn browsers_stay_known_through_a_change_of_password_but_not_through_a_recovery() {
    let app = App::with_user(ON).await;
    let (laptop, phone) = (app.logged_in().await, app.logged_in().await);
    app.mail().await;
    laptop.change_password(PASSWORD, NEW_PASSWORD).await.ok();
    phone.login(EMAIL, NEW_PASSWORD).await.ok();
    assert_eq!(app.alerts().await, 0);

    let (token, third) = (app.recovery(EMAIL).await.token(), "a third good one");
    laptop.reset(json!({ "token": token, "newPassword": third })).await.ok();
    for (browser, alerts) in [(&laptop, 0), (&phone, 1)] {
        browser.login(EMAIL, third).await.ok();
        assert_eq!(app.alerts().await, alerts);
    }

    app.auth.secure_user(&console(), EMAIL).await.unwrap();
    app.auth.assign_password(&console(), EMAIL, PASSWORD, false).await.unwrap();
    laptop.login(EMAIL, PASSWORD).await.ok();
    assert_eq!(app.alerts().await, 1);
}

#[tokio::test]
async fn an_imported_users_first_login_here_is_their_first() {
    let (old, new) = (App::with_user("").await, App::new(ON).await);
    old.logged_in().await;
    new.import(&old.export().await).await;
    assert_eq!(new.count("users WHERE last_login_at IS NOT NULL").await, 1);
    new.logged_in().await;
    new.assert_no_mail().await;
}

#[tokio::test]
async fn a_script_without_cookies_is_told_of_once_and_hides_nobody() {
    let app = App::with_user(&format!("{ON}\nmail.daily_cap = 3")).await;
    let script = || app.client().with("user-agent", "python-requests/2.32");
    for _ in 0..8 {
        script().login(EMAIL, PASSWORD).await.ok();
        app.pass(HOUR);
    }
    assert!(app.only_mail().await.text.contains("Browser: python-requests\r\n"));
    app.stranger().login(EMAIL, PASSWORD).await.ok();
    assert_eq!(app.alerts().await, 1);

    app.pass(DAY);
    script().login(EMAIL, PASSWORD).await.ok();
    assert_eq!(app.alerts().await, 0);
    app.stranger().login(EMAIL, PASSWORD).await.ok();
    assert_eq!(app.alerts().await, 1);
}

#[tokio::test]
async fn a_script_that_moves_about_meets_the_limits_on_mail() {
    let app = App::with_user(&format!("{ON}\nmail.resend_after = '60s'\nmail.daily_cap = 3")).await;
    app.logged_in().await;
    for (first, pause, alerts) in [(0, SECOND, 1), (10, MINUTE, 2)] {
        for host in first..first + 6 {
            app.client().at(&format!("203.0.113.{host}")).login(EMAIL, PASSWORD).await.ok();
            app.pass(pause);
        }
        assert_eq!(app.alerts().await, alerts);
    }
    app.stranger().login(EMAIL, PASSWORD).await.ok();
    assert_eq!(app.alerts().await, 1, "browsers have an allowance of their own");
}

#[tokio::test]
async fn a_user_agent_cannot_write_in_the_mail() {
    let app = App::with_user(ON).await;
    app.logged_in().await;
    for agent in ["evil.example/1", "<b>call</b>", "call:0800", ""] {
        app.client().with("user-agent", agent).login(EMAIL, PASSWORD).await.ok();
        assert!(app.only_mail().await.text.contains("Browser: Unknown device"), "{agent}");
    }
}

#[tokio::test]
async fn the_alert_is_in_the_owners_language() {
    let app = App::with_user(ON).await;
    app.client().with("accept-language", "de").login(EMAIL, PASSWORD).await.ok();
    app.stranger().with("accept-language", "ja").login(EMAIL, PASSWORD).await.ok();
    let mail = app.only_mail().await.text;
    assert!(mail.contains("15. Jan. 2027, 08:00 UTC") && !mail.contains("Firefox on"), "{mail}");
}

#[tokio::test]
async fn this_was_not_me_throws_the_intruder_out_and_lets_the_owner_back_in() {
    let app = App::with_user(ON).await;
    app.logged_in().await;
    let (intruder, owner) = (app.stranger(), app.client());
    intruder.login(EMAIL, PASSWORD).await.ok();
    let alert = app.only_mail().await;
    intruder.post("/api/users/change-email", json!({ "newEmail": "eve@example.com" })).await.ok();
    let move_link = app.mail().await.pop().unwrap().token();

    app.pass(7 * DAY - 1);
    intruder.login(EMAIL, PASSWORD).await.ok();
    owner.get(alert.path()).await.ok().shows("Secure Your Account").shows(EMAIL);
    assert!(intruder.is_logged_in().await, "opening the link does nothing");
    owner.use_link(&alert.token()).await.refused(400, "link_invalid");
    owner
        .reset(json!({ "token": alert.token(), "newPassword": NEW_PASSWORD }))
        .await
        .refused(400, "link_invalid");

    owner.submit(alert.path(), &[]).await.ok().shows("logged out everywhere");
    assert!(!intruder.is_logged_in().await && !owner.is_logged_in().await);
    intruder.login(EMAIL, PASSWORD).await.refused(401, "invalid_credentials");
    let confirm = json!({ "token": move_link, "password": PASSWORD });
    intruder.post("/api/users/confirm-email", confirm).await.refused(400, "link_invalid");
    owner.submit(alert.path(), &[]).await.shows("already been used").shows("/forgot-password");
    assert!(app.events().await.contains(&"USER_SECURED".into()));

    let token = app.only_mail().await.token();
    let reset = |password| owner.reset(json!({ "token": token, "newPassword": password }));
    reset(PASSWORD).await.refused(400, "password_reused");
    reset(NEW_PASSWORD).await.ok();
    owner.login(EMAIL, NEW_PASSWORD).await.ok();
    assert_eq!(app.alerts().await, 0);
    intruder.login(EMAIL, NEW_PASSWORD).await.ok();
    assert_eq!(app.alerts().await, 1);
}

#[tokio::test]
async fn this_was_not_me_ends_the_keys_and_invitations_of_an_admin() {
    let app = App::with_user(ON).await;
    app.auth.set_roles(&console(), EMAIL, &["admin".into()]).await.unwrap();
    app.logged_in().await;
    let intruder = app.stranger();
    let token = intruder.login(EMAIL, PASSWORD).await.json["token"].clone();
    let alert = app.only_mail().await;
    let mut caller = latchkey_auth::Caller::default();
    caller.session = app.auth.session_by_token(token.as_str().unwrap()).await.unwrap();
    app.auth.add_api_key(&caller, "planted", &["users:write".into()], None).await.unwrap();
    app.with_key("audit:read").await;
    app.client().submit(alert.path(), &[]).await.ok();
    assert_eq!(app.column("SELECT name AS it FROM api_keys").await, ["audit:read"]);
}

#[tokio::test]
async fn this_was_not_me_unlinks_the_providers_added_since() {
    let app = App::with_user(ON).await;
    app.logged_in().await;
    let link = async |provider: &str| {
        let mut tx = app.db.write().await.unwrap();
        let insert = format!(
            "INSERT INTO identities (issuer, subject, user_id, provider, email, created_at)
             SELECT '{provider}', 'subject', id, '{provider}', email, last_login_at FROM users"
        );
        tx.script(insert).await.unwrap();
        tx.commit().await.unwrap();
    };
    link("own").await;
    app.pass(DAY);
    app.stranger().login(EMAIL, PASSWORD).await.ok();
    link("planted").await;
    app.client().submit(app.only_mail().await.path(), &[]).await.ok();
    assert_eq!(app.column("SELECT provider AS it FROM identities").await, ["own"]);
}

#[tokio::test]
async fn this_was_not_me_keeps_the_second_factor_and_runs_out() {
    let app = App::with_user(ON).await;
    let owner = app.logged_in().await;
    app.stranger().login(EMAIL, PASSWORD).await.ok();
    let old = app.only_mail().await;
    app.pass(7 * DAY);
    app.client().submit(old.path(), &[]).await.shows("has expired");

    app.stranger().login(EMAIL, PASSWORD).await.ok();
    let alert = app.only_mail().await;
    owner.login(EMAIL, PASSWORD).await.ok();
    Authenticator::enrol(&app, &owner).await;
    app.client().submit(alert.path(), &[]).await.ok();
    app.mail().await;
    app.client()
        .use_link(&app.magic_link(EMAIL).await)
        .await
        .refused(401, "second_factor_required");
}

#[test]
fn alerts_and_codes_are_on_by_default_and_off_in_every_preset() {
    use latchkey::config::{Sources, load};

    for preset in ["", "strict", "cms", "managed", "magic-link", "classic"] {
        let flags = Vec::from_iter((!preset.is_empty()).then(|| ("preset", preset.to_owned())));
        let settings = load(&Sources { flags, ..Sources::default() }).unwrap();
        assert_eq!(
            [settings.login.new_device_alerts, settings.magic_link.code],
            [preset.is_empty(); 2]
        );
    }
}
