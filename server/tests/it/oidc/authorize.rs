use super::*;

#[tokio::test]
async fn nobody_is_sent_to_an_address_that_is_not_registered_exactly() {
    let (_app, browser, wiki) = setup("").await;
    let near = [
        "",
        "https://wiki.example.com/callback",
        "https://wiki.example.com/callback?tenant=1&x",
        "https://WIKI.example.com/callback?tenant=1",
        BYE,
    ];
    for change in near
        .map(|uri| ("redirect_uri", uri))
        .into_iter()
        .chain([("client_id", "other"), ("client_id", "")])
    {
        let answer =
            browser.get(&wiki.request(&[change])).await.shows("The app that sent you here");
        assert_eq!(
            (answer.status, answer.header("location"), answer.header("refresh")),
            (400, "", "")
        );
    }
}

#[tokio::test]
async fn only_the_code_flow_with_s256_is_offered() {
    let (app, browser, wiki) = setup("").await;
    let long = "n".repeat(4000);
    for (change, error) in [
        (("response_type", "token"), "unsupported_response_type"),
        (("response_type", "code id_token"), "unsupported_response_type"),
        (("code_challenge", ""), "invalid_request"),
        (("code_challenge_method", "plain"), "invalid_request"),
        (("code_challenge_method", ""), "invalid_request"),
        (("prompt", "none login"), "invalid_request"),
        (("max_age", "-1"), "invalid_request"),
        (("response_mode", "fragment"), "invalid_request"),
        (("nonce", &long), "invalid_request"),
        (("request", "x"), "request_not_supported"),
        (("request_uri", "http://localhost/"), "request_uri_not_supported"),
        (("id_token_hint", "junk"), "login_required"),
    ] {
        let back = returned(&browser.get(&wiki.request(&[change])).await);
        assert_eq!(
            ["error", "state", "iss", "code"].map(|name| back.text(name)),
            [error, "a b&c=é", ISSUER, ""]
        );
    }
    assert_eq!(
        returned(&browser.get(&(wiki.request(&[]) + "&scope=openid")).await).text("error"),
        "invalid_request"
    );
    for grant in ["password", "implicit"] {
        let form = [("grant_type", grant), ("username", EMAIL), ("password", PASSWORD)];
        denied(wiki.call("/oauth/token", &form).await, 400, "unsupported_grant_type");
    }
    assert_eq!(app.count("authorizations").await, 0);
}

#[tokio::test]
async fn prompt_and_max_age_ask_for_a_login_once() {
    let (app, browser, wiki) = setup("").await;
    assert_eq!(
        returned(&app.client().get(&wiki.request(&[("prompt", "none")])).await).text("error"),
        "login_required"
    );
    let earlier = wiki.tokens(&browser, "openid").await;
    for (change, wait) in
        [(("max_age", "60"), MINUTE), (("prompt", "login"), 1), (("max_age", "0"), 1)]
    {
        if wait > 1 {
            app.pass(wait - 1);
            assert!(
                returned(&browser.get(&wiki.request(&[change, ("prompt", "none")])).await)
                    .find("code")
                    .is_some()
            );
        }
        app.pass(1);
        let asked = browser.get(&wiki.request(&[change])).await;
        let next = parse_form(
            asked.header("location").strip_prefix("/login?prompt=login").unwrap().as_bytes(),
        )
        .text("next");
        assert!(browser.get(&next).await.header("location").starts_with("/login?prompt=login"));
        browser
            .submit(
                "/login",
                &[("_action", "login"), ("email", EMAIL), ("password", PASSWORD), ("next", &next)],
            )
            .await
            .leads_to(&next);
        let tokens =
            wiki.exchange(&returned(&browser.get(&next).await).text("code")).await.ok().json;
        assert_eq!(
            verified(&app, &tokens["id_token"], &wiki.id).await.unwrap()["auth_time"],
            app.auth.now() / SECOND
        );
    }
    wiki.refresh(&earlier).await.ok();
}

#[tokio::test]
async fn an_untrusted_app_needs_consent_for_each_scope_until_it_is_withdrawn() {
    let (app, browser, _) = setup("").await;
    let wiki = Wiki::register(
        &app,
        ClientDetails { name: "<b>Wiki</b>".into(), trusted: false, ..details() },
        false,
    )
    .await;
    let silently = async |scope| {
        returned(&browser.get(&wiki.request(&[("prompt", "none"), ("scope", scope)])).await)
            .text("error")
    };
    assert_eq!(silently("openid").await, "consent_required");
    let page = browser.get(&wiki.request(&[])).await.header("location").to_owned();
    browser
        .get(&page)
        .await
        .shows("&lt;b&gt;Wiki&lt;/b&gt; asks")
        .shows("See your email address")
        .shows("for up to 30 days");
    let say = |action| [("_action", action), ("request", page.split_once('?').unwrap().1)];
    assert_eq!(
        browser.with("sec-fetch-site", "cross-site").submit(&page, &say("allow_app")).await.status,
        403
    );
    assert_eq!(
        browser
            .with("sec-fetch-site", "cross-site")
            .submit("/oauth/other", &say("allow_app"))
            .await
            .status,
        403
    );
    assert_eq!(
        returned(&browser.submit(&page, &say("deny_app")).await).text("error"),
        "access_denied"
    );
    assert_eq!(app.count("consents").await, 0);

    let tokens = wiki
        .exchange(&returned(&browser.submit(&page, &say("allow_app")).await).text("code"))
        .await
        .ok()
        .json;
    assert_eq!(
        [silently("openid email").await, silently("openid groups").await],
        ["", "consent_required"]
    );
    assert!(
        browser
            .get(&wiki.request(&[("prompt", "consent")]))
            .await
            .header("location")
            .starts_with("/authorize?")
    );
    assert_eq!(browser.get("/api/users/apps").await.json["apps"][0]["scope"], "openid email");
    browser.post("/api/users/disconnect-app", json!({ "id": wiki.id })).await.ok();
    denied(wiki.refresh(&tokens).await, 400, "invalid_grant");
    assert_eq!(silently("openid").await, "consent_required");
}

#[tokio::test]
async fn a_forced_reset_a_missing_role_and_a_waiting_login_get_no_code() {
    let (app, browser, wiki) = setup("").await;
    let staff_only =
        Wiki::register(&app, ClientDetails { role: "staff".into(), ..details() }, false).await;
    assert_eq!(
        browser.get(&staff_only.request(&[])).await.shows("does not have access to Wiki").status,
        403
    );
    Authenticator::enrol(&app, &browser).await;
    let waiting = app.client();
    waiting
        .submit("/login", &[("_action", "login"), ("email", EMAIL), ("password", PASSWORD)])
        .await
        .leads_to("/login/second-factor");
    assert!(waiting.get(&wiki.request(&[])).await.header("location").starts_with("/login?next="));
    app.auth.force_reset(&console(), EMAIL).await.unwrap();
    assert!(
        browser
            .get(&wiki.request(&[]))
            .await
            .header("location")
            .starts_with("/profile?next=%2Fauthorize")
    );
    browser.post("/api/auth/token", json!({})).await.refused(403, "password_change_required");
    assert_eq!(app.count("authorizations").await, 0);
}

#[tokio::test]
async fn a_request_may_be_posted_from_the_apps_site() {
    let (_app, browser, wiki) = setup("").await;
    let request = wiki.request(&[]);
    let body = request.split_once('?').unwrap().1.to_owned();
    let foreign = browser.with("sec-fetch-site", "cross-site");
    foreign
        .send("POST", "/oauth/authorize", "application/x-www-form-urlencoded", body)
        .await
        .leads_to(&request);
}

#[tokio::test]
async fn an_app_logs_out_its_own_session_at_once_and_any_other_after_asking() {
    let (app, browser, wiki) = setup("").await;
    let hint = wiki.tokens(&browser, "openid").await["id_token"].as_str().unwrap().to_owned();
    let logout = |to| {
        with_query(
            "/oauth/logout",
            &[("id_token_hint", &hint), ("post_logout_redirect_uri", to), ("state", "s")],
        )
    };
    assert_eq!(browser.get(&logout("https://evil.example.com/")).await.status, 400);
    assert_eq!(browser.get(&(logout(BYE) + "&client_id=other")).await.status, 400);
    browser.get("/oauth/logout").await.leads_to("/logout");
    assert!(browser.is_logged_in().await);

    let other = app.logged_in().await;
    let page = other.get(&logout(BYE)).await.header("location").to_owned();
    other.get(&page).await.shows("Log Out?");
    assert!(other.is_logged_in().await);
    let done = other
        .submit(
            &page,
            &[("_action", "logout_for_app"), ("request", page.split_once('?').unwrap().1)],
        )
        .await;
    assert_eq!(done.header("refresh"), format!("0; url={BYE}?state=s"));

    app.pass(HOUR);
    browser.get(&logout(BYE)).await.leads_to(&format!("{BYE}?state=s"));
    assert_eq!((app.count("sessions").await, browser.cookie("latchkey_session")), (0, None));
}

#[tokio::test]
async fn apps_are_managed_by_admins_and_their_addresses_are_vetted() {
    let (app, browser, wiki) = setup("").await;
    let page = format!("/admin/apps/{}", wiki.id);
    assert_eq!(browser.submit(&page, &[("_action", "new_secret")]).await.status, 403);
    app.auth.set_roles(&console(), EMAIL, &["admin".into()]).await.unwrap();
    for uri in [
        "http://wiki.example.com/",
        "https://a.example/#x",
        "https://*.example.com/",
        "javascript:alert(1)",
        "/path",
        "</textarea><b>",
    ] {
        let answer = browser
            .submit("/admin/apps", &[("_action", "add"), ("name", "X"), ("redirectUris", uri)])
            .await
            .shows("cannot be used");
        assert!(answer.status == 400 && !answer.text.contains("<b>"));
    }
    assert_eq!(app.count("clients").await, 1);
    let uris = "com.example.app:/done\r\nhttp://127.0.0.1:8000/cb";
    browser
        .submit(&page, &[("_action", "save"), ("name", "Notes"), ("redirectUris", uris)])
        .await
        .leads_to(&page);
    assert_eq!(browser.get(&wiki.request(&[])).await.status, 400);

    assert!(!app.column("SELECT secret_hash AS it FROM clients").await.contains(&wiki.secret));
    denied(wiki.exchange("x").await, 400, "invalid_grant");
    browser.submit(&page, &[("_action", "new_secret")]).await.shows("Copy the secret now");
    denied(wiki.exchange("x").await, 401, "invalid_client");
    browser
        .submit(&page, &[("_action", "delete"), ("understood", "on")])
        .await
        .leads_to("/admin/apps");
    assert_eq!(
        app.count("audit WHERE event LIKE 'CLIENT%' AND actor = 'ada@example.com'").await,
        3
    );
}

#[tokio::test]
async fn an_app_in_the_settings_logs_in_with_its_roles_and_its_second_factor() {
    let secret = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&secret, "\u{feff}a-secret-from-a-file\r\n").unwrap();
    let entry = format!("redirect_uris = ['{CALLBACK}']\nsecret_file = {:?}", secret.path());
    let policy = "roles = ['a', 'b']\nsecond_factor = true\ntrusted = true";
    let app = App::with_user(&format!("[apps.wiki]\n{entry}\n{policy}")).await;
    let wiki =
        Wiki { id: "wiki".into(), secret: "a-secret-from-a-file".into(), backend: app.client() };
    let browser = app.logged_in().await;
    assert_eq!(browser.get(&wiki.request(&[])).await.status, 403);

    app.auth.set_roles(&console(), EMAIL, &["b".into()]).await.unwrap();
    assert!(
        browser
            .get(&wiki.request(&[]))
            .await
            .header("location")
            .starts_with("/profile/second-factor?next=")
    );
    let silent = browser.get(&wiki.request(&[("prompt", "none")])).await;
    assert_eq!(returned(&silent).text("error"), "interaction_required");
    Authenticator::enrol(&app, &browser).await;
    wiki.refresh(&wiki.tokens(&browser, "openid").await).await.ok();
    assert_eq!(browser.get("/api/users/apps").await.json["apps"][0]["id"], "wiki");
}

#[tokio::test]
async fn a_consent_is_listed_in_words_and_a_public_apps_can_be_asked_each_time() {
    let (app, browser, _) = setup("oidc.remember_public_consent = false").await;
    for (is_public, error) in [(false, ""), (true, "consent_required")] {
        let wiki = Wiki::add(&app, AppDetails { trusted: false, ..entry() }, is_public).await;
        let page = browser.get(&wiki.request(&[])).await.header("location").to_owned();
        let allow = [("_action", "allow_app"), ("request", page.split_once('?').unwrap().1)];
        assert!(returned(&browser.submit(&page, &allow).await).find("code").is_some());
        let again = browser.get(&wiki.request(&[("prompt", "none")])).await;
        assert_eq!(returned(&again).text("error"), error);
    }
    browser.get("/profile").await.shows("Know which account is yours · See your email address");
}
