//! A mail is in its recipient's language, never in that of a stranger who caused it.

use latchkey_contract::msg;

use crate::support::*;

const NEW: &str = "new@example.com";

impl App {
    async fn mail_languages(&self) -> Vec<String> {
        let language = |raw: &str| {
            raw.lines().find_map(|line| line.strip_prefix("Content-Language: ")).unwrap().to_owned()
        };
        self.mail().await.iter().map(|mail| language(&mail.raw)).collect()
    }

    /// Of the mail that someone with a Japanese browser has sent to `email`.
    async fn language_for_stranger(&self, email: &str) -> String {
        self.speaking("ja").post("/api/auth/send-magic-link", json!({ "email": email })).await.ok();
        self.mail_languages().await.concat()
    }
}

#[tokio::test]
async fn nothing_that_a_stranger_causes_is_in_their_language() {
    let app = App::with_user("").await;
    assert_eq!(app.language_for_stranger(EMAIL).await, "en");
    app.speaking("de").login(EMAIL, PASSWORD).await.ok();

    let stranger = app.speaking("ja");
    stranger.get("/login?lang=ja").await.ok();
    for route in ["/api/auth/send-magic-link", "/api/users/forgot-password"] {
        stranger.post(route, json!({ "email": EMAIL })).await.ok();
    }
    stranger.register(EMAIL, NEW_PASSWORD).await.ok();
    stranger.login(EMAIL, PASSWORD).await.ok();
    stranger.change_password(PASSWORD, NEW_PASSWORD).await.ok();
    for _ in 0..5 {
        app.speaking("ja").login(EMAIL, WRONG).await;
    }
    app.auth.secure_user(&console(), EMAIL).await.unwrap();
    assert_eq!(app.mail_languages().await, ["de"; 6]);
}

#[tokio::test]
async fn a_sign_up_keeps_its_language() {
    let app = App::new("").await;
    let browser = app.speaking("fr");
    browser.register(NEW, PASSWORD).await.ok();
    let mail = app.only_mail().await;
    assert_eq!(mail.subject, app.words("fr", msg::MAIL_VERIFY_SUBJECT));
    assert!(mail.text.contains("heures") && mail.html.contains("<html lang=\"fr\">"));
    assert!(mail.html.contains(&app.words("fr", msg::MAIL_VERIFY_BUTTON)));

    app.pass(SECOND);
    app.speaking("ja").post("/api/auth/resend-verification", json!({ "email": NEW })).await.ok();
    assert_eq!(app.mail_languages().await, ["fr"]);
    assert_eq!(app.language_for_stranger(NEW).await, "fr");
    app.client().verify(&mail.token(), PASSWORD).await.ok();
    app.speaking("en").login(NEW, PASSWORD).await.ok();
    assert_eq!(app.language_for_stranger(NEW).await, "fr");
}

#[tokio::test]
async fn a_strangers_earlier_sign_up_does_not_decide() {
    let app = App::new("").await;
    app.speaking("ja").register(NEW, WRONG).await.ok();
    app.pass(SECOND);
    let owner = app.speaking("fr");
    owner.register(NEW, PASSWORD).await.ok();
    app.mail().await;
    owner.post("/api/auth/send-magic-link", json!({ "email": NEW })).await.ok();
    assert_eq!(app.mail_languages().await, ["fr"]);
}

#[tokio::test]
async fn mail_follows_the_users_choice_and_else_their_own_browser() {
    let app = App::with_user("").await;
    let browser = app.logged_in().await;
    browser.with("accept-language", "it").login(EMAIL, PASSWORD).await.ok();
    browser.login(EMAIL, PASSWORD).await.ok();
    assert_eq!(app.language_for_stranger(EMAIL).await, "it");

    browser.copied_to(&app).get("/profile?lang=ja").await.ok();
    assert_eq!(app.language_for_stranger(EMAIL).await, "it", "a link changes no mail");

    browser.switch_to("pl", "/profile").await.leads_to("/profile");
    browser.get("/login?lang=es&prompt=login").await.ok();
    browser.login(EMAIL, PASSWORD).await.ok();
    assert_eq!(app.language_for_stranger(EMAIL).await, "pl");

    let mut fewer = app.auth.settings.clone();
    fewer.site.languages = vec!["en".into(), "es".into()];
    assert_eq!(app.restarted_with(fewer).await.language_for_stranger(EMAIL).await, "es");

    browser.post("/api/users/delete-account", json!({})).await.ok();
    assert_eq!(app.mail_languages().await, ["pl"]);
}

#[tokio::test]
async fn an_arabic_mail_leaves_its_code_and_its_link_plain() {
    let app = App::with_user("").await;
    app.speaking("ar").login(EMAIL, PASSWORD).await.ok();
    let mail = app.recovery(EMAIL).await;
    assert!(mail.code().len() == 8 && mail.link().is_ascii(), "{}", mail.text);
    assert!(mail.html.contains("<html lang=\"ar\" dir=\"rtl\">"));
    assert_eq!(mail.html.matches("dir=\"ltr\"").count(), 2);
    app.client().reset(json!({ "token": mail.token(), "newPassword": NEW_PASSWORD })).await.ok();
}

#[tokio::test]
async fn an_admin_names_the_language_of_an_invitation_and_an_export_keeps_it() {
    let app = App::new("").await;
    let key = app.with_key("users:write").await.with("accept-language", "ja");
    let invite = |tag| {
        key.post("/api/admin/users", json!({ "email": NEW, "invite": true, "language": tag }))
    };
    invite("sv").await.refused(400, "invalid_input").about("language");
    assert_eq!(invite("PT-br").await.ok().json["user"]["language"], "pt-BR");
    assert_eq!(app.mail_languages().await, ["pt-BR"]);

    let moved = App::new("").await;
    moved.import(&app.export().await).await;
    assert_eq!(moved.language_for_stranger(NEW).await, "pt-BR");

    let changed =
        key.patch(&format!("/api/admin/users/{NEW}"), json!({ "language": null })).await.ok();
    assert_eq!(changed.json["user"].get("language"), None);
    assert_eq!(app.language_for_stranger(NEW).await, "en");
}
