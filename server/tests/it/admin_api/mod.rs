mod apps;
mod keys;
mod lists;
mod users;

use latchkey_auth::NewUser;

use crate::support::*;

const USERS: &str = "/api/admin/users";
const ADA: &str = "/api/admin/users/ada";

/// All that a refused request must leave as it was.
async fn state(app: &App) -> Value {
    let users = app.auth.list_users(&console(), &Default::default(), 1000).await.unwrap();
    let apps = app.auth.list_apps(&console()).await.unwrap();
    // A refusal changes nothing, but may be recorded.
    let events: Vec<_> =
        app.events().await.into_iter().filter(|it| it != "ACCESS_DENIED").collect();
    json!([users, apps, events, app.count("outbox").await, app.count("sessions").await])
}

async fn add_admin(app: &App, email: &str) -> String {
    let user = app.add(NewUser { roles: vec!["admin".into()], ..new_user(email) }).await;
    format!("{USERS}/{}", user.id)
}
