//! The set-up link, and the checklist that it ends on.

use crate::admin::with_admin;
use crate::support::*;

async fn token(app: &App) -> String {
    let link = app.auth.issue_setup_link().await.unwrap().unwrap();
    link.strip_prefix("http://localhost:3000/setup?token=").unwrap().into()
}

async fn set_up(client: &Client, token: &str, email: &str, password: &str) -> Answer {
    let fields =
        [("token", token), ("email", email), ("password", password), ("confirmPassword", password)];
    client.submit("/setup", &fields).await
}

#[tokio::test]
async fn the_link_makes_one_admin_within_an_hour() {
    let app = App::new("").await;
    let (old, client) = (token(&app).await, app.client());
    app.pass(HOUR);
    let good = token(&app).await;
    for wrong in [&*old, "", "guess"] {
        assert_eq!(client.get(&format!("/setup?token={wrong}")).await.status, 400);
        set_up(&client, wrong, EMAIL, PASSWORD).await.shows("Restart the server");
    }
    app.pass(HOUR - 1);
    client.get(&format!("/setup?token={good}")).await.ok();
    set_up(&client, &good, EMAIL, "short").await.shows("8 to 128").shows(EMAIL);
    let unconfirmed = [("token", &*good), ("email", EMAIL), ("password", PASSWORD)];
    client.submit("/setup", &unconfirmed).await.shows("do not match");
    assert_eq!(app.count("users").await, 0);

    set_up(&client, &good, EMAIL, PASSWORD).await.leads_to("/profile/second-factor?next=%2Fadmin");
    client.get("/admin").await.ok().shows("Before You Go Live");
    assert_eq!(app.login(EMAIL, PASSWORD).await.ok().json["user"]["roles"], json!(["admin"]));
    assert_eq!(set_up(&app.client(), &good, "b@example.com", PASSWORD).await.status, 404);
    assert_eq!(app.events().await, ["USER_CREATED", "LOGIN_SUCCESS", "LOGIN_SUCCESS"]);
}

#[tokio::test]
async fn any_account_ends_the_offer() {
    let app = App::new("").await;
    let token = token(&app).await;
    app.add(new_user(EMAIL)).await;
    assert_eq!(app.auth.issue_setup_link().await.unwrap(), None);
    assert_eq!(app.client().get(&format!("/setup?token={token}")).await.status, 404);
    assert_eq!(set_up(&app.client(), &token, "b@example.com", PASSWORD).await.status, 404);
    assert_eq!(app.count("users").await, 1);
}

#[tokio::test(flavor = "multi_thread")]
async fn the_links_of_two_nodes_make_one_admin_between_them() {
    let app = App::new("").await;
    let tokens = [token(&app).await, token(&app.another_node().await).await];
    let answers = app
        .at_once(6, |client, n| {
            let token = tokens[n % 2].clone();
            async move { set_up(&client, &token, &format!("u{n}@example.com"), PASSWORD).await }
        })
        .await;
    assert_eq!((with_status(&answers, 303), with_status(&answers, 404)), (1, 5));
    assert_eq!(app.count("users").await, 1);
}

#[tokio::test]
async fn the_first_admin_is_held_to_the_settings() {
    for (toml, next, has_password) in [
        ("login.methods = ['magic_link']\nsecond_factor.methods = []", "/admin", 0),
        ("second_factor.required_roles = ['admin']", "/login/second-factor", 1),
    ] {
        let app = App::new(toml).await;
        let (client, token) = (app.client(), token(&app).await);
        let answer = set_up(&client, &token, EMAIL, PASSWORD).await;
        assert!(answer.header("location").starts_with(next), "{toml}: {answer:?}");
        assert_eq!(client.is_logged_in().await, next == "/admin");
        assert_eq!(app.count("users WHERE password_hash IS NOT NULL").await, has_password);
    }
}

#[tokio::test]
async fn the_checklist_counts_what_is_done_until_it_is_hidden() {
    let (app, admin) = with_admin("").await;
    let press =
        async |action| admin.submit("/admin", &[("_action", action)]).await.leads_to("/admin");
    admin.get("/admin").await.shows("0 of 5 done");
    // A file is no proof that mail arrives.
    press("test_mail").await;
    admin.get("/admin").await.shows("only a file").shows("0 of 5 done");
    press("open_sign_up").await;
    press("key_saved").await;
    admin.get("/admin").await.shows("1 of 5 done");
    app.auth.backup(&app.folder.path().join("backup.db")).await.unwrap();
    admin.get("/admin").await.shows("2 of 5 done");
    press("hide_checklist").await;
    assert!(!admin.get("/admin").await.shows("Health").text.contains("of 5 done"));
}
