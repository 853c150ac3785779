//! The code in a magic link's mail.

use crate::support::*;

const WRONG_CODE: &str = "not a code";

struct Asked {
    request: String,
    code: String,
    token: String,
}

impl Client {
    async fn ask(&self, email: &str) -> String {
        let answer = self.post("/api/auth/send-magic-link", json!({ "email": email })).await.ok();
        answer.json["request"].as_str().unwrap().into()
    }

    async fn enter(&self, request: &str, code: &str) -> Answer {
        self.post("/api/auth/verify-magic-code", json!({ "request": request, "code": code })).await
    }
}

impl App {
    async fn ask(&self, email: &str) -> Asked {
        let request = self.client().ask(email).await;
        let mail = self.only_mail().await;
        Asked { request, code: mail.code().into(), token: mail.token() }
    }
}

#[tokio::test]
async fn a_code_logs_in_once_and_spends_its_link() {
    let app = App::with_user("").await;
    let (asked, browser) = (app.ask(EMAIL).await, app.client());
    assert!(asked.code.len() == 8 && asked.code.bytes().all(|byte| byte.is_ascii_digit()));
    let login = browser.enter(&asked.request, &asked.code).await.ok();
    assert_eq!(
        (&login.json["outcome"], &login.json["user"]["email"]),
        (&json!("OK"), &json!(EMAIL))
    );
    assert!(browser.is_logged_in().await && app.client().bearing(&login).is_logged_in().await);
    app.client()
        .enter(&asked.request, &asked.code)
        .await
        .refused(400, "code_invalid")
        .about("code");
    app.client().use_link(&asked.token).await.refused(400, "link_used");

    let asked = app.ask(EMAIL).await;
    app.client().use_link(&asked.token).await.ok();
    app.client().enter(&asked.request, &asked.code).await.refused(400, "code_invalid");
    let stored = app.column("SELECT code_hash || request_hash AS it FROM links").await.concat();
    assert!(!stored.contains(&asked.code) && !stored.contains(&asked.request));
}

#[tokio::test]
async fn a_code_works_only_with_its_own_request() {
    let app = App::with_user("").await;
    let (first, second) = (app.ask(EMAIL).await, app.ask(EMAIL).await);
    for request in [&*second.request, &first.token, "unknown"] {
        app.client().enter(request, &first.code).await.refused(400, "code_invalid");
    }
    app.client().enter("", &first.code).await.refused(400, "missing_fields").about("request");
    let as_reset = json!({ "email": EMAIL, "code": first.code, "newPassword": NEW_PASSWORD });
    app.client().reset(as_reset).await.refused(400, "code_invalid");
    app.client().enter(&first.request, &first.code).await.ok();
}

#[tokio::test]
async fn a_code_may_be_pasted_with_spaces_or_typed_in_other_digits() {
    let app = App::with_user("").await;
    let in_digits_from = |zero: char, code: &str| -> String {
        code.chars()
            .map(|c| char::from_u32(zero as u32 + c.to_digit(10).unwrap()).unwrap())
            .collect()
    };
    for zero in ['0', '０', '٠', '۰'] {
        let Asked { request, code, .. } = app.ask(EMAIL).await;
        let [left, right] = [&code[..4], &code[4..]].map(|half| in_digits_from(zero, half));
        app.client()
            .enter(&request, &format!(" \u{202a}{left}\u{a0} {right}\u{200f}\n"))
            .await
            .ok();
    }
}

#[tokio::test]
async fn five_wrong_codes_end_the_code_but_not_the_link_and_look_like_an_unknown_address() {
    let app = App::with_user("").await;
    let (asked, unknown) = (app.ask(EMAIL).await, app.client().ask("nobody@example.com").await);
    for code in [WRONG_CODE; 5].into_iter().chain([&*asked.code]) {
        let refused = app.client().enter(&asked.request, code).await.refused(400, "code_invalid");
        assert_eq!(refused.text, app.client().enter(&unknown, code).await.text);
    }
    assert_eq!(
        app.count("audit WHERE event = 'LOGIN_FAILED_CODE' AND user_id IS NOT NULL").await,
        6
    );
    assert_eq!(app.count("links WHERE guesses = 5").await, 2, "both did the same work");
    app.client().use_link(&asked.token).await.ok();

    let asked = app.ask(EMAIL).await;
    for _ in 0..4 {
        app.client().enter(&asked.request, WRONG_CODE).await;
    }
    app.client().enter(&asked.request, &asked.code).await.ok();
    app.login(EMAIL, PASSWORD).await.ok();
}

#[tokio::test]
async fn the_daily_cap_stops_codes_but_neither_the_link_nor_a_known_device() {
    let app = App::with_user("").await;
    let known = app.logged_in().await;
    for _ in 0..4 {
        let strangers = app.ask(EMAIL).await;
        for _ in 0..5 {
            app.client().enter(&strangers.request, WRONG_CODE).await;
        }
    }
    let asked = app.ask(EMAIL).await;
    app.client().enter(&asked.request, &asked.code).await.refused(400, "code_invalid");
    app.client().use_link(&asked.token).await.ok();
    let asked = app.ask(EMAIL).await;
    known.enter(&asked.request, &asked.code).await.ok();

    app.pass(DAY);
    let asked = app.ask(EMAIL).await;
    app.client().enter(&asked.request, &asked.code).await.ok();
}

#[tokio::test(flavor = "multi_thread")]
async fn parallel_answers_get_no_extra_logins_or_guesses() {
    let app = App::with_user("").await;
    for (is_right, logins) in [(true, 1), (false, 0)] {
        let Asked { request, code, .. } = app.ask(EMAIL).await;
        let answers = app.at_once(12, |client, _| {
            let (request, code) =
                (request.clone(), if is_right { code.clone() } else { "0".into() });
            async move { client.enter(&request, &code).await }
        });
        let answers = answers.await;
        assert_eq!([200, 400].map(|status| with_status(&answers, status)), [logins, 12 - logins]);
    }
    assert_eq!(app.count("links WHERE used = 0 AND guesses = 5").await, 1);
}

#[tokio::test]
async fn only_the_right_code_is_called_expired() {
    let app = App::with_user("").await;
    let asked = app.ask(EMAIL).await;
    app.pass(15 * MINUTE);
    app.client().enter(&asked.request, WRONG_CODE).await.refused(400, "code_invalid");
    app.client().enter(&asked.request, &asked.code).await.refused(400, "code_expired");
}

#[tokio::test]
async fn a_code_is_held_to_all_that_its_link_is() {
    let app = App::with_user("magic_link.bind_ip = true\nsecond_factor.required = true").await;
    let asked = app.ask(EMAIL).await;
    app.client()
        .at("192.0.2.9")
        .enter(&asked.request, &asked.code)
        .await
        .refused(400, "code_invalid");
    app.client().enter(&asked.request, &asked.code).await.refused(401, "second_factor_required");

    let asked = app.ask(EMAIL).await;
    app.auth.disable_user(&console(), EMAIL).await.unwrap();
    app.client().enter(&asked.request, &asked.code).await.refused(400, "code_invalid");
}

#[tokio::test]
async fn a_preset_mails_no_code_and_takes_none() {
    let app = App::with_user("preset = 'magic-link'").await;
    let answer =
        app.client().post("/api/auth/send-magic-link", json!({ "email": EMAIL })).await.ok();
    assert_eq!(answer.json.get("request"), None);
    assert!(!app.only_mail().await.text.contains("code"));
    app.client().enter("any", "12345678").await.refused(403, "method_disabled");
}

#[tokio::test]
async fn the_page_keeps_its_field_through_a_refusal_and_a_reload() {
    let app = App::with_user("mail.resend_after = '60s'").await;
    let (browser, field) = (app.client(), "autocomplete=\"one-time-code\"");
    let ask = [("_action", "send_magic_link"), ("email", EMAIL), ("next", "/profile")];
    browser.submit("/login", &ask).await.ok().shows(field);
    let code = app.only_mail().await.code().to_owned();
    let send = async |browser: &Client, code| {
        browser.submit("/login", &[("_action", "use_magic_code"), ("code", code)]).await
    };
    send(&browser, WRONG_CODE).await.shows("That code is not correct").shows(field).shows(EMAIL);
    let resend = [&ask[..], &[("again", "1")]].concat();
    assert_eq!(browser.submit("/login", &resend).await.shows(field).status, 429);
    assert!(!send(&app.client(), &code).await.shows("has expired").text.contains(field));

    app.pass(5 * MINUTE);
    browser.get("/login").await.shows("href=\"/login?step=code\"");
    browser.get("/login?step=code").await.shows(field).shows("Link expires in 10 minutes");
    send(&browser, &code).await.leads_to("/profile");
    assert_eq!(browser.cookie("latchkey_code"), None);
}
