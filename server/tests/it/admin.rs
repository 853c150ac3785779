use latchkey_auth::{NewUser, Search};
use latchkey_contract::Code;

use crate::support::*;

const ADMIN: &str = "root@example.com";

pub async fn with_admin(toml: &str) -> (App, Client) {
    let app = App::with_user(toml).await;
    app.add(NewUser { roles: vec!["admin".into()], ..new_user(ADMIN) }).await;
    let admin = app.client();
    admin.login(ADMIN, PASSWORD).await.ok();
    (app, admin)
}

#[tokio::test]
async fn only_an_admin_sees_or_changes_anything() {
    let (app, admin) = with_admin("").await;
    app.auth.set_roles(&console(), EMAIL, &["Admin,administrator".into()]).await.unwrap();
    let user = app.logged_in().await;
    for page in [
        "/admin",
        "/admin/users",
        "/admin/users/ada",
        "/admin/audit",
        "/admin/audit.csv",
        "/admin/mail",
        "/admin/invitations",
        "/admin/api-keys",
        "/admin/webhooks",
    ] {
        admin.get(page).await.ok();
        assert!(
            app.client().get(page).await.header("location").starts_with("/login?next=%2Fadmin")
        );
        assert_eq!(user.get(page).await.status, 403);
        assert_eq!(
            user.submit(
                page,
                &[("_action", "set_roles"), ("roles", "admin"), ("email", "new@example.com")]
            )
            .await
            .status,
            403
        );
    }
    assert_eq!(
        admin
            .with("sec-fetch-site", "same-site")
            .submit("/admin/users/ada", &[("_action", "disable")])
            .await
            .status,
        403
    );
    assert_eq!(app.count("users WHERE roles <> 'admin' AND disabled = 0").await, 1);
}

#[tokio::test]
async fn each_action_works_and_is_audited_with_its_admin() {
    let (app, admin) = with_admin("").await;
    let act = async |action: &str| {
        admin
            .submit(
                "/admin/users/ada",
                &[("_action", action), ("roles", "a, b,a"), ("understood", "on")],
            )
            .await
    };
    let session = app.logged_in().await;
    app.fail(EMAIL, 5).await;
    admin.get("/admin/users").await.shows("Locked");
    act("unlock").await.leads_to("/admin/users/ada");
    act("set_roles").await;
    act("force_reset").await;
    let answer = app.login(EMAIL, PASSWORD).await.ok().json;
    assert_eq!(
        (&answer["user"]["roles"], &answer["needResetAuthp"]),
        (&json!(["a", "b"]), &json!(true))
    );
    act("end_sessions").await;
    assert!(!session.is_logged_in().await);
    act("disable").await;
    app.login(EMAIL, PASSWORD).await.refused(403, "account_disabled");
    act("enable").await;
    admin.submit("/admin/users/ada", &[("_action", "delete")]).await.shows("Tick the box");
    act("delete").await.leads_to("/admin/users");
    assert_eq!(
        app.column("SELECT event AS it FROM audit WHERE actor = 'root@example.com' AND identifier = 'ada@example.com' ORDER BY id").await,
        ["ACCOUNT_UNLOCKED", "ROLES_CHANGED", "PASSWORD_CHANGE_ORDERED", "SESSIONS_ENDED", "USER_DISABLED", "USER_ENABLED", "USER_DELETED"]
    );
}

#[tokio::test]
async fn an_invitation_lasts_a_week_and_sets_a_first_password() {
    let (app, admin) = with_admin("").await;
    admin
        .submit("/admin/users", &[("email", EMAIL), ("name", "Kept")])
        .await
        .shows("exists already")
        .shows("value=\"Kept\"");
    admin.submit("/admin/users", &[("email", "new@example.com"), ("roles", "staff")]).await;
    let mail = app.only_mail().await;
    app.pass(7 * DAY - 1);
    app.client().get(mail.path()).await.ok();
    app.pass(1);
    assert_eq!(app.client().get(mail.path()).await.status, 400);
    app.pass(-1);
    app.client().reset(json!({ "token": mail.token(), "newPassword": NEW_PASSWORD })).await.ok();
    assert_eq!(
        app.login("new@example.com", NEW_PASSWORD).await.ok().json["user"]["roles"],
        json!(["staff"])
    );
}

#[tokio::test(flavor = "multi_thread")]
async fn the_last_admin_cannot_be_removed_by_any_means() {
    let (app, admin) = with_admin("").await;
    app.auth.set_roles(&console(), EMAIL, &["ADMIN".into()]).await.unwrap();
    for action in ["disable", "delete", "set_roles"] {
        admin
            .submit(&format!("/admin/users/{ADMIN}"), &[("_action", action), ("understood", "on")])
            .await
            .shows("last administrator");
    }
    admin.post("/api/users/delete-account", json!({})).await.refused(403, "forbidden");

    app.auth.set_roles(&console(), EMAIL, &["admin".into()]).await.unwrap();
    let console = console();
    let (first, second) =
        tokio::join!(app.auth.disable_user(&console, EMAIL), app.auth.delete_user(&console, ADMIN));
    assert_eq!(
        [first, second]
            .into_iter()
            .filter_map(|outcome| Some(outcome.err()?.code()))
            .collect::<Vec<_>>(),
        [Code::Forbidden]
    );
    assert!(app.auth.has_admin().await.unwrap());
}

#[tokio::test]
async fn search_pages_through_every_match_once() {
    let (app, admin) = with_admin("").await;
    let rows: String = (0..120)
        .map(|n| {
            format!("p{n}@example.com,{}{n},Name {n}%\n", if n % 2 == 0 { "pal" } else { "x" })
        })
        .collect();
    app.import(&format!("email,username,name\n{rows}zed@example.com,pat,Zed\n")).await;
    for (text, anywhere, matches) in [
        ("P", false, 121),
        ("", false, 123),
        ("PAL1", false, 15),
        ("example", false, 0),
        ("me 11", true, 11),
        ("%", true, 120),
        ("_", true, 0),
    ] {
        let (mut search, mut found) =
            (Search { text: text.into(), anywhere, after: String::new() }, vec![]);
        while let page @ [.., last] =
            &app.auth.list_users(&console(), &search, 7).await.unwrap()[..]
        {
            found.extend(page.iter().map(|listing| listing.cursor.clone()));
            search.after = last.cursor.clone();
        }
        assert!(found.len() == matches && found.is_sorted_by(|a, b| a < b), "{text}: {found:?}");
    }
    admin.get("/admin/users?q=ed@").await.shows("zed@example.com");
}

#[tokio::test]
async fn the_audit_log_is_filtered_and_exported_as_text() {
    let (app, admin) = with_admin("").await;
    app.client().at("203.0.113.7").with("user-agent", "=1+1;\"x\"").login("=cmd|<b>", WRONG).await;
    app.pass(DAY - 1);
    app.fail("ADA", 1).await;
    let rows = async |query: &str| {
        admin
            .get(&format!("/admin/audit.csv?{query}"))
            .await
            .ok()
            .text
            .lines()
            .skip(1)
            .map(str::to_owned)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        rows("ip=203.0.113.7").await,
        [
            r#"2027-01-15T08:00:00.000Z,LOGIN_FAILED_UNKNOWN_USER,"'=cmd|<b>",,203.0.113.7,"'=1+1;""x""",,"#
        ]
    );
    for (query, count) in [
        ("event=&user=", 5),
        ("event=USER_CREATED", 2),
        ("user=ada@example.com", 2),
        ("from=2027-01-16", 1),
        ("to=2027-01-15", 4),
        ("user=%3Dcmd%7C%3Cb%3E", 1),
    ] {
        assert_eq!(rows(query).await.len(), count, "{query}");
    }
    admin.get("/admin/audit").await.shows("=cmd|&lt;b&gt;");
    assert_eq!(admin.get("/admin/audit?from=yesterday").await.shows("year-month-day").status, 400);
}

#[tokio::test]
async fn the_overview_counts_logins_by_day_and_failed_mail_is_listed() {
    let (app, admin) = with_admin("").await;
    app.fail(EMAIL, 2).await;
    app.client().post("/api/auth/send-magic-link", json!({ "email": EMAIL })).await.ok();
    app.pass(20 * HOUR);
    app.mail().await;
    app.logged_in().await;
    let page = admin
        .get("/admin")
        .await
        .shows("2027-01-15: 1 logged in, 2 failed")
        .shows("2027-01-16: 1 logged in, 0 failed");
    assert!(page.text.contains("<meter") && !page.text.contains("<script"));
    admin
        .get("/admin/mail")
        .await
        .shows("Given up")
        .shows("expired before it could be sent")
        .shows(EMAIL);
}

#[tokio::test]
async fn a_browser_can_report_clicks_alone_and_nothing_is_counted_when_switched_off() {
    for (toml, rows) in [("", 1), ("analytics.enabled = false", 0)] {
        let app = App::new(toml).await;
        for (step, status) in
            [("sign_up_clicked", 204), ("login_succeeded", 400), ("ada@example.com", 400)]
        {
            assert_eq!(app.client().send("POST", "/api/ui/step", "", step).await.status, status);
        }
        app.auth.flush().await.unwrap();
        assert_eq!(app.count("analytics").await, rows);
    }
}

#[tokio::test]
async fn a_deleted_users_id_as_a_username_hides_none_of_their_audit_rows() {
    let (app, admin) = with_admin("").await;
    let id = app.add(new_user("gone@example.com")).await.id;
    app.auth.delete_user(&console(), &id).await.unwrap();
    app.add(NewUser { username: id.clone(), ..new_user("heir@example.com") }).await;
    let rows = admin.get(&format!("/admin/audit.csv?user={id}")).await.ok().shows("USER_DELETED");
    assert!(!rows.text.contains("heir@"));
    assert_eq!(admin.get(&format!("/admin/users/{id}")).await.status, 404);
}

#[tokio::test]
async fn a_typed_identifier_puts_no_formula_or_escape_into_the_export() {
    let (app, admin) = with_admin("").await;
    app.login("x;=1+1;\u{1b}[2J\n=2\u{9b}", WRONG).await;
    admin.get("/admin/audit.csv").await.ok().shows(r#","x;'=1+1;\u001b[2J\u000a=2\u009b","#);
}
