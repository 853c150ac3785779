//! Audit events, sent to other programs as Standard Webhooks lays down.

mod payload;
mod receiver;

use std::sync::Arc;

pub(crate) use self::receiver::{Receiver, channel_name};
use crate::model::clock::{Clock, Millis};
use crate::model::{Result, StartError};
use crate::security::keys::Keys;
use crate::settings::Settings;
use crate::store::audit_log::NewEntry;
use crate::store::{Conn, Db};

#[derive(Clone, Default)]
pub(crate) struct Webhooks {
    pub receivers: Vec<Arc<Receiver>>,
}

impl Webhooks {
    pub fn new(
        settings: &Settings,
        db: &Db,
        keys: &Arc<Keys>,
        clock: &Arc<dyn Clock>,
    ) -> Result<Self, StartError> {
        let receivers = settings.webhooks.iter().map(|(name, webhook)| {
            Receiver::new(name, webhook, db.clone(), keys.clone(), clock.clone()).map(Arc::new)
        });
        Ok(Self { receivers: receivers.collect::<Result<_, _>>()? })
    }

    /// Queues the event for each receiver that wants it.
    pub async fn enqueue(&self, tx: &mut Conn, entry: &NewEntry, at: Millis) -> Result<()> {
        let receivers: Vec<_> = self.receivers.iter().filter(|it| it.wants(entry)).collect();
        if receivers.is_empty() {
            return Ok(());
        }
        let body = payload::body(tx, entry, at).await?;
        for receiver in receivers {
            receiver.push(tx, entry.event, &body).await?;
        }
        Ok(())
    }
}
