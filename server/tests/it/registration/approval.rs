use latchkey_auth::UserAction;

use super::*;
use crate::admin::with_admin;

const APPROVAL: &str = "registration.approval = true";

#[tokio::test]
async fn admins_are_mailed_and_nobody_gets_in_until_one_approves() {
    let (app, _) = with_admin(APPROVAL).await;
    assert_eq!(join(&app, &app.client(), NEW).await.ok().json["approvalPending"], true);
    let request = app.only_mail().await;
    assert_eq!((&*request.to, request.path()), ("root@example.com", "/admin/users?state=pending"));
    assert!(request.text.contains(NEW));

    app.login(NEW, PASSWORD).await.refused(403, "approval_pending");
    app.client().use_link(&app.magic_link(NEW).await).await.refused(403, "approval_pending");
    let program = app.with_key("users:write").await;
    let path = format!("/api/admin/users/{NEW}");
    assert_eq!(
        program.patch(&path, json!({ "disabled": false })).await.json["user"]["approvalPending"],
        true
    );
    assert_eq!(app.count("sessions").await, 1);

    for _ in 0..2 {
        let approved = program.post(&format!("{path}/approve"), json!({})).await.ok();
        assert_eq!(approved.json["user"]["approvalPending"], false);
    }
    let told = app.only_mail().await;
    assert_eq!((&*told.to, &*told.subject), (NEW, "Your Account Is Approved - Latchkey"));
    app.login(NEW, PASSWORD).await.ok();
    program.post(&format!("{path}/decline"), json!({})).await.refused(403, "forbidden");
}

#[tokio::test]
async fn no_way_of_finishing_a_sign_up_gets_round_it() {
    let app = App::new(APPROVAL).await;
    let [_, link, reset] = join_by_each_way(&app, &app.client()).await;
    link.refused(403, "approval_pending");
    reset.ok();
    app.login("reset@example.com", PASSWORD).await.refused(403, "approval_pending");
    assert_eq!(
        (app.count("users WHERE approval_pending = 1").await, app.count("sessions").await),
        (3, 0)
    );

    let mut settings = app.auth.settings.clone();
    settings.registration.approval = false;
    let app = app.restarted_with(settings).await;
    app.login("form@example.com", PASSWORD).await.refused(403, "approval_pending");
}

#[tokio::test]
async fn only_the_right_password_learns_that_an_account_waits() {
    let app = App::new(APPROVAL).await;
    join(&app, &app.client(), NEW).await.ok();
    let unknown = "nobody@example.com";
    assert_eq!(app.login(NEW, WRONG).await.text, app.login(unknown, WRONG).await.text);
    let again =
        [app.client().register(NEW, WRONG).await, app.client().register(unknown, WRONG).await];
    assert_eq!(again[0].text, again[1].text);

    let app = App::new(&format!("{APPROVAL}\nlogin.reveal_account_status = false")).await;
    join(&app, &app.client(), NEW).await.ok();
    app.login(NEW, PASSWORD).await.refused(401, "invalid_credentials");
}

#[tokio::test]
async fn a_declined_account_is_deleted_and_its_owner_and_the_apps_are_told() {
    let receiver = Receiver::start().await;
    let app = App::new(&format!(
        "{APPROVAL}\n{}",
        receiver.settings("crm", "['USER_CREATED', 'USER_DELETED']")
    ))
    .await;
    join(&app, &app.client(), NEW).await.ok();
    app.auth.act_on_user(&console(), NEW, &UserAction::Decline).await.unwrap();
    assert_eq!(app.only_mail().await.subject, "Your Sign-Up Was Declined - Latchkey");
    app.login(NEW, PASSWORD).await.refused(401, "invalid_credentials");
    assert_eq!(receiver.types(&app).await, ["USER_CREATED", "USER_DELETED"]);
}

#[tokio::test]
async fn strangers_cannot_flood_an_admins_mailbox() {
    let (app, _) = with_admin(&format!("{APPROVAL}\nmail.daily_cap = 2")).await;
    let mut requests = 0;
    for n in 0..4 {
        join(&app, &app.client(), &format!("u{n}@example.com")).await.ok();
        requests += app.mail().await.len();
    }
    assert_eq!((requests, app.auth.count_approvals_pending(&console()).await.unwrap()), (2, 4));
    app.auth.disable_user(&console(), "u0@example.com").await.unwrap();
    let waiting = app.with_key("users:read").await.get("/api/admin/users?state=pending").await;
    assert_eq!(waiting.json["users"][0]["email"], "u1@example.com");
}

#[tokio::test]
async fn an_admin_who_waits_does_not_count_as_the_one_that_remains() {
    let (app, _) = with_admin(APPROVAL).await;
    join(&app, &app.client(), NEW).await.ok();
    app.auth.set_roles(&console(), NEW, &["admin".into()]).await.unwrap();
    let refused = app.auth.delete_user(&console(), "root@example.com").await.unwrap_err();
    assert!(refused.to_string().contains("last administrator"));
}

#[tokio::test]
async fn neither_export_lets_in_someone_who_waits() {
    let old = App::new(APPROVAL).await;
    join(&old, &old.client(), NEW).await.ok();
    let (mut csv, mut lines) = (String::new(), String::new());
    old.auth
        .export_users(&console(), |line| {
            csv += line;
            anyhow::Ok(())
        })
        .await
        .unwrap();
    old.auth
        .export_users_as_json(&console(), |line| {
            lines += line;
            anyhow::Ok(())
        })
        .await
        .unwrap();
    for (file, code) in [(csv, "account_disabled"), (lines, "approval_pending")] {
        let new = App::new("").await;
        new.move_in(&[&file], &Default::default()).await;
        new.login(NEW, PASSWORD).await.refused(403, code);
    }
}
