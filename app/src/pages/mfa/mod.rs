//! Second factors: answering a login's challenge, and adding one. That is done from the profile,
//! `at_login` by a user who must have one, or on the way to the `next` page of an app that demands one.

pub mod authenticator;
pub mod challenge;
pub mod passkey;
pub mod passkey_offer;
pub mod recovery_codes;
pub mod step_up;

#[cfg(feature = "ssr")]
mod server {
    use latchkey_auth::{Enrolled, Result};

    use super::recovery_codes::show_codes;
    use crate::ProfilePage;
    use crate::pages::login::outcome::landing_page;
    use crate::pages::prelude::*;

    impl RequestContext {
        /// The waiting login's challenge, which a browser holds in a cookie; empty unless `at_login`.
        pub(crate) fn challenge(&self, at_login: bool) -> Result<String> {
            match &self.caller_or_guest().challenge {
                _ if !at_login => Ok(String::new()),
                Some(token) => Ok(token.expose().into()),
                None => Err(Code::ChallengeInvalid.into()),
            }
        }

        /// A passkey's answer. Script adds it to the form; without script there is none.
        pub(crate) fn credential(&self, json: &Redacted) -> Result<serde_json::Value> {
            serde_json::from_str(&json.0).map_err(|_| {
                self.auth.refusal(Code::PasskeyFailed, msg::PASSKEY_UNSUPPORTED).into()
            })
        }

        pub(super) fn after_enrolment(
            &self,
            Enrolled { recovery_codes, grant: login }: Enrolled,
            next: &str,
        ) -> Reply {
            let next = self.auth.safe_next(next).unwrap_or(ProfilePage::PATH.as_str());
            if recovery_codes.is_empty() {
                return self.redirect(next, msg::NOTICE_FACTOR_ADDED);
            }
            let next = login.as_ref().map_or(next.into(), |login| landing_page(self, login));
            self.response().grant = login;
            show_codes(self, recovery_codes, next)
        }
    }
}
