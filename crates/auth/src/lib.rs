//! Latchkey's engine: every rule, with its SQL and its mail. A page, a JSON route and a command
//! each call one method of [`Auth`] and translate the result.

pub mod admin;
pub mod apps;
mod deprecated;
pub mod flows;
pub mod mail;
pub mod model;
pub mod security;
mod session;
pub mod settings;
pub mod store;
pub mod telemetry;
mod worker;

use std::sync::Arc;

use latchkey_contract::{Messages, Site};

pub use admin::{Credentials, Listing, NewUser, Search};
pub use deprecated::*;
pub use flows::account::Overview;
pub use flows::idempotency::Submission;
pub use flows::login::{LoginOutcome, NEXT_MAX};
pub use flows::mfa::{Ceremony, Challenge, Enrolled};
pub use flows::signup::Verified;
pub use flows::social::{AuthorizationRedirect, CallbackOutcome};
pub use model::{Account, Caller, Error, Result, Secret, Session, StartError, printable};
pub use session::SessionKey;
pub use settings::Settings;
pub use store::identities::LinkedIdentity;

pub use telemetry::metrics::Metrics;
pub use worker::Workers;

use crate::model::clock::{Clock, Millis};

pub struct Auth {
    pub settings: Settings,
    pub site: Arc<Site>,
    clock: Arc<dyn Clock>,
    db: store::Db,
    keys: security::keys::Keys,
    hasher: security::password::Hasher,
    throttle: security::rate_limit::Throttle,
    /// Apart from the other, so that a form still costs one request of the allowance.
    submission_throttle: security::rate_limit::Throttle,
    sessions: session::Sessions,
    transport: mail::Transport,
    provider_calls: flows::social::Calls,
    counters: telemetry::analytics::Counters,
    events: telemetry::metrics::EventCounts,
}

impl Auth {
    /// Opens the data directory and the database, making and migrating what is missing.
    pub async fn open(settings: Settings, clock: Arc<dyn Clock>) -> Result<Arc<Self>, StartError> {
        settings.check()?;
        let transport = mail::Transport::new(&settings)?;
        let db = store::Db::open(&settings.database()?).await?;
        Ok(Arc::new(Self {
            site: Arc::new(settings.public()),
            keys: security::keys::Keys::load(&settings)?,
            hasher: security::password::Hasher::start(&settings.password)?,
            throttle: security::rate_limit::Throttle::new(&settings, clock.clone()),
            submission_throttle: security::rate_limit::Throttle::new(&settings, clock.clone()),
            sessions: session::Sessions::start(db.clone()),
            provider_calls: flows::social::Calls::new(&settings),
            counters: telemetry::analytics::Counters::default(),
            events: telemetry::metrics::EventCounts::default(),
            transport,
            settings,
            clock,
            db,
        }))
    }

    pub fn text(&self) -> &Messages {
        &self.site.messages
    }

    pub fn now(&self) -> Millis {
        self.clock.now()
    }

    /// Succeeds if the database answers.
    pub async fn ready(&self) -> Result<()> {
        self.db.ping().await
    }

    /// Writes what is held in memory and closes the database.
    pub async fn close(&self) {
        if let Err(error) = self.flush().await {
            tracing::warn!(%error, "last-seen times and counts were not saved");
        }
        self.db.close().await;
    }
}
