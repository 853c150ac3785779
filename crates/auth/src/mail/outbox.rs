use latchkey_contract::msg;
use latchkey_contract::validate::Check;

use super::layout::Content;
use super::transport::{Failure, TIMEOUT};
use crate::Auth;
use crate::model::clock::{MINUTE, Millis, SECOND};
use crate::model::{Error, Result, identifier, secret};
use crate::store::{Conn, Row, Sql, sql};

/// How long a mail is one node's to send. Past it, that node is taken to have died.
const LEASE: Millis = TIMEOUT.as_millis() as Millis + 10 * SECOND;

struct Claimed {
    id: String,
    recipient: String,
    body: String,
    attempts: i64,
    created_at: Millis,
    expires_at: Millis,
}

impl Claimed {
    fn read(row: &Row) -> Result<Self> {
        Ok(Self {
            id: row.get("id")?,
            recipient: row.get("recipient")?,
            body: row.get("body")?,
            attempts: row.get("attempts")?,
            created_at: row.get("created_at")?,
            expires_at: row.get("expires_at")?,
        })
    }
}

impl Auth {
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
        tx.run(sql!(
            "INSERT INTO outbox (id, kind, recipient, body, created_at, next_try_at, expires_at) VALUES ($1, $2, $3, $4, $5, $5, $6)",
            id, kind, to, body, self.now(), expires_at,
        ))
        .await?;
        let wake = self.transport.wake.clone();
        tx.after_commit(move || wake.notify_one());
        Ok(())
    }

    /// Resolves when this node has queued a mail.
    pub(crate) async fn mail_queued(&self) {
        self.transport.wake.notified().await;
    }

    pub fn mail_destination(&self) -> String {
        self.transport.destination()
    }

    /// Tries the mail that has been due longest. False if none is due.
    pub async fn deliver_next(&self) -> Result<bool> {
        let now = self.now();
        let due = sql!(
            "SELECT id FROM outbox WHERE body IS NOT NULL AND next_try_at <= $1 ORDER BY next_try_at LIMIT 1",
            now
        );
        let Some(id) = self.db.read().one(due, |row| row.get::<String>("id")).await? else {
            return Ok(false);
        };
        let mut tx = self.db.write().await?;
        let claim = sql!(
            "UPDATE outbox SET next_try_at = $1, attempts = attempts + 1
             WHERE id = $2 AND body IS NOT NULL AND next_try_at <= $3 RETURNING *",
            now + LEASE,
            id,
            now,
        );
        let claimed = tx.one(claim, Claimed::read).await?;
        tx.commit().await?;
        if let Some(mail) = claimed {
            self.db.run(self.outcome_of(&mail).await).await?;
        }
        Ok(true)
    }

    /// Sends the mail, and returns the statement that records how it went.
    async fn outcome_of(&self, mail: &Claimed) -> Sql {
        if self.now() >= mail.expires_at {
            let expired = "UPDATE outbox SET body = NULL, last_error = COALESCE(last_error, $1) WHERE id = $2";
            return sql!(expired, "it expired before it could be sent", &mail.id);
        }
        let Err(Failure { reason, lasting }) = self.send(mail).await else {
            return sql!("DELETE FROM outbox WHERE id = $1", &mail.id);
        };
        tracing::warn!(
            recipient = mail.recipient,
            attempts = mail.attempts,
            reason,
            "mail not sent"
        );
        let pause = (SECOND << mail.attempts.clamp(0, 16)).min(MINUTE);
        let body = (!lasting).then_some(&*mail.body);
        sql!(
            "UPDATE outbox SET body = $1, last_error = $2, next_try_at = $3 WHERE id = $4",
            body,
            reason,
            self.now() + pause,
            &mail.id
        )
    }

    async fn send(&self, mail: &Claimed) -> Result<(), Failure> {
        let content = self.keys.unseal(&mail.id, &mail.body).map_err(Failure::lasting)?;
        let content = serde_json::from_slice(&content).map_err(Failure::lasting)?;
        let message = self.compose(&mail.id, &mail.recipient, mail.created_at, &content)?;
        self.transport.deliver(&format!("{}-{}", mail.created_at, mail.id), message).await
    }

    /// Sends a mail at once, past the outbox. The error says what is wrong with the set-up.
    pub async fn send_test_mail(&self, to: &str) -> Result<(), String> {
        self.validate(&[("email", to, Check::Email)]).map_err(|error| error.to_string())?;
        let content = self.notice(
            msg::MAIL_TEST_SUBJECT,
            self.text().get(msg::MAIL_TEST_BODY),
            msg::MAIL_TEST_FOOTER,
        );
        let (id, now) = (secret::new_id(), self.now());
        let message = self
            .compose(&id, &identifier::normalise(to), now, &content)
            .map_err(|failure| failure.reason)?;
        self.transport
            .deliver(&format!("{now}-{id}"), message)
            .await
            .map_err(|failure| failure.reason)
    }
}
