use super::*;

async fn setup() -> (App, Client) {
    let app = App::with_user("").await;
    let program = app.with_key("users:read users:write").await;
    (app, program)
}

#[tokio::test]
async fn a_user_is_made_read_changed_and_deleted_with_the_key_as_the_actor() {
    let (app, program) = setup().await;
    let new = json!({ "email": " Grace@Example.com ", "name": "Grace", "username": "grace", "roles": ["member"], "attributes": { "team": "ops" }, "password": PASSWORD });
    let user = program.post(USERS, new).await.ok().json["user"].clone();
    assert_eq!(
        (&user["email"], &user["attributes"]["team"], &user["hasPassword"]),
        (&json!("Grace@Example.com"), &json!("ops"), &json!(true))
    );
    let path = format!("{USERS}/{}", user["id"].as_str().unwrap());
    for path in [&path, &format!("{USERS}/grace%40example.com")] {
        assert_eq!(program.get(path).await.ok().json["user"], user);
    }
    let browser = app.client();
    assert_eq!(browser.login("grace", PASSWORD).await.ok().json["needResetAuthp"], false);

    let changes = json!({ "email": "hopper@example.com", "name": "G. H.", "username": null, "roles": [], "attributes": { "quota": 5 }, "disabled": true });
    for _ in 0..2 {
        let changed = program.patch(&path, changes.clone()).await.ok().json;
        changes
            .as_object()
            .unwrap()
            .iter()
            .for_each(|(field, value)| assert_eq!(&changed["user"][field], value));
    }
    assert!(!browser.is_logged_in().await);
    app.login("hopper@example.com", PASSWORD).await.refused(403, "account_disabled");

    assert_eq!(program.delete(&path).await.ok().json["user"]["email"], "hopper@example.com");
    program.get(&path).await.refused(404, "not_found");
    program.delete(&path).await.refused(404, "not_found");
    let by_key = "SELECT event AS it FROM audit WHERE actor = 'key:users:read users:write' AND ip = '192.0.2.1' ORDER BY id";
    let events = [
        "USER_CREATED",
        "EMAIL_CHANGED",
        "NAME_CHANGED",
        "USERNAME_CHANGED",
        "ROLES_CHANGED",
        "ATTRIBUTES_CHANGED",
        "USER_DISABLED",
        "USER_DELETED",
    ];
    assert_eq!(app.column(by_key).await, events);
}

#[tokio::test]
async fn an_invitation_is_mailed_only_when_asked_for() {
    let (app, program) = setup().await;
    let forced = json!({ "email": "forced@example.com", "password": PASSWORD, "mustChange": true });
    assert_eq!(program.post(USERS, forced).await.ok().json["user"]["needResetAuthp"], true);
    program.post(USERS, json!({ "email": "quiet@example.com", "name": null })).await.ok();
    app.assert_no_mail().await;
    program.post(USERS, json!({ "email": "new@example.com", "invite": true })).await.ok();
    let token = app.only_mail().await.token();
    app.client().reset(json!({ "token": token, "newPassword": NEW_PASSWORD })).await.ok();
    app.login("new@example.com", NEW_PASSWORD).await.ok();
}

#[tokio::test]
async fn each_action_does_what_its_command_does() {
    let (app, program) = setup().await;
    let act = async |name: &str| {
        program.post(&format!("{ADA}/{name}"), json!({})).await.ok().json["user"].clone()
    };
    app.fail(EMAIL, 5).await.refused(423, "locked");
    assert_eq!(act("unlock").await["locked"], false);
    let browser = app.logged_in().await;
    Authenticator::enrol(&app, &browser).await;
    assert_eq!(act("clear-factors").await["hasSecondFactor"], false);
    let browser = app.logged_in().await;
    assert_eq!(act("force-reset").await["needResetAuthp"], true);
    act("end-sessions").await;
    assert!(!browser.is_logged_in().await);
    assert_eq!(
        (&act("disable").await["disabled"], &act("enable").await["disabled"]),
        (&json!(true), &json!(false))
    );
    program.post(&format!("{ADA}/resend-invite"), json!({})).await.refused(403, "forbidden");
    assert_eq!(act("secure").await["hasPassword"], false);
    program.post(&format!("{ADA}/explode"), json!({})).await.refused(404, "not_found");
    program.send("PUT", ADA, "", "{}").await.refused(405, "method_not_allowed");
}

#[tokio::test]
async fn bad_input_names_its_field_and_changes_nothing() {
    let (app, program) = setup().await;
    app.add(NewUser { username: "grace".into(), ..new_user("grace@example.com") }).await;
    app.logged_in().await;
    let before = state(&app).await;
    let both = [
        ("email", json!("nobody"), 400, "invalid_input"),
        ("email", json!(""), 400, "missing_fields"),
        ("email", json!("o\u{fb03}ce@example.com"), 400, "invalid_input"),
        ("email", json!("GRACE@example.com"), 409, "email_taken"),
        ("email", json!(5), 400, "invalid_input"),
        ("username", json!("Grace"), 409, "username_taken"),
        ("username", json!("a@b"), 400, "invalid_input"),
        ("name", json!("x".repeat(101)), 400, "invalid_input"),
        ("roles", json!(["two words"]), 400, "invalid_input"),
        ("roles", json!([5]), 400, "invalid_input"),
        ("roles", json!("member"), 400, "invalid_input"),
        ("role", json!(["member"]), 400, "invalid_input"),
        ("attributes", json!({ "a": { "b": 1 } }), 400, "invalid_input"),
        ("attributes", json!({ "a": "x".repeat(5000) }), 400, "invalid_input"),
        ("disabled", json!("yes"), 400, "invalid_input"),
        ("mustChange", json!(true), 400, "invalid_input"),
        ("verified", json!(true), 400, "invalid_input"),
    ];
    for (field, value, status, code) in both {
        let mut body = json!({ "email": "new@example.com", "name": "New", "roles": ["member"] });
        body[field] = value;
        program.post(USERS, body.clone()).await.refused(status, code).about(field);
        program.patch(ADA, body).await.refused(status, code).about(field);
    }
    let new = |password, invite| json!({ "email": "new@example.com", "password": password, "invite": invite });
    program
        .post(USERS, new("password", false))
        .await
        .refused(400, "weak_password")
        .about("password");
    program.post(USERS, new(PASSWORD, true)).await.refused(400, "invalid_input").about("password");
    program.post(USERS, json!({})).await.refused(400, "missing_fields").about("email");
    program.patch(ADA, json!({ "roles": null })).await.refused(400, "invalid_input").about("roles");
    program.delete(&format!("{ADA}?dryRun=1")).await.refused(400, "invalid_input").about("dryRun");
    program.send("PATCH", ADA, "", "[]").await.refused(400, "invalid_input");
    program.get(&format!("{USERS}/%FF%00")).await.refused(404, "not_found");
    assert_eq!(state(&app).await, before);
}

#[tokio::test]
async fn the_last_admin_stays_even_against_requests_at_once() {
    let app = App::new("").await;
    let program = app.with_key("users:write admins:write").await;
    let mut admins = Vec::new();
    for n in 0..6 {
        admins.push(add_admin(&app, &format!("admin{n}@example.com")).await);
    }
    let answers = app.at_once(6, |_, n| {
        let (program, path) = (program.clone(), admins[n].clone());
        async move {
            match n % 3 {
                0 => program.delete(&path).await,
                1 => program.patch(&path, json!({ "name": "Former", "roles": [] })).await,
                _ => program.patch(&path, json!({ "name": "Former", "disabled": true })).await,
            }
        }
    });
    let answers = answers.await;
    assert_eq!((with_status(&answers, 200), with_status(&answers, 403)), (5, 1));
    assert_eq!(app.count("users WHERE roles = 'admin' AND disabled = 0 AND name = ''").await, 1);
}

#[tokio::test]
async fn of_those_who_want_one_username_at_once_one_gets_it() {
    let (app, program) = setup().await;
    for n in 0..4 {
        program.post(USERS, json!({ "email": format!("u{n}@example.com") })).await.ok();
    }
    let answers = app.at_once(8, |_, n| {
        let (program, email) = (program.clone(), format!("u{n}@example.com"));
        async move {
            match n {
                0..4 => {
                    program.patch(&format!("{USERS}/{email}"), json!({ "username": "one" })).await
                }
                _ => program.post(USERS, json!({ "email": email, "username": "One" })).await,
            }
        }
    });
    let answers = answers.await;
    assert_eq!((with_status(&answers, 200), with_status(&answers, 409)), (1, 7));
}
