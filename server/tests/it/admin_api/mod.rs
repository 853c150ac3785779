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
    json!([users, apps, app.events().await, app.count("outbox").await, app.count("sessions").await])
}

async fn add_admin(app: &App, email: &str) -> String {
    let user = app.add(NewUser { roles: vec!["admin".into()], ..new_user(email) }).await;
    format!("{USERS}/{}", user.id)
}
