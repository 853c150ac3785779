//! The jobs that run between requests, and the end of the process.

use std::sync::Arc;
use std::time::Duration;

use super::installation::LockFile;
use crate::Auth;
use crate::model::clock::{DAY, HOUR, MINUTE, Millis};
use crate::model::{Error, Result};
use crate::store::{
    analytics, app_refusals, app_sessions, app_tokens, audit_log, authorizations, captchas,
    counters, device_codes, flow_states, invitations, links, lockouts, outbox, sessions, signups,
    trusted_devices,
};
use crate::worker::Workers;

const MAIL_SENDERS: usize = 2;
const LOGOUT_SENDERS: usize = 4;
const FLUSH_EVERY: Duration = Duration::from_secs(15);
const PURGE_EVERY: Duration = Duration::from_secs(300);
const CONSOLE_EVENTS_EVERY: Duration = Duration::from_secs(1);
const LOOK_AT_BACKUPS_EVERY: Millis = 5 * MINUTE;
const CLOSE_TIMEOUT: Duration = Duration::from_secs(5);

impl Workers {
    pub fn start(auth: &Arc<Auth>) -> Self {
        let mut workers = Self::new();
        for _ in 0..MAIL_SENDERS {
            workers.repeat(
                auth,
                "mail",
                |auth| async move { auth.deliver_next().await },
                |auth| async move { auth.mailer.queue.wait().await },
            );
        }
        for _ in 0..LOGOUT_SENDERS {
            workers.repeat(
                auth,
                "logout",
                |auth| async move { auth.deliver_next_logout().await },
                |auth| async move { auth.sessions.logouts.wait().await },
            );
        }
        for receiver in &auth.audit.webhooks.receivers {
            workers.repeat(
                receiver,
                "webhook",
                |receiver| async move { receiver.deliver_next_and_rest().await },
                |receiver| async move { receiver.queue.wait().await },
            );
        }
        workers.repeat(
            auth,
            "flush",
            |auth| async move { auth.flush().await.map(|()| false) },
            |_| tokio::time::sleep(FLUSH_EVERY),
        );
        workers.repeat(
            auth,
            "purge",
            |auth| async move { auth.purge().await.map(|()| false) },
            |_| tokio::time::sleep(PURGE_EVERY),
        );
        workers.repeat(
            auth,
            "console events",
            |auth| async move { auth.audit.log_console_events().await },
            |_| tokio::time::sleep(CONSOLE_EVENTS_EVERY),
        );
        workers.repeat(
            auth,
            "backup",
            |auth| async move { auth.back_up_if_due().await.map(|_| false) },
            |auth| {
                let every = auth.settings.backup.every.0.unwrap_or(Millis::MAX);
                tokio::time::sleep(Duration::from_millis(every.min(LOOK_AT_BACKUPS_EVERY) as u64))
            },
        );
        workers
    }
}

impl Auth {
    /// Removes what has run out, so that strangers cannot grow the database without bound.
    pub async fn purge(&self) -> Result<()> {
        self.throttle.prune();
        self.submission_throttle.prune();
        self.app_login_throttle.prune();
        self.failure_limit.prune();
        // Another node may know of a later use that it has not written yet.
        let (now, settled) = (self.now(), self.now() - HOUR);
        self.abandon_imports(settled).await?;
        self.end_bans().await?;
        let audit = &self.settings.audit;
        let db = &self.db;
        sessions::purge(db, &self.sessions.cutoffs(settled)).await?;
        trusted_devices::purge(db, now).await?;
        authorizations::purge(db, now).await?;
        app_tokens::purge(db, now).await?;
        app_sessions::purge(db, now).await?;
        app_refusals::purge(db, now - 7 * DAY).await?;
        // Kept an hour longer, so that a device is told that its code has expired.
        device_codes::purge(db, now - HOUR).await?;
        // Kept a day longer, to tell "expired" and "used" from "invalid".
        links::purge(db, now - DAY).await?;
        signups::purge(db, now - DAY).await?;
        invitations::purge(db, now).await?;
        flow_states::purge(db, now).await?;
        captchas::purge(db, now).await?;
        lockouts::purge(db, now).await?;
        counters::purge(db, now - self.settings.mail.resend_after.0).await?;
        outbox::purge(db, now - 7 * DAY).await?;
        audit_log::purge(
            db,
            audit.retention.0.map_or(0, |retention| now - retention),
            audit.max_rows,
        )
        .await?;
        analytics::purge(db, now / DAY - 400).await?;
        self.signing_keys.maintain().await
    }

    /// Writes the last-seen times and the counts that have gathered in memory.
    pub async fn flush(&self) -> Result<()> {
        self.sessions.flush().await?;
        self.app_refusals.flush().await?;
        self.analytics.flush().await
    }

    /// Writes what is held in memory and closes the database.
    pub async fn close(&self) {
        let last_writes = async { self.flush().await.and(self.end_heartbeat().await) };
        let flushed = tokio::time::timeout(CLOSE_TIMEOUT, last_writes).await;
        if let Err(error) = flushed.unwrap_or_else(|late| Err(Error::Unavailable(late.to_string())))
        {
            tracing::warn!(%error, "last-seen times and counts were not saved");
        }
        let _ = tokio::time::timeout(CLOSE_TIMEOUT, self.db.close()).await;
        self.lock_file.iter().for_each(LockFile::release);
    }
}
