//! Programs written against an earlier release still compile, and reach the same code.
#![allow(deprecated)]

use std::any::TypeId;

use latchkey_app::Loaded;
use latchkey_app::server::parse_form;
use latchkey_contract::Fields;

use crate::support::*;

macro_rules! assert_same_types {
    ($($old:ty => $new:ty,)*) => {
        $(assert_eq!(TypeId::of::<$old>(), TypeId::of::<$new>(), stringify!($old));)*
    };
}

#[test]
fn the_released_types_are_todays() {
    use latchkey_app as app;
    use latchkey_auth::{self as auth, admin, apps, model, security, store, telemetry};

    assert_same_types! {
        auth::Arrival => auth::CallbackOutcome,
        auth::Departure => auth::AuthorizationRedirect,
        auth::Grant => auth::LoginOutcome,
        auth::Vitals => auth::Metrics,
        auth::audit::Event => telemetry::audit::Event,
        auth::clock::SystemClock => model::clock::SystemClock,
        auth::db::Db => store::Db,
        auth::lockout::Hold => security::lockout::LockState,
        auth::lockout::State => security::lockout::Failures,
        auth::mail::Postman => auth::mail::Transport,
        auth::oidc::Client => apps::registry::Client,
        auth::oidc::Farewell => apps::oidc::LogoutOutcome,
        auth::password::Hasher => security::password::Hasher,
        auth::statistics::Day => admin::statistics::Day,
        auth::transfer::Report => admin::import::Report,
        app::Boot => app::InitialState,
        app::Screen => app::PageData,
        app::actions::Failure => app::form::Failure,
        app::admin::Answer => app::server::Answer,
        app::server::Effects => app::server::ResponseChanges,
        app::server::Visit => app::server::RequestContext,
    }
}

#[tokio::test]
async fn the_released_functions_still_work() {
    assert_eq!(latchkey_auth::identifier::tidy(" Ada "), "Ada");
    assert_eq!(latchkey_app::actions::CHANGE_NAME.name(), "change_name");

    let app = App::new("").await;
    let (auth, flash) = (app.auth.clone(), Fields::default());
    let visit = latchkey_app::server::Visit::new(auth, "".into(), Default::default(), None, flash);
    let form = parse_form(b"_action=login&email=ada%40example.com&password=secret");
    let Loaded::Page(page) = visit.post("/login", form).await else { panic!("not refused") };
    assert_eq!(page.submitted.unwrap().values.0, [("email".into(), EMAIL.into())]);

    let unknown = app.auth.leave_for_provider(&console(), "nobody", "", None).await;
    assert_eq!(unknown.err().map(|error| error.code()), Some(latchkey_contract::Code::NotFound));
}

#[tokio::test]
async fn the_released_verdict_has_its_four_variants() {
    use latchkey_auth::oidc::Verdict;

    let app = App::new(
        "[apps.wiki]\nredirect_uris = ['https://a.example/']\nsecret = 'sixteen-letters!'",
    )
    .await;
    let request = format!(
        "client_id=wiki&redirect_uri=https://a.example/&response_type=code&scope=openid\
         &code_challenge_method=S256&code_challenge={}",
        "a".repeat(43)
    );
    let request = parse_form(request.as_bytes());
    match app.auth.authorize(&Default::default(), &request, None).await.unwrap() {
        Verdict::LogIn { resume, again } => assert!(resume.contains("client_id=wiki") && !again),
        Verdict::Return(_) | Verdict::ChangePassword { .. } | Verdict::Consent { .. } => {
            panic!("no login is asked for")
        }
    }
}
