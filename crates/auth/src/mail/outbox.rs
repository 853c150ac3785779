//! The queue: mail goes in with the transaction that causes it, and out with retries.

use latchkey_contract::msg;

use super::Mailer;
use super::layout::Content;
use super::transport::{Failure, TIMEOUT};
use crate::model::clock::{MINUTE, Millis, SECOND};
use crate::model::{Error, Result, identifier, secret};
use crate::store::Conn;
use crate::store::outbox::{self, QueuedMail};

/// How long a mail is one node's to send. Past it, that node is taken to have died.
const LEASE: Millis = TIMEOUT.as_millis() as Millis + 10 * SECOND;

impl Mailer {
    pub(super) async fn enqueue(
        &self,
        tx: &mut Conn,
        kind: &str,
        to: &str,
        content: &Content,
        expires_at: Millis,
    ) -> Result<()> {
        let id = secret::new_id();
        let body = self.keys.seal(&id, &serde_json::to_vec(content).map_err(Error::internal)?)?;
        let mail = QueuedMail {
            id,
            kind: kind.into(),
            recipient: to.into(),
            body,
            attempts: 0,
            created_at: self.clock.now(),
            expires_at,
        };
        outbox::insert(tx, mail).await?;
        let wake = self.wake.clone();
        tx.after_commit(move || wake.notify_one());
        Ok(())
    }

    /// Resolves when this node has queued a mail.
    pub async fn queued(&self) {
        self.wake.notified().await;
    }

    /// Tries the mail that has been due longest. False if none is due.
    pub async fn deliver_next(&self) -> Result<bool> {
        let now = self.clock.now();
        let Some(id) = outbox::next_due(&mut self.db.read(), now).await? else {
            return Ok(false);
        };
        let mut tx = self.db.write().await?;
        let claimed = outbox::claim(&mut tx, &id, now, LEASE).await?;
        tx.commit().await?;
        if let Some(mail) = claimed {
            self.attempt_delivery(&mail).await?;
        }
        Ok(true)
    }

    /// Sends the mail, and records how it went.
    async fn attempt_delivery(&self, mail: &QueuedMail) -> Result<()> {
        if self.clock.now() >= mail.expires_at {
            return outbox::give_up(&self.db, &mail.id, "it expired before it could be sent").await;
        }
        let Err(Failure { reason, permanent }) = self.send(mail).await else {
            return outbox::delete(&self.db, &mail.id).await;
        };
        tracing::warn!(
            recipient = mail.recipient,
            attempts = mail.attempts,
            reason,
            "mail not sent"
        );
        let pause = (SECOND << mail.attempts.clamp(0, 16)).min(MINUTE);
        let body = (!permanent).then_some(&*mail.body);
        outbox::record_failure(&self.db, &mail.id, body, &reason, self.clock.now() + pause).await
    }

    async fn send(&self, mail: &QueuedMail) -> Result<(), Failure> {
        let content = self.keys.unseal(&mail.id, &mail.body).map_err(Failure::permanent)?;
        let content = serde_json::from_slice(&content).map_err(Failure::permanent)?;
        let message = self.compose(&mail.id, &mail.recipient, mail.created_at, &content)?;
        self.transport.deliver(&format!("{}-{}", mail.created_at, mail.id), message).await
    }

    /// At once, past the queue.
    pub async fn send_test(&self, to: &str) -> Result<(), String> {
        let content = self.notice(
            msg::MAIL_TEST_SUBJECT,
            self.text.get(msg::MAIL_TEST_BODY),
            msg::MAIL_TEST_FOOTER,
        );
        let (id, now) = (secret::new_id(), self.clock.now());
        let message = self
            .compose(&id, &identifier::normalise(to), now, &content)
            .map_err(|failure| failure.reason)?;
        self.transport
            .deliver(&format!("{now}-{id}"), message)
            .await
            .map_err(|failure| failure.reason)
    }
}
