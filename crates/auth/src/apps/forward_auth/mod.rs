//! Apps behind a reverse proxy, which asks here before it passes a request on.

mod login;
pub mod proxy_config;
mod shared_cookie;
mod tokens;

use std::sync::Arc;

use latchkey_contract::User;

pub use self::login::{AppLogin, HandOff};
pub use self::tokens::APP_TOKEN_PREFIX;

use super::registry::WebApp;
use crate::Auth;
use crate::model::app::{Decision, PathPolicy};
use crate::model::{Result, Session};

/// What a request brings to show who sends it.
pub enum Credential<'a> {
    /// This app's own cookie.
    Cookie(&'a str),
    AppToken(String),
    /// The `token` of a login.
    SessionToken(&'a str),
}

pub enum AppAccess {
    /// Without a user only on a public path.
    Allow(Option<User>),
    LogIn,
    ChangePassword,
    StepUp,
    Deny(User),
}

/// Whoever a credential names.
struct Visitor {
    user: User,
    second_factor: bool,
    must_change: bool,
}

impl From<Session> for Visitor {
    fn from(Session { user, second_factor, must_change, .. }: Session) -> Self {
        Self { user, second_factor, must_change: must_change.is_some() }
    }
}

impl Visitor {
    fn access(self, policy: &PathPolicy<'_>) -> AppAccess {
        match policy.decide(&self.user, self.second_factor) {
            _ if self.must_change => AppAccess::ChangePassword,
            Decision::Allow => AppAccess::Allow(Some(self.user)),
            Decision::NeedsSecondFactor => AppAccess::StepUp,
            Decision::Deny => AppAccess::Deny(self.user),
        }
    }
}

impl Auth {
    /// `None` if there is no such app, or it has no `url`.
    pub async fn web_app(&self, id: &str) -> Result<Option<Arc<WebApp>>> {
        self.apps.web_app(id).await
    }

    /// `target` is the path and query that the visitor asked the app for.
    pub async fn check_app_access(
        &self,
        app: &WebApp,
        target: &str,
        credentials: &[Credential<'_>],
    ) -> Result<AppAccess> {
        let policy = app.policy.at(target);
        match self.best_access(app, &policy, credentials).await {
            Ok(allowed @ AppAccess::Allow(_)) => Ok(allowed),
            _ if policy.is_public() => Ok(AppAccess::Allow(None)),
            refused => refused,
        }
    }

    /// Any one credential admits. Otherwise the first that names someone tells why not.
    async fn best_access(
        &self,
        app: &WebApp,
        policy: &PathPolicy<'_>,
        credentials: &[Credential<'_>],
    ) -> Result<AppAccess> {
        let mut refusal = None;
        for credential in credentials {
            match self.visitor(app, credential).await?.map(|visitor| visitor.access(policy)) {
                Some(allowed @ AppAccess::Allow(_)) => return Ok(allowed),
                refused => refusal = refusal.or(refused),
            }
        }
        Ok(refusal.unwrap_or(AppAccess::LogIn))
    }

    async fn visitor(&self, app: &WebApp, credential: &Credential<'_>) -> Result<Option<Visitor>> {
        let session = match credential {
            Credential::Cookie(cookie) => self.session_at_app(app, cookie).await?,
            // Boxed, so that the cookie's far more frequent check does not carry their futures.
            Credential::SessionToken(token) => Box::pin(self.sessions.by_token(token)).await?,
            Credential::AppToken(token) => return Box::pin(self.use_app_token(app, token)).await,
        };
        Ok(session.map(Visitor::from))
    }

    /// Whether we signed it, however long ago. Such a token is not for an app's eyes.
    pub fn is_session_token(&self, token: &str) -> bool {
        self.sessions.is_own_token(token)
    }
}
