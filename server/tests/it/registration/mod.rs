//! Who may join. The entrance through a provider is in `end2end/tests/registration.spec.ts`.

mod approval;
mod domains;
mod invitations;

use crate::support::*;

const NEW: &str = "new@example.com";

/// Signs up, and confirms in the same browser.
async fn join(app: &App, browser: &Client, email: &str) -> Answer {
    browser.register(email, PASSWORD).await.ok();
    browser.verify(&app.only_mail().await.token(), "").await
}

async fn roles(app: &App, email: &str) -> Vec<String> {
    app.auth.find_user(&console(), email).await.unwrap().user.roles
}

/// Each way by which a sign-up becomes an account: `NAME@example.com`, after the way's name.
async fn join_by_each_way(app: &App, browser: &Client) -> [Answer; 3] {
    let verified = join(app, browser, "form@example.com").await;
    for email in ["link@example.com", "reset@example.com"] {
        browser.register(email, PASSWORD).await.ok();
    }
    app.mail().await;
    let (link, recovery) =
        (app.magic_link("link@example.com").await, app.recovery("reset@example.com").await);
    let reset = json!({ "token": recovery.token(), "newPassword": PASSWORD });
    [verified, app.client().use_link(&link).await, app.client().reset(reset).await]
}

#[tokio::test]
async fn each_new_account_starts_with_the_roles_but_not_one_that_an_admin_makes() {
    let app = App::with_user("registration.roles = ['member', 'reader']").await;
    assert_eq!(with_status(&join_by_each_way(&app, &app.client()).await, 200), 3);
    assert_eq!(app.count("users WHERE roles = 'member,reader'").await, 3);
    assert!(roles(&app, EMAIL).await.is_empty());
}

#[test]
fn a_rule_that_would_not_do_what_it_seems_to_stops_the_start() {
    for (line, problem) in [
        ("domains = ['@example.com']", "is not a domain"),
        ("domains = ['*.example.com']", "is not a domain"),
        ("domains = ['.example.com']", "is not a domain"),
        ("domains = ['a.example, b.example']", "is not a domain"),
        ("domains = ['']", "is not a domain"),
        ("roles = ['member,admin']", "is not a role"),
        ("roles = ['admin']", "would be an admin"),
    ] {
        let error =
            load_settings(&tempfile::tempdir().unwrap(), &format!("registration.{line}")).err();
        assert!(format!("{:#}", error.expect(line)).contains(problem), "{line}");
    }
}
