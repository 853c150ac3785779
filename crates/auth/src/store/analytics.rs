//! The `analytics` table: the steps of the login funnel, counted by day.

use latchkey_contract::analytics::Step;

use super::{Conn, Db, sql};
use crate::model::Result;

pub async fn add(tx: &mut Conn, day: i64, step: Step, total: i64) -> Result<()> {
    let upsert = "INSERT INTO analytics (day, event, total) VALUES ($1, $2, $3)
                  ON CONFLICT (day, event) DO UPDATE SET total = analytics.total + excluded.total";
    tx.execute(sql!(upsert, day, step.name(), total)).await
}

/// Every step, in order.
pub async fn totals_since(conn: &mut Conn, day: i64) -> Result<Vec<(Step, i64)>> {
    let query =
        "SELECT event, CAST(SUM(total) AS BIGINT) FROM analytics WHERE day >= $1 GROUP BY event";
    let totals: Vec<(String, i64)> = conn.fetch_all(sql!(query, day)).await?;
    let total =
        |step: Step| totals.iter().find(|(name, _)| name == step.name()).map_or(0, |row| row.1);
    Ok(Step::ALL.iter().map(|&step| (step, total(step))).collect())
}

pub async fn purge(db: &Db, last_day: i64) -> Result<()> {
    db.purge("analytics", "day", "day <= $1", last_day).await
}
