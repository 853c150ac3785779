//! Backup files: writing one, and checking one. Each is a SQLite database, whichever is in use.

use std::path::Path;

use crate::model::private_files::{private_file, rename_durably};
use crate::model::{Error, Result, StartError, secret};
use crate::settings::Location;
use crate::store::{Db, sql};

/// Ends the name of a backup that is not yet whole.
pub(crate) const DRAFT: &str = "partial";

impl Db {
    pub(crate) async fn backup(&self, file: &Path) -> Result<(), StartError> {
        if file.symlink_metadata().is_ok() {
            return Err(unwritten(file, &"it exists already"));
        }
        self.replace_backup(file).await
    }

    /// The file appears only when it is whole.
    pub(super) async fn replace_backup(&self, file: &Path) -> Result<(), StartError> {
        let draft = file.with_added_extension(format!("{}.{DRAFT}", secret::new_id()));
        let handle =
            private_file().create_new(true).open(&draft).map_err(|why| unwritten(file, &why))?;
        let written = match self {
            Db::Sqlite { readers, .. } => {
                vacuum_into(readers, &draft).await.map_err(|why| unwritten(file, &why))
            }
            // Boxed, as opening the copy migrates it, and a migration may back up.
            Db::Postgres(_) => {
                Box::pin(self.copy_to(&Location::Sqlite(draft.clone()), |_, _| ())).await
            }
        };
        let placed = written.and_then(|()| {
            let placed = handle.sync_all().and_then(|()| rename_durably(&draft, file));
            placed.map_err(|why| unwritten(file, &why))
        });
        placed.inspect_err(|_| {
            for suffix in ["", "-journal", "-wal", "-shm"] {
                let _ = std::fs::remove_file(draft.with_extension(format!("{DRAFT}{suffix}")));
            }
        })
    }

    /// Moves the rows from SQLite's log into the file itself. Closing would too, but fails in silence.
    pub(crate) async fn close_whole(&self) -> Result<(), StartError> {
        let busy = match self {
            Db::Sqlite { writer, .. } => {
                sqlx::query_scalar("PRAGMA wal_checkpoint(TRUNCATE)").fetch_one(writer).await
            }
            Db::Postgres(_) => Ok(0),
        };
        self.close().await;
        match busy.map_err(Error::from)? {
            0 => Ok(()),
            _ => Err(StartError("the copy is in use by another program".into())),
        }
    }

    /// The first thing that SQLite finds wrong with its file, having read all of it.
    pub(crate) async fn damage(&self) -> Option<String> {
        match self.read().fetch_text(sql!("PRAGMA integrity_check(1)")).await {
            Ok(verdict) => verdict.filter(|verdict| verdict != "ok"),
            Err(error) => Some(error.cause()),
        }
    }

    /// Of a SQLite file. Other programs have a `schema_versions` or a `users` too.
    pub(crate) async fn is_ours(&self) -> Result<bool> {
        let query = "SELECT COUNT(*) AS n FROM sqlite_schema
                     WHERE name IN ('schema_versions', 'users', 'lockouts', 'captchas')";
        Ok(self.read().number(sql!(query)).await? == 4)
    }
}

fn unwritten(file: &Path, cause: &dyn std::fmt::Display) -> StartError {
    StartError(format!("cannot write {}: {cause}", file.display()))
}

async fn vacuum_into(readers: &sqlx::SqlitePool, file: &Path) -> sqlx::Result<()> {
    let mut connection = readers.acquire().await?.detach();
    sqlx::query("PRAGMA query_only = off").execute(&mut connection).await?;
    let written = sqlx::query("VACUUM INTO $1")
        .bind(std::path::absolute(file)?.to_string_lossy())
        .execute(&mut connection)
        .await;
    sqlx::Connection::close(connection).await?;
    written.map(drop)
}
