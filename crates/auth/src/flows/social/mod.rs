//! Logging in with an account at another provider: the redirect to it, and its callback.

mod endpoints;
mod id_token;
mod identities;
mod protocol;
mod roles;

use std::collections::HashMap;
use std::sync::Arc;

use latchkey_contract::{Code, Fields, Msg, Refusal, msg};
use serde::{Deserialize, Serialize};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use self::protocol::{LoginSecrets, ProviderClient};
use super::login::LoginOutcome;
pub(crate) use endpoints::try_provider;

use crate::Auth;
use crate::model::clock::{MINUTE, Millis};
use crate::model::{Caller, Error, Event, Result, Secret};
use crate::security::flow_state::FlowState;
use crate::settings::Settings;

/// The error is for the log.
type Outcome<T> = Result<T, String>;

const LOGIN_STATE_TTL: Millis = 15 * MINUTE;
const CALLS_AT_ONCE: usize = 32;

/// Each call holds a thread. A provider that hangs must take neither them all nor another's share.
pub(crate) struct ProviderCalls(HashMap<String, Arc<Semaphore>>);

impl ProviderCalls {
    pub fn new(settings: &Settings) -> Self {
        let share = |name: &String| (name.clone(), Arc::new(Semaphore::new(CALLS_AT_ONCE)));
        Self(settings.providers.keys().map(share).collect())
    }

    fn begin(&self, provider: &str) -> Option<OwnedSemaphorePermit> {
        self.0.get(provider)?.clone().try_acquire_owned().ok()
    }
}

pub struct AuthorizationRedirect {
    pub url: String,
    /// The cookie that the browser must come back with.
    pub browser: Secret,
}

pub enum CallbackOutcome {
    LoggedIn(Box<LoginOutcome>),
    Linked,
}

#[derive(Serialize, Deserialize)]
struct LoginState {
    #[serde(rename = "flow")]
    secrets: LoginSecrets,
    next: String,
    /// The session that asked to link the identity; `None` for a login.
    linking: Option<String>,
}

impl FlowState for LoginState {
    const KIND: &str = "provider";
}

/// A `state` opens its login state only for the provider and the browser that it was made for.
fn state_token(provider: &str, browser: &Secret, state: &str) -> String {
    format!("{provider} {} {state}", browser.expose())
}

impl Auth {
    fn provider_client(&self, name: &str) -> Result<ProviderClient> {
        Ok(ProviderClient {
            provider: self.settings.providers.get(name).ok_or(Code::NotFound)?.completed(name),
            callback: format!("{}/login/with/{name}/callback", self.settings.origin()),
            now: self.now(),
        })
    }

    /// `link` is the proof in [`Auth::linked_accounts`], which no other site can know.
    pub async fn start_provider_login(
        &self,
        caller: &Caller,
        name: &str,
        next: &str,
        link: Option<&str>,
    ) -> Result<AuthorizationRedirect> {
        let client = self.provider_client(name)?;
        self.throttle.check(caller)?;
        let linking = match link {
            Some(proof) if self.keys.verify(&["link", &caller.full_session()?.id], proof) => {
                Some(self.sessions.require_recent(caller)?.id.clone())
            }
            Some(_) => return Err(Code::CrossSite.into()),
            None => None,
        };
        let (secrets, state) = (LoginSecrets::random(), Secret::random());
        let (sent_secrets, sent_state) = (secrets.clone(), state.clone());
        let url = self
            .call(name, move || client.authorization_url(&sent_secrets, sent_state.expose()))
            .await?;
        let browser = caller.browser.clone().unwrap_or_else(Secret::random);
        let login =
            LoginState { secrets, next: self.safe_next(next).unwrap_or_default().into(), linking };
        let mut tx = self.db.write().await?;
        self.flow_states
            .save(
                &mut tx,
                &state_token(name, &browser, state.expose()),
                None,
                &login,
                LOGIN_STATE_TTL,
            )
            .await?;
        tx.commit().await.map(|()| AuthorizationRedirect { url, browser })
    }

    /// Whether this browser's login at the provider has yet to come back. Spends nothing.
    pub async fn awaits_provider(&self, caller: &Caller, name: &str, state: &str) -> Result<bool> {
        let Some(browser) = &caller.browser else {
            return Ok(false);
        };
        let token = state_token(name, browser, state);
        Ok(self.flow_states.load::<LoginState>(&mut self.db.read(), &token).await?.is_some())
    }

    /// With the page first asked for, so that a login that fails can start over toward it.
    pub async fn finish_provider_login(
        &self,
        caller: &Caller,
        name: &str,
        query: &Fields,
    ) -> (Result<CallbackOutcome>, String) {
        match self.take_login_state(caller, name, &query.text("state")).await {
            Ok(login) => {
                let next = login.next.clone();
                (self.handle_callback(caller, name, login, query).await, next)
            }
            Err(error) => (Err(error), String::new()),
        }
    }

    async fn handle_callback(
        &self,
        caller: &Caller,
        name: &str,
        login: LoginState,
        query: &Fields,
    ) -> Result<CallbackOutcome> {
        let client = self.provider_client(name)?;
        let Some(code) = query.find("code").map(str::to_owned) else {
            let reason: String = query.text("error").chars().take(64).collect();
            let cause: String = query.text("error_description").chars().take(300).collect();
            tracing::info!(provider = name, reason, cause, "the provider sent no code");
            self.audit
                .record_alone(
                    caller,
                    Event::LoginProviderFailed.of("", None).detail(&format!("{name}: {reason}")),
                )
                .await?;
            return Err(self.refuse_provider(
                name,
                Code::ProviderFailed,
                msg::ERROR_PROVIDER_DENIED,
            ));
        };
        let identity = self.call(name, move || client.identify(&login.secrets, &code)).await?;
        match login.linking {
            Some(session) if session == caller.full_session()?.id => {
                self.link_identity(caller, name, &identity).await.map(|()| CallbackOutcome::Linked)
            }
            Some(_) => {
                Err(self.refuse_provider(name, Code::ProviderFailed, msg::ERROR_PROVIDER_STALE))
            }
            None => {
                let outcome = self.analytics.count_attempt(
                    self.login_by_identity(caller, name, &identity, &login.next).await,
                )?;
                Ok(CallbackOutcome::LoggedIn(Box::new(outcome)))
            }
        }
    }

    async fn take_login_state(
        &self,
        caller: &Caller,
        name: &str,
        state: &str,
    ) -> Result<LoginState> {
        self.provider_client(name)?;
        self.throttle.check(caller)?;
        let stale = || self.refuse_provider(name, Code::ProviderFailed, msg::ERROR_PROVIDER_STALE);
        let token = state_token(name, caller.browser.as_ref().ok_or_else(stale)?, state);
        let mut tx = self.db.write().await?;
        let login = self.flow_states.load(&mut tx, &token).await?;
        let first = self.flow_states.spend::<LoginState>(&mut tx, &token).await?;
        tx.commit().await?;
        login.filter(|_| first).ok_or_else(stale)
    }

    /// The cause of a failure goes to the log; the user is told to try another way.
    async fn call<T: Send + 'static>(
        &self,
        name: &str,
        talk: impl FnOnce() -> Outcome<T> + Send + 'static,
    ) -> Result<T> {
        let outcome = match self.provider_calls.begin(name) {
            Some(permit) => {
                let work = tokio::task::spawn_blocking(move || (talk(), permit).0);
                work.await.map_err(Error::internal)?
            }
            None => Err("too many calls are waiting for an answer".into()),
        };
        outcome.map_err(|cause| {
            tracing::warn!(provider = name, ?cause, "the provider could not be used");
            self.refuse_provider(name, Code::Unavailable, msg::ERROR_PROVIDER_DOWN)
        })
    }

    pub(crate) fn provider_label<'a>(&'a self, name: &'a str) -> &'a str {
        self.site.providers.find(name).unwrap_or(name)
    }

    fn refuse_provider(&self, name: &str, code: Code, message: Msg) -> Error {
        Refusal::new(code, self.text().fill(message, &[("provider", self.provider_label(name))]))
            .into()
    }
}
