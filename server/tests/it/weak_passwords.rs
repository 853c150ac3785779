//! Context words and the breach service, at each place where a password is set.

use std::sync::{Arc, Mutex};

use axum::http::{HeaderMap, StatusCode, Uri};
use tokio::net::TcpListener;

use crate::support::*;

const LEAKED: &str = "correct horse battery staple";
/// Its SHA-1, as `sha1sum` gives it, after the first five digits: `abf7a`.
const SUFFIX: &str = "AD6438836DBE526AA231ABDE2D0EEF74D42";

impl App {
    /// The refusals of a sign-up, a change, a reset, an admin's API and an admin's command.
    async fn set_everywhere(&self, password: &str) -> Vec<String> {
        let signup = json!({ "email": "grace@example.com", "name": "Ada", "password": password });
        let reset = json!({ "token": self.recovery(EMAIL).await.token(), "newPassword": password });
        let answers = [
            self.client().post("/api/auth/register", signup.clone()).await,
            self.logged_in().await.change_password(PASSWORD, password).await,
            self.client().reset(reset).await,
            self.with_key("users:write").await.post("/api/admin/users", signup).await,
        ];
        let assigned = self.auth.assign_password(&console(), EMAIL, password, false).await;
        let message =
            |answer: Answer| answer.refused(400, "weak_password").json["message"].to_string();
        answers.into_iter().map(message).chain([assigned.unwrap_err().to_string()]).collect()
    }
}

#[tokio::test]
async fn a_context_word_is_refused_wherever_a_password_is_set() {
    for password in ["my Latchkey of 2027", "ada-1815-london"] {
        let refusals = App::with_user("").await.set_everywhere(password).await;
        assert!(refusals.iter().all(|text| text.contains("easy to guess here")), "{refusals:?}");
        App::new("password.refuse_names = false")
            .await
            .client()
            .register(EMAIL, password)
            .await
            .ok();
    }
}

#[tokio::test]
async fn context_words_are_found_in_disguise_but_not_by_chance() {
    let app = App::new(
        "site.name = 'The Harbour Club'\npassword.context_words = ['Acme', 'Rocket Skates']",
    )
    .await;
    let refuses = async |password: &str| {
        let body = json!({ "email": "m.twain+news@example.com", "name": "Mark Zoë Müller", "username": "u42", "password": password });
        app.client().post("/api/auth/register", body).await.json["code"] == "weak_password"
    };
    for password in [
        "theharbourclub9",
        "H4rb0ur-lights!",
        "my-club-2027",
        "xxACMExx-77",
        "rocket.skates.9",
        "Mark1835!!",
        "IloveMarkSoMuch",
        "herr-muller-88",
        "ＭÜＬＬＥＲ-1835",
        "MTwain-1835",
        "twain 1835 1910",
        "u42-is-my-name",
    ] {
        assert!(refuses(password).await, "{password}");
    }
    for password in [
        "the quick brown vixen",
        "supermarket clubbing",
        "good news at example",
        "zoe 1815 1852",
        PASSWORD,
    ] {
        assert!(!refuses(password).await, "{password}");
    }
}

#[tokio::test]
async fn a_password_from_before_the_rule_still_logs_in_and_a_generated_one_always_passes() {
    let app = App::with_user("").await;
    let mut settings = app.auth.settings.clone();
    let letters = || 'a'..='z';
    settings.password.context_words =
        letters().flat_map(|one| letters().map(move |two| format!("a{one}{two}"))).collect();
    settings.password.context_words.push("secure".into());
    let app = app.restarted_with(settings).await;
    app.login(EMAIL, PASSWORD).await.ok();
    for _ in 0..12 {
        let password = app.auth.generate_password(EMAIL, "ada", "Ada");
        app.auth.assign_password(&console(), EMAIL, password.expose(), true).await.unwrap();
    }
}

type Requests = Arc<Mutex<Vec<(Uri, HeaderMap)>>>;

/// The setting for a range service that gives this answer, and what it is asked.
async fn service(status: StatusCode, body: String) -> (String, Requests) {
    let (listener, requests) =
        (TcpListener::bind("127.0.0.1:0").await.unwrap(), Requests::default());
    let (setting, seen) = (setting_for(&listener), requests.clone());
    let answer = async move |uri, headers| {
        seen.lock().unwrap().push((uri, headers));
        (status, body)
    };
    tokio::spawn(axum::serve(listener, axum::Router::new().fallback(answer)).into_future());
    (setting, requests)
}

fn setting_for(listener: &TcpListener) -> String {
    format!("password.breach_check_url = 'http://{}/range/'", listener.local_addr().unwrap())
}

#[tokio::test]
async fn a_leaked_password_is_refused_and_the_service_learns_five_digits() {
    let range = format!("{}:0\r\n{SUFFIX}:391\r\n{}:2", "0".repeat(35), "F".repeat(35));
    let (setting, requests) = service(StatusCode::OK, range).await;
    let app = App::with_user(&setting).await;
    requests.lock().unwrap().clear();
    let refusals = app.set_everywhere(LEAKED).await;
    assert!(refusals.iter().all(|text| text.contains("data breach")), "{refusals:?}");

    let requests = requests.lock().unwrap();
    assert_eq!(requests.len(), refusals.len(), "a login asks nothing");
    for (uri, headers) in requests.iter() {
        assert_eq!(
            (uri.to_string(), &headers["add-padding"]),
            ("/range/ABF7A".into(), &"true".parse().unwrap())
        );
        assert!(!format!("{headers:?}").to_uppercase().contains(&SUFFIX[..6]));
    }
}

#[tokio::test]
async fn padding_is_no_leak() {
    let (setting, _) = service(StatusCode::OK, format!("{SUFFIX}:0\n")).await;
    App::new(&setting).await.client().register(EMAIL, LEAKED).await.ok();
}

#[tokio::test]
async fn the_services_outage_blocks_nobody() {
    // It takes connections, and never answers.
    let silent = TcpListener::bind("127.0.0.1:0").await.unwrap();
    for setting in [
        service(StatusCode::SERVICE_UNAVAILABLE, format!("{SUFFIX}:391")).await.0,
        service(StatusCode::OK, "<html>Log in to the hotel's network</html>".into()).await.0,
        service(StatusCode::OK, "0:1\n".repeat(1 << 19)).await.0,
        setting_for(&silent),
    ] {
        App::new(&setting).await.client().register(EMAIL, LEAKED).await.ok();
    }
}

#[test]
fn a_bad_setting_is_named() {
    for (toml, problem) in [
        (
            "password.context_words = ['ok!', ' a ']",
            "password.context_words: \" a \" is in too many",
        ),
        (
            "password.breach_check_url = 'http://example.com/range'",
            "password.breach_check_url: expected an https",
        ),
        (
            "password.breach_check_url = 'https://example.com/?p='",
            "password.breach_check_url: expected an https",
        ),
        ("password.initial_ttl = '0s'", "password.initial_ttl: must be longer than zero"),
    ] {
        let error = load_settings(&tempfile::tempdir().unwrap(), toml).err().unwrap();
        assert!(error.to_string().contains(problem), "{error}");
    }
}
