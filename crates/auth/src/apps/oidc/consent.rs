//! What each user has allowed each app.

use latchkey_contract::{Code, ConnectedApp, User};

use super::{SCOPES, lists};
use crate::Auth;
use crate::apps::registry::Client;
use crate::model::clock::rfc3339;
use crate::model::{Account, Caller, Result};
use crate::store::{Conn, Row, authorizations, sql};
use crate::telemetry::audit::Event;

pub(super) async fn scope(conn: &mut Conn, user_id: &str, client_id: &str) -> Result<String> {
    let query = sql!(
        "SELECT scope FROM consents WHERE user_id = $1 AND client_id = $2",
        user_id,
        client_id
    );
    Ok(conn.one(query, |row| row.get("scope")).await?.unwrap_or_default())
}

/// Whether the app had the user's consent or a token.
pub(crate) async fn disconnect(tx: &mut Conn, user_id: &str, client_id: &str) -> Result<bool> {
    let delete = "DELETE FROM consents WHERE user_id = $1 AND client_id = $2";
    let had_consent = tx.run(sql!(delete, user_id, client_id)).await? > 0;
    Ok(authorizations::delete_at_client(tx, user_id, client_id).await? || had_consent)
}

impl Auth {
    /// Adds to what was allowed before.
    pub(super) async fn record_consent(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        user: &User,
        client: &Client,
        asked: &str,
    ) -> Result<()> {
        let before = scope(tx, &user.id, &client.id).await?;
        let all: Vec<&str> = SCOPES
            .into_iter()
            .filter(|scope| lists(asked, scope) || lists(&before, scope))
            .collect();
        tx.run(sql!(
            "INSERT INTO consents (user_id, client_id, scope, created_at) VALUES ($1, $2, $3, $4)
             ON CONFLICT (user_id, client_id) DO UPDATE SET scope = excluded.scope",
            &user.id,
            &client.id,
            all.join(" "),
            self.now(),
        ))
        .await?;
        self.audit(tx, caller, Event::ConsentGiven.on(user).detail(&client.details.name)).await
    }

    pub async fn connected_apps(&self, caller: &Caller) -> Result<Vec<ConnectedApp>> {
        self.apps_of(&caller.full_session()?.user.id).await
    }

    /// Those with the user's consent, and the trusted ones, which need none, that hold a token.
    pub(crate) async fn apps_of(&self, user_id: &str) -> Result<Vec<ConnectedApp>> {
        let query = sql!(
            "SELECT a.id, a.name, c.scope, c.created_at FROM consents c JOIN clients a ON a.id = c.client_id
             WHERE c.user_id = $1
             UNION ALL
             SELECT a.id, a.name, MAX(t.scope), MIN(t.auth_time) FROM authorizations t JOIN clients a ON a.id = t.client_id
             WHERE t.user_id = $1 AND t.expires_at > $2
             AND (t.scope LIKE '%offline_access%' OR t.session_id IN (SELECT id FROM sessions WHERE user_id = $1))
             AND a.id NOT IN (SELECT client_id FROM consents WHERE user_id = $1)
             GROUP BY a.id, a.name
             ORDER BY 4",
            user_id,
            self.now(),
        );
        let read = |row: &Row| {
            Ok(ConnectedApp {
                id: row.get("id")?,
                name: row.get("name")?,
                scope: row.get("scope")?,
                created_at: rfc3339(row.get("created_at")?),
            })
        };
        self.db.read().all(query, read).await
    }

    /// Withdraws the consent, and ends the app's refresh tokens.
    pub async fn disconnect_app(&self, caller: &Caller, client_id: &str) -> Result<()> {
        let (mut tx, Account { user, .. }) = self.begin_as(caller.full_session()?).await?;
        if !disconnect(&mut tx, &user.id, client_id).await? {
            return Err(Code::NotFound.into());
        }
        self.audit(&mut tx, caller, Event::ConsentWithdrawn.on(&user).detail(client_id)).await?;
        tx.commit().await
    }
}
