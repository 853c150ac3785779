//! Latchkey's engine: every rule, with its SQL and its mail. A page, a JSON route and a command
//! each call one method of [`Auth`] and translate the result.

mod account;
mod admission;
mod analytics;
pub mod audit;
mod caller;
mod captcha;
pub mod clock;
mod counter;
pub mod db;
mod destination;
mod device;
mod directory;
mod error;
mod factor;
mod guess;
mod idempotency;
pub mod identifier;
mod key_check;
mod keys;
mod link;
pub mod lockout;
mod login;
mod magic_link;
pub mod mail;
mod manage;
pub mod oidc;
pub mod password;
mod printable;
mod purge;
mod recovery;
mod secret;
mod session;
pub mod settings;
mod signup;
mod social;
pub mod statistics;
mod takeback;
mod throttle;
mod ticket;
pub mod transfer;
mod user_agent;
mod users;
mod validation;
mod verification;
mod vitals;
mod worker;

use std::sync::Arc;

use latchkey_contract::{Messages, Site};

pub use account::Overview;
pub use admission::Grant;
pub use caller::Caller;
pub use destination::NEXT_MAX;
pub use directory::{Listing, Search};
pub use error::{Error, Result, StartError};
pub use factor::{Ceremony, Challenge, Enrolled};
pub use idempotency::Submission;
pub use manage::NewUser;
pub use printable::printable;
pub use secret::Secret;
pub use session::{Session, SessionKey};
pub use settings::Settings;
pub use social::identities::LinkedIdentity;
pub use social::{Arrival, Departure};
pub use takeback::Credentials;
pub use users::Account;
pub use verification::Verified;
pub use vitals::Vitals;
pub use worker::Workers;

use crate::clock::{Clock, Millis};

pub struct Auth {
    pub settings: Settings,
    pub site: Arc<Site>,
    clock: Arc<dyn Clock>,
    db: db::Db,
    keys: keys::Keys,
    hasher: password::Hasher,
    throttle: throttle::Throttle,
    /// Apart from the other, so that a form still costs one request of the allowance.
    submission_throttle: throttle::Throttle,
    sessions: session::Sessions,
    postman: mail::Postman,
    provider_calls: social::Calls,
    tally: analytics::Tally,
    events: vitals::EventCounts,
}

impl Auth {
    /// Opens the data directory and the database, making and migrating what is missing.
    pub async fn open(settings: Settings, clock: Arc<dyn Clock>) -> Result<Arc<Self>, StartError> {
        settings.check()?;
        let postman = mail::Postman::new(&settings)?;
        let db = db::Db::open(&settings.database()?).await?;
        Ok(Arc::new(Self {
            site: Arc::new(settings.public()),
            keys: keys::Keys::load(&settings)?,
            hasher: password::Hasher::start(&settings.password)?,
            throttle: throttle::Throttle::new(&settings, clock.clone()),
            submission_throttle: throttle::Throttle::new(&settings, clock.clone()),
            sessions: session::Sessions::start(db.clone()),
            provider_calls: social::Calls::new(&settings),
            tally: analytics::Tally::default(),
            events: vitals::EventCounts::default(),
            postman,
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
        let probe = db::sql!("SELECT version FROM schema_versions LIMIT 1");
        self.db.read().rows(probe).await.map(drop)
    }

    /// Writes what is held in memory and closes the database.
    pub async fn close(&self) {
        if let Err(error) = self.flush().await {
            tracing::warn!(%error, "last-seen times and counts were not saved");
        }
        self.db.close().await;
    }
}
