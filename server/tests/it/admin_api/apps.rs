use super::*;

const APPS: &str = "/api/admin/apps";
const WIKI: &str = "/api/admin/apps/wiki";

async fn setup() -> (App, Client) {
    let app = App::new("[apps.declared]\nurl = 'https://declared.example'\nroles = ['*']").await;
    let program = app.with_key("apps:read apps:write").await;
    (app, program)
}

async fn token(app: &App, secret: &Value) -> u16 {
    let form = [
        ("grant_type", "client_credentials"),
        ("client_id", "wiki"),
        ("client_secret", secret.as_str().unwrap()),
    ];
    app.client().submit("/oauth/token", &form).await.status
}

#[tokio::test]
async fn an_app_is_added_changed_given_a_new_secret_and_deleted() {
    let (app, program) = setup().await;
    let new = json!({ "id": "wiki", "name": "Wiki", "grants": ["client_credentials"], "scopes": ["read"] });
    let created = program.post(APPS, new).await.ok().json;
    assert_eq!(token(&app, &created["secret"]).await, 200);

    let changed = program.patch(WIKI, json!({ "tokenTtl": "1h" })).await.ok().json["app"].clone();
    let mut expected = created["app"].clone();
    expected["tokenTtl"] = json!("1h");
    assert_eq!((&changed, &program.get(WIKI).await.ok().json["app"]), (&expected, &expected));

    assert_eq!(program.patch(WIKI, changed).await.ok().json["app"], expected);

    let renewed = program.post(&format!("{WIKI}/new-secret"), json!({})).await.ok().json;
    assert_eq!(
        (token(&app, &created["secret"]).await, token(&app, &renewed["secret"]).await),
        (401, 200)
    );

    let first = program.get(&format!("{APPS}?limit=1")).await.ok().json;
    let second = program
        .get(&format!("{APPS}?limit=1&after={}", first["next"].as_str().unwrap()))
        .await
        .ok()
        .json;
    assert_eq!(
        (&first["apps"][0]["id"], &second["apps"], second.get("next")),
        (&json!("declared"), &json!([expected]), None)
    );

    program.delete(WIKI).await.ok();
    program.get(WIKI).await.refused(404, "not_found");
    assert_eq!(token(&app, &renewed["secret"]).await, 401);
    assert_eq!(app.count("audit WHERE actor LIKE 'key:%'").await, 5);
}

#[tokio::test]
async fn changes_to_different_fields_at_once_are_all_kept() {
    let (app, program) = setup().await;
    program
        .post(APPS, json!({ "id": "wiki", "redirectUris": ["https://wiki.example/cb"] }))
        .await
        .ok();
    let changes = [
        ("name", json!("Pages")),
        ("roles", json!(["member"])),
        ("trusted", json!(true)),
        ("icon", json!("W")),
    ];
    let answers = app.at_once(4, |_, n| {
        let (program, body) = (program.clone(), json!({ changes[n].0: changes[n].1 }));
        async move { program.patch(WIKI, body).await }
    });
    assert_eq!(with_status(&answers.await, 200), 4);
    let stored = program.get(WIKI).await.json["app"].clone();
    assert!(changes.iter().all(|(field, value)| stored[field] == *value), "{stored}");
}

#[tokio::test]
async fn bad_input_names_its_field_and_changes_nothing() {
    let (app, program) = setup().await;
    let good = json!({ "name": "Wiki", "redirectUris": ["https://wiki.example/cb"] });
    program.post(APPS, json!({ "id": "wiki", "redirectUris": good["redirectUris"] })).await.ok();
    let before = state(&app).await;
    for (field, value) in [
        ("id", json!("declared")),
        ("id", json!("../x")),
        ("name", json!(" ")),
        ("url", json!("javascript:alert(1)")),
        ("redirectUris", json!(["http://wiki.example/cb"])),
        ("backchannelLogoutUri", json!("ftp://wiki.example")),
        ("tokenTtl", json!("soon")),
        ("tokenTtl", json!("8d")),
        ("grants", json!(["password"])),
        ("rules", json!([{ "path": "/a", "role": "x" }])),
        ("claims", json!({ "sub": "email" })),
        ("secret", json!("chosen")),
    ] {
        let mut body = good.clone();
        body[field] = value;
        program.post(APPS, body.clone()).await.refused(400, "invalid_input").about(field);
        program.patch(WIKI, body).await.refused(400, "invalid_input").about(field);
    }
    program
        .patch(WIKI, json!({ "public": true }))
        .await
        .refused(400, "invalid_input")
        .about("public");
    program.patch(&format!("{APPS}/declared"), good).await.refused(403, "forbidden");
    program.delete(&format!("{APPS}/declared")).await.refused(403, "forbidden");
    assert_eq!(state(&app).await, before);
}

#[tokio::test]
async fn an_app_cannot_take_a_users_id_for_the_subject_of_its_tokens() {
    let (app, program) = setup().await;
    let id = app.add(new_user(EMAIL)).await.id;
    for id in [id.to_uppercase(), id.replace('-', ""), id] {
        let new = json!({ "id": id, "grants": ["client_credentials"] });
        program.post(APPS, new).await.refused(400, "invalid_input").about("id");
    }
}
