//! Audit events, sent to other programs as Standard Webhooks lays down.

mod payload;
mod receiver;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

pub(crate) use self::receiver::{Receiver, channel_name};
use crate::model::clock::{Clock, DAY, Millis};
use crate::model::{Caller, Error, Event, Result, StartError};
use crate::queue::Queue;
use crate::security::keys::Keys;
use crate::settings::{EVERY_EVENT, Settings};
use crate::store::audit_log::NewEntry;
use crate::store::milestones::{self, Milestone};
use crate::store::{Conn, Db};

/// Until then an admin can retry what was given up.
const KEPT_FOR: Millis = 14 * DAY;

/// The events of each webhook, by its name.
type Subscriptions = BTreeMap<String, Vec<String>>;

pub(crate) struct Webhooks {
    pub receivers: Vec<Arc<Receiver>>,
    subscriptions: Subscriptions,
    db: Db,
    keys: Arc<Keys>,
    clock: Arc<dyn Clock>,
}

impl Webhooks {
    pub fn new(
        settings: &Settings,
        db: Db,
        keys: Arc<Keys>,
        clock: Arc<dyn Clock>,
    ) -> Result<Self, StartError> {
        let mut webhooks =
            Self { receivers: Vec::new(), subscriptions: BTreeMap::new(), db, keys, clock };
        for (name, webhook) in &settings.webhooks {
            let receiver =
                Receiver::new(name, webhook, webhooks.queue(name), webhooks.clock.clone())?;
            webhooks.receivers.push(Arc::new(receiver));
            webhooks.subscriptions.insert(name.clone(), webhook.events.clone());
        }
        Ok(webhooks)
    }

    fn queue(&self, name: &str) -> Queue {
        Queue::new(receiver::channel(name), self.db.clone(), self.keys.clone(), self.clock.clone())
    }

    /// A command may not see the server's settings, as when they are in its environment. So the
    /// server leaves in the database what a command must queue.
    pub async fn declare(&self) -> Result<()> {
        if declared(&mut self.db.read()).await? == self.subscriptions {
            return Ok(());
        }
        let json = serde_json::to_string(&self.subscriptions).map_err(Error::internal)?;
        milestones::set(&self.db, Milestone::WebhooksDeclared, &json, self.clock.now()).await
    }

    /// Queues the audit row with this `id` for each webhook that wants it.
    pub async fn enqueue(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        entry: &NewEntry,
        id: i64,
        at: Millis,
    ) -> Result<()> {
        let servers = if caller.is_console() { declared(tx).await? } else { BTreeMap::new() };
        let wanting = self
            .subscriptions
            .iter()
            .chain(&servers)
            .filter(|(name, events)| wants(name, events, entry));
        let names: BTreeSet<_> = wanting.map(|(name, _)| name).collect();
        if names.is_empty() {
            return Ok(());
        }
        let body = payload::body(tx, entry, id, at).await?;
        for name in names {
            // Our own queue, if there is one, also wakes its sender.
            let (own, other) =
                (self.receivers.iter().find(|it| it.name == *name), self.queue(name));
            let queue = own.map_or(&other, |receiver| &receiver.queue);
            queue.push(tx, entry.event.name(), name, &body, at + KEPT_FOR).await?;
        }
        Ok(())
    }
}

async fn declared(conn: &mut Conn) -> Result<Subscriptions> {
    match milestones::get(conn, Milestone::WebhooksDeclared).await? {
        Some(stored) => serde_json::from_str(&stored.detail).map_err(Error::internal),
        None => Ok(BTreeMap::new()),
    }
}

/// A test goes to the webhook that it names, and to no other.
fn wants(name: &str, events: &[String], entry: &NewEntry) -> bool {
    match entry.event {
        Event::WebhookTested => entry.identifier == name,
        event => events.iter().any(|wanted| wanted == EVERY_EVENT || wanted == event.name()),
    }
}
