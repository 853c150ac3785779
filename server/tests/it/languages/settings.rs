//! Which languages are on offer, and whose words they use.

use latchkey::config::{self, Sources};

use crate::support::*;

#[tokio::test]
async fn a_preset_a_language_or_own_words_leave_one_language() {
    for (toml, language, words) in [
        ("preset = 'classic'", "en", "SIGN IN"),
        ("site.language = 'en'", "en", "LOG IN"),
        ("site.language = 'de-CH'", "de-CH", "Passwort"),
        ("site.languages = ['de']", "de", "Passwort"),
        ("messages.login_submit = 'Enter'", "en", "Enter"),
        ("site.language = 'sv'\nmessages.login_submit = 'Logga in'", "sv", "Logga in"),
    ] {
        let page = App::new(toml).await.speaking("fr").get("/login?method=password&lang=fr").await;
        assert_eq!(
            (page.language(), page.set_cookie("latchkey_language")),
            (language, ""),
            "{toml}"
        );
        assert!(!page.shows(words).text.contains("/language"), "{toml}");
    }
}

#[tokio::test]
async fn each_language_has_its_own_rewording() {
    let toml = "site.languages = ['de', 'en', 'pt-BR']\nsite.language = 'de'\n\
        [messages]\nlogin_title = 'Hallo'\nlogin_subtitle = 'Unten'\n\
        [messages.de]\nlogin_title = 'Servus'\n[messages.pt-br]\nlogin_title = 'Oi'";
    let app = App::new(toml).await;
    app.speaking("fr").get("/login").await.shows("Servus").shows("Unten");
    app.speaking("pt").get("/login").await.shows(">Oi<");
    let english = app.speaking("en").get("/login").await.shows("Log In to Your Account");
    assert!(!english.text.contains("Unten") && !english.text.contains("Français"));

    let shown = config::show(&app.auth.settings).unwrap();
    let again = load_settings(&tempfile::tempdir().unwrap(), &shown).unwrap();
    assert_eq!(again.messages, app.auth.settings.messages);
}

#[tokio::test]
async fn one_languages_rewording_keeps_the_others_and_its_singular() {
    let toml = "lockout.rules = [{ failures = 3, within = '1h', lock_for = '1h' }]\n\
        [messages.ru]\nattempts_remaining = 'Ещё {count}.'";
    let app = App::with_user(toml).await;
    assert_eq!(app.speaking("fr").get("/login").await.language(), "fr");
    for words in ["Ещё 2.", "Осталась 1 попытка."] {
        assert!(app.speaking("ru").login(EMAIL, WRONG).await.text.contains(words));
    }
}

#[tokio::test]
async fn a_site_that_translated_its_admin_pages_keeps_them() {
    let app = App::with_user("site.language = 'de'\nmessages.admin_users = 'Leute'").await;
    app.auth.set_roles(&console(), EMAIL, &["admin".into()]).await.unwrap();
    assert_eq!(app.logged_in().await.get("/admin/users").await.shows("Leute").language(), "de");

    let app = App::new("site.language = 'de'\nmessages.nav_logout = 'Tschüss'").await;
    assert_eq!(app.auth.text().get(latchkey_contract::msg::NAV_LOGOUT), "Tschüss");
}

#[test]
fn the_environment_sets_them_too() {
    let environment = [("SITE__LANGUAGES", "fr,pt-BR"), ("MESSAGES__PT_BR__LOGIN_TITLE", "Oi")];
    let environment = environment.map(|(name, value)| (format!("LATCHKEY_{name}"), value.into()));
    let settings = config::load(&Sources { environment: environment.into(), ..Sources::default() });
    let languages = latchkey_auth::Languages::load(&settings.unwrap()).unwrap();
    assert_eq!(languages.site_default().tag, "fr");
    assert_eq!(languages.find("pt").unwrap().text().get(latchkey_contract::msg::LOGIN_TITLE), "Oi");
}

#[test]
fn a_bad_setting_is_named() {
    for (toml, problem) in [
        (
            "site.languages = ['de']\nsite.language = 'fr'",
            "site.languages: must include site.language",
        ),
        ("site.languages = ['de', 'DE']", "site.languages: \"DE\" is named twice"),
        ("site.languages = ['en', 'd e']", "site.languages: expected a language tag"),
        ("[messages.de]\nnope = 'A'", "messages.de.nope: no such message"),
        (
            "[messages.de]\nnav_login = '{who}'",
            "messages.de.nav_login: {who} would not be filled in",
        ),
        ("[messages.de]\nnav_login = 1", "messages.de: expected text in quotes"),
    ] {
        let error = load_settings(&tempfile::tempdir().unwrap(), toml).err().unwrap();
        assert!(format!("{error:#}").contains(problem), "{error:#}");
    }
}
