//! Which language a request is answered in.

use latchkey_contract::msg;

use super::SHIPPED;
use crate::support::*;

#[tokio::test]
async fn the_browsers_list_is_read_by_weight_and_by_language() {
    let app = App::new("").await;
    for (header, expected) in [
        ("de", "de"),
        ("de-AT,de;q=0.9,en;q=0.8", "de"),
        ("sv, fr;q=0.5, nl;q=0.7", "nl"),
        ("en-GB, de", "en"),
        ("PT-pt", "pt-BR"),
        ("zh-Hans-CN", "zh-CN"),
        ("de;q=0, ja;q=0.1", "ja"),
        ("de;q=NaN, fr;q=x, it ; q=0.2", "it"),
        ("*", "en"),
        ("sv,,;;,-", "en"),
        ("", "en"),
    ] {
        assert_eq!(app.speaking(header).get("/login").await.ok().language(), expected, "{header}");
    }
}

#[tokio::test]
async fn each_source_outranks_the_next() {
    let app = App::with_user("").await;
    let browser = app.speaking("it");
    let from_app = "next=%2Fauthorize%3Fclient_id%3Dx%26ui_locales%3Dsv%2Bpl%2Bde";
    let page = format!("/support?{from_app}");
    assert_eq!(browser.get("/support").await.language(), "it");
    assert_eq!(browser.get(&page).await.language(), "pl");

    app.logged_in()
        .await
        .post("/api/users/change-language", json!({ "language": "fr" }))
        .await
        .ok();
    browser.login(EMAIL, PASSWORD).await.ok();
    assert_eq!(browser.get(&page).await.language(), "fr");

    assert_eq!(browser.get(&format!("{page}&lang=ja")).await.language(), "ja");
    assert_eq!(browser.get(&page).await.language(), "ja", "the cookie keeps it");
    assert_eq!(browser.get("/support?lang=xx").await.language(), "ja");
    assert_eq!(browser.get("/support?lang=pt_br").await.language(), "pt-BR");
}

#[tokio::test]
async fn the_wasms_calls_follow_the_app_that_their_page_is_for() {
    let app = App::new("").await;
    let page = "http://localhost:3000/login?next=%2Fauthorize%3Fui_locales%3Dde";
    let form = json!({ "email": "", "password": "" });
    let refused = app.speaking("fr").with("referer", page).call("login", form).await;
    assert!(refused.text.contains(&app.words("de", msg::LOGIN_MISSING)), "{}", refused.text);
    let discovery = app.client().get("/.well-known/openid-configuration").await.json;
    assert_eq!(discovery["ui_locales_supported"], json!(SHIPPED));
}

#[tokio::test]
async fn the_switcher_leads_back_to_its_page_and_a_users_choice_follows_them() {
    let app = App::with_user("").await;
    let browser = app.client();
    let page = browser.get("/login").await.text;
    assert!(["action=\"/language\"", ">Deutsch<", ">日本語<"].iter().all(|it| page.contains(it)));
    let back = browser.switch_to("de", "/login?lang=fr&next=%2Fa%2520b").await;
    assert!(
        back.leads_to("/login?next=%2Fa%2520b").set_cookie("latchkey_language").contains("=de;")
    );
    assert_eq!(browser.get("/login").await.language(), "de");
    browser.switch_to("de", "//evil.example/").await.leads_to("/");
    assert_eq!(browser.switch_to("xx", "/login").await.status, 400);
    let forged = browser.with("sec-fetch-site", "cross-site").switch_to("ja", "/login").await;
    assert_eq!((forged.status, forged.language()), (403, "de"));

    let (first, second) = (app.logged_in().await, app.logged_in().await);
    first.switch_to("nl", "/profile").await.leads_to("/profile");
    assert_eq!(second.get("/profile").await.language(), "nl");
    let choose = |tag: &str| first.post("/api/users/change-language", json!({ "language": tag }));
    choose("klingon").await.refused(400, "invalid_input").about("language");
    choose("").await.ok();
    for browser in [first, second] {
        assert_eq!(browser.get("/profile").await.language(), "en");
    }
}

#[tokio::test]
async fn a_refusal_changes_its_words_and_nothing_else() {
    let app = App::new("").await;
    let refusals = async |tag: &str| {
        let client = app.speaking(tag);
        let answers = [
            client.login(&format!("{tag}@example.com"), WRONG).await,
            client.register("not an address", "short").await,
            client.use_link("dead").await,
            client.session().await,
            client.get("/api/authz/forward/unknown").await,
            client.with("sec-fetch-site", "cross-site").login(EMAIL, WRONG).await,
            client.send("POST", "/api/auth/login", "", "x".repeat(20_000)).await,
        ];
        answers.map(|answer| (answer.status, answer.json))
    };
    let english = refusals("en").await;
    for tag in &SHIPPED[1..] {
        for ((status, mut body), (english_status, mut english)) in
            refusals(tag).await.into_iter().zip(english.clone())
        {
            assert_ne!(body["message"].take(), english["message"].take(), "{tag}: {body}");
            for (name, text) in
                body.get_mut("fields").and_then(Value::as_object_mut).into_iter().flatten()
            {
                assert_ne!(text.take(), english["fields"][name].take(), "{tag}");
            }
            assert_eq!((status, body), (english_status, english));
        }
    }
}

#[tokio::test]
async fn counts_and_lengths_of_time_take_the_languages_plural_forms() {
    let app =
        App::with_user("lockout.rules = [{ failures = 7, within = '1h', lock_for = '21m' }]").await;
    let mut told = Vec::new();
    for _ in 0..7 {
        told.push(app.speaking("ru").login(EMAIL, WRONG).await.json["message"].to_string());
    }
    for (index, words) in
        [(1, "5 попыток"), (4, "2 попытки"), (5, "Осталась 1 попытка"), (6, "21 минуту")]
    {
        assert!(told[index].contains(words), "{}", told[index]);
    }
}

#[tokio::test]
async fn arabic_runs_right_to_left_around_an_isolated_address() {
    let app = App::with_user("").await;
    let form = [("_action", "send_magic_link"), ("email", EMAIL)];
    let sent = app.speaking("ar").submit("/login", &form).await.ok();
    sent.shows("<html lang=\"ar\" dir=\"rtl\">").shows("\u{2068}ada@example.com\u{2069}");
    assert!(!app.speaking("de").submit("/login", &form).await.ok().text.contains('\u{2068}'));
}

#[tokio::test]
async fn a_page_and_its_texts_are_in_one_language_and_another_makes_it_reload() {
    let app = App::with_user("").await;
    let (browser, english) = (app.speaking("de"), msg::SIGNUP_TITLE.default);
    let page = browser.get("/login").await.ok().text;
    assert!(!page.contains(english) && !page.contains(&app.words("de", msg::SIGNUP_TITLE)));
    let texts = browser.post("/api/ui/texts", json!({})).await.ok().text;
    assert!(texts.contains(&app.words("de", msg::SIGNUP_TITLE)) && !texts.contains(english));

    let build = page.split("\"build\":\"").nth(1).unwrap().split('"').next().unwrap();
    let load = async |browser: &Client| {
        browser.post("/api/ui/screen", json!({ "url": "/login", "build": build })).await.ok().json
    };
    assert!(load(&browser).await[1]["Page"].is_object());
    assert_eq!(load(&app.speaking("fr")).await[1], json!({ "Redirect": "/login" }));
}

#[tokio::test]
async fn the_admin_pages_are_wholly_english_and_their_refusal_is_not() {
    let app = App::with_user("").await;
    let browser = app.speaking("ar");
    browser.login(EMAIL, PASSWORD).await.ok();
    assert_eq!(
        browser.get("/admin").await.shows(&app.words("ar", msg::ERROR_FORBIDDEN)).status,
        403
    );
    app.auth.set_roles(&console(), EMAIL, &["admin".into()]).await.unwrap();
    let page = browser.get("/admin/users").await.ok().shows("<html lang=\"en\">").shows("Log out");
    assert!(!page.text.contains("/language"));
}
