//! An error as a page.

use crate::components::{Alert, Card};
use crate::pages::home::HomePage;
use crate::pages::prelude::*;

#[component]
pub fn NotFound() -> impl IntoView {
    view! {
        <Card>
            <p class="lead">{t(msg::NOT_FOUND_TEXT)}</p>
            <a class="button primary" href=HomePage::PATH>{t(msg::GO_HOME)}</a>
        </Card>
    }
}

#[component]
pub fn Problem(message: String, retry: Option<(String, String)>) -> impl IntoView {
    let (href, label) = retry.unwrap_or_else(|| (HomePage::PATH.into(), t(msg::GO_HOME)));
    view! {
        <Card>
            <Alert text=message is_error=true />
            <a class="button primary" href=href>{label}</a>
        </Card>
    }
}

#[cfg(feature = "ssr")]
mod server {
    use latchkey_auth::Error;
    use latchkey_contract::Method;

    use crate::pages::interstitial::Interstitial;
    use crate::pages::login::magic_link::MagicLinkPage;
    use crate::pages::login::providers::ProviderLogin;
    use crate::pages::prelude::*;
    use crate::pages::recovery::{ForgotPasswordPage, ResetPasswordPage};
    use crate::pages::secure_account;
    use crate::pages::verify_email::VerifyEmailPage;
    use crate::routing::parse_query;
    use crate::{LoginPage, PageData, ProfilePage};

    impl RequestContext {
        /// The page for an error at `url`, with a way forward that suits the two.
        pub fn problem(&self, error: Error, url: &str) -> PageData {
            let refusal = self.refuse(error);
            if refusal.code == Code::NotFound {
                return self.interstitial(Interstitial::NotFound);
            }
            let retry = self
                .retry(refusal.code, url)
                .map(|(href, label)| (href, self.auth.text().get(label)));
            self.interstitial(Interstitial::Problem { message: refusal.message, retry })
        }

        fn retry(&self, code: Code, url: &str) -> Option<(String, Msg)> {
            let (path, query) = url.split_once('?').unwrap_or((url, ""));
            Some(match code {
                Code::LinkInvalid | Code::LinkExpired | Code::LinkUsed => {
                    (new_link(path), msg::LINK_REQUEST_NEW)
                }
                Code::RecentLoginRequired => {
                    (LoginPage::again(ProfilePage::PATH.as_str()), msg::LOG_IN_TO_CHANGE)
                }
                _ if path.starts_with(&ProviderLogin::PATH.fill(""))
                    && self.caller_or_guest().session.is_some() =>
                {
                    (ProfilePage::PATH.into(), msg::BACK_TO_PROFILE)
                }
                _ if LoginPage::PATH.is_above(path) => (
                    LoginPage::PATH.with_next(&parse_query(query).text("next")),
                    msg::BACK_TO_LOGIN,
                ),
                _ => return None,
            })
        }
    }

    /// Where to ask again for the mailed link that led to `path`.
    fn new_link(path: &str) -> String {
        match path {
            _ if MagicLinkPage::PATH.matches(path) => LoginPage::tab(Method::MagicLink, ""),
            _ if VerifyEmailPage::PATH.matches(path) => VerifyEmailPage::PATH.into(),
            // A reset ends every session too.
            _ if ResetPasswordPage::PATH.matches(path) || secure_account::PATH.matches(path) => {
                ForgotPasswordPage::PATH.into()
            }
            _ => ProfilePage::PATH.into(),
        }
    }
}
