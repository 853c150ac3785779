//! Removes what has run out, so that strangers cannot grow the database without bound.

use crate::Auth;
use crate::model::Result;
use crate::model::clock::{DAY, HOUR, Millis};
use crate::store::{
    authorizations, captchas, counters, flow_states, links, lockouts, sessions, signups, sql,
    trusted_devices,
};

/// Rows for each transaction: logins wait while one runs.
const BATCH: i64 = 2000;

impl Auth {
    pub async fn purge(&self) -> Result<()> {
        self.throttle.prune();
        self.submission_throttle.prune();
        // Another node may know of a later use that it has not written yet.
        let (now, settled) = (self.now(), self.now() - HOUR);
        self.abandon_imports(settled).await?;
        let audit = &self.settings.audit;
        let newest = self.db.read().number(sql!("SELECT MAX(id) AS n FROM audit")).await?;
        let stale: [(&str, &str, &str, Millis); _] = [
            ("outbox", "id", "expires_at", now - 7 * DAY),
            ("audit", "id", "at", audit.retention.0.map_or(0, |retention| now - retention)),
            ("audit", "id", "id", newest - i64::from(audit.max_rows)),
            ("analytics", "day", "day", now / DAY - 400),
        ];
        for (table, key, column, limit) in stale {
            // The outer test stands again, as PostgreSQL re-checks only that after waiting for a row.
            let statement = format!(
                "DELETE FROM {table} WHERE {column} <= $1 AND {key} IN (SELECT {key} FROM {table} WHERE {column} <= $1 LIMIT $2)"
            );
            let any = format!("SELECT 1 FROM {table} WHERE {column} <= $1 LIMIT 1");
            while self.db.read().exists(sql!(any.clone(), limit)).await? {
                self.db.run(sql!(statement.clone(), limit, BATCH)).await?;
            }
        }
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
        self.maintain_signing_keys().await
    }
}
