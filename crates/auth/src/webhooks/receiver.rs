//! Delivering to one receiver. Each has a channel of the outbox to itself, so none delays another.
//!
//! Not signed by the `standardwebhooks` crate: a signature is one HMAC, and we have that already.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use base64::Engine;
use base64::prelude::BASE64_STANDARD as BASE64;
use hmac::{Hmac, KeyInit, Mac};
use sha2::Sha256;

use crate::http_client;
use crate::model::clock::{Clock, HOUR, SECOND};
use crate::model::{Result, StartError};
use crate::queue::{Channel, Failure, Queue};
use crate::settings::Webhook;
use crate::store::outbox::Message;

const TIMEOUT: Duration = Duration::from_secs(10);
/// With pauses that double from two seconds to an hour, these take 25 hours.
const ATTEMPTS: i64 = 36;
/// Each attempt writes twice, so a dead receiver's backlog would else compete with logins.
const REST_AFTER_FAILURE: Duration = Duration::from_millis(50);

pub(crate) struct Receiver {
    pub name: String,
    pub queue: Queue,
    url: String,
    signers: Vec<Hmac<Sha256>>,
    clock: Arc<dyn Clock>,
    has_just_failed: AtomicBool,
}

pub(crate) fn channel_name(webhook: &str) -> String {
    format!("webhook:{webhook}")
}

pub(super) fn channel(webhook: &str) -> Channel {
    Channel {
        name: channel_name(webhook).into(),
        timeout: TIMEOUT,
        longest_pause: HOUR,
        keeps_delivered: true,
    }
}

impl Receiver {
    pub(super) fn new(
        name: &str,
        settings: &Webhook,
        queue: Queue,
        clock: Arc<dyn Clock>,
    ) -> Result<Self, StartError> {
        let signers = settings
            .signing_keys()
            .and_then(|keys| keys.iter().map(|key| Hmac::new_from_slice(key).ok()).collect());
        Ok(Self {
            name: name.into(),
            queue,
            url: settings.url.clone(),
            signers: signers
                .ok_or_else(|| StartError(format!("webhooks.{name}.secret: not a key")))?,
            clock,
            has_just_failed: AtomicBool::default(),
        })
    }

    /// Tries the message that has been due longest. False if none is due.
    pub async fn deliver_next(&self) -> Result<bool> {
        let send = |message: Message, body| async move {
            self.post(&message.id, body).await.map_err(|reason| {
                self.has_just_failed.store(true, Ordering::Relaxed);
                Failure { reason, permanent: message.attempts >= ATTEMPTS }
            })
        };
        self.queue.deliver_next(send).await
    }

    /// The same, for a worker that calls it again at once.
    pub async fn deliver_next_and_rest(&self) -> Result<bool> {
        let tried = self.deliver_next().await;
        if self.has_just_failed.swap(false, Ordering::Relaxed) {
            tokio::time::sleep(REST_AFTER_FAILURE).await;
        }
        tried
    }

    async fn post(&self, id: &str, body: String) -> Result<(), String> {
        let timestamp = self.clock.now() / SECOND;
        let sign = |signer: &Hmac<Sha256>| {
            let mac = signer.clone().chain_update(format!("{id}.{timestamp}.{body}")).finalize();
            format!("v1,{}", BASE64.encode(mac.into_bytes()))
        };
        let request = http_client::request(&self.url)
            .header("webhook-id", id)
            .header("webhook-timestamp", timestamp)
            .header(
                "webhook-signature",
                self.signers.iter().map(sign).collect::<Vec<_>>().join(" "),
            );
        let post = move || http_client::post_json(request, body, TIMEOUT);
        match tokio::task::spawn_blocking(post).await.map_err(|error| error.to_string())?? {
            status if status.is_success() => Ok(()),
            status if status.is_redirection() => {
                Err(format!("it answered {status}, and redirects are not followed"))
            }
            status => Err(format!("it answered {status}")),
        }
    }
}
