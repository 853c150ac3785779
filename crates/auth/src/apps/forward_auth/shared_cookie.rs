//! Apps behind a proxy that are not in the list of apps, and share the cookie of
//! `session.cookie_domain`.

use url::Url;

use crate::Auth;
use crate::model::{Result, Session};

impl Auth {
    /// The cookie for protected apps, if `session.cookie_domain` is set.
    pub fn app_cookie(&self, id: &str) -> Option<String> {
        self.sessions.app_cookie(id)
    }

    /// For `/api/authz/` alone: every protected app sees this cookie.
    pub async fn session_by_app_cookie(&self, cookie: &str) -> Result<Option<Session>> {
        self.sessions.by_app_cookie(cookie).await
    }

    /// Why a login could not bring someone back to this protected app, if it could not.
    pub fn obstacle_to_app(&self, app: &Url) -> Option<&'static str> {
        let host = app.host_str().unwrap_or_default();
        if self.safe_next(&app.origin().ascii_serialization()).is_none() {
            Some("login.return_hosts does not list it, so a login will not lead back there")
        } else if host != self.settings.host() && !self.settings.cookie_domain_covers(host) {
            Some(
                "session.cookie_domain does not cover it, so a login will lead back there in a loop",
            )
        } else {
            None
        }
    }
}
