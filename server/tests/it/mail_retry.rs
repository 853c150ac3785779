//! Mail that was given up, and invitations that never arrived.

use crate::admin::with_admin;
use crate::support::*;

const GUEST: &str = "guest@example.com";

/// As the queue leaves a mail that the server has refused for good.
async fn refuse_all(app: &App) {
    let refused = "UPDATE outbox SET attempts = 1, last_error = '554 no', next_try_at = expires_at";
    app.db.run(sql!(refused)).await.unwrap();
}

#[tokio::test]
async fn a_mail_can_be_retried_until_its_link_expires_and_is_then_dropped() {
    let (app, admin) = with_admin("").await;
    for email in [GUEST, "other@example.com"] {
        admin.submit("/admin/users", &[("email", email)]).await;
    }
    refuse_all(&app).await;
    app.assert_no_mail().await;
    assert_eq!(app.auth.metrics().await.mail, Some((0, 2)));
    let id = &app.column("SELECT id AS it FROM outbox ORDER BY recipient").await[0];
    let retry = [("_action", "retry"), ("id", id)];
    admin.submit("/admin/mail", &retry).await.leads_to("/admin/mail");
    assert_eq!(app.only_mail().await.to, GUEST);
    admin.submit("/admin/mail", &retry).await.shows("has gone out since");
    assert_eq!(app.count("audit WHERE event = 'MAIL_RETRIED'").await, 1);

    app.pass(7 * DAY);
    app.assert_no_mail().await;
    assert_eq!(app.count("outbox WHERE body IS NULL AND attempts = 1").await, 1);
    assert!(app.auth.retry_mail(&console(), None).await.is_err());
}

#[tokio::test]
async fn an_invitation_is_sent_again_until_the_account_is_in_use() {
    let (app, admin) = with_admin("").await;
    admin.submit("/admin/users", &[("email", GUEST)]).await;
    app.only_mail().await;
    app.pass(HOUR);
    let page =
        format!("/admin/users/{}", app.auth.find_user(&console(), GUEST).await.unwrap().user.id);
    let resend = async || admin.submit(&page, &[("_action", "resend_invitation")]).await;
    admin.get(&page).await.shows("Resend invitation");
    resend().await.leads_to(&page);
    let token = app.only_mail().await.token();
    app.client().reset(json!({ "token": token, "newPassword": NEW_PASSWORD })).await.ok();
    app.mail().await;
    assert!(!resend().await.shows("cannot be invited").text.contains("Resend invitation"));
    app.assert_no_mail().await;
}
