use latchkey_auth::NewUser;

use crate::support::*;

const SETTINGS: &str = "public_url = 'https://login.example.com'\nsession.cookie_domain = 'example.com'\nlogin.return_hosts = ['app.example.com']";
const NEXT: &str = "next=https%3A%2F%2Fapp.example.com%2Fa%2520b%3Fc%3Dd%26e";
const ROUTES: [&str; 2] = ["/api/authz/forward", "/api/authz/nginx"];

fn through_proxy(client: &Client, host: &str) -> Client {
    (client
        .with("x-forwarded-proto", "https")
        .with("x-forwarded-host", host)
        .with("x-forwarded-uri", "/a%20b?c=d&e"))
    .with("x-original-url", &format!("https://{host}/a%20b?c=d&e"))
}

/// What a protected app's host is sent: the app cookie, and none of the host-only ones.
fn at_the_app(app: &App, client: &Client) -> Client {
    let there = client.copied_to(app);
    there.cookies.lock().unwrap().retain(|name, _| !name.starts_with("__Host-"));
    through_proxy(&there, "app.example.com")
}

#[tokio::test]
async fn a_stranger_is_sent_to_the_login_with_a_way_back_to_listed_hosts_alone() {
    let app = App::new(SETTINGS).await;
    let (client, login) = (
        through_proxy(&app.client(), "app.example.com"),
        format!("https://login.example.com/login?{NEXT}"),
    );
    assert_eq!(
        client.with("accept", "text/html").get(ROUTES[0]).await.leads_to(&login).status,
        302
    );
    assert_eq!(
        client.get(ROUTES[1]).await.refused(401, "unauthenticated").header("location"),
        login
    );
    for (name, value) in [
        ("accept", "application/json"),
        ("sec-fetch-mode", "cors"),
        ("x-requested-with", "XMLHttpRequest"),
    ] {
        client.with(name, value).get(ROUTES[0]).await.refused(401, "unauthenticated");
    }
    through_proxy(&app.client(), "evil.example")
        .get(ROUTES[0])
        .await
        .leads_to("https://login.example.com/login");
}

#[tokio::test]
async fn a_user_is_let_through_with_all_four_headers_until_logout() {
    let app = App::new(SETTINGS).await;
    let user = app.add(NewUser { name: "Zo\u{eb} \u{674e}".into(), ..new_user(EMAIL) }).await;
    let client = app.client();
    let login = client.login(EMAIL, PASSWORD).await.ok();
    assert!(
        login
            .set_cookie("__Secure-latchkey_app")
            .ends_with("HttpOnly; SameSite=Lax; Secure; Path=/; Domain=example.com")
    );
    let visitors = [
        at_the_app(&app, &client).with("authorization", "Bearer the-apps-own"),
        client.copied_to(&app),
        app.client().bearing(&login),
    ];
    for (visitor, route) in visitors.iter().flat_map(|visitor| ROUTES.map(|route| (visitor, route)))
    {
        let answer = visitor
            .with("sec-fetch-site", "cross-site")
            .with("remote-groups", "admin")
            .send("POST", route, "", ())
            .await
            .ok();
        let identity = ["remote-user", "remote-email", "remote-name", "remote-groups"]
            .map(|name| answer.headers[name].as_bytes());
        assert_eq!(identity, [&user.id, EMAIL, &user.name, ""].map(str::as_bytes));
    }
    client.post("/api/auth/logout", json!({})).await.ok();
    assert_eq!(client.cookie("__Secure-latchkey_app"), None);
    for visitor in visitors {
        visitor.get(ROUTES[1]).await.refused(401, "unauthenticated");
    }
}

#[tokio::test]
async fn the_app_cookie_is_good_for_nothing_else_and_cannot_be_made_from_an_id() {
    let app = App::with_user(SETTINGS).await;
    let there = at_the_app(&app, &app.logged_in().await);
    let cookie = there.cookie("__Secure-latchkey_app").unwrap();
    assert!(
        !there.is_logged_in().await
            && !there.with("authorization", &format!("Bearer {cookie}")).is_logged_in().await
    );
    there.cookies.lock().unwrap().insert("__Host-latchkey_session".into(), cookie.clone());
    assert!(!there.is_logged_in().await);
    there.cookies.lock().unwrap().insert("__Secure-latchkey_app".into(), cookie[..37].into());
    there.get(ROUTES[1]).await.refused(401, "unauthenticated");
}

#[tokio::test]
async fn a_lost_app_cookie_is_given_again_instead_of_looping() {
    let app = App::with_user(SETTINGS).await;
    let client = app.logged_in().await;
    client.cookies.lock().unwrap().remove("__Secure-latchkey_app");
    client.get(&format!("/login?{NEXT}")).await.leads_to("https://app.example.com/a%20b?c=d&e");
    at_the_app(&app, &client).get(ROUTES[0]).await.ok();
}

#[tokio::test]
async fn roles_are_demanded_exactly_and_follow_a_change_at_once() {
    let app = App::with_user(SETTINGS).await;
    let client = app.logged_in().await;
    client.get("/api/authz/forward?role=staff").await.refused(403, "forbidden");
    app.auth.set_roles(&console(), EMAIL, &["staff, ops".into()]).await.unwrap();
    assert_eq!(
        client.get("/api/authz/forward?role=staff").await.ok().header("remote-groups"),
        "staff,ops"
    );
    for query in
        ["role=", "role=staf", "role=Staff", "role=admin&role=staff", "role=staff&role=admin"]
    {
        client.get(&format!("/api/authz/nginx?{query}")).await.refused(403, "forbidden");
    }
}

#[tokio::test]
async fn a_misspelt_demand_lets_nobody_in_but_the_apps_own_query_passes() {
    let app = App::with_user(SETTINGS).await;
    let client = app.logged_in().await;
    let there = at_the_app(&app, &client);
    for route in ROUTES {
        for (query, name) in [("roles=a", "roles"), ("Role=a", "Role"), ("a", "a"), ("c=d", "c")] {
            let answer = there.get(&format!("{route}?{query}")).await.refused(400, "invalid_input");
            assert!(answer.json["message"].as_str().unwrap().contains(&format!("\"{name}\"")));
        }
        let echoing = (client.with("x-forwarded-uri", "/?role=staff"))
            .with("x-original-url", "https://app.example.com/?role=staff");
        echoing.get(&format!("{route}?role=staff")).await.refused(403, "forbidden");
    }
    there.get("/api/authz/forward?c=d&e").await.ok();
    there.get("/api/authz/nginx?c=d&e").await.refused(400, "invalid_input");
}

#[tokio::test]
async fn a_near_miss_of_role_is_refused_whoever_sent_it() {
    let app = App::with_user(SETTINGS).await;
    let client = app.logged_in().await;
    let ask = async |query: &str| {
        let visitor = client.with("x-forwarded-uri", &format!("/?{query}"));
        visitor.get(&format!("/api/authz/forward?{query}")).await
    };
    for name in [
        "roles",
        "Role",
        "ROLES",
        "rol",
        "rloe",
        "rolle",
        "rale",
        "role%5B%5D",
        "%20role",
        "required_role",
        "hasRole",
        "role:",
        "page=2&roles",
    ] {
        ask(&format!("{name}=member")).await.refused(400, "invalid_input");
    }
    for query in
        ["page=2", "code=1&state=2", "mode=dark&rows=5", "q=role", "controle=1", "url=a&rate=2"]
    {
        ask(query).await.ok();
    }
}

#[tokio::test]
async fn no_other_route_answers_a_proxys_subrequest() {
    let app = App::with_user("site.home_page = true").await;
    let client = app.logged_in().await;
    let asking_about =
        |target: &str| client.with("x-forwarded-method", "GET").with("x-forwarded-uri", target);
    for target in [
        "http://localhost/healthz",
        "http://localhost/login",
        "http://localhost/.well-known/openid-configuration",
        "http://localhost/api/auth/session",
        "http://localhost/api/authz/forward#?role=member",
        "localhost",
        "*",
    ] {
        for proxy in [asking_about(target), client.with("x-forwarded-for", "192.0.2.7")] {
            assert_eq!(proxy.get(target).await.status, 400, "{target}");
        }
    }
    for route in ["/healthz", "/support", "/"] {
        assert_eq!(asking_about("/reports").get(route).await.status, 400, "{route}");
        asking_about(&format!("{route}?a=1")).get(route).await.ok();
    }
    for route in ["/api/auth/session", "/api/authz/forward"] {
        let tidied_on_the_way = asking_about(&format!("http://localhost{route}#"));
        tidied_on_the_way.get(route).await.refused(400, "invalid_input");
    }
    asking_about("/reports").get("/api/auth/session").await.ok();
    client.get("http://localhost/healthz").await.ok();
}

#[tokio::test]
async fn a_header_that_an_app_could_read_as_an_identity_is_refused() {
    let app = App::with_user(SETTINGS).await;
    let client = app.logged_in().await;
    for route in ROUTES {
        for mark in "!#$%&'*+.^_`|~".chars() {
            for name in ["User", "EMAIL", "name", "Groups"] {
                let forger = client.with(&format!("Remote{mark}{name}"), "someone");
                forger.get(route).await.refused(403, "forbidden");
            }
        }
        client.with("remote_address", "a").with("x_remote_user", "b").get(route).await.ok();
    }
}

#[tokio::test]
async fn a_forced_reset_or_an_outage_closes_the_app() {
    let app = App::with_user(SETTINGS).await;
    let there = at_the_app(&app, &app.logged_in().await);
    app.auth.force_reset(&console(), EMAIL).await.unwrap();
    there.get(ROUTES[0]).await.leads_to(&format!("https://login.example.com/profile?{NEXT}"));
    there.get(ROUTES[1]).await.refused(401, "password_change_required");
    app.auth.close().await;
    for route in ROUTES {
        there.get(route).await.refused(503, "unavailable");
    }
}

#[tokio::test]
async fn a_logout_leads_back_to_listed_hosts_alone() {
    let app = App::new(SETTINGS).await;
    let back = app.client().get(&format!("/logout?{NEXT}")).await;
    assert_eq!(back.header("refresh"), "0; url=https://app.example.com/a%20b?c=d&e");
    app.client().get("/logout?next=https://evil.example/").await.leads_to("/login");
}

#[tokio::test]
async fn the_longest_address_makes_a_login_url_that_proxies_take_and_comes_back_whole() {
    let app = App::with_user(SETTINGS).await;
    let user = app.logged_in().await;
    for filler in [",", "&", "+", "%2C", "a=1&"] {
        let address = format!("https://app.example.com/?{}", filler.repeat(4071 / filler.len()));
        let refusal = app.client().with("x-original-url", &address).get(ROUTES[1]).await;
        let login = refusal.header("location").strip_prefix("https://login.example.com").unwrap();
        assert!(login.len() < 6000, "{filler}: {}", login.len());
        user.get(login).await.leads_to(&address);
    }
    user.get("/login?next=~aHR0cHM6Ly9ldmlsLmV4YW1wbGUv").await.leads_to("/dashboard");
}
