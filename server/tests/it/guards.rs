use crate::support::*;

#[tokio::test]
async fn a_change_from_another_site_is_refused_by_the_api_by_script_and_by_a_plain_post() {
    let app = App::with_user("").await;
    let form = json!({ "email": EMAIL, "password": PASSWORD });
    for (headers, allowed) in [
        (&[("sec-fetch-site", "same-origin"), ("origin", "http://localhost:8080")][..], true),
        (&[("origin", "http://localhost:3000")], true),
        (&[("origin", "http://127.0.0.1:3000"), ("host", "127.0.0.1:3000")], true),
        (&[], true),
        (&[("sec-fetch-site", "same-site"), ("origin", "http://localhost:3000")], false),
        (&[("sec-fetch-site", "cross-site")], false),
        (&[("sec-fetch-site", "none")], false),
        (&[("origin", "http://localhost:3000.evil.example")], false),
        (&[("origin", "null")], false),
    ] {
        let client =
            headers.iter().fold(app.client(), |client, (name, value)| client.with(name, value));
        let statuses = [
            client.post("/api/auth/login", form.clone()).await.status,
            client.call("login", form.clone()).await.status,
            client
                .submit("/login", &[("_action", "login"), ("email", EMAIL), ("password", PASSWORD)])
                .await
                .status,
        ];
        assert_eq!(statuses, if allowed { [200, 200, 303] } else { [403; 3] }, "{headers:?}");
        assert_eq!(client.is_logged_in().await, allowed);
    }
}

#[tokio::test]
async fn every_answer_carries_the_security_headers() {
    let app = App::new("login.return_hosts = ['app.example.com']").await;
    for path in ["/login", "/nowhere", "/api/auth/session", "/api/nowhere", "/dashboard"] {
        let answer = app.client().get(path).await;
        let policy = answer.header("content-security-policy");
        for part in [
            "default-src 'none'",
            "script-src 'self' 'wasm-unsafe-eval';",
            "base-uri 'none'",
            "frame-ancestors 'none'",
            "https://app.example.com;",
        ] {
            assert!(policy.contains(part), "{path}: {policy}");
        }
        assert_eq!(
            ["cache-control", "x-content-type-options", "referrer-policy"]
                .map(|name| answer.header(name)),
            ["no-store", "nosniff", "same-origin"]
        );
    }
}

#[tokio::test]
async fn a_bad_request_gets_a_refusal_that_names_the_cause() {
    let client = App::new("").await.client();
    let deep = format!("{{\"extra\":{}{}}}", "[".repeat(500), "]".repeat(500));
    for (body, cause) in [
        ("{", "EOF"),
        ("[]", "JSON object"),
        ("{\"password\":1}", "password has the wrong type"),
        (&deep, "recursion"),
    ] {
        let answer = client
            .send("POST", "/api/auth/login", "application/json", body.to_owned())
            .await
            .refused(400, "invalid_input");
        assert!(answer.json["message"].as_str().unwrap().contains(cause), "{}", answer.text);
    }
    client.get("/api/auth/login").await.refused(405, "method_not_allowed");
    client.get("/api/auth/nothing").await.refused(404, "not_found");
    client.call("nothing", json!({})).await.refused(404, "not_found");
    assert_eq!(client.post("/api/ui/login", json!(7)).await.status, 400);
}

#[tokio::test]
async fn a_body_may_have_sixteen_kibibytes() {
    let client = App::new("").await.client();
    let padded = |size: usize| format!("{{}}{}", " ".repeat(size - 2));
    client.send("POST", "/api/auth/login", "", padded(16_384)).await.refused(400, "missing_fields");
    client.send("POST", "/api/auth/login", "", padded(16_385)).await.refused(413, "too_large");
    assert_eq!(client.send("POST", "/login", "", padded(16_385)).await.status, 413);
}

#[tokio::test]
async fn next_leads_only_here_or_to_a_return_host_and_comes_back_unchanged() {
    let app = App::with_user(
        "login.return_hosts = ['app.example.com', '*.apps.example.com', 'localhost:8080']",
    )
    .await;
    let client = app.logged_in().await;
    let via_login = |next: &str| {
        format!(
            "/login?{}",
            form_urlencoded::Serializer::new(String::new()).append_pair("next", next).finish()
        )
    };
    for next in [
        "/a%2Fb?c=%2525&d=e+f#g",
        "https://app.example.com/x?y=\\",
        "https://a.apps.example.com",
        "http://localhost:8080/",
        "http://localhost:3000/profile",
    ] {
        client.get(&via_login(next)).await.leads_to(next);
    }
    for next in [
        "//evil.example",
        "/\\evil.example",
        "/\t/evil.example",
        "/.//evil.example",
        "javascript:alert(1)",
        "/a\r\nSet-Cookie: x=y",
        "https://app.example.com.evil.example",
        "https://app.example.com@evil.example",
        "https://evil.example\\@app.example.com",
        "https://evilapps.example.com",
        "https://app.example.com:8443",
        "http://localhost:9",
        "dashboard",
    ] {
        client.get(&via_login(next)).await.leads_to("/dashboard");
    }
}

#[tokio::test]
async fn the_demo_mailbox_does_not_exist_outside_the_demo() {
    assert_eq!(
        App::new("").await.client().with("host", "localhost").get("/dev/mailbox").await.status,
        404
    );
}
