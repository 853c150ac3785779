//! Acting on several users at once, and what needs a recent login.

use latchkey_auth::NewUser;

use crate::admin::with_admin;
use crate::support::*;

const ROOT: &str = "root@example.com";

/// A page, an action and its fields.
type Form<'a> = (&'a str, &'a str, &'a [(&'a str, &'a str)]);

async fn bulk(admin: &Client, users: &[&str], fields: &[(&str, &str)]) -> Answer {
    let mut form = [&[("_action", "bulk")], fields].concat();
    form.extend(users.iter().map(|user| ("user", *user)));
    admin.submit("/admin/users?state=active", &form).await
}

#[tokio::test]
async fn an_action_on_several_is_audited_for_each_and_keeps_the_filter() {
    let (app, admin) = with_admin("").await;
    app.add(NewUser { roles: vec!["ops".into()], ..new_user("bo@example.com") }).await;
    let (both, ada) = ([EMAIL, "bo@example.com", "ada"], app.logged_in().await);
    let roles = async || app.column("SELECT roles AS it FROM users ORDER BY email").await;

    bulk(&admin, &both, &[("choice", "add_role"), ("role", "ops, member")])
        .await
        .leads_to("/admin/users?state=active");
    assert_eq!(roles().await, ["ops,member", "ops,member", "admin"]);
    bulk(&admin, &both, &[("choice", "remove_role"), ("role", "ops")]).await;
    assert_eq!(roles().await, ["member", "member", "admin"]);
    bulk(&admin, &both, &[("choice", "disable")]).await;
    assert!(!ada.is_logged_in().await);

    bulk(&admin, &both, &[("choice", "delete")])
        .await
        .shows("Delete These Accounts?")
        .shows("bo@example.com");
    assert_eq!(app.count("users").await, 3);
    bulk(&admin, &both, &[("choice", "delete"), ("understood", "on")]).await;
    assert_eq!(app.column("SELECT email AS it FROM users").await, [ROOT]);
    assert_eq!(app.count(&format!("audit WHERE actor = '{ROOT}'")).await, 8);
}

#[tokio::test]
async fn what_cannot_be_done_to_one_is_done_to_none() {
    let (app, admin) = with_admin("").await;
    app.add(NewUser { roles: vec!["admin".into()], ..new_user("bo@example.com") }).await;
    let (all, events) = ([EMAIL, "bo@example.com", ROOT], app.events().await);
    let many: Vec<String> = (0..101).map(|n| format!("u{n}")).collect();
    let many: Vec<&str> = many.iter().map(String::as_str).collect();
    for (users, choice, role, problem) in [
        (&all[..], "disable", "", "This is the last administrator."),
        (&all, "delete", "", "This is the last administrator."),
        (&all, "remove_role", "admin", "Nothing was changed, because of "),
        (&all, "decline", "", "is not waiting for approval"),
        (&all, "add_role", "", "A role has"),
        (&all, "add_role", "two words", "A role has"),
        (&all, "unlock", "ops", "takes no role"),
        (&all, "", "", "Choose what to do"),
        (&[EMAIL, "gone@example.com"], "disable", "", "There is no account for gone@example.com."),
        (&[], "disable", "", "Select from 1 to 100 users."),
        (&many, "disable", "", "Select from 1 to 100 users."),
    ] {
        bulk(&admin, users, &[("choice", choice), ("role", role), ("understood", "on")])
            .await
            .shows(problem);
    }
    assert_eq!((app.events().await, app.count("users WHERE disabled = 0").await), (events, 3));
}

#[tokio::test]
async fn a_dangerous_action_needs_a_recent_login_and_a_defensive_one_does_not() {
    let (app, admin) = with_admin("").await;
    let wiki = [
        ("name", "Wiki"),
        ("id", "wiki"),
        ("roles", "*"),
        ("redirectUris", "https://wiki.example/cb"),
    ];
    admin.submit("/admin/apps", &wiki).await;
    let (key, _) =
        app.auth.add_api_key(&console(), "old", &["audit:read".into()], None).await.unwrap();
    app.import("email,disabled\noff@example.com,true\nyes@example.com,\nno@example.com,").await;
    let waiting = "UPDATE users SET approval_pending = 1 WHERE email IN ('yes@example.com', 'no@example.com')";
    app.db.run(sql!(waiting)).await.unwrap();
    let (user, app_page) = ("/admin/users/ada", "/admin/apps/wiki");
    let dangerous: [Form; _] = [
        ("/admin/users/off@example.com", "enable", &[]),
        ("/admin/users/yes@example.com", "approve", &[]),
        ("/admin/users/no@example.com", "decline", &[]),
        ("/admin/apps", "add", &[("name", "Shop"), ("redirectUris", "https://shop.example/cb")]),
        (user, "set_names", &[("username", "Ada")]),
        (user, "set_attributes", &[("attributes", "team=ops")]),
        (user, "set_roles", &[("roles", "admin")]),
        (user, "set_email", &[("email", "eve@example.com")]),
        (user, "clear_factors", &[]),
        (user, "secure", &[]),
        ("/admin/users", "bulk", &[("user", "ada"), ("choice", "add_role"), ("role", "ops")]),
        ("/admin/users", "invite", &[("email", "new@example.com")]),
        (user, "delete", &[]),
        ("/admin/invitations", "add", &[("uses", "1"), ("expiresIn", "1d")]),
        ("/admin/api-keys", "add", &[("name", "crm"), ("scope", "users:write")]),
        ("/admin/api-keys", "delete", &[("id", &key)]),
        (app_page, "save", &wiki),
        (app_page, "new_secret", &[]),
        (app_page, "delete", &[]),
    ];
    let send = async |page, action, fields: &[(&str, &str)]| {
        admin.submit(page, &[&[("_action", action), ("understood", "on")], fields].concat()).await
    };

    app.pass(10 * MINUTE);
    let events = app.events().await;
    for (page, action, fields) in dangerous {
        let answer = send(page, action, fields).await.shows("log in again before you change this");
        assert_eq!(answer.shows("/login?prompt=login&amp;next=%2Fadmin%2F").status, 403);
    }
    assert_eq!(app.events().await, events);
    for action in ["disable", "end_sessions", "force_reset", "unlock"] {
        send(user, action, &[]).await.leads_to(user);
    }

    admin.login(ROOT, PASSWORD).await.ok();
    for (page, action, fields) in dangerous {
        assert!(send(page, action, fields).await.status < 400, "{page} {action}");
    }
}

#[tokio::test]
async fn securing_an_admin_ends_the_keys_and_links_that_stem_from_them_and_no_others() {
    let (app, admin) = with_admin("").await;
    let form = [("_action", "add"), ("name", "planted"), ("scope", "users:write")];
    let page = admin.submit("/admin/api-keys", &form).await.ok().text;
    assert!(app.only_mail().await.text.contains("planted"));
    let planted = app
        .client()
        .with("authorization", &format!("Bearer {}", &page[page.find("lkey_").unwrap()..][..48]));
    let other = app.with_key("users:write").await;
    for program in [&planted, &other] {
        program.post("/api/admin/invitations", json!({})).await.ok();
    }
    admin
        .submit("/admin/invitations", &[("_action", "add"), ("uses", "9"), ("expiresIn", "1d")])
        .await
        .ok();
    app.auth.set_roles(&console(), EMAIL, &["admin".into()]).await.unwrap();
    app.auth.set_roles(&console(), ROOT, &[]).await.unwrap();
    other
        .post(&format!("/api/admin/users/{ROOT}/secure"), json!({}))
        .await
        .refused(403, "forbidden");

    app.auth.secure_user(&console(), ROOT).await.unwrap();
    let makers =
        "SELECT created_by AS it FROM api_keys UNION ALL SELECT created_by FROM invitations";
    assert_eq!(app.column(makers).await, ["console", "key:users:write"]);
    assert_eq!(app.count("audit WHERE event LIKE '%DELETED'").await, 3);
}

#[tokio::test]
async fn what_is_typed_stays_text_on_the_new_pages() {
    let (_app, admin) = with_admin("").await;
    let text = "<script>\"x\"</script>";
    let answers = [
        admin
            .submit(
                "/admin/api-keys",
                &[("_action", "add"), ("name", text), ("scope", "audit:read")],
            )
            .await,
        admin.get("/admin/api-keys").await,
        admin
            .submit(
                "/admin/invitations",
                &[("_action", "add"), ("note", text), ("uses", "1"), ("expiresIn", "1d")],
            )
            .await,
        admin.get("/admin/invitations").await,
        admin
            .submit(
                "/admin/users/ada",
                &[("_action", "set_names"), ("name", text), ("username", "a@b")],
            )
            .await,
    ];
    assert!(answers.iter().all(|answer| !answer.text.contains("<script>")));
    assert_eq!(answers.iter().filter(|answer| answer.text.contains("&lt;script&gt;")).count(), 4);
}
