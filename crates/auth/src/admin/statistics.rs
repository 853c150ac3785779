//! The figures of the admin's overview, and the mail that did not go out.

use latchkey_contract::analytics::Step;

use crate::Auth;
use crate::model::clock::{DAY, rfc3339};
use crate::model::{Caller, Result};
use crate::store::{Row, sessions, sql, users};
use crate::telemetry::audit::Event;

pub struct Statistics {
    pub users: i64,
    pub sessions: i64,
    pub failed_mail: i64,
    /// Oldest first, today last.
    pub days: Vec<Day>,
    /// Over the same days.
    pub funnel: Vec<(Step, i64)>,
}

pub struct Day {
    /// In UTC.
    pub date: String,
    pub succeeded: i64,
    pub failed: i64,
}

pub struct FailedMail {
    pub created_at: String,
    pub kind: String,
    pub recipient: String,
    pub attempts: i64,
    pub error: String,
    pub given_up: bool,
}

impl Auth {
    pub async fn statistics(&self, caller: &Caller, days: i64) -> Result<Statistics> {
        caller.admin()?;
        self.flush_analytics().await?;
        let (mut db, now) = (self.db.read(), self.now());
        let first = now / DAY + 1 - days;
        let logins = sql!(
            "SELECT at / 86400000 AS day, COUNT(*) AS tried, COUNT(CASE WHEN event = $1 THEN 1 END) AS succeeded
             FROM audit WHERE at >= $2 AND event LIKE 'LOGIN%' GROUP BY 1",
            Event::LoginSuccess.name(), first * DAY,
        );
        let logins: Vec<(i64, i64, i64)> = db
            .all(logins, |row| Ok((row.get("day")?, row.get("tried")?, row.get("succeeded")?)))
            .await?;
        let day = |day: i64| {
            let (_, tried, succeeded) =
                logins.iter().copied().find(|counted| counted.0 == day).unwrap_or_default();
            Day {
                date: rfc3339(day * DAY).chars().take(10).collect(),
                succeeded,
                failed: tried - succeeded,
            }
        };
        let steps = sql!(
            "SELECT event, CAST(SUM(total) AS BIGINT) AS n FROM analytics WHERE day >= $1 GROUP BY event",
            first
        );
        let steps: Vec<(String, i64)> =
            db.all(steps, |row| Ok((row.get("event")?, row.get("n")?))).await?;
        let total = |step: &Step| {
            (
                *step,
                steps.iter().find(|(name, _)| name == step.name()).map_or(0, |counted| counted.1),
            )
        };

        Ok(Statistics {
            users: users::count(&mut db).await?,
            sessions: sessions::count_live(&mut db, &self.session_cutoffs(now)).await?,
            failed_mail: db.number(sql!("SELECT COUNT(last_error) AS n FROM outbox")).await?,
            days: (first..first + days).map(day).collect(),
            funnel: Step::ALL.iter().map(total).collect(),
        })
    }

    /// The newest 200, of those being retried and those given up in the last week.
    pub async fn failed_mail(&self, caller: &Caller) -> Result<Vec<FailedMail>> {
        caller.admin()?;
        let read = |row: &Row| {
            Ok(FailedMail {
                created_at: rfc3339(row.get("created_at")?),
                kind: row.get("kind")?,
                recipient: row.get("recipient")?,
                attempts: row.get("attempts")?,
                error: row.get("last_error")?,
                given_up: row.get::<Option<String>>("body")?.is_none(),
            })
        };
        self.db.read().all(sql!("SELECT * FROM outbox WHERE last_error IS NOT NULL ORDER BY created_at DESC LIMIT 200"), read).await
    }
}
