//! The pages without an address of their own. Each can take the place of any route's page, as the
//! outcome of a form or of a load.

pub mod problem;
pub mod sent;

use super::mfa::recovery_codes::RecoveryCodes;
use super::prelude::*;
use super::profile::app_tokens;
use crate::components::Card;
#[cfg(feature = "ssr")]
use crate::{PageData, routing::Content};

#[derive(Clone, Serialize, Deserialize)]
pub enum Interstitial {
    Sent(sent::Sent),
    RecoveryCodes {
        codes: Vec<String>,
        next: String,
    },
    AppToken(String),
    /// Stands in for a redirect to an app, which a browser would refuse after one of our forms.
    Redirecting(String),
    NotFound,
    /// With the address and the label of a way forward.
    Problem {
        message: String,
        retry: Option<(String, String)>,
    },
}

impl Interstitial {
    pub fn view(self) -> AnyView {
        match self {
            Self::Sent(sent) => view! { <sent::CheckYourEmail sent /> }.into_any(),
            Self::RecoveryCodes { codes, next } => view! { <RecoveryCodes codes next /> }.into_any(),
            Self::AppToken(token) => app_tokens::new_token(token),
            Self::Redirecting(url) => view! {
                <Card><a class="button primary" href=url rel="external">{t(msg::ONWARD_LINK)}</a></Card>
            }
            .into_any(),
            Self::NotFound => view! { <problem::NotFound /> }.into_any(),
            Self::Problem { message, retry } => view! { <problem::Problem message retry /> }.into_any(),
        }
    }

    pub fn nav(&self) -> Option<AnyView> {
        // Nothing may lead away before the codes are saved.
        matches!(self, Self::RecoveryCodes { .. }).then(|| ().into_any())
    }
}

#[cfg(feature = "ssr")]
impl RequestContext {
    pub fn interstitial(&self, page: Interstitial) -> PageData {
        let (title, has_secret) = match page {
            Interstitial::Sent(_) => (msg::SENT_TITLE, false),
            Interstitial::RecoveryCodes { .. } => (msg::CODES_TITLE, true),
            Interstitial::AppToken(_) => (msg::TOKEN_TITLE, true),
            Interstitial::Redirecting(_) => (msg::ONWARD_TITLE, false),
            Interstitial::NotFound => (msg::NOT_FOUND_TITLE, false),
            Interstitial::Problem { .. } => (msg::PROBLEM_TITLE, false),
        };
        let mut data = self.page_data(title, Content::Interstitial(page));
        data.is_private |= has_secret;
        data
    }
}
