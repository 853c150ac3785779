use super::*;

const ONLY: &str = "registration.domains = ['Example.com', 'b\u{fc}cher.example']";

#[tokio::test]
async fn only_a_whole_listed_domain_is_admitted() {
    let app = App::new(ONLY).await;
    for email in [
        "A@EXAMPLE.COM",
        "b+x@\u{ff45}xample.com",
        "c@B\u{dc}CHER.example",
        "d@xn--bcher-kva.example",
    ] {
        join(&app, &app.client(), email).await.ok();
    }
    for email in [
        "a@other.example",
        "a@mail.example.com",
        "a@notexample.com",
        "a@example.com.other.example",
        "a@example.com.",
        "a@ex\u{430}mple.com",
        "example.com@other.example",
        "a@example.com@other.example",
        "a@other.example@example.com",
        "\"a@other.example\"@example.com",
        "a%other.example@example.com",
        "other.example!a@example.com",
        "=?x?q?a=40other.example=3e?=@example.com",
    ] {
        app.client().register(email, PASSWORD).await.refused(400, "invalid_input").about("email");
    }
    let form = [
        ("_action", "register"),
        ("email", "a@other.example"),
        ("password", PASSWORD),
        ("confirmPassword", PASSWORD),
    ];
    app.client().submit("/signup", &form).await.shows("a@other.example cannot be used here");
    app.assert_no_mail().await;
    assert_eq!((app.count("users").await, app.count("signups").await), (4, 0));
}

#[tokio::test]
async fn an_account_elsewhere_keeps_working_and_is_not_given_away() {
    let app = App::with_user(ONLY).await;
    let (taken, free) = ("old@other.example", "new@other.example");
    app.add(new_user(taken)).await;
    app.client().use_link(&app.magic_link(taken).await).await.ok();

    let (browser, mut answers) = (app.logged_in().await, Vec::new());
    for email in [taken, free] {
        let change = browser.post("/api/users/change-email", json!({ "newEmail": email })).await;
        let both = [app.client().register(email, PASSWORD).await, change.about("newEmail")];
        answers.push(both.map(|answer| (answer.status, answer.text.replace(email, ""))));
    }
    assert_eq!(answers[0], answers[1]);
    app.assert_no_mail().await;
}

#[tokio::test]
async fn what_was_begun_before_the_rule_cannot_be_finished_under_it() {
    let app = App::with_user("").await;
    let (browser, ada, outsider) = (app.client(), app.logged_in().await, "a@other.example");
    browser.register(outsider, PASSWORD).await.ok();
    let verification = app.only_mail().await.token();
    let (link, recovery) = (app.magic_link(outsider).await, app.recovery(outsider).await.token());
    ada.post("/api/users/change-email", json!({ "newEmail": "ada@other.example" })).await.ok();
    let change = app.mail().await.remove(1).token();

    let mut settings = app.auth.settings.clone();
    settings.registration.domains = vec!["example.com".into()];
    let app = app.restarted_with(settings).await;
    let browser = browser.copied_to(&app);
    browser.verify(&verification, PASSWORD).await.refused(400, "invalid_input");
    browser.use_link(&link).await.refused(400, "link_invalid");
    browser
        .reset(json!({ "token": recovery, "newPassword": PASSWORD }))
        .await
        .refused(400, "link_invalid");
    ada.copied_to(&app)
        .post("/api/users/confirm-email", json!({ "token": change }))
        .await
        .refused(400, "invalid_input");
    browser.post("/api/auth/send-magic-link", json!({ "email": outsider })).await.ok();
    app.assert_no_mail().await;
    assert_eq!(app.column("SELECT email AS it FROM users").await, [EMAIL]);
}
