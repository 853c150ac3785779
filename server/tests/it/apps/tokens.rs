use base64::Engine;
use base64::prelude::BASE64_STANDARD;

use super::*;

const CREATE: &str = "/api/users/create-app-token";

/// Its id, and a program that sends it.
async fn create(app: &App, owner: &Client) -> (Value, Client) {
    let made = owner.post(CREATE, json!({ "app": "wiki", "name": "Phone" })).await.ok().json;
    (made["id"].clone(), app.client().with("latchkey-token", made["token"].as_str().unwrap()))
}

async fn is_let_in(program: &Client) -> bool {
    ask_wiki(program, "/").await.status == 200
}

#[tokio::test]
async fn a_token_opens_one_app_and_nothing_else() {
    let app = setup().await;
    let owner = app.logged_in().await;
    let made = owner
        .post(CREATE, json!({ "app": "wiki", "name": "Phone", "expiresInDays": 40 }))
        .await
        .ok()
        .json;
    let token = made["token"].as_str().unwrap();
    assert!(app.only_mail().await.text.contains("Phone (Wiki)"));
    assert_eq!(app.count(&format!("app_tokens WHERE token_hash = '{token}'")).await, 0);
    let listed = async || owner.get("/api/users/app-tokens").await.ok().json["tokens"][0].clone();
    assert_eq!((&listed().await["id"], &listed().await["lastUsedAt"]), (&made["id"], &Value::Null));

    let basic = format!("Basic {}", BASE64_STANDARD.encode(format!("anyone:{token}")));
    let bearer = format!("Bearer {token}");
    let programs =
        [("latchkey-token", token), ("authorization", &basic), ("authorization", &bearer)]
            .map(|(name, value)| app.client().with(name, value));
    for program in &programs {
        let answer = ask_wiki(program, "/").await.ok();
        assert_eq!([answer.header("remote-email"), answer.header("authorization")], [EMAIL, ""]);
        ask_wiki(program, "/admin").await.refused(403, "forbidden");
        let elsewhere = ask(program, "notes", "https://notes.example.net:8443/").await;
        assert_eq!(elsewhere.shows("it is for another app").status, 401);
        assert_eq!(program.get("/api/authz/nginx").await.status, 401);
        assert!(!program.is_logged_in().await);
    }
    assert!(listed().await["lastUsedAt"].is_string());

    owner.post("/api/auth/logout", json!({})).await.ok();
    app.pass(40 * DAY - 1);
    assert!(is_let_in(&programs[0]).await);
    app.pass(1);
    assert!(!is_let_in(&programs[0]).await);
    app.auth.purge().await.unwrap();
    assert_eq!(app.count("app_tokens").await, 0);
}

#[tokio::test]
async fn a_token_follows_its_owners_roles_and_state() {
    let app = setup().await;
    let (_, program) = create(&app, &app.logged_in().await).await;
    set_roles(&app, "").await;
    ask_wiki(&program, "/").await.refused(403, "forbidden");
    set_roles(&app, "admin").await;
    ask_wiki(&program, "/admin").await.ok();
    app.auth.force_reset(&console(), EMAIL).await.unwrap();
    ask_wiki(&program, "/").await.refused(403, "password_change_required");
}

#[tokio::test]
async fn a_token_passes_a_second_factor_only_if_its_session_had() {
    let app = setup().await;
    let owner = app.logged_in().await;
    ask_wiki(&create(&app, &owner).await.1, "/billing")
        .await
        .refused(401, "second_factor_required");
    Authenticator::enrol(&app, &owner).await;
    ask_wiki(&create(&app, &owner).await.1, "/billing").await.ok();
}

#[tokio::test]
async fn whatever_takes_an_account_back_ends_its_tokens() {
    let app = setup().await;
    app.add(new_user("other@example.com")).await;
    let other = app.client();
    other.login("other@example.com", PASSWORD).await.ok();
    for way in ["owner", "admin", "session", "everywhere", "disable", "password"] {
        let (intruder, owner) = (app.logged_in().await, app.logged_in().await);
        let (id, program) = create(&app, &intruder).await;
        // A new login in the same browser must not shake the token off its session.
        intruder.login(EMAIL, PASSWORD).await.ok();
        other
            .post("/api/users/revoke-app-token", json!({ "id": id }))
            .await
            .refused(404, "not_found");
        assert!(is_let_in(&program).await, "{way}");
        match way {
            "owner" => {
                _ = owner.post("/api/users/revoke-app-token", json!({ "id": id })).await.ok()
            }
            "admin" => {
                let held = app.auth.user_credentials(&console(), EMAIL).await.unwrap().app_tokens;
                app.auth.revoke_user_app_token(&console(), EMAIL, &held[0].id).await.unwrap();
            }
            "session" => {
                let id = &intruder.get("/api/users/sessions").await.json["sessions"][0]["id"];
                owner.post("/api/users/revoke-session", json!({ "id": id })).await.ok();
            }
            "everywhere" => _ = owner.post("/api/users/logout-everywhere", json!({})).await.ok(),
            "disable" => {
                app.auth.disable_user(&console(), EMAIL).await.unwrap();
                app.auth.enable_user(&console(), EMAIL).await.unwrap();
            }
            _ => _ = owner.change_password(PASSWORD, NEW_PASSWORD).await.ok(),
        }
        assert!(!is_let_in(&program).await, "{way}");
    }
    assert_eq!(app.count("audit WHERE event = 'APP_TOKEN_REVOKED'").await, 2);
}

#[tokio::test]
async fn a_token_needs_a_recent_login_a_role_and_sound_input() {
    let app = setup().await;
    let owner = app.logged_in().await;
    for (body, status, code) in [
        (json!({ "name": "x" }), 400, "missing_fields"),
        (json!({ "app": "wiki", "name": " " }), 400, "missing_fields"),
        (json!({ "app": "wiki", "name": "a\nb" }), 400, "invalid_input"),
        (json!({ "app": "wiki", "name": "x", "expiresInDays": 0 }), 400, "invalid_input"),
        (json!({ "app": "wiki", "name": "x", "expiresInDays": -1 }), 400, "invalid_input"),
        (json!({ "app": "wiki", "name": "x", "expiresInDays": 3651 }), 400, "invalid_input"),
        (json!({ "app": "other", "name": "x" }), 404, "not_found"),
    ] {
        owner.post(CREATE, body).await.refused(status, code);
    }
    let (wiki, notes) =
        (json!({ "app": "wiki", "name": "x" }), json!({ "app": "notes", "name": "x" }));
    set_roles(&app, "").await;
    owner.post(CREATE, wiki).await.refused(403, "forbidden");
    for _ in 0..50 {
        owner.post(CREATE, notes.clone()).await.ok();
    }
    owner.post(CREATE, notes.clone()).await.refused(403, "forbidden");
    app.pass(HOUR);
    owner.post(CREATE, notes).await.refused(403, "recent_login_required");
}
