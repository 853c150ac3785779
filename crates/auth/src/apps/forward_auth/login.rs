//! How a session on our host becomes a cookie on an app's. The browser is given a random state
//! there, brings its hash here, and takes a code back, which is good once and only with that state.

use serde::{Deserialize, Serialize};

use super::{AppAccess, Visitor};
use crate::Auth;
use crate::apps::registry::WebApp;
use crate::model::clock::{MINUTE, Millis};
use crate::model::{Caller, Event, Result, Secret, Session};
use crate::security::flow_state::FlowState;

const CODE_TTL: Millis = MINUTE;

pub enum HandOff {
    /// For the app's callback.
    Code(Secret),
    LogIn,
    ChangePassword,
    StepUp,
}

pub struct AppLogin {
    pub cookie: String,
    /// The session was given one within the last minute. Either it has several tabs, or the cookie
    /// does not arrive and it is about to go round again.
    pub is_repeat: bool,
}

#[derive(Serialize, Deserialize)]
struct PendingCode {
    app_id: String,
    session_id: String,
    state_hash: String,
    is_repeat: bool,
}

impl FlowState for PendingCode {
    const KIND: &str = "app code";
}

#[derive(Serialize, Deserialize)]
struct RecentHandOff {}

impl FlowState for RecentHandOff {
    const KIND: &str = "app hand-off";
}

impl Auth {
    /// What stands for the browser's state in a URL.
    pub fn hash_app_state(state: &Secret) -> String {
        state.hashed().as_str().into()
    }

    /// A user who lacks the role gets a code too: the refusal is the check's, at the app's address.
    pub async fn hand_off(
        &self,
        caller: &Caller,
        app: &WebApp,
        state_hash: &str,
        target: &str,
    ) -> Result<HandOff> {
        let Some(session) = &caller.session else {
            return Ok(HandOff::LogIn);
        };
        match Visitor::from(session.clone()).access(&app.policy.at(target)) {
            AppAccess::ChangePassword => return Ok(HandOff::ChangePassword),
            AppAccess::StepUp => return Ok(HandOff::StepUp),
            _ => {}
        }
        self.app_login_throttle.check(caller)?;
        let (mut tx, account) = self.sessions.begin(session).await?;
        let (owner, pair) = (Some(&*account.user.id), format!("{} {}", session.id, app.app.id));
        let is_first =
            self.flow_states.save(&mut tx, &pair, owner, &RecentHandOff {}, CODE_TTL).await?;
        let pending = PendingCode {
            app_id: app.app.id.clone(),
            session_id: session.id.clone(),
            state_hash: state_hash.chars().take(64).collect(),
            is_repeat: !is_first,
        };
        let code = Secret::random();
        self.flow_states.save(&mut tx, code.expose(), owner, &pending, CODE_TTL).await?;
        if is_first && app.policy.admits_anywhere(&account.user) {
            let record = Event::AppLogin.on(&account.user).detail(&app.app.details.name);
            self.audit.record(&mut tx, caller, record).await?;
        }
        tx.commit().await.map(|()| HandOff::Code(code))
    }

    /// `states` are the values of the browser's state cookie. The code is spent even if none fits,
    /// or whoever chose the state could still use a code that they had lured this browser to fetch.
    pub async fn redeem_app_code(
        &self,
        app: &WebApp,
        code: &str,
        states: &[Secret],
    ) -> Result<Option<AppLogin>> {
        let Some(pending) = self.flow_states.load::<PendingCode>(&mut self.db.read(), code).await?
        else {
            return Ok(None);
        };
        let mut tx = self.db.write().await?;
        let is_spent_here = self.flow_states.spend::<PendingCode>(&mut tx, code).await?;
        tx.commit().await?;
        let fits = is_spent_here
            && pending.app_id == app.app.id
            && states.iter().any(|state| state.hashed().as_str() == pending.state_hash);
        let id = &pending.session_id;
        Ok(fits.then(|| AppLogin {
            cookie: format!("{id}.{}", self.keys.sign(&signed_parts(app, id))),
            is_repeat: pending.is_repeat,
        }))
    }

    /// The live session that this app's own cookie names.
    pub async fn session_at_app(&self, app: &WebApp, cookie: &str) -> Result<Option<Session>> {
        match cookie.split_once('.') {
            Some((id, signature)) if self.keys.verify(&signed_parts(app, id), signature) => {
                self.sessions.by_id(id.to_owned()).await
            }
            _ => Ok(None),
        }
    }
}

/// With the origin, so that an app's former host holds nothing that opens its new one.
fn signed_parts<'a>(app: &'a WebApp, session_id: &'a str) -> [&'a str; 4] {
    ["app cookie", &app.app.id, &app.origin, session_id]
}
