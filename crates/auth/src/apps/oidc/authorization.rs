//! One login at one app. Its code is generation 0, and each refresh token the next. A token is
//! `id.generation.signature`, so none is stored, and the reuse of an earlier one is detected.

use super::lists;
use crate::Auth;
use crate::model::Result;
use crate::model::app::App;
use crate::store::authorizations::Authorization;
use crate::store::users;

impl Auth {
    pub(super) fn generation_token(&self, id: &str, generation: i64) -> String {
        format!(
            "{id}.{generation}.{}",
            self.keys.sign(&["authorization", id, &generation.to_string()])
        )
    }

    /// The id and the generation of a token that we made.
    pub(super) fn read_generation_token<'a>(&self, token: &'a str) -> Option<(&'a str, i64)> {
        let (id, (generation, signature)) =
            token.split_once('.').and_then(|(id, rest)| Some((id, rest.split_once('.')?)))?;
        Some((id, generation.parse().ok()?))
            .filter(|_| self.keys.verify(&["authorization", id, generation], signature))
    }

    /// The user, if nothing has come between them and the app since. Without `offline_access`,
    /// that includes the end of the session. It may write, so never call it inside a transaction.
    pub(super) async fn still_authorized(
        &self,
        authorization: &Authorization,
        client: &App,
    ) -> Result<Option<latchkey_contract::User>> {
        let offline = authorization.generation > 0 && lists(&authorization.scope, "offline_access");
        if self.now() >= authorization.expires_at
            || (!offline && self.sessions.by_id(authorization.session_id.clone()).await?.is_none())
        {
            return Ok(None);
        }
        let account =
            users::by_id(&mut self.db.read(), &authorization.user_id).await?.filter(|account| {
                !account.disabled
                    && self.forced_change.of_account(account).is_none()
                    && client.details.admits(&account.user)
                    && (authorization.second_factor
                        || !(client.details.second_factor
                            || self.settings.second_factor.is_required_for(&account.user)))
            });
        Ok(account.map(|account| account.user))
    }
}
