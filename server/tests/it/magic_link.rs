use crate::support::*;

#[tokio::test]
async fn every_address_is_answered_alike_and_only_an_active_account_gets_mail() {
    let app = App::with_user("").await;
    app.add(new_user("off@example.com")).await;
    app.auth.disable_user(&console(), "off@example.com").await.unwrap();
    for email in ["ADA@example.com", "nobody@example.com", "off@example.com"] {
        let mut answer = app
            .client()
            .with("host", "evil.example")
            .post("/api/auth/send-magic-link", json!({ "email": email }))
            .await
            .ok();
        let request = answer.json.as_object_mut().unwrap().remove("request").unwrap();
        assert_eq!(request.as_str().unwrap().len(), 43);
        assert_eq!(
            answer.json,
            json!({ "success": true, "message": "Magic link sent", "expiresIn": 900 })
        );
    }
    let mail = app.only_mail().await;
    assert_eq!(mail.to, EMAIL);
    assert!(mail.link().starts_with("http://localhost:3000/login/link?token="));
    assert!(mail.raw.contains(mail.link()) && mail.html.contains(mail.link()));
    assert!(
        mail.raw.contains("\r\nDate: ") && mail.raw.starts_with("Message-ID: <"),
        "{}",
        mail.raw
    );
}

#[tokio::test]
async fn opening_the_link_spends_nothing_and_its_button_works_once() {
    let app = App::with_user("").await;
    app.client()
        .post("/api/auth/send-magic-link", json!({ "email": EMAIL, "next": "/profile?a=%2541" }))
        .await
        .ok();
    let (mail, browser) = (app.only_mail().await, app.client());
    for _ in 0..2 {
        browser.get(mail.path()).await.ok().shows(EMAIL);
    }
    assert!(!browser.is_logged_in().await);
    let token = mail.token();
    let form = [("_action", "use_magic_link"), ("token", &token)];
    browser.submit(mail.path(), &form).await.leads_to("/profile?a=%2541");
    assert!(browser.is_logged_in().await);
    app.client()
        .submit(mail.path(), &form)
        .await
        .shows("This link has already been used. Request a new one.");
}

#[tokio::test]
async fn a_link_lasts_fifteen_minutes() {
    let app = App::with_user("").await;
    let token = app.magic_link(EMAIL).await;
    app.pass(15 * MINUTE - 1);
    app.client().use_link(&token).await.ok();
    let token = app.magic_link(EMAIL).await;
    app.pass(15 * MINUTE);
    let answer = app.client().use_link(&token).await.refused(400, "link_expired");
    assert_eq!(answer.json["message"], "This login link has expired. Request a new one.");
}

#[tokio::test]
async fn a_new_request_voids_no_link_but_using_one_voids_the_rest() {
    let app = App::with_user("").await;
    let (first, second) = (app.magic_link(EMAIL).await, app.magic_link(EMAIL).await);
    app.client().use_link(&first).await.ok();
    app.client().use_link(&first).await.refused(400, "link_used");
    app.client().use_link(&second).await.refused(400, "link_invalid");
}

#[tokio::test]
async fn a_token_serves_its_own_purpose_alone() {
    let app = App::with_user("").await;
    app.client().use_link(&app.recovery(EMAIL).await.token()).await.refused(400, "link_invalid");
    let token = app.magic_link(EMAIL).await;
    app.client()
        .reset(json!({ "token": token, "newPassword": NEW_PASSWORD }))
        .await
        .refused(400, "link_invalid");
    app.client().verify(&token, "").await.refused(400, "link_invalid");
}

#[tokio::test]
async fn disabling_voids_links_for_good() {
    let app = App::with_user("").await;
    let token = app.magic_link(EMAIL).await;
    app.auth.disable_user(&console(), EMAIL).await.unwrap();
    app.auth.enable_user(&console(), EMAIL).await.unwrap();
    app.client().use_link(&token).await.refused(400, "link_invalid");
}

#[tokio::test]
async fn the_api_route_is_not_for_browsers() {
    let app = App::with_user("").await;
    let token = app.magic_link(EMAIL).await;
    for (name, value) in [
        ("sec-fetch-site", "cross-site"),
        ("sec-fetch-mode", "navigate"),
        ("origin", "https://evil.example"),
        ("accept", "text/html"),
    ] {
        app.client().with(name, value).use_link(&token).await.refused(403, "cross_site");
    }
    assert_eq!(
        app.client()
            .send("HEAD", &format!("/api/auth/verify-magic-link?token={token}"), "", ())
            .await
            .status,
        405
    );
    app.client().use_link(&token).await.ok();
}

#[tokio::test]
async fn a_link_can_be_bound_to_the_address_that_asked() {
    let app = App::with_user("magic_link.bind_ip = true").await;
    let token = app.magic_link(EMAIL).await;
    app.client().at("198.51.100.7").use_link(&token).await.refused(400, "link_invalid");
    app.client().use_link(&token).await.ok();
}

#[tokio::test]
async fn a_dead_link_is_audited_and_counted_once_when_it_is_opened_or_its_button_pressed() {
    let app = App::with_user("").await;
    let used = app.magic_link(EMAIL).await;
    app.client().use_link(&used).await.ok();
    let expired = app.magic_link(EMAIL).await;
    app.pass(15 * MINUTE);
    for (token, text) in
        [(&*used, "already been used"), (&expired, "has expired"), ("x", "is invalid")]
    {
        let page = format!("/login/link?token={token}");
        app.client().get(&page).await.shows(text);
        app.client()
            .submit(&page, &[("_action", "use_magic_link"), ("token", token)])
            .await
            .shows(text);
    }
    let failures =
        "SELECT identifier AS it FROM audit WHERE event = 'LOGIN_FAILED_LINK' ORDER BY id";
    assert_eq!(app.column(failures).await, [EMAIL, EMAIL, EMAIL, EMAIL, "", ""]);
    app.auth.flush().await.unwrap();
    let counts = "SELECT event || ' ' || total AS it FROM analytics
                  WHERE event IN ('login_failed', 'magic_link_clicked') ORDER BY event";
    assert_eq!(app.column(counts).await, ["login_failed 6", "magic_link_clicked 7"]);
}

#[tokio::test]
async fn whoever_signed_up_with_a_password_is_told_that_the_link_leaves_none() {
    let (app, email) = (App::new("").await, "new@example.com");
    app.client().register(email, PASSWORD).await.ok();
    app.mail().await;
    for is_first in [true, false] {
        let (client, token) = (app.client(), app.magic_link(email).await);
        let before = client.get(&format!("/login/link?token={token}")).await.ok();
        client.call("use-magic-link", json!({ "token": token })).await.ok();
        for page in [before, client.get("/dashboard").await] {
            assert_eq!(page.text.contains("no password yet"), is_first);
        }
    }
}
