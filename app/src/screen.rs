//! What the server tells a page.

use latchkey_contract::{
    AuthenticatorSetup, Captcha, ChangeReason, ConnectedApp, FactorKind, Factors, Fields,
    LinkedAccount, LoginRecord, Method, Msg, Refusal, SessionInfo, Site, User, msg,
};
use serde::{Deserialize, Serialize};

pub use crate::query::with_query;

/// For a change on the profile that needs a recent login.
pub const LOG_IN_AGAIN: &str = "/login?prompt=login&next=%2Fprofile";

/// The form field that holds [`Boot::idempotency_key`].
pub const IDEMPOTENCY_FIELD: &str = "_key";

/// The paths that this app draws. Any other address needs a full page load.
const PATHS: &[&str] = &[
    "/",
    "/login",
    "/auth/login",
    "/login/link",
    "/login/second-factor",
    "/login/authenticator",
    "/signup",
    "/verify-email",
    "/forgot-password",
    "/reset-password",
    "/confirm-email",
    "/dashboard",
    "/profile",
    "/profile/authenticator",
    "/profile/passkey",
    "/profile/review",
    "/authorize",
    "/logout",
    "/support",
];

pub fn is_own_page(url: &str) -> bool {
    url.split(['?', '#']).next().is_some_and(|path| PATHS.contains(&path))
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Boot {
    pub site: Site,
    pub screen: Screen,
    /// Differs after an upgrade or a change of settings; an open page then reloads.
    pub build: String,
    /// New for each page, so that a second click is told from a second try.
    pub idempotency_key: String,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Screen {
    pub page: Page,
    pub viewer: Option<User>,
    pub must_change: Option<ChangeReason>,
    pub notice: Option<Notice>,
    pub submitted: Option<Submitted>,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Page {
    Home,
    Login {
        method: Method,
        email: String,
        next: String,
    },
    /// "Check Your Email!", after asking for a magic link or signing up.
    Sent(Sent),
    /// A mailed link, opened but not yet spent.
    Link(OpenLink),
    /// `asks` is `None` for a recovery code.
    SecondFactor {
        asks: Option<FactorKind>,
        held: Vec<FactorKind>,
        next: String,
    },
    Enrol,
    Authenticator {
        setup: AuthenticatorSetup,
        at_login: bool,
    },
    RecoveryCodes {
        codes: Vec<String>,
        next: String,
    },
    RenamePasskey {
        id: String,
        name: String,
    },
    /// `request` is the app's, as a query.
    Consent {
        app: String,
        abilities: Vec<String>,
        request: String,
    },
    Logout {
        request: String,
    },
    /// Stands in for a redirect to an app, which a browser would refuse after one of our forms.
    Onward(String),
    Signup {
        next: String,
    },
    ResendVerification,
    Forgot {
        next: String,
    },
    Reset {
        /// The account has no password yet, as after an invitation.
        first: bool,
        token: String,
        email: String,
        next: String,
        captcha: Captcha,
    },
    Dashboard,
    Profile(Box<Profile>),
    /// The ways in that a reset has left.
    Review(Box<Profile>),
    Support,
    NotFound,
    /// With the address and the label of a way forward.
    Problem {
        message: String,
        retry: Option<(String, String)>,
    },
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Sent {
    pub purpose: LinkPurpose,
    pub email: String,
    pub next: String,
    pub expires_in: u32,
    pub resend_after: u32,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct OpenLink {
    pub purpose: LinkPurpose,
    pub token: String,
    pub email: String,
    pub needs_password: bool,
    pub drops_password: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum LinkPurpose {
    Login,
    Verify,
    NewEmail,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Profile {
    pub has_password: bool,
    pub recent: bool,
    pub may_set_password: bool,
    pub sessions: Vec<SessionInfo>,
    pub logins: Vec<LoginRecord>,
    /// `None` during a forced change.
    pub factors: Option<Factors>,
    pub linked: Vec<LinkedAccount>,
    pub apps: Vec<ConnectedApp>,
    pub pending_emails: Vec<String>,
    /// Where to go after a forced change or a review.
    pub next: String,
}

impl Screen {
    pub fn title(&self) -> Msg {
        match &self.page {
            Page::Home => msg::HOME_TITLE,
            Page::Login { .. } => msg::LOGIN_TITLE,
            Page::Sent(_) => msg::SENT_TITLE,
            Page::Link(link) => match link.purpose {
                LinkPurpose::Login => msg::MAGIC_LINK_OPEN_TITLE,
                LinkPurpose::Verify => msg::VERIFY_TITLE,
                LinkPurpose::NewEmail => msg::CONFIRM_EMAIL_TITLE,
            },
            Page::SecondFactor { .. } => msg::FACTOR_TITLE,
            Page::Enrol => msg::ENROL_TITLE,
            Page::Authenticator { .. } => msg::AUTHENTICATOR_TITLE,
            Page::RecoveryCodes { .. } => msg::CODES_TITLE,
            Page::RenamePasskey { .. } => msg::PASSKEY_RENAME_TITLE,
            Page::Consent { .. } => msg::CONSENT_TITLE,
            Page::Logout { .. } => msg::LOGOUT_TITLE,
            Page::Onward(_) => msg::ONWARD_TITLE,
            Page::Signup { .. } => msg::SIGNUP_TITLE,
            Page::ResendVerification => msg::VERIFY_TITLE,
            Page::Forgot { .. } => msg::FORGOT_TITLE,
            Page::Reset { first: true, .. } => msg::RESET_FIRST_TITLE,
            Page::Reset { .. } => msg::RESET_TITLE,
            Page::Dashboard => msg::DASHBOARD_TITLE,
            Page::Profile(_) if self.must_change.is_some() => msg::PROFILE_FORCED_TITLE,
            Page::Profile(_) => msg::PROFILE_TITLE,
            Page::Review(_) => msg::REVIEW_TITLE,
            Page::Support => msg::SUPPORT_TITLE,
            Page::NotFound => msg::NOT_FOUND_TITLE,
            Page::Problem { .. } => msg::PROBLEM_TITLE,
        }
    }

    pub fn document_title(&self, site: &Site) -> String {
        site.messages.fill(msg::PAGE_TITLE, &[("page", &site.messages.get(self.title()))])
    }
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Notice {
    pub text: String,
    pub is_error: bool,
}

/// A form that was posted without script and refused.
#[derive(Clone, Serialize, Deserialize)]
pub struct Submitted {
    pub action: String,
    /// What was typed, less every secret.
    pub values: Fields,
    pub refusal: Refusal,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Loaded {
    Screen(Box<Screen>),
    Redirect(String),
}

/// What follows a form that was accepted.
#[derive(Clone, Serialize, Deserialize)]
pub enum Reply {
    /// `notice` is for a destination outside this app, which cannot show it.
    Go {
        url: String,
        notice: Option<String>,
    },
    Show(Box<Screen>),
}
