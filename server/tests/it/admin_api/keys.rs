use latchkey_auth::settings::Span;
use latchkey_auth::{Caller, Scope, Secret};
use latchkey_contract::Code;

use super::*;
use crate::admin::with_admin;

/// Each route of the document, with its method and its scope.
fn routes() -> Vec<(String, String, String)> {
    let document = latchkey::http::openapi();
    let mut all = Vec::new();
    for (path, methods) in document["paths"].as_object().unwrap() {
        for (method, described) in
            methods.as_object().unwrap().iter().filter(|_| path.starts_with("/api/admin/"))
        {
            let scope = described["security"][0]["apiKey"][0].as_str().unwrap();
            all.push((method.to_uppercase(), path.replace("{id}", "ada"), scope.into()));
        }
    }
    assert!(all.len() >= 20);
    all
}

fn bearing(app: &App, key: &Secret) -> Client {
    app.client().with("authorization", &format!("Bearer {}", key.expose()))
}

#[tokio::test]
async fn every_route_needs_a_key_with_its_own_scope() {
    let (app, admin) = with_admin("").await;
    let token = app.client().bearing(&app.login("root@example.com", PASSWORD).await.ok());
    let guessed = app.client().with("authorization", &format!("Bearer lkey_{}", "a".repeat(43)));
    let mut lacking = std::collections::HashMap::new();
    for scope in Scope::ALL {
        let is_left_out =
            |it: &Scope| *it == scope || (scope, *it) == (Scope::UsersWrite, Scope::AdminsWrite);
        let others = Scope::ALL.into_iter().filter(|it| !is_left_out(it)).map(Scope::name);
        lacking.insert(scope.name(), app.with_key(&others.collect::<Vec<_>>().join(" ")).await);
    }
    let before = state(&app).await;
    for (method, path, scope) in routes() {
        for stranger in [&app.client(), &admin, &token, &guessed] {
            let answer =
                stranger.send(&method, &path, "", "{").await.refused(401, "unauthenticated");
            assert_eq!(answer.header("www-authenticate"), "Bearer");
        }
        lacking[&*scope]
            .send(&method, &path, "", "{")
            .await
            .refused(403, "forbidden")
            .shows(&scope);
    }
    assert_eq!(state(&app).await, before);
}

#[tokio::test]
async fn a_key_is_no_session_and_no_admin() {
    let (app, _) = with_admin("").await;
    let scopes = Scope::ALL.map(|scope| scope.name().to_owned());
    let (_, key) = app.auth.add_api_key(&console(), "crm", &scopes, None).await.unwrap();
    let program = bearing(&app, &key);
    program.get(USERS).await.ok();
    for path in ["/api/auth/session", "/api/users/sessions"] {
        program.get(path).await.refused(401, "unauthenticated");
    }
    for path in ["/api/authz/nginx", "/oauth/userinfo"] {
        assert_eq!(program.get(path).await.status, 401);
    }
    program.get("/admin/users").await.leads_to("/login?next=%2Fadmin%2Fusers");

    let caller = app.auth.caller_by_api_key(&Caller::default(), key.expose()).await.unwrap();
    assert!(app.auth.add_api_key(&caller, "another", &scopes, None).await.is_err());
    assert!(app.auth.assign_password(&caller, "ada", NEW_PASSWORD, false).await.is_err());
    assert!(app.auth.export_users(&caller, |_| Ok::<_, latchkey_auth::Error>(())).await.is_err());
}

#[tokio::test]
async fn a_key_is_stored_hashed_shows_its_last_use_and_ends_on_every_node() {
    let app = App::with_user("").await;
    let (other, scopes) = (app.another_node().await, ["users:read".to_owned()]);
    let (_, brief) =
        app.auth.add_api_key(&console(), "brief", &scopes, Some(Span(HOUR))).await.unwrap();
    let (id, lasting) = app.auth.add_api_key(&console(), "lasting", &scopes, None).await.unwrap();
    let stored = app.column("SELECT key_hash AS it FROM api_keys").await;
    assert!(
        stored
            .iter()
            .all(|hash| !brief.expose().contains(hash) && !lasting.expose().contains(hash))
    );

    app.pass(HOUR - 1);
    bearing(&other, &brief).get(USERS).await.ok();
    app.pass(1);
    bearing(&other, &brief).get(USERS).await.refused(401, "unauthenticated").shows("has expired");
    let listed = app.auth.list_api_keys(&console()).await.unwrap();
    let seen: Vec<_> =
        listed.iter().map(|key| (key.expired, key.last_used_at.as_deref())).collect();
    assert_eq!(seen, [(true, Some("2027-01-15T08:59:59.999Z")), (false, None)]);

    bearing(&other, &lasting).get(USERS).await.ok();
    app.auth.delete_api_key(&console(), &id).await.unwrap();
    bearing(&other, &lasting).get(USERS).await.refused(401, "unauthenticated");
    assert_eq!(app.auth.delete_api_key(&console(), &id).await.unwrap_err().code(), Code::NotFound);
}

#[tokio::test]
async fn a_key_that_is_asked_for_wrongly_is_not_made() {
    let app = App::new("").await;
    app.with_key("audit:read").await;
    for (name, scope, life, problem) in [
        (" ", "users:read", None, "name: Enter a name"),
        ("two\nlines", "users:read", None, "name: "),
        ("audit:read", "users:read", None, "name: There is an API key named"),
        ("crm", "", None, "scopes: Choose at least one"),
        ("crm", "users:read *", None, "scopes: \"*\" is not a scope"),
        ("crm", "admins:write", None, "scopes: admins:write widens"),
        ("crm", "users:read", Some(Span(0)), "expiresIn: "),
    ] {
        let error =
            app.auth.add_api_key(&console(), name, &[scope.into()], life).await.unwrap_err();
        assert!(error.in_detail().starts_with(problem), "{}", error.in_detail());
    }
    assert_eq!(app.events().await, ["API_KEY_CREATED"]);
}

#[tokio::test]
async fn only_a_key_with_that_power_makes_or_changes_an_admin() {
    let (app, _) = with_admin("").await;
    let (active, disabled) =
        (add_admin(&app, "a@example.com").await, add_admin(&app, "b@example.com").await);
    app.auth.disable_user(&console(), "b@example.com").await.unwrap();
    let program = app.with_key("users:read users:write apps:write").await;
    let before = state(&app).await;

    for roles in [
        json!(["admin"]),
        json!(["member,admin"]),
        json!([" admin "]),
        json!(["a|admin"]),
        json!(["a;admin"]),
    ] {
        let new = json!({ "email": "new@example.com", "roles": roles, "invite": true });
        program.post(USERS, new).await.refused(403, "forbidden").about("roles");
        program
            .patch(ADA, json!({ "name": "Eve", "roles": roles }))
            .await
            .refused(403, "forbidden")
            .about("roles");
    }
    for admin in [&active, &disabled] {
        program.get(admin).await.ok();
        for (method, path, _) in
            routes().into_iter().filter(|it| it.2 == "users:write" && it.1.starts_with(ADA))
        {
            let body = if method == "PATCH" { r#"{"email": "eve@example.com"}"# } else { "" };
            let answer = program.send(&method, &path.replace(ADA, admin), "", body).await;
            answer.refused(403, "forbidden").shows("admins:write");
        }
    }
    assert_eq!(state(&app).await, before);

    let trusted = app.with_key("users:write admins:write").await;
    trusted.patch(ADA, json!({ "roles": ["admin"] })).await.ok();
    trusted.delete(&active).await.ok();
}
