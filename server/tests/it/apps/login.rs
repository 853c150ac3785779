use latchkey_app::routing::{parse_query, with_query};

use super::*;

const ADDRESS: &str = "https://wiki.example.org//a%20b%2Fc?q=1%2B1&next=%2525";
const PAGE: &str = "https://wiki.example.org/page?q=1%2B1&next=%2525";

/// The callback's address, with a code that has not been used.
async fn callback(browser: &Browser) -> String {
    browser.step(&browser.step(PAGE).await).await
}

#[tokio::test]
async fn a_login_returns_to_the_exact_address_with_a_cookie_for_that_host_alone() {
    let app = setup().await;
    set_roles(&app, "admin").await;
    let browser = Browser::new(&app, "wiki");
    let (login, _) = browser.open(ADDRESS).await;
    assert_eq!(login, with_query(&format!("{LOGIN}/login"), &[("next", ADDRESS)]));

    browser.at_login.login(EMAIL, PASSWORD).await.ok();
    let done = browser.load(&callback(&browser).await).await.leads_to(PAGE);
    assert!(done.set_cookie(WIKI_COOKIE).ends_with("; HttpOnly; SameSite=Lax; Secure; Path=/"));
    Authenticator::enrol(&app, &browser.at_login).await;
    let (address, answer) = browser.open(&login).await;
    assert_eq!((&*address, answer.status), (ADDRESS, 200));
    assert_eq!(app.count("audit WHERE event = 'APP_LOGIN' AND detail = 'Wiki'").await, 1);
}

#[tokio::test]
async fn a_code_works_once_for_a_minute_at_one_app_in_the_browser_that_began() {
    let app = setup().await;
    let browser = Browser::logged_in(&app, "wiki").await;
    let gives_cookie = async |browser: &Browser, address: &str| {
        let answer = browser.load(address).await;
        answer.headers.get_all("set-cookie").iter().any(|it| it.to_str().unwrap().contains("_app_"))
    };

    let (address, other) = (callback(&browser).await, Browser::new(&app, "wiki"));
    other.step(PAGE).await;
    assert!(!gives_cookie(&other, &address).await);
    assert!(!gives_cookie(&browser, &address).await, "a wrong browser spends it");

    let address = callback(&browser).await;
    app.pass(MINUTE);
    assert!(!gives_cookie(&browser, &address).await);

    let at_notes =
        Browser { at_app: browser.at_app.copied_to(&app), ..Browser::new(&app, "notes") };
    let address = callback(&browser).await.replace(WIKI, "https://notes.example.net:8443");
    assert!(!gives_cookie(&at_notes, &address).await);

    let address = callback(&browser).await;
    assert!(gives_cookie(&browser, &address).await);
    assert!(!gives_cookie(&browser, &address).await);
    assert_eq!(browser.open(&address).await.0, PAGE, "a stale code begins afresh");
}

#[tokio::test]
async fn a_proxy_may_route_the_callback_to_us() {
    let app = setup().await;
    let browser = Browser::logged_in(&app, "wiki").await;
    let address = callback(&browser).await;
    let path = address.strip_prefix(WIKI).unwrap();
    browser.at_app.with("host", "evil.example").get(path).await.refused(403, "forbidden");
    browser.at_app.with("host", "wiki.example.org").get(path).await.leads_to(PAGE);
    browser.load(PAGE).await.ok();
}

#[tokio::test]
async fn tabs_that_begin_at_once_all_arrive() {
    let app = setup().await;
    let browser = Browser::logged_in(&app, "wiki").await;
    let mut hand_offs = Vec::new();
    for tab in 0..10 {
        browser.at_app.cookies.lock().unwrap().clear();
        hand_offs.push(browser.step(&format!("{WIKI}/{tab}")).await);
    }
    for (tab, hand_off) in hand_offs.iter().enumerate() {
        let (address, answer) = browser.open(hand_off).await;
        assert_eq!((address, answer.status), (format!("{WIKI}/{tab}"), 200));
    }
    assert_eq!(app.count("audit WHERE event = 'APP_LOGIN'").await, 1);
}

#[tokio::test]
async fn a_cookie_that_does_not_arrive_ends_on_a_page_that_says_so() {
    let app = setup().await;
    for lost in ["latchkey_", "latchkey_state", "latchkey_app"] {
        let browser = Browser::logged_in(&app, "wiki").await;
        let lose = |browser: &Browser| {
            browser.at_app.cookies.lock().unwrap().retain(|name, _| !name.contains(lost))
        };
        let (_, answer) = browser.open_and(PAGE, lose).await;
        assert_eq!(answer.shows("Allow cookies for wiki.example.org").status, 403, "{lost}");
    }
}

#[tokio::test]
async fn the_redirects_lead_only_into_the_app() {
    let app = setup().await;
    let browser = Browser::at_wiki(&app).await;
    for next in [
        "https://evil.example/",
        "@evil.example",
        ".evil.example",
        "/\r\nx: y",
        "/.latchkey/callback",
    ] {
        for start in [format!("{LOGIN}/apps/wiki/login"), format!("{WIKI}/.latchkey/callback")] {
            let (address, _) = browser.open(&with_query(&start, &[("next", next)])).await;
            assert_eq!(address, format!("{WIKI}/"), "{next}");
        }
    }
    assert_eq!(browser.load(&format!("{LOGIN}/apps/other/login")).await.status, 404);
    assert_eq!(browser.load(&format!("{WIKI}/.latchkey/other")).await.status, 404);
}

#[tokio::test]
async fn a_refused_user_is_told_who_they_are_and_can_switch() {
    let app = setup().await;
    app.add(NewUser { roles: vec!["admin".into()], ..new_user("root@example.com") }).await;
    let browser = Browser::logged_in(&app, "wiki").await;
    let (address, answer) = browser.open(&format!("{WIKI}/admin?a=1")).await;
    let answer =
        answer.shows("logged in as ada@example.com, and that account may not use this part");
    assert_eq!((&*address, answer.status), ("https://wiki.example.org/admin?a=1", 403));

    let link = answer.text.split("href=\"/login?").nth(1).unwrap().split('"').next().unwrap();
    let next = parse_query(&link.replace("&amp;", "&")).text("next");
    // The first session lives on, as if its cookie had been lost, and the app's cookie with it.
    browser.at_login.cookies.lock().unwrap().clear();
    browser.at_login.login("root@example.com", PASSWORD).await.ok();
    let (again, answer) = browser.open(&next).await;
    assert_eq!((again, answer.ok().header("remote-email")), (address, "root@example.com"));
}

#[tokio::test]
async fn a_step_up_keeps_the_session_and_returns() {
    let app = setup().await;
    let (browser, billing) = (Browser::at_wiki(&app).await, format!("{WIKI}/billing?x=1"));
    ask_wiki(&browser.at_app, "/billing").await.refused(401, "second_factor_required");
    let (step_up, answer) = browser.open(&billing).await;
    assert!(step_up.starts_with(&format!("{LOGIN}/profile/second-factor?next=")));
    answer.shows("Set up an authenticator app");

    Authenticator::enrol(&app, &browser.at_login).await;
    ask_wiki(&browser.at_app, "/billing").await.ok();
    assert_eq!(browser.open(&step_up).await.0, billing);
}

#[tokio::test]
async fn an_old_login_cannot_add_the_factor_that_an_app_demands() {
    let app = setup().await;
    let browser = Browser::at_wiki(&app).await;
    app.pass(HOUR);
    browser.open(&format!("{WIKI}/billing")).await.1.shows("LOG IN AGAIN TO CONTINUE");
}

#[tokio::test]
async fn a_forced_change_comes_first_and_a_logout_may_return_to_the_app() {
    let app = setup().await;
    let browser = Browser::at_wiki(&app).await;
    app.auth.force_reset(&console(), EMAIL).await.unwrap();
    assert_eq!(
        browser.open(PAGE).await.0,
        with_query(&format!("{LOGIN}/profile"), &[("next", PAGE)])
    );
    browser
        .at_login
        .submit("/profile", &[("_action", "logout"), ("next", PAGE)])
        .await
        .leads_to(PAGE);
}

#[tokio::test]
async fn hand_offs_have_a_rate_limit_of_their_own() {
    let app = App::with_user(&format!("throttle.per_ip = '2/1m'\n{SETTINGS}")).await;
    let browser = Browser::logged_in(&app, "notes").await;
    let hand_off = format!("{LOGIN}/apps/notes/login");
    for _ in 0..20 {
        browser.step(&hand_off).await;
    }
    assert_eq!(browser.load(&hand_off).await.status, 429);
    app.login(EMAIL, PASSWORD).await.ok();
}

#[tokio::test]
async fn a_login_is_audited_if_its_cookie_opens_any_part_of_the_app() {
    for (roles, logins) in [("member", 1), ("guest", 0)] {
        let app = setup().await;
        set_roles(&app, roles).await;
        let browser = Browser::logged_in(&app, "wiki").await;
        assert_eq!(browser.open(&format!("{WIKI}/admin")).await.1.status, 403);
        let events = app.events().await;
        assert_eq!(events.iter().filter(|event| *event == "APP_LOGIN").count(), logins, "{roles}");
    }
}
