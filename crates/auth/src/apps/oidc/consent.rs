//! What each user has allowed each app.

use latchkey_contract::{Code, ConnectedApp, User, msg};

use super::scopes;
use crate::Auth;
use crate::model::app::{App, GrantType};
use crate::model::clock::seconds;
use crate::model::{Account, Caller, Event, Result};
use crate::store::app_sessions::Ended;
use crate::store::{Conn, authorizations, consents};

impl Auth {
    /// What an app can do with this scope, in words.
    pub fn describe_scope(&self, scope: &str) -> Vec<String> {
        let text = self.text();
        let describe = |scope: &str| match scope {
            "profile" => text.get(msg::SCOPE_PROFILE),
            "email" => text.get(msg::SCOPE_EMAIL),
            "groups" => text.get(msg::SCOPE_GROUPS),
            "offline_access" => text.get(msg::SCOPE_OFFLINE_ACCESS),
            own => text.fill(msg::SCOPE_OWN, &[("scope", own)]),
        };
        // Userinfo tells the account's id whatever the scope.
        let mut all = vec![text.get(msg::SCOPE_OPENID)];
        all.extend(scope.split_whitespace().filter(|scope| *scope != "openid").map(describe));
        all
    }

    /// All that an app will be able to do, for the user who is asked.
    pub(super) fn abilities(&self, client: &App, scope: &str) -> Vec<String> {
        let (text, mut all) = (self.text(), self.describe_scope(scope));
        // All of them: the app may name its resource later, at the token endpoint.
        all.extend(
            client
                .details
                .audiences
                .iter()
                .map(|it| text.fill(msg::SCOPE_RESOURCE, &[("resource", it)])),
        );
        let claims: Vec<&str> = client.details.claims.keys().map(String::as_str).collect();
        all.extend(
            (!claims.is_empty())
                .then(|| text.fill(msg::SCOPE_CLAIMS, &[("claims", &claims.join(", "))])),
        );
        let lifetime = text.duration(seconds(self.settings.oidc.refresh_ttl.0).into());
        let renews = client.details.allows(GrantType::RefreshToken);
        all.extend(renews.then(|| text.fill(msg::SCOPE_LIFETIME, &[("time", &lifetime)])));
        all
    }

    /// Whether the app had the user's consent or a token.
    pub(crate) async fn disconnect(
        &self,
        tx: &mut Conn,
        user_id: &str,
        client_id: &str,
    ) -> Result<bool> {
        self.sessions.log_out_of_apps(tx, user_id, Ended::App(client_id)).await?;
        let had_consent = consents::delete(tx, user_id, client_id).await?;
        Ok(authorizations::delete_at_client(tx, user_id, client_id).await? || had_consent)
    }

    /// Adds to what was allowed before.
    pub(super) async fn record_consent(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        user: &User,
        client: &App,
        asked: &str,
    ) -> Result<()> {
        let before = consents::scope(tx, &user.id, &client.id).await?.unwrap_or_default();
        let all = scopes::known(client, &format!("{before} {asked}"));
        consents::save(tx, &user.id, &client.id, &all, self.now()).await?;
        self.audit
            .record(tx, caller, Event::ConsentGiven.on(user).detail(&client.details.name))
            .await
    }

    pub async fn connected_apps(&self, caller: &Caller) -> Result<Vec<ConnectedApp>> {
        consents::connected_apps(&mut self.db.read(), &caller.full_session()?.user.id, self.now())
            .await
    }

    /// Withdraws the consent, and ends the app's refresh tokens.
    pub async fn disconnect_app(&self, caller: &Caller, client_id: &str) -> Result<()> {
        let (mut tx, Account { user, .. }) = self.sessions.begin(caller.full_session()?).await?;
        if !self.disconnect(&mut tx, &user.id, client_id).await? {
            return Err(Code::NotFound.into());
        }
        self.audit
            .record(&mut tx, caller, Event::ConsentWithdrawn.on(&user).detail(client_id))
            .await?;
        tx.commit().await
    }
}
