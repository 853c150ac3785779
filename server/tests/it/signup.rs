use crate::support::*;

const NEW: &str = "new@example.com";

#[tokio::test]
async fn an_account_exists_once_its_link_is_confirmed() {
    let app = App::new("").await;
    let client = app.client();
    client
        .post(
            "/api/auth/register",
            json!({ "email": NEW, "password": PASSWORD, "name": "Nu", "username": "nu" }),
        )
        .await
        .ok();
    let mail = app.only_mail().await;
    app.login("nu", PASSWORD).await.refused(403, "email_unverified");
    app.login(NEW, WRONG).await.refused(401, "invalid_credentials");
    app.client().get(mail.path()).await.ok();
    assert_eq!(app.count("users").await, 0);

    client.verify(&mail.token(), "").await.ok();
    client.verify(&mail.token(), "").await.refused(400, "link_used");
    assert_eq!(app.login("nu", PASSWORD).await.ok().json["user"]["name"], "Nu");
}

#[tokio::test]
async fn another_browser_must_give_that_sign_ups_password() {
    let app = App::new("").await;
    let (attacker, owner) = (app.client(), app.client());
    attacker.register(NEW, "the attacker's own").await.ok();
    let planted = app.only_mail().await.token();
    owner.register(NEW, PASSWORD).await.ok();
    let own = app.only_mail().await.token();

    owner.verify(&planted, "").await.refused(400, "password_required");
    owner.verify(&planted, PASSWORD).await.refused(400, "password_required");
    app.client().verify(&own, "").await.refused(400, "password_required");
    app.client().verify(&own, PASSWORD).await.ok();
    attacker.verify(&planted, "").await.refused(400, "link_invalid");
    app.login(NEW, "the attacker's own").await.refused(401, "invalid_credentials");
}

#[tokio::test]
async fn a_browsers_newest_sign_up_wins_whichever_link_is_used() {
    for pause in [0, MINUTE] {
        let app = App::new("mail.resend_after = '60s'").await;
        let client = app.client();
        client.register(NEW, PASSWORD).await.ok();
        let first = app.only_mail().await.token();
        app.pass(pause);
        client.register(NEW, NEW_PASSWORD).await.ok();
        app.client().register(NEW, "a stranger's, later still").await.ok();

        app.client().verify(&first, PASSWORD).await.refused(400, "password_required");
        client.verify(&first, "").await.ok();
        app.login(NEW, PASSWORD).await.refused(401, "invalid_credentials");
        app.login(NEW, NEW_PASSWORD).await.ok();
    }
}

#[tokio::test]
async fn a_magic_link_or_a_recovery_makes_the_account_without_the_pending_password() {
    let app = App::new("").await;
    for email in [NEW, "other@example.com"] {
        app.client().register(email, PASSWORD).await.ok();
    }
    app.mail().await;
    app.client().use_link(&app.magic_link(NEW).await).await.ok();
    let token = app.recovery("other@example.com").await.token();
    app.client().reset(json!({ "token": token, "newPassword": NEW_PASSWORD })).await.ok();

    app.login(NEW, PASSWORD).await.refused(401, "invalid_credentials");
    app.login("other@example.com", PASSWORD).await.refused(401, "invalid_credentials");
    app.login("other@example.com", NEW_PASSWORD).await.ok();
}

#[tokio::test]
async fn nor_with_the_name_the_username_or_the_spelling_that_a_stranger_chose() {
    let app = App::new("").await;
    for (email, username) in [("NeW@example.COM", "one"), ("OtHeR@example.com", "two")] {
        let body = json!({ "email": email, "password": PASSWORD, "name": "Call 555", "username": username });
        app.client().post("/api/auth/register", body).await.ok();
    }
    app.mail().await;
    app.client().use_link(&app.magic_link(NEW).await).await.ok();
    let token = app.recovery("other@example.com").await.token();
    app.client().reset(json!({ "token": token, "newPassword": NEW_PASSWORD })).await.ok();

    let users =
        "SELECT email || name || coalesce(username, '') AS it FROM users ORDER BY email_key";
    assert_eq!(app.column(users).await, [NEW, "other@example.com"]);
}

#[tokio::test]
async fn a_taken_address_behaves_like_a_free_one_but_only_warns_its_owner() {
    let app = App::with_user("mail.resend_after = '60s'").await;
    let mut stories = vec![];
    for email in [EMAIL, NEW] {
        let client = app.client();
        let resend = || client.post("/api/auth/resend-verification", json!({ "email": email }));
        let mut story = vec![client.register(email, NEW_PASSWORD).await.text, resend().await.text];
        app.pass(MINUTE);
        story.push(resend().await.text);
        for _ in 0..6 {
            story.push(client.login(email, NEW_PASSWORD).await.text);
        }
        stories.push((story, client.cookies.lock().unwrap().keys().cloned().collect::<Vec<_>>()));
    }
    assert_eq!(stories[0], stories[1]);
    assert!(stories[0].0[3].contains("email_unverified"));
    let to_owner: Vec<_> = app.mail().await.into_iter().filter(|mail| mail.to == EMAIL).collect();
    assert!(to_owner[1].subject.contains("Already Have an Account"));
    assert!(to_owner.iter().all(|mail| !mail.text.contains("token=")));
}

#[tokio::test]
async fn signing_up_gives_no_free_attempts_at_a_taken_address() {
    let app = App::with_user("").await;
    for attempt in 0..5 {
        let password = format!("guess number {attempt}");
        app.client().register(EMAIL, &password).await.ok();
        app.login(EMAIL, &password).await;
    }
    app.login(EMAIL, PASSWORD).await.refused(423, "locked");
}

#[tokio::test]
async fn a_link_lasts_a_day_and_can_be_sent_again() {
    let app = App::new("").await;
    let client = app.client();
    client.register(NEW, PASSWORD).await.ok();
    let first = app.only_mail().await;
    app.pass(DAY - 1);
    client.get(first.path()).await.ok();
    app.pass(1);
    client.verify(&first.token(), "").await.refused(400, "link_expired");

    client.post("/api/auth/resend-verification", json!({ "email": NEW })).await.ok();
    let second = app.only_mail().await;
    app.pass(DAY - 1);
    app.auth.purge().await.unwrap();
    client.verify(&second.token(), "").await.ok();
    client.post("/api/auth/resend-verification", json!({ "email": NEW })).await.ok();
    app.assert_no_mail().await;
}

#[tokio::test]
async fn each_bad_field_is_named() {
    let app = App::with_user("").await;
    for (field, value, status, code) in [
        ("email", "nonsense".to_owned(), 400, "invalid_input"),
        ("email", "a@example.com\r\nBcc: b@example.com".into(), 400, "invalid_input"),
        ("email", "a@xn--a.example".into(), 400, "invalid_input"),
        ("password", "short".into(), 400, "weak_password"),
        ("password", "PassWord123".into(), 400, "weak_password"),
        ("password", "x".repeat(129), 400, "weak_password"),
        ("username", "a\u{ff20}b".into(), 400, "invalid_input"),
        ("username", "ADA".into(), 409, "username_taken"),
        ("name", "two\nlines".into(), 400, "invalid_input"),
    ] {
        let mut body = json!({ "email": NEW, "password": PASSWORD });
        body[field] = value.into();
        let answer = app.client().post("/api/auth/register", body).await.refused(status, code);
        assert_eq!(answer.json["fields"].as_object().unwrap().keys().collect::<Vec<_>>(), [field]);
    }
    assert_eq!(app.count("signups").await, 0);
    app.assert_no_mail().await;
}

#[tokio::test]
async fn long_and_international_addresses_get_their_mail() {
    let app = App::new("").await;
    let long = format!("{}@example.com", "a".repeat(243));
    for (typed, sent_to) in
        [(&*long, &*long), ("j\u{f6}rg@b\u{fc}cher.example", "j\u{f6}rg@xn--bcher-kva.example")]
    {
        app.client().register(typed, PASSWORD).await.ok();
        assert_eq!(app.only_mail().await.to, sent_to);
    }
}

#[tokio::test]
async fn without_passwords_a_sign_up_needs_none() {
    let app = App::new("login.methods = ['magic_link']").await;
    app.client().register(NEW, "").await.ok();
    app.client().verify(&app.only_mail().await.token(), "").await.ok();
    app.client().use_link(&app.magic_link(NEW).await).await.ok();
}
