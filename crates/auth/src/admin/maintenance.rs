//! Removes what has run out, so that strangers cannot grow the database without bound.

use crate::Auth;
use crate::model::Result;
use crate::model::clock::{DAY, HOUR};
use crate::store::{
    analytics, audit_log, authorizations, captchas, counters, flow_states, links, lockouts, outbox,
    sessions, signups, trusted_devices,
};

impl Auth {
    pub async fn purge(&self) -> Result<()> {
        self.throttle.prune();
        self.submission_throttle.prune();
        // Another node may know of a later use that it has not written yet.
        let (now, settled) = (self.now(), self.now() - HOUR);
        self.abandon_imports(settled).await?;
        let audit = &self.settings.audit;
        let db = &self.db;
        sessions::purge(db, &self.session_cutoffs(settled)).await?;
        trusted_devices::purge(db, now).await?;
        authorizations::purge(db, now).await?;
        // Kept a day longer, to tell "expired" and "used" from "invalid".
        links::purge(db, now - DAY).await?;
        signups::purge(db, now - DAY).await?;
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
        self.maintain_signing_keys().await
    }
}
