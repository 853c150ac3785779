//! Where a login leads.

use latchkey_contract::User;
use url::Url;

use crate::Auth;
use crate::model::redirect::{is_local_path, reads_as_written, return_host_admits};
use crate::settings::is_web_url;

impl Auth {
    /// `next`, unchanged, if it leads to this site, to an app or to one of `login.return_hosts`.
    pub fn safe_next<'a>(&self, next: &'a str) -> Option<&'a str> {
        let allowed = |url: Url| {
            let anonymous = url.username().is_empty() && url.password().is_none();
            let origin = url.origin().ascii_serialization();
            let own = origin == self.settings.origin()
                || self.apps.last_copy().iter().any(|app| app.origin == origin);
            anonymous
                && (own
                    || self
                        .settings
                        .login
                        .return_hosts
                        .iter()
                        .any(|host| return_host_admits(host, &url)))
        };
        let absolute =
            || is_web_url(next) && reads_as_written(next) && Url::parse(next).is_ok_and(allowed);
        (is_local_path(next) || absolute()).then_some(next)
    }

    /// The page first asked for, or else the user's landing page.
    pub fn destination(&self, user: &User, next: &str, first_login: bool) -> String {
        let login = &self.settings.login;
        let by_role = || user.roles.iter().find_map(|role| login.landing_by_role.get(role));
        let landing = login.first_landing.as_ref().filter(|_| first_login).or_else(by_role);
        self.safe_next(next).unwrap_or(landing.unwrap_or(&login.landing)).to_owned()
    }
}
