//! Writes an import in many short transactions, so that logins go on between them, and yet all at
//! once: the `accounts` view hides its rows for as long as it has a row in `imports`.

use std::time::Duration;

use crate::Auth;
use crate::model::clock::Millis;
use crate::model::{Caller, Error, Result, secret};
use crate::store::users::{self, Account};
use crate::store::{Conn, sql};
use crate::telemetry::audit::Event;

const BATCH: usize = 1000;
/// A waiting server only polls SQLite's lock, so it needs a gap to find it free.
const GAP: Duration = Duration::from_millis(10);
const ABANDONED: Millis = 0;

impl Auth {
    pub(super) async fn store_all(
        &self,
        caller: &Caller,
        accounts: Vec<Account>,
        progress: impl Fn(usize, usize),
    ) -> Result<()> {
        // An earlier run that was interrupted would hold the very addresses that this one brings.
        self.abandon_imports(Millis::MAX).await?;
        let id = secret::new_id();
        self.db
            .run(sql!("INSERT INTO imports (id, touched_at) VALUES ($1, $2)", &id, self.now()))
            .await?;
        let stored = self.stage(caller, &id, &accounts, progress).await;
        if stored.is_err() {
            // If this fails too, the rows stay hidden until the next import or purge.
            let _ = self.remove_import(&id).await;
        }
        stored
    }

    async fn stage(
        &self,
        caller: &Caller,
        id: &str,
        accounts: &[Account],
        progress: impl Fn(usize, usize),
    ) -> Result<()> {
        for (index, batch) in accounts.chunks(BATCH).enumerate() {
            let mut insert = sql!(users::INSERT);
            insert.push_rows(batch.iter().map(|account| account.values(Some(id))));
            insert.text.to_mut().push_str(" ON CONFLICT DO NOTHING");
            let mut tx = self.resume_import(id).await?;
            if tx.run(insert).await? != batch.len() as u64 {
                return Err(Error::Unavailable(
                    "one of these accounts was made meanwhile; nothing was imported".into(),
                ));
            }
            tx.commit().await?;
            progress(index * BATCH + batch.len(), accounts.len());
            tokio::time::sleep(GAP).await;
        }
        let mut tx = self.resume_import(id).await?;
        tx.run(sql!("DELETE FROM imports WHERE id = $1", id)).await?;
        tx.run(sql!("DELETE FROM signups WHERE EXISTS (SELECT 1 FROM users WHERE email_key = signups.email_key AND import_id = $1)", id)).await?;
        let count = accounts.len().to_string();
        self.audit(
            &mut tx,
            caller,
            Event::UsersImported.of("", None).by(caller.admin()?).detail(&count),
        )
        .await?;
        tx.commit().await
    }

    async fn resume_import(&self, id: &str) -> Result<Conn> {
        let mut tx = self.db.write().await?;
        match tx
            .run(sql!(
                "UPDATE imports SET touched_at = $1 WHERE id = $2 AND touched_at <> $3",
                self.now(),
                id,
                ABANDONED
            ))
            .await?
        {
            0 => Err(Error::Unavailable(
                "another import has taken over; nothing was imported".into(),
            )),
            _ => Ok(tx),
        }
    }

    /// Removes the unfinished imports that have not moved since `idle_since`.
    pub(crate) async fn abandon_imports(&self, idle_since: Millis) -> Result<()> {
        let idle = sql!("SELECT id FROM imports WHERE touched_at <= $1", idle_since);
        for id in self.db.read().all(idle, |row| row.get::<String>("id")).await? {
            self.remove_import(&id).await?;
        }
        Ok(())
    }

    async fn remove_import(&self, id: &str) -> Result<()> {
        // No row means that it finished after all, and its accounts are real.
        if self
            .db
            .run(sql!("UPDATE imports SET touched_at = $1 WHERE id = $2", ABANDONED, id))
            .await?
            == 0
        {
            return Ok(());
        }
        let some =
            "DELETE FROM users WHERE id IN (SELECT id FROM users WHERE import_id = $1 LIMIT $2)";
        while self.db.run(sql!(some, id, BATCH as i64)).await? > 0 {
            tokio::time::sleep(GAP).await;
        }
        self.db.run(sql!("DELETE FROM imports WHERE id = $1", id)).await.map(drop)
    }
}
