//! Sending mail: from the queue, or at once as a test.

use std::borrow::Cow;

use latchkey_contract::msg;

use super::Mailer;
use super::layout::Content;
use super::transport::TIMEOUT;
use crate::model::clock::MINUTE;
use crate::model::{Result, identifier, secret};
use crate::queue::Channel;
use crate::store::outbox::{self, Message};

pub(super) const CHANNEL: Channel = Channel {
    name: Cow::Borrowed(outbox::MAIL),
    timeout: TIMEOUT,
    longest_pause: MINUTE,
    keeps_delivered: false,
};

impl Mailer {
    /// Tries the mail that has been due longest. False if none is due.
    pub async fn deliver_next(&self) -> Result<bool> {
        let send = |mail: Message, content: Content| async move {
            let message = self.compose(&mail.id, &mail.recipient, mail.created_at, &content)?;
            self.transport
                .deliver(&format!("{}-{}", mail.created_at, mail.id), message, self.clock.now())
                .await
        };
        self.queue.deliver_next(send).await
    }

    /// At once, past the queue.
    pub async fn send_test(&self, to: &str) -> Result<(), String> {
        let texts = [msg::MAIL_TEST_SUBJECT, msg::MAIL_TEST_BODY, msg::MAIL_TEST_FOOTER];
        let content = Content::new(self.languages.site_default(), texts, &[]);
        let (id, now) = (secret::new_id(), self.clock.now());
        let message = self
            .compose(&id, &identifier::normalise(to), now, &content)
            .map_err(|failure| failure.reason)?;
        self.transport
            .deliver(&format!("{now}-{id}"), message, now)
            .await
            .map_err(|failure| failure.reason)
    }
}
