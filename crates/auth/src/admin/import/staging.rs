//! Writes an import in many short transactions, so that logins go on between them, and yet all at
//! once: the `accounts` view hides its rows for as long as it has a row in `imports`.

use std::time::Duration;

use crate::Auth;
use crate::model::clock::Millis;
use crate::model::{Account, Caller, Error, Event, Result, secret};
use crate::store::{Conn, imports, signups, users};

const BATCH: usize = 1000;
/// A waiting server only polls SQLite's lock, so it needs a gap to find it free.
const GAP: Duration = Duration::from_millis(10);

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
        imports::insert(&self.db, &id, self.now()).await?;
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
            let rows = users::Batch::new(batch, Some(id));
            let mut tx = self.resume_import(id).await?;
            if !users::insert(&mut tx, rows).await? {
                return Err(Error::Unavailable(
                    "one of these accounts was made meanwhile; nothing was imported".into(),
                ));
            }
            tx.commit().await?;
            progress(index * BATCH + batch.len(), accounts.len());
            tokio::time::sleep(GAP).await;
        }
        let mut tx = self.resume_import(id).await?;
        imports::delete(&mut tx, id).await?;
        signups::delete_imported(&mut tx, id).await?;
        let count = accounts.len().to_string();
        self.audit
            .record(
                &mut tx,
                caller,
                Event::UsersImported.of("", None).by(caller.admin()?).detail(&count),
            )
            .await?;
        tx.commit().await
    }

    async fn resume_import(&self, id: &str) -> Result<Conn> {
        let mut tx = self.db.write().await?;
        match imports::touch(&mut tx, id, self.now()).await? {
            false => Err(Error::Unavailable(
                "another import has taken over; nothing was imported".into(),
            )),
            true => Ok(tx),
        }
    }

    /// Removes the unfinished imports that have not moved since `idle_since`.
    pub(crate) async fn abandon_imports(&self, idle_since: Millis) -> Result<()> {
        for id in imports::idle_since(&mut self.db.read(), idle_since).await? {
            self.remove_import(&id).await?;
        }
        Ok(())
    }

    async fn remove_import(&self, id: &str) -> Result<()> {
        // No row means that it finished after all, and its accounts are real.
        if !imports::abandon(&self.db, id).await? {
            return Ok(());
        }
        while users::delete_some_of_import(&self.db, id, BATCH).await? {
            tokio::time::sleep(GAP).await;
        }
        let mut tx = self.db.write().await?;
        imports::delete(&mut tx, id).await?;
        tx.commit().await
    }
}
