use latchkey_auth::NewUser;

use crate::support::*;

async fn forced() -> App {
    let app = App::new("").await;
    app.add(NewUser { must_change: true, roles: vec!["admin".into()], ..new_user(EMAIL) }).await;
    app
}

#[tokio::test]
async fn no_page_route_or_server_function_gets_round_it() {
    let app = forced().await;
    let (cookie, by_link) = (app.client(), app.client());
    let login = cookie.login(EMAIL, PASSWORD).await.ok();
    assert_eq!(login.json["needResetAuthp"], true);
    assert_eq!(
        by_link.use_link(&app.magic_link(EMAIL).await).await.ok().json["needResetAuthp"],
        true
    );

    let description = latchkey::http::openapi();
    let allowed = ["/api/auth/session", "/api/auth/logout", "/api/users/change-password"];
    let guarded: Vec<_> = (description["paths"].as_object().unwrap().iter())
        .flat_map(|(path, methods)| {
            methods.as_object().unwrap().iter().map(move |(method, about)| (path, method, about))
        })
        .filter(|(path, _, about)| {
            about["security"][0].get("bearer").is_some() && !allowed.contains(&path.as_str())
        })
        .collect();
    assert!(guarded.len() >= 7);
    for client in [&cookie, &by_link, &app.client().bearing(&login)] {
        assert_eq!(client.session().await.ok().json["needResetAuthp"], true);
        for (path, method, _) in &guarded {
            client
                .send(&method.to_uppercase(), path, "", "{}")
                .await
                .refused(403, "password_change_required");
        }
        for function in
            ["change-name", "change-email", "revoke-session", "logout-everywhere", "delete-account"]
        {
            let answer = client.call(function, json!({ "name": "x", "understood": "on" })).await;
            assert_eq!(answer.json["Refused"]["code"], "password_change_required", "{function}");
        }
        for page in [
            "/",
            "/dashboard",
            "/support",
            "/login",
            "/signup",
            "/admin",
            "/admin/users",
            "/nowhere",
        ] {
            client.get(page).await.leads_to("/profile");
            assert_eq!(
                client.post("/api/ui/screen", json!({ "url": page })).await.json[1]["Redirect"],
                "/profile"
            );
        }
        let page = client.get("/profile").await.ok().shows("Someone else chose your password");
        assert!(!page.text.contains("Active Sessions"));
    }
}

#[tokio::test]
async fn changing_the_password_frees_the_session_and_leads_to_the_page_first_asked_for() {
    let app = forced().await;
    let client = app.client();
    let login =
        [("_action", "login"), ("email", EMAIL), ("password", PASSWORD), ("next", "/support")];
    client.submit("/login", &login).await.leads_to("/profile?next=%2Fsupport");
    client.change_password(PASSWORD, PASSWORD).await.refused(400, "password_reused");
    client.change_password("", NEW_PASSWORD).await.refused(400, "password_required");
    let form = [
        ("_action", "change_password"),
        ("currentPassword", PASSWORD),
        ("newPassword", NEW_PASSWORD),
        ("confirmPassword", NEW_PASSWORD),
        ("next", "/support"),
    ];
    client.submit("/profile", &form).await.leads_to("/support");
    assert_eq!(client.session().await.json["needResetAuthp"], false);
}

#[tokio::test]
async fn a_password_expires_to_the_millisecond_even_within_a_session() {
    let app = App::with_user("password.max_age = '1h'\npassword.history = 0").await;
    app.pass(HOUR - 1);
    let client = app.logged_in().await;
    client.get("/dashboard").await.ok();
    app.pass(1);
    client.get("/profile").await.shows("Your password has expired");
    client.change_password(PASSWORD, PASSWORD).await.refused(400, "password_reused");
    client.change_password(PASSWORD, NEW_PASSWORD).await.ok();
    client.get("/dashboard").await.ok();
}

#[tokio::test]
async fn an_order_takes_hold_of_live_sessions_and_a_recovery_fulfils_it() {
    let app = App::with_user("").await;
    let client = app.logged_in().await;
    client.post("/api/users/change-email", json!({ "newEmail": "new@example.com" })).await.ok();
    let move_away = app.mail().await[1].token();
    app.auth.force_reset(&console(), "ada").await.unwrap();
    client.get("/profile").await.shows("An administrator has asked you");
    app.client()
        .post("/api/users/confirm-email", json!({ "token": move_away }))
        .await
        .refused(403, "password_change_required");

    let mail = app.recovery(EMAIL).await;
    client.get(mail.path()).await.ok();
    client.reset(json!({ "token": mail.token(), "newPassword": NEW_PASSWORD })).await.ok();
    assert_eq!(app.login(EMAIL, NEW_PASSWORD).await.json["needResetAuthp"], false);
}
