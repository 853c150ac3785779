//! Whoever is refused for lack of a permission is named.

use crate::support::*;

impl App {
    async fn denials(&self) -> Vec<String> {
        let query = "SELECT identifier || ' ' || COALESCE(actor, '') || ' ' || detail AS it
                     FROM audit WHERE event = 'ACCESS_DENIED' ORDER BY id";
        self.column(query).await
    }
}

#[tokio::test]
async fn a_page_a_proxy_an_app_and_the_admin_api_name_whom_they_refuse() {
    let wiki = "[apps.wiki]\nname = 'Wiki'\nroles = ['staff']\npublic = true\nredirect_uris = ['https://wiki.example.com/back']";
    let app = App::with_user(wiki).await;
    let (user, key) = (app.logged_in().await, app.with_key("audit:read").await);
    assert_eq!(app.client().get("/admin/users").await.status, 303);
    assert_eq!(user.get("/admin/users?search=secret").await.status, 403);
    user.get("/api/authz/nginx?role=ops").await.refused(403, "forbidden");
    let ask = format!(
        "/oauth/authorize?client_id=wiki&response_type=code&code_challenge_method=S256&code_challenge={}",
        "x".repeat(43)
    );
    assert_eq!(user.get(&ask).await.status, 403);
    assert!(
        user.get(&format!("{ask}&prompt=none")).await.header("location").contains("access_denied")
    );
    key.get("/api/admin/users").await.refused(403, "forbidden");
    assert_eq!(
        app.denials().await,
        [
            "ada@example.com  /admin/users",
            "ada@example.com  role:ops",
            "ada@example.com  app:wiki",
            "ada@example.com  app:wiki",
            " key:audit:read /api/admin/users",
        ]
    );
}

#[tokio::test]
async fn a_user_cannot_fill_the_audit_log_with_refusals() {
    let app = App::with_user("").await;
    let user = app.logged_in().await;
    for rows in [10, 20] {
        for _ in 0..15 {
            assert_eq!(user.get("/admin").await.status, 403);
        }
        assert_eq!(app.denials().await.len(), rows);
        app.pass(5 * MINUTE);
    }
}
