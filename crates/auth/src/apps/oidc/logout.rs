//! A logout that an app asks for.

use latchkey_contract::{Code, Fields, msg};

use super::{given, with_parameters};
use crate::Auth;
use crate::model::{Caller, Result};

pub enum LogoutOutcome {
    /// There is no session any more. With the app's address, if it gave one.
    Done(Option<String>),
    /// Any site can send a browser here, so the user is asked, on this page.
    Confirm { resume: String },
}

impl Auth {
    /// An ID token of this very session stands in for the user's confirmation.
    pub async fn logout_for_app(
        &self,
        caller: &Caller,
        parameters: &Fields,
        confirmed: bool,
    ) -> Result<LogoutOutcome> {
        let hint = self.read_id_token(&parameters.text("id_token_hint")).await?.unwrap_or_default();
        let client_id = match (given(parameters, "client_id"), hint["aud"].as_str()) {
            (Some(named), Some(hinted)) if named != hinted => {
                return Err(self.refusal(Code::InvalidInput, msg::ERROR_APP_UNKNOWN).into());
            }
            (named, hinted) => named.or(hinted).unwrap_or_default(),
        };
        let address = given(parameters, "post_logout_redirect_uri");
        if let Some(address) = address {
            let client = self.openid_client(client_id).await?;
            if !client
                .is_some_and(|client| client.details.logout_uris.iter().any(|uri| uri == address))
            {
                return Err(self.refusal(Code::InvalidInput, msg::ERROR_APP_ADDRESS).into());
            }
        }
        if let Some(session) = &caller.session {
            if !confirmed && hint["sid"] != *self.session_alias(&session.id) {
                return Ok(LogoutOutcome::Confirm {
                    resume: with_parameters("/logout", parameters.iter()),
                });
            }
            self.logout(caller).await?;
        }
        let registered = address
            .map(|address| with_parameters(address, [("state", &*parameters.text("state"))]));
        let next = || self.safe_next(parameters.find("next")?).map(str::to_owned);
        Ok(LogoutOutcome::Done(registered.or_else(next)))
    }
}
