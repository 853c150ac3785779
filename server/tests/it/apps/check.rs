use super::*;

fn identity(answer: &Answer) -> [&str; 3] {
    ["remote-email", "remote-name", "remote-groups"]
        .map(|name| answer.headers[name].to_str().unwrap())
}

/// The same request, as each kind of proxy asks about it.
async fn ask_each(client: &Client, id: &str, host: &str, target: &str) -> [Answer; 3] {
    let nginx = client.with("x-original-url", &format!("https://{host}{target}"));
    [
        ask(client, id, &format!("https://{host}{target}")).await,
        nginx.get(&format!("/api/authz/nginx/{id}")).await,
        client.with("host", host).get(&format!("/api/authz/envoy/{id}{target}")).await,
    ]
}

#[tokio::test]
async fn every_route_applies_the_roles_and_the_rules_and_ignores_the_query() {
    let app = setup().await;
    let (member, stranger) = (Browser::at_wiki(&app).await.at_app, app.client());
    for (client, target, status) in [
        (&member, "/", 200),
        (&member, "/administration?role=admin&next=/admin", 200),
        (&member, "/admin/users?role=member", 403),
        (&member, "/health/../admin", 403),
        (&member, "/billing", 401),
        (&stranger, "/health/live?x=/../", 200),
        (&stranger, "/healthy", 401),
        (&stranger, "/?/health", 401),
    ] {
        let answers = ask_each(client, "wiki", "wiki.example.org", target).await;
        assert_eq!(answers.map(|answer| answer.status), [status; 3], "{target}");
    }
}

#[tokio::test]
async fn an_unknown_id_another_host_or_an_unclear_question_lets_nobody_in() {
    let app = setup().await;
    let member = Browser::at_wiki(&app).await.at_app;
    for (id, host, status) in [
        ("wiki", "WIKI.example.org:443", 200),
        ("Wiki", "wiki.example.org", 403),
        ("wik%69", "wiki.example.org", 403),
        ("notes", "wiki.example.org", 403),
        ("wiki", "wiki.example.org:8443", 403),
        ("wiki", "wiki.example.org.evil.example", 403),
        ("wiki", "evil.example@wiki.example.org", 403),
    ] {
        let answers = ask_each(&member, id, host, "/health").await;
        assert_eq!(answers.map(|answer| answer.status), [status; 3], "{id} {host}");
    }
    member.get("/api/authz/forward/wiki").await.refused(400, "invalid_input");
    ask_wiki(&member.with("x-forwarded-uri", "/health"), "/admin")
        .await
        .refused(400, "invalid_input");
    let opaque = member.with("x-original-url", "https://wiki.example.org?/health");
    assert_eq!(opaque.get("/api/authz/nginx/wiki").await.status, 403);
    ask_wiki(&member.with("remote_user", "x"), "/health").await.refused(403, "forbidden");
}

#[tokio::test]
async fn one_apps_cookie_opens_nothing_else() {
    let app = App::with_user(&format!("session.cookie_domain = 'example.com'\n{SETTINGS}")).await;
    set_roles(&app, "member").await;
    let browser = Browser::at_wiki(&app).await;
    let value = browser.at_app.cookie(WIKI_COOKIE).unwrap();
    let names = ["__Host-latchkey_app_notes", "__Host-latchkey_session", "__Secure-latchkey_app"];
    let thief = app.client().among(names.map(|name| format!("{name}={value}")).join("; "));
    assert_eq!(ask(&thief, "notes", "https://notes.example.net:8443/").await.status, 401);
    assert_eq!(thief.get("/api/authz/nginx").await.status, 401);
    assert!(!thief.is_logged_in().await);

    let shared = browser.at_login.cookie("__Secure-latchkey_app").unwrap();
    let neighbour = browser.at_login.among(format!("{WIKI_COOKIE}={shared}"));
    assert_eq!(ask_wiki(&neighbour, "/").await.status, 401);
}

#[tokio::test]
async fn logout_disabling_and_a_lost_role_hold_at_once_on_every_node() {
    let app = setup().await;
    let (browser, other) = (Browser::at_wiki(&app).await, app.another_node().await);
    let there = browser.at_app.copied_to(&other);
    assert_eq!(identity(&ask_wiki(&there, "/").await.ok()), [EMAIL, "Ada", "member"]);
    set_roles(&app, "guest").await;
    ask_wiki(&there, "/").await.refused(403, "forbidden");
    set_roles(&app, "member").await;
    ask_wiki(&there, "/").await.ok();
    browser.at_login.post("/api/auth/logout", json!({})).await.ok();
    ask_wiki(&there, "/").await.refused(401, "unauthenticated");

    let there = Browser::at_wiki(&app).await.at_app.copied_to(&other);
    app.auth.force_reset(&console(), EMAIL).await.unwrap();
    ask_wiki(&there, "/").await.refused(403, "password_change_required");
    app.auth.disable_user(&console(), EMAIL).await.unwrap();
    ask_wiki(&there, "/").await.refused(401, "unauthenticated");
}

#[tokio::test]
async fn a_public_path_names_only_those_whom_the_app_admits() {
    let app = setup().await;
    let member = Browser::at_wiki(&app).await.at_app;
    assert_eq!(identity(&ask_wiki(&app.client(), "/share/1").await.ok()), [""; 3]);
    assert_eq!(identity(&ask_wiki(&member, "/share/1").await.ok()), [EMAIL, "Ada", "member"]);
    set_roles(&app, "guest").await;
    assert_eq!(identity(&ask_wiki(&member, "/share/1").await.ok()), [""; 3]);
}

#[tokio::test]
async fn a_database_that_is_gone_lets_nobody_in() {
    let app = setup().await;
    let member = Browser::at_wiki(&app).await.at_app;
    app.auth.close().await;
    for answer in ask_each(&member, "wiki", "wiki.example.org", "/").await {
        answer.refused(503, "unavailable");
    }
    assert_eq!(identity(&ask_wiki(&member, "/health").await.ok()), [""; 3]);
}

#[tokio::test]
async fn only_a_real_preflight_passes_and_only_where_allowed() {
    let app = setup().await;
    let bare = app.client().with("origin", "https://other.example");
    let full = bare.with("access-control-request-method", "PUT");
    for (client, method, id, host, status) in [
        (&full, "OPTIONS", "notes", "notes.example.net:8443", 200),
        (&full, "GET", "notes", "notes.example.net:8443", 401),
        (&bare, "OPTIONS", "notes", "notes.example.net:8443", 401),
        (&full, "OPTIONS", "wiki", "wiki.example.org", 401),
    ] {
        let forward = client.with("x-forwarded-host", host).with("x-forwarded-uri", "/api");
        let forward = forward.with("x-forwarded-method", method);
        // These two take the method from no header.
        let other =
            client.with("x-forwarded-method", "OPTIONS").with("x-original-method", "OPTIONS");
        let other = other.with("host", host).with("x-original-url", &format!("https://{host}/api"));
        let answers = [
            forward.get(&format!("/api/authz/forward/{id}")).await,
            other.send(method, &format!("/api/authz/nginx/{id}"), "", ()).await,
            other.send(method, &format!("/api/authz/envoy/{id}/api"), "", ()).await,
        ];
        assert_eq!(answers.map(|answer| answer.status), [status; 3], "{method} {id}");
    }
}

#[tokio::test]
async fn the_apps_own_cookies_and_tokens_are_handed_back_and_ours_are_not() {
    let app = setup().await;
    let member = Browser::at_wiki(&app).await.at_app;
    let own =
        member.among(b"n=Jos\xe9; __Secure-latchkey_app=x").with("authorization", "Bearer a.b.c");
    let answer = ask_wiki(&own, "/").await.ok();
    assert_eq!(answer.headers["cookie"].as_bytes(), b"n=Jos\xe9; n=Jos\xe9");
    assert_eq!(answer.header("authorization"), "Bearer a.b.c");

    for ours in ["latchkey_app_x", "Token latchkey_app_x", "Bearer\tlatchkey_app_x"] {
        let answer = ask_wiki(&member.with("authorization", ours), "/").await.ok();
        assert!(!answer.headers.contains_key("authorization"), "{ours}");
    }

    let program = app.client().bearing(&app.login(EMAIL, PASSWORD).await.ok());
    assert_eq!(identity(&ask_wiki(&program, "/").await.ok())[0], EMAIL);
    app.pass(31 * DAY);
    let answer = ask_wiki(&program, "/health").await.ok();
    assert!(
        !answer.headers.contains_key("authorization") && !answer.headers.contains_key("cookie")
    );
}

#[tokio::test]
async fn only_a_page_load_is_redirected_and_only_a_program_is_asked_for_a_password() {
    let app = setup().await;
    let fetch = [("sec-fetch-mode", "cors"), ("sec-fetch-dest", "empty"), ("accept", "text/html")];
    for (headers, status, challenge) in [
        (&[("accept", "text/html,*/*")][..], 302, ""),
        (&fetch, 401, "Bearer"),
        (&[("user-agent", "Mozilla/5.0"), ("accept", "*/*")], 401, "Bearer"),
        (&[("user-agent", "git/2.39"), ("accept", "*/*")], 401, "Basic realm=\"wiki\""),
    ] {
        let client =
            headers.iter().fold(app.client(), |client, (name, value)| client.with(name, value));
        let answer = ask_wiki(&client, "/").await;
        assert_eq!((answer.status, answer.header("www-authenticate")), (status, challenge));
        assert_eq!(
            answer.header("strict-transport-security"),
            "",
            "it would bind the app's domain"
        );
    }
}

#[tokio::test]
async fn nginxs_second_question_is_never_answered_with_a_success() {
    let app = setup().await;
    let member = Browser::at_wiki(&app).await.at_app.with("x-original-url", &format!("{WIKI}/a?b"));
    assert_eq!(
        member.get("/api/authz/nginx/wiki/answer").await.leads_to(&format!("{WIKI}/a?b")).status,
        307
    );
}

#[tokio::test]
async fn a_notice_shows_the_sites_logo() {
    let app = App::new(&format!("site.logo = 'https://cdn.example.com/a.svg'{SETTINGS}")).await;
    let page = ask(&app.client().with("accept", "text/html"), "unknown", &format!("{WIKI}/")).await;
    assert!(page.header("content-security-policy").contains("data: https://cdn.example.com;"));
    page.shows("https://cdn.example.com/a.svg");
}

#[tokio::test]
async fn no_answer_may_be_cached_and_only_a_refusal_has_the_headers_for_a_browser() {
    let app = setup().await;
    let member = Browser::at_wiki(&app).await.at_app;
    for (target, framing) in [("/", ""), ("/admin", "DENY")] {
        for answer in ask_each(&member, "wiki", "wiki.example.org", target).await {
            let headers = ["cache-control", "x-frame-options"].map(|name| answer.header(name));
            assert_eq!(headers, ["no-store", framing], "{target}");
        }
    }
}
