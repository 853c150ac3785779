//! Addresses and usernames that hide, or pass for one another.

use crate::support::*;

#[tokio::test]
async fn spaces_do_not_push_an_identifier_out_of_the_audit_log() {
    let app = App::with_user("").await;
    for space in [" ", "\t", "\u{3000}"] {
        let padded = space.repeat(255) + EMAIL;
        app.login(&padded, WRONG).await.refused(401, "invalid_credentials");
        app.login(&padded, PASSWORD).await.ok();
        for route in ["/api/auth/send-magic-link", "/api/users/forgot-password"] {
            app.client().post(route, json!({ "email": padded })).await.ok();
        }
    }
    assert_eq!(app.column("SELECT identifier AS it FROM audit").await, [EMAIL; 13]);
}
