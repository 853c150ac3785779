//! The files in `locales/`, and an operator's own.

use std::collections::{BTreeMap, BTreeSet};

use latchkey_auth::Languages;
use latchkey_auth::model::language::english_file;
use latchkey_contract::{Msg, Translation, msg};

use super::SHIPPED;
use crate::support::*;

fn placeholders(text: &str) -> BTreeSet<&str> {
    text.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0)).collect()
}

/// What keeps it from being a whole translation.
fn faults(translation: &Translation) -> Vec<String> {
    let mut forms: BTreeMap<&str, Vec<(Vec<&str>, &str)>> = BTreeMap::new();
    for (key, text) in translation.texts.iter() {
        let words: Vec<&str> = key.split(' ').collect();
        forms.entry(words[0]).or_default().push((words[1..].to_vec(), text));
    }
    let categories: BTreeSet<String> = translation.plurals.chars().map(Into::into).collect();
    let fault = |message: &Msg| {
        let Some(forms) = forms.get(message.name()) else {
            return Some("is missing");
        };
        let selected: BTreeSet<String> =
            forms.iter().filter_map(|it| Some(it.0.get(1)?.to_string())).collect();
        // "One day" needs no number, but only where its category has no other.
        let may_lack = |form: &[&str], name: &str| match form {
            [variable, category] => {
                *variable == name && translation.plurals.matches(category).count() <= 1
            }
            _ => msg::SINGULARS.iter().any(|(one, _)| one == message),
        };
        let differs = |(form, text): &(Vec<&str>, &str)| {
            let (found, wanted) = (placeholders(text), placeholders(message.default));
            !found.is_subset(&wanted) || wanted.difference(&found).any(|name| !may_lack(form, name))
        };
        if forms.iter().any(differs) {
            Some("has other placeholders")
        } else if !selected.is_empty() && !categories.is_subset(&selected) {
            Some("lacks a plural form")
        } else {
            (forms[0].1.is_empty() != message.default.is_empty()).then_some("is empty")
        }
    };
    msg::for_users()
        .filter_map(|message| Some(format!("{} {}", message.key(), fault(message)?)))
        .collect()
}

/// With these files in the data folder's `locales`.
fn load(toml: &str, files: &[(&str, &[u8])]) -> Result<Languages, String> {
    let folder = tempfile::tempdir().unwrap();
    let settings = load_settings(&folder, toml).unwrap();
    std::fs::create_dir_all(settings.data_dir.join("locales")).unwrap();
    for (name, content) in files {
        std::fs::write(settings.data_dir.join("locales").join(name), content).unwrap();
    }
    Languages::load(&settings).map_err(|error| error.to_string())
}

#[test]
fn every_language_has_every_key_with_its_placeholders_and_plural_forms() {
    let languages = load("", &[]).unwrap();
    let tags: Vec<&str> = languages.offered().iter().map(|language| &*language.tag).collect();
    assert_eq!(tags, SHIPPED);
    assert_eq!(std::fs::read_dir("../locales").unwrap().count(), SHIPPED.len());
    for language in &languages.offered()[1..] {
        let text = language.text();
        assert_eq!(faults(&text.translation), [""; 0], "{}", language.tag);
        assert_eq!(language.name, text.get(msg::LANGUAGE_NAME));
        assert_eq!(text.get(msg::DATE_MONTHS).split(',').count(), 12, "{}", language.tag);
    }
}

#[test]
fn a_missing_key_a_changed_placeholder_and_a_missing_form_are_found() {
    let polish = include_str!("../../../../locales/pl.ftl");
    for (old, new, fault) in [
        ("\nnav_login =", "\n#", "nav_login is missing"),
        ("{ $username }", "", "profile_username_text has other placeholders"),
        ("[few] { $count } minut", "[3] { $count } minut", "time_minutes lacks a plural form"),
    ] {
        // Ukrainian has the same plural categories, and no file to fall back on.
        let file = polish.replacen(old, new, 1);
        let languages = load("", &[("uk.ftl", file.as_bytes())]).unwrap();
        let found = faults(&languages.find("uk").unwrap().text().translation);
        assert!(found.iter().any(|it| it == fault), "{fault}: {found:?}");
    }
}

#[test]
fn the_english_file_is_the_catalogue() {
    let committed = include_str!("../../../../locales/en.ftl");
    assert!(
        committed == english_file(),
        "run `latchkey config messages --fluent > locales/en.ftl`"
    );
    let languages = load("", &[("sv.ftl", committed.as_bytes())]).unwrap();
    let text = languages.find("sv").unwrap().text();
    for message in msg::for_users() {
        assert_eq!(text.translation.text(message.name(), &[]), Some(message.default));
    }
}

#[test]
fn lengths_of_time_and_dates_are_in_the_language() {
    let languages = load("", &[]).unwrap();
    let text = |tag| languages.find(tag).unwrap().text();
    for (tag, minutes, words) in [
        ("ar", 1, "دقيقة واحدة"),
        ("ar", 2, "دقيقتين"),
        ("ar", 103, "103 دقائق"),
        ("ar", 15, "15 دقيقة"),
        ("pl", 22, "22 minuty"),
        ("pl", 112, "112 minut"),
        ("ru", 101, "101 минуту"),
        ("de", 1, "1 Minute"),
        ("de", 60, "1 Stunde"),
    ] {
        assert_eq!(text(tag).duration(minutes * 60), words);
    }
    assert_eq!(text("de").date_time("2027-03-05T09:30:00.000Z"), "5. März 2027, 09:30 UTC");
    assert_eq!(text("ar").date_time("2027-03-05T09:30:00.000Z"), "5 مارس 2027، 09:30 UTC");
    assert!(text("ja").date_time("2027-03-05T09:30:00.000Z").starts_with("2027年3月5日"));
}

const SWEDISH: &str = "# Ett språk till\nlanguage_name = Svenska\nlogin_title = Logga in på { $site }\n\
    attempts_remaining = Du har { $count ->\n    [1] ett\n   *[other] { $count }\n} försök kvar.\n";

#[tokio::test]
async fn an_operator_adds_a_language_by_adding_a_file() {
    let app =
        App::with_user("lockout.rules = [{ failures = 3, within = '1h', lock_for = '1h' }]").await;
    let folder = app.auth.settings.data_dir.join("locales");
    std::fs::create_dir(&folder).unwrap();
    std::fs::write(folder.join("sv.ftl"), SWEDISH).unwrap();
    std::fs::write(folder.join("he.ftl"), "language_name = עברית").unwrap();
    std::fs::write(folder.join("de.ftl"), "login_submit = Herein").unwrap();
    let app = app.another_node().await;

    let swedish = app.speaking("sv-SE");
    let page = swedish.get("/login").await.shows("Logga in på Latchkey");
    assert!(page.text.contains(">Svenska<"));
    assert_eq!(page.shows("SEND LOGIN LINK").language(), "sv");
    for words in ["Du har 2 försök kvar.", "Du har ett försök kvar."] {
        assert!(swedish.login(EMAIL, WRONG).await.text.contains(words));
    }
    app.speaking("he").get("/login").await.shows("dir=\"rtl\"");
    app.speaking("de").get("/login?method=password").await.shows("Herein").shows("Passwort");
}

#[test]
fn a_file_is_read_as_editors_save_it() {
    let utf16: Vec<u8> =
        format!("\u{feff}{SWEDISH}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let windows = format!("\u{feff}{}", SWEDISH.replace('\n', "\r\n"));
    let old_mac = SWEDISH.replace('\n', "\r");
    for (name, content) in
        [("sv.ftl", &utf16[..]), ("sv_se.ftl", windows.as_bytes()), ("sv.ftl", old_mac.as_bytes())]
    {
        let languages =
            load("", &[(name, content), ("._sv.ftl", b"\xff"), ("notes.txt", b"")]).unwrap();
        let swedish = languages.find("sv").unwrap();
        assert_eq!(swedish.text().get(msg::LOGIN_TITLE), "Logga in på Latchkey");
        assert_eq!(
            swedish.text().fill(msg::ATTEMPTS_REMAINING, &[("count", "1")]),
            "Du har ett försök kvar."
        );
    }
}

#[test]
fn a_bad_file_is_named_with_its_line() {
    for (content, problem) in [
        ("nav_login = A\n\nnav_logni = B", "sv.ftl: line 3: nav_logni: no such message"),
        ("nav_login = A\nnav_login = B", "line 2: nav_login: it is given twice"),
        ("nav_login = { $name }", "line 1: nav_login: {name} would not be filled in"),
        ("nav_login = A\nnav_logout = { B", "line 2: "),
        ("nav_login = { nav_logout }", "a message may hold text, variables, and one select"),
        ("-brand = A", "line 1: brand: terms are not read"),
        ("nav_login = A\n  .title = B", "attributes are not read"),
        ("codes_left = { $count ->\n *[several] A\n}", "[several] is no plural category"),
        ("codes_left = { $n ->\n *[other] A\n}", "{n} would not be filled in"),
    ] {
        let error = load("", &[("sv.ftl", content.as_bytes())]).err().unwrap();
        assert!(error.contains(problem), "{error}");
    }
    let error = |toml, files| load(toml, files).err().unwrap();
    assert!(error("", &[("my swedish.ftl", b"")]).contains("name the file by its language tag"));
    assert!(error("", &[("sv.ftl", b"nav_login = p\xe5")]).contains("save it as UTF-8"));
    assert!(
        error("site.locales_dir = '/no/such'", &[])
            .contains("site.locales_dir: cannot read /no/such")
    );
    assert!(
        error("site.languages = ['en', 'sv']", &[])
            .contains("site.languages: there is no language \"sv\"")
    );
    assert!(
        error("[messages.sv]\nnav_login = 'A'", &[])
            .contains("messages: there is no language \"sv\"")
    );
}
