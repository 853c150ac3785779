//! What must reach another system: it goes into the outbox with the transaction that causes it,
//! encrypted, and out at least once, with retries.

use std::borrow::Cow;
use std::fmt::Display;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use serde::Serialize;
use serde::de::DeserializeOwned;
use tokio::sync::Notify;

use crate::model::clock::{Clock, Millis, SECOND};
use crate::model::{Result, secret};
use crate::security::keys::Keys;
use crate::store::outbox::{self, Message};
use crate::store::{Conn, Db};

/// What another process has queued is found by looking this often.
const POLL: Duration = Duration::from_secs(1);

/// Each has senders of its own, so that none delays another.
pub(crate) struct Channel {
    /// As it is stored.
    pub name: Cow<'static, str>,
    /// For one attempt.
    pub timeout: Duration,
    /// The pause between attempts doubles, up to this.
    pub longest_pause: Millis,
    /// Whether a message that has arrived leaves a row, for admins to see.
    pub keeps_delivered: bool,
}

pub struct Failure {
    pub reason: String,
    /// Whether trying again is pointless.
    pub permanent: bool,
}

impl Failure {
    pub fn permanent(reason: impl Display) -> Self {
        Self { reason: reason.to_string(), permanent: true }
    }

    pub fn transient(reason: impl Display) -> Self {
        Self { reason: reason.to_string(), permanent: false }
    }
}

pub(crate) struct Queue {
    channel: Channel,
    db: Db,
    keys: Arc<Keys>,
    clock: Arc<dyn Clock>,
    wake: Arc<Notify>,
    /// The recipients that this node is sending to. One that hangs holds only one sender.
    busy: Mutex<Vec<String>>,
}

struct Reservation<'a> {
    queue: &'a Queue,
    recipient: String,
}

impl Drop for Reservation<'_> {
    fn drop(&mut self) {
        self.queue.busy().retain(|busy| *busy != self.recipient);
    }
}

impl Queue {
    pub fn new(channel: Channel, db: Db, keys: Arc<Keys>, clock: Arc<dyn Clock>) -> Self {
        Self { channel, db, keys, clock, wake: Arc::default(), busy: Mutex::default() }
    }

    pub async fn push(
        &self,
        tx: &mut Conn,
        kind: &str,
        recipient: &str,
        content: &impl Serialize,
        expires_at: Millis,
    ) -> Result<()> {
        let id = secret::new_id();
        let message = Message {
            body: self.keys.seal_json(&id, content)?,
            kind: kind.into(),
            recipient: recipient.into(),
            attempts: 0,
            created_at: self.clock.now(),
            expires_at,
            id,
        };
        outbox::insert(tx, &self.channel.name, message).await?;
        let wake = self.wake.clone();
        tx.after_commit(move || wake.notify_one());
        Ok(())
    }

    /// Resolves when there may be more to send.
    pub async fn wait(&self) {
        let _ = tokio::time::timeout(POLL, self.wake.notified()).await;
    }

    /// Tries the message that has been due longest. False if none is due.
    pub async fn deliver_next<T: DeserializeOwned, F: Future<Output = Result<(), Failure>>>(
        &self,
        send: impl FnOnce(Message, T) -> F,
    ) -> Result<bool> {
        let (now, busy) = (self.clock.now(), self.busy().clone());
        let due = outbox::next_due(&mut self.db.read(), &self.channel.name, &busy, now).await?;
        let Some((id, recipient)) = due else {
            return Ok(false);
        };
        let Some(_reservation) = self.reserve(recipient) else {
            return Ok(true);
        };
        // Past its lease, this node is taken to have died.
        let lease = self.channel.timeout.as_millis() as Millis + 10 * SECOND;
        let mut tx = self.db.write().await?;
        let claimed = outbox::claim(&mut tx, &id, now, lease).await?;
        tx.commit().await?;
        let Some(message) = claimed else {
            return Ok(true);
        };
        if self.clock.now() >= message.expires_at {
            outbox::give_up(&self.db, &id, "it expired before it could be sent").await?;
            return Ok(true);
        }
        let outcome = match self.keys.unseal_json(&id, &message.body) {
            Ok(content) => send(message.clone(), content).await,
            Err(error) => Err(Failure::permanent(error)),
        };
        match outcome {
            Ok(()) if self.channel.keeps_delivered => {
                outbox::mark_delivered(&self.db, &id, self.clock.now()).await?;
            }
            Ok(()) => outbox::delete(&self.db, &id).await?,
            Err(failure) => self.record_failure(&message, failure).await?,
        }
        Ok(true)
    }

    async fn record_failure(&self, message: &Message, failure: Failure) -> Result<()> {
        let (Message { id, recipient, attempts, .. }, reason) = (message, &failure.reason);
        tracing::warn!(recipient, attempts, reason, "{} not sent", self.channel.name);
        let pause = (SECOND << message.attempts.clamp(0, 16)).min(self.channel.longest_pause);
        let next = if failure.permanent { message.expires_at } else { self.clock.now() + pause };
        outbox::record_failure(&self.db, id, reason, next).await
    }

    fn busy(&self) -> MutexGuard<'_, Vec<String>> {
        self.busy.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn reserve(&self, recipient: String) -> Option<Reservation<'_>> {
        let mut busy = self.busy();
        if busy.contains(&recipient) {
            return None;
        }
        busy.push(recipient.clone());
        Some(Reservation { queue: self, recipient })
    }
}
