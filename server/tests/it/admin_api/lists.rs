use super::*;

/// One field of each entry, from all pages.
async fn walk(program: &Client, path: &str, list: &str, field: &str) -> Vec<String> {
    let (mut all, mut after) = (Vec::new(), String::new());
    loop {
        let page = program.get(&format!("{path}&after={after}")).await.ok().json;
        let entries = page[list].as_array().unwrap();
        assert!(after.is_empty() || !entries.is_empty(), "next led to an empty page");
        all.extend(entries.iter().map(|entry| entry[field].as_str().unwrap().to_owned()));
        match page.get("next") {
            Some(next) => after = next.as_str().unwrap().into(),
            None => return all,
        }
    }
}

#[tokio::test]
async fn pages_hold_each_user_once_whatever_changes_between_them() {
    let app = App::new("").await;
    let program = app.with_key("users:read users:write").await;
    let emails: Vec<_> = (0..120).map(|n| format!("u+{n:03}\u{e9}@example.com")).collect();
    app.import(&format!("email\n{}", emails.join("\n"))).await;
    for limit in ["", "1", "7", "60", "120", "1000"] {
        assert_eq!(
            walk(&program, &format!("{USERS}?limit={limit}"), "users", "email").await,
            emails
        );
    }
    let first = program.get(USERS).await.ok().json;
    program.delete(&format!("{USERS}/{}", first["users"][99]["id"].as_str().unwrap())).await.ok();
    program.post(USERS, json!({ "email": "earlier@example.com" })).await.ok();
    let second =
        program.get(&format!("{USERS}?after={}", first["next"].as_str().unwrap())).await.ok();
    assert_eq!(second.json["users"][0]["email"], emails[100]);
}

#[tokio::test]
async fn users_are_found_by_text_role_and_state() {
    let app = App::new("").await;
    app.import(
        "email,username,name,roles,verified,disabled\n\
         ann@example.com,ann,Ann,ops,true,false\n\
         bob@example.com,annex,Bob,OPS,true,true\n\
         joanna@example.com,jo,Jo,\"member,ops\",false,false\n\
         max@example.com,max,100% Max,devops,true,false\n\
         zoe@example.com,zoe,Zoe,,true,false",
    )
    .await;
    app.fail("ann", 1).await;
    app.fail("max", 5).await;
    app.auth.assign_password(&console(), "zoe", PASSWORD, false).await.unwrap();
    let program = app.with_key("users:read").await;
    for (query, expected) in [
        ("search=ANN", &["ann", "annex", "jo"][..]),
        ("search=%25", &["max"]),
        ("prefix=ann", &["ann", "annex"]),
        ("role=ops", &["ann", "jo"]),
        ("state=active", &["ann", "zoe"]),
        ("state=invited", &["ann", "jo", "max"]),
        ("state=locked", &["max"]),
        ("state=disabled&prefix=ann", &["annex"]),
        ("state=unverified&role=ops&search=example", &["jo"]),
    ] {
        assert_eq!(
            walk(&program, &format!("{USERS}?limit=1&{query}"), "users", "username").await,
            expected,
            "{query}"
        );
    }
}

#[tokio::test]
async fn the_audit_log_is_read_newest_first_and_filtered() {
    let app = App::with_user("").await;
    app.pass(HOUR);
    app.fail("nobody", 1).await;
    app.pass(HOUR);
    app.logged_in().await;
    let program = app.with_key("audit:read").await;
    for (query, expected) in [
        (
            "",
            &["API_KEY_CREATED", "LOGIN_SUCCESS", "LOGIN_FAILED_UNKNOWN_USER", "USER_CREATED"][..],
        ),
        ("user=ada", &["LOGIN_SUCCESS", "USER_CREATED"]),
        ("event=user_created", &["USER_CREATED"]),
        (
            "since=2027-01-15T10:00:00%2B01:00&until=2027-01-15T10:00:00Z",
            &["LOGIN_FAILED_UNKNOWN_USER"],
        ),
    ] {
        assert_eq!(
            walk(&program, &format!("/api/admin/audit?limit=1&{query}"), "events", "event").await,
            expected
        );
    }
}

#[tokio::test]
async fn a_wrong_parameter_is_named() {
    let app = App::with_user("").await;
    let program = app.with_key("users:read audit:read apps:read").await;
    let foreign =
        program.get("/api/admin/audit?limit=1").await.json["next"].as_str().unwrap().to_owned();
    for (query, field) in [
        ("users?limit=0", "limit"),
        ("users?limit=1001", "limit"),
        ("apps?limit=-1", "limit"),
        ("users?after=ada@example.com", "after"),
        (&format!("users?after={foreign}"), "after"),
        ("users?state=asleep", "state"),
        ("users?role=a,b", "role"),
        ("users?role=a&role=b", "role"),
        ("users?q=ada", "q"),
        ("users?q=", "q"),
        ("users?search=a&prefix=a", "prefix"),
        ("audit?event=user.created", "event"),
        ("audit?since=yesterday", "since"),
    ] {
        program
            .get(&format!("/api/admin/{query}"))
            .await
            .refused(400, "invalid_input")
            .about(field);
    }
}
