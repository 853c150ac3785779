use crate::support::*;

#[tokio::test]
async fn every_costly_route_is_throttled_by_address() {
    let app = App::with_user("throttle.per_ip = '2/1m'").await;
    let client = app.logged_in().await;
    client.get("/api/captcha").await.ok();
    let body = json!({ "email": EMAIL, "password": WRONG, "newEmail": "b@example.com" });
    for route in [
        "auth/login",
        "auth/register",
        "auth/send-magic-link",
        "auth/verify-email",
        "auth/token",
        "auth/resend-verification",
        "users/forgot-password",
        "users/reset-password",
        "users/change-password",
        "users/change-email",
        "users/delete-account",
    ] {
        let answer =
            client.post(&format!("/api/{route}"), body.clone()).await.refused(429, "throttled");
        assert_eq!(answer.header("retry-after"), "30");
    }
    client.get("/api/captcha").await.refused(429, "throttled");
    assert_eq!(client.call("login", body).await.status, 429);
    assert_eq!(app.count("lockouts").await, 0);
    client.session().await.ok();
    client.at("192.0.2.2").get("/api/captcha").await.ok();

    app.pass(30 * SECOND - 1);
    client.get("/api/captcha").await.refused(429, "throttled");
    app.pass(1);
    client.get("/api/captcha").await.ok();
}

#[tokio::test]
async fn replays_of_a_locked_accounts_link_are_throttled_and_stop_filling_the_audit_log() {
    let rules = "lockout.rules = [{ failures = 1, within = '1m', lock_for = 'admin' }]";
    let app = App::with_user(&format!("throttle.per_ip = '2/1m'\n{rules}")).await;
    let token = app.magic_link(EMAIL).await;
    app.login(EMAIL, WRONG).await.refused(423, "locked");
    let (replayer, before) = (app.client().at("192.0.2.7"), app.count("audit").await);
    for status in [423, 423, 429, 429] {
        assert_eq!(replayer.use_link(&token).await.status, status);
    }
    assert_eq!(app.count("audit").await, before + 2);
}

#[tokio::test]
async fn an_ipv6_subscriber_is_one_client() {
    let app = App::new("throttle.per_ip = '1/1m'").await;
    for (ip, status) in [
        ("2001:db8::1", 200),
        ("2001:db8::ffff:2", 429),
        ("2001:db8:0:1::1", 200),
        ("192.0.2.9", 200),
        ("::ffff:192.0.2.9", 429),
    ] {
        assert_eq!(app.client().at(ip).get("/api/captcha").await.status, status, "{ip}");
    }
}

#[tokio::test]
async fn forwarding_headers_are_believed_only_from_trusted_proxies() {
    let app = App::new("trusted_proxies = ['10.0.0.0/8', '::1']").await;
    for (peer, forwarded, client) in [
        ("192.0.2.1", "198.51.100.1", "192.0.2.1"),
        ("10.0.0.1", "6.6.6.6, 198.51.100.1, 10.0.0.2", "198.51.100.1"),
        ("::1", "[2001:db8::7]:4711", "2001:db8::7"),
        ("::ffff:10.0.0.1", "198.51.100.1:80", "198.51.100.1"),
        ("10.0.0.1", "6.6.6.6, nonsense", "10.0.0.1"),
    ] {
        app.client().at(peer).with("x-forwarded-for", forwarded).login(client, WRONG).await;
    }
    assert_eq!((app.count("audit").await, app.count("audit WHERE ip = identifier").await), (5, 5));
}

#[tokio::test]
async fn each_kind_of_mail_is_rate_limited_per_address_known_or_not() {
    let app = App::with_user("mail.resend_after = '60s'\nmail.daily_cap = 2").await;
    let routes = [
        "/api/auth/send-magic-link",
        "/api/users/forgot-password",
        "/api/auth/resend-verification",
    ];
    for (pause, status) in
        [(0, 200), (MINUTE - 1, 429), (1, 200), (DAY - MINUTE - 1, 429), (1, 200)]
    {
        app.pass(pause);
        for route in routes {
            let known = app.client().post(route, json!({ "email": EMAIL })).await;
            assert_eq!(known.status, status, "{route} after {pause}");
            let unknown = app.client().post(route, json!({ "email": "nobody@example.com" })).await;
            // A magic link's `request` is random.
            let masked = |Answer { text, json, .. }| match json["request"].as_str() {
                Some(request) => text.replace(request, &"x".repeat(request.len())),
                None => text,
            };
            assert_eq!(masked(unknown), masked(known));
        }
        assert_eq!(app.mail().await.len(), if status == 200 { 2 } else { 0 });
    }
}

#[tokio::test]
async fn strangers_cannot_use_up_a_known_devices_mail() {
    let app = App::with_user("mail.daily_cap = 1").await;
    let owner = app.logged_in().await;
    app.recovery(EMAIL).await;
    app.client()
        .post("/api/users/forgot-password", json!({ "email": EMAIL }))
        .await
        .refused(429, "throttled");
    owner.post("/api/users/forgot-password", json!({ "email": EMAIL })).await.ok();
    app.only_mail().await;
}
