//! Seeing what became of a webhook's messages, testing it, and retrying.

use latchkey_contract::{Code, msg};

use crate::Auth;
use crate::model::{Caller, Event, Result};
use crate::store::outbox::{self, Delivery};
use crate::webhooks::channel_name;

pub struct WebhookStatus {
    pub name: String,
    /// The URL's scheme, host and port.
    pub origin: String,
    pub events: Vec<String>,
    /// The messages that have failed, and can still be sent.
    pub failing: i64,
}

impl Auth {
    /// For the server's start, so that commands queue messages for its webhooks.
    pub async fn record_declared_webhooks(&self) -> Result<()> {
        self.audit.webhooks.declare().await
    }

    /// Tries each receiver's message that has been due longest. False if none is due.
    pub async fn deliver_next_webhooks(&self) -> Result<bool> {
        let mut tried = false;
        for receiver in &self.audit.webhooks.receivers {
            tried |= receiver.deliver_next().await?;
        }
        Ok(tried)
    }

    pub async fn list_webhooks(&self, caller: &Caller) -> Result<Vec<WebhookStatus>> {
        caller.admin()?;
        let mut all = Vec::new();
        for name in self.settings.webhooks.keys() {
            all.push(self.find_webhook(caller, name).await?);
        }
        Ok(all)
    }

    pub async fn find_webhook(&self, caller: &Caller, name: &str) -> Result<WebhookStatus> {
        let channel = self.webhook_channel(caller, name)?;
        let webhook = &self.settings.webhooks[name];
        Ok(WebhookStatus {
            name: name.into(),
            origin: webhook.origin(),
            events: webhook.events.clone(),
            failing: outbox::count_failing(&mut self.db.read(), &channel).await?,
        })
    }

    /// The newest first. `after` is empty, or the id of the last on the page before.
    pub async fn webhook_deliveries(
        &self,
        caller: &Caller,
        name: &str,
        only_failed: bool,
        after: &str,
        limit: usize,
    ) -> Result<Vec<Delivery>> {
        let channel = self.webhook_channel(caller, name)?;
        outbox::deliveries(&mut self.db.read(), &channel, only_failed, after, limit, self.now())
            .await
    }

    /// Queues a `WEBHOOK_TESTED`, whatever events the webhook names.
    pub async fn test_webhook(&self, caller: &Caller, name: &str) -> Result<()> {
        self.webhook_channel(caller, name)?;
        self.audit
            .record_alone(caller, Event::WebhookTested.of(name, None).by(caller.admin()?))
            .await
    }

    /// Sends a message that has failed once more, or with no `id` each of them.
    pub async fn retry_webhook(
        &self,
        caller: &Caller,
        name: &str,
        id: Option<&str>,
    ) -> Result<usize> {
        let (channel, mut tx) = (self.webhook_channel(caller, name)?, self.db.write().await?);
        let count = outbox::retry(&mut tx, &channel, id, self.now()).await?.len();
        if count == 0 {
            return Err(self.refusal(Code::NotFound, msg::ERROR_NO_DELIVERY_TO_RETRY).into());
        }
        let detail = count.to_string();
        let record = Event::WebhookRetried.of(name, None).by(caller.admin()?).detail(&detail);
        self.audit.record(&mut tx, caller, record).await?;
        tx.commit().await.map(|()| count)
    }

    fn webhook_channel(&self, caller: &Caller, name: &str) -> Result<String> {
        caller.admin()?;
        self.settings.webhooks.get(name).map(|_| channel_name(name)).ok_or(Code::NotFound.into())
    }
}
