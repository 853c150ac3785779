//! Deleting old rows without holding up logins.

use crate::model::Result;
use crate::store::{Db, sql};

/// Rows for each transaction: logins wait while one runs.
const BATCH: i64 = 2000;

impl Db {
    /// Deletes the rows for which `condition` holds, with `$1` in it standing for `limit`.
    pub(in crate::store) async fn purge(
        &self,
        table: &'static str,
        key: &'static str,
        condition: &'static str,
        limit: i64,
    ) -> Result<()> {
        // The outer test stands again, as PostgreSQL re-checks only that after waiting for a row.
        let delete = format!(
            "DELETE FROM {table} WHERE {condition}
             AND {key} IN (SELECT {key} FROM {table} WHERE {condition} LIMIT $2)"
        );
        let any = format!("SELECT 1 FROM {table} WHERE {condition} LIMIT 1");
        while self.read().exists(sql!(any.clone(), limit)).await? {
            self.run(sql!(delete.clone(), limit, BATCH)).await?;
        }
        Ok(())
    }
}
