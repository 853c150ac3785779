//! `/login/with/NAME`, which leads to a provider, and `/login/with/NAME/callback`, the way back.

use latchkey_auth::{Arrival, Result};
use latchkey_contract::{Fields, msg};

use super::Visit;
use super::load::Found;
use crate::screen::{is_own_page, with_query};

impl Visit {
    /// `rest` is the path after `/login/with/`.
    pub(super) async fn travel(&self, rest: &str, query: &Fields) -> Result<Found> {
        let (auth, caller) = (&self.auth, self.caller()?);
        let Some(name) = rest.strip_suffix("/callback") else {
            let departure = auth
                .leave_for_provider(caller, rest, &query.text("next"), query.find("link"))
                .await?;
            self.effects().browser = Some(departure.browser);
            return Ok(Found::Redirect(departure.url));
        };
        // Where Back leads after the login.
        if let Some(session) = &caller.session
            && !auth.awaits_provider(caller, name, &query.text("state")).await?
        {
            return Ok(Found::Redirect(auth.destination(&session.user, "", false)));
        }
        let (arrival, next) = auth.return_from_provider(caller, name, query).await;
        let onward = match arrival {
            Ok(Arrival::Linked) => Ok(("/profile".into(), Some(msg::NOTICE_LINKED))),
            Ok(Arrival::LoggedIn(grant)) => self.welcome(Ok(*grant)),
            Err(error) => self.welcome(Err(error)),
        };
        Ok(match onward {
            Ok((url, notice)) => {
                if let Some(notice) = notice.filter(|_| is_own_page(&url)) {
                    self.leave_notice(notice, "");
                }
                Found::Redirect(url)
            }
            Err(error) => Found::Page(
                self.problem(error, &with_query("/login/with/", &[("next", &next)])).page,
            ),
        })
    }
}
