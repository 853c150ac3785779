//! Mail: written to the outbox by the transaction that causes it, and sent from there by a worker.

mod layout;
mod messages;
mod outbox;
mod rate_limit;
mod smtp;
mod transport;

use std::sync::Arc;

use latchkey_contract::{Method, RecoveryMethod};

pub use crate::deprecated::in_mail::*;
pub use transport::Transport;

use crate::model::clock::Clock;
use crate::model::{Languages, StartError};
use crate::queue::Queue;
use crate::security::daily_counters::DailyCounters;
use crate::security::keys::Keys;
use crate::settings::{self, Settings, is_web_url};
use crate::store::Db;

pub(crate) struct Mailer {
    keys: Arc<Keys>,
    clock: Arc<dyn Clock>,
    daily_counters: DailyCounters,
    pub transport: Transport,
    pub queue: Queue,
    limits: settings::Mail,
    languages: Arc<Languages>,
    branding: settings::Branding,
    origin: String,
    logo: Option<String>,
    recovery: RecoveryMethod,
    offers_passwords: bool,
}

impl Mailer {
    pub fn new(
        settings: &Settings,
        languages: Arc<Languages>,
        db: Db,
        keys: Arc<Keys>,
        clock: Arc<dyn Clock>,
    ) -> Result<Self, StartError> {
        let (site, origin) = (settings.public(), settings.origin());
        let absolute = |url: String| if is_web_url(&url) { url } else { format!("{origin}{url}") };
        Ok(Self {
            daily_counters: DailyCounters::new(keys.clone(), clock.clone()),
            transport: Transport::new(settings)?,
            queue: Queue::new(outbox::CHANNEL, db, keys.clone(), clock.clone()),
            limits: settings.mail.clone(),
            branding: settings.site.clone(),
            logo: settings.logo_url().map(absolute),
            recovery: settings.recovery.method,
            offers_passwords: site.offers(Method::Password),
            languages,
            origin,
            keys,
            clock,
        })
    }
}
