//! The one offer of a passkey, to a user who has just logged in with a password.

use latchkey_contract::FactorKind;

use crate::Auth;
use crate::model::{AuthMethod, Caller, Result};
use crate::settings::PasskeyOffer;
use crate::store::{Conn, users};

impl Auth {
    pub(crate) async fn is_passkey_offer_due(
        &self,
        conn: &mut Conn,
        user_id: &str,
        method: AuthMethod,
        place: PasskeyOffer,
    ) -> Result<bool> {
        Ok(place == self.settings.login.passkey_offer
            && method == AuthMethod::Password
            && self.site.factors.contains(&FactorKind::Passkey)
            && users::may_offer_passkey(conn, user_id).await?)
    }

    /// Whether the page at `place` is to make the offer. It is true once for each user, and only
    /// while their login is recent enough to add a passkey.
    pub async fn take_passkey_offer(&self, caller: &Caller, place: PasskeyOffer) -> Result<bool> {
        let session = caller.full_session()?;
        let id = &session.user.id;
        if !self.sessions.is_recent(session)
            || !self.is_passkey_offer_due(&mut self.db.read(), id, session.method, place).await?
        {
            return Ok(false);
        }
        // A database that cannot be written to is no reason to keep the user from their page.
        Ok(users::set_passkey_offered(&self.db, id).await.unwrap_or(false))
    }
}
