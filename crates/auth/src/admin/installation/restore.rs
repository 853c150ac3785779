//! Restoring a backup. All checks and changes are made on a copy, which then takes the database's place.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::backup_file::{BackupFile, Staged, copy};
use super::{Access, Installation, LockFile, State, servers};
use crate::model::clock::{Clock, file_stamp};
use crate::model::private_files::{folder_of, make_private_dir, rename_durably, with_suffix};
use crate::model::{Event, Secret, StartError};
use crate::security::keys::Keys;
use crate::security::master_key;
use crate::settings::Location;
use crate::store::audit_log::{self, Cursor, Filter, NewEntry};
use crate::store::milestones::{self, Milestone};
use crate::store::{Db, apps, key_check, users};

pub struct Restored {
    pub accounts: i64,
    /// The time of its newest audit event.
    pub as_of: Option<String>,
    /// The folder that holds what was there before.
    pub replaced: Option<PathBuf>,
}

impl Installation {
    /// `key` is the backup's, if that is not the present one. It takes the present one's place.
    pub async fn restore(
        self,
        backup: BackupFile,
        key: Option<Secret>,
        clock: Arc<dyn Clock>,
    ) -> Result<Restored, StartError> {
        self.require_not_moved().await?;
        let folder = match &self.location {
            Location::Sqlite(file) => folder_of(file),
            Location::Postgres(_) => &self.settings.data_dir,
        };
        make_private_dir(folder)?;
        let lock = match &self.location {
            Location::Sqlite(file) => Some(LockFile::take(file, Access::Exclusive)?),
            Location::Postgres(_) => None,
        };
        let name = backup.path.display().to_string();
        let staged = backup.stage(folder).await?;
        let prepared = self.prepare(&staged.db, &name, key.as_ref(), &clock).await;
        let mut aside = folder.join(format!("replaced-{}", file_stamp(clock.now())));
        while aside.exists() {
            aside = with_suffix(&aside, "+");
        }
        let outcome = match prepared {
            Ok(restored) => {
                lock.iter().for_each(LockFile::record_use);
                self.replace_with(&staged, key, &aside).await.map(|()| restored)
            }
            Err(error) => Err(error),
        };
        staged.db.close().await;
        let replaced = Some(aside).filter(|folder| folder.exists());
        match (outcome, replaced) {
            (Err(error), Some(kept)) => {
                Err(StartError(format!("{error}. What was moved is in {}", kept.display())))
            }
            (outcome, replaced) => Ok(Restored { replaced, ..outcome? }),
        }
    }

    /// The restore would reach no server, and would take the warning of that away.
    async fn require_not_moved(&self) -> Result<(), StartError> {
        let moved = match (&self.location, &self.db) {
            _ if self.state != State::Present => None,
            (Location::Sqlite(file), _) => milestones::peek(file, Milestone::Moved),
            (_, Some(db)) => milestones::get(&mut db.read(), Milestone::Moved)
                .await
                .ok()
                .flatten()
                .map(|it| it.detail),
            (_, None) => None,
        };
        moved.map_or(Ok(()), |to| {
            Err(StartError(format!(
                "{} was moved to {to} by `db copy`. Set database_url to that, or first run: latchkey db reclaim",
                self.location
            )))
        })
    }

    async fn prepare(
        &self,
        db: &Db,
        name: &str,
        key: Option<&Secret>,
        clock: &Arc<dyn Clock>,
    ) -> Result<Restored, StartError> {
        let accounts = users::count(&mut db.read()).await?;
        if accounts == 0 && apps::all(&mut db.read()).await?.is_empty() {
            return Err(StartError(format!(
                "{name} holds no account and no app, so it is not the backup that you want"
            )));
        }
        if let Some(fingerprint) = key_check::fingerprint(&mut db.read()).await? {
            self.require_key(name, key, &fingerprint)?;
        }
        let (everything, newest) = (Filter::default(), Cursor::OlderThan(i64::MAX));
        let newest = audit_log::page(&mut db.read(), &everything, None, newest, 1).await?.pop();
        let mut tx = db.write().await?;
        milestones::delete(&mut tx, Milestone::Moved).await?;
        // Past the webhooks: the backup's key, which would encrypt their messages, is not in use yet.
        let entry = NewEntry {
            event: Event::DatabaseRestored,
            identifier: String::new(),
            user_id: None,
            actor: Some("console".into()),
            detail: Some(name.into()),
            ip: String::new(),
            user_agent: String::new(),
        };
        audit_log::insert(&mut tx, &entry, clock.now(), true).await?;
        tx.commit().await?;
        Ok(Restored { accounts, as_of: newest.map(|entry| entry.at), replaced: None })
    }

    fn require_key(
        &self,
        name: &str,
        given: Option<&Secret>,
        fingerprint: &str,
    ) -> Result<(), StartError> {
        let fits = |master: &str| Keys::matching(master, fingerprint).is_some();
        let problem = match (given, &self.settings.secret_key) {
            (Some(given), _) if !fits(given.expose()) => "--key is not its key",
            (_, Some(set)) if !fits(set) => "secret_key is not its key: set that to the backup's",
            (None, None) => match master_key::present(&self.settings)? {
                Some(present) if fits(&present) => return Ok(()),
                Some(_) => "the present secret.key is not its key: name that with --key FILE",
                None => "it needs the key that it was made with: name that with --key FILE",
            },
            _ => return Ok(()),
        };
        Err(StartError(format!("{name} was not restored, as {problem}")))
    }

    async fn replace_with(
        &self,
        staged: &Staged,
        key: Option<Secret>,
        aside: &Path,
    ) -> Result<(), StartError> {
        let failed =
            |error: io::Error| StartError(format!("cannot replace {}: {error}", self.location));
        let key_file = master_key::file(&self.settings);
        let keep_key = || match key_file.as_ref().filter(|file| file.exists()) {
            Some(file) => {
                make_private_dir(aside)?;
                File::open(file)
                    .and_then(|old| copy(old, &aside.join("secret.key")))
                    .map(drop)
                    .map_err(failed)
            }
            None => Ok(()),
        };
        let place_key = || {
            key_file.as_ref().zip(key).map_or(Ok(()), |(file, key)| master_key::write(file, &key))
        };
        match (&self.location, &self.db) {
            (Location::Postgres(_), Some(db)) => {
                db.version().await.map_err(|StartError(why)| {
                    StartError(format!("{why} into an empty database"))
                })?;
                db.migrate().await?;
                drop(servers::begin_alone(db).await?);
                if self.state == State::Present {
                    make_private_dir(aside)?;
                    db.backup(&aside.join("latchkey.db")).await?;
                }
                keep_key()?;
                let mut tx = servers::begin_alone(db).await?;
                staged.db.copy_over(&mut tx).await?;
                tx.commit().await?;
                place_key()
            }
            (Location::Sqlite(file), _) => {
                staged.db.close_whole().await?;
                keep_key()?;
                // From here to the last rename there is no database, and so no start.
                set_aside(file, aside).map_err(failed)?;
                place_key()?;
                rename_durably(&staged.file, file).map_err(failed)
            }
            (Location::Postgres(_), None) => Err(StartError("PostgreSQL is not connected".into())),
        }
    }
}

/// Its logs go with it: left behind, SQLite would play them into the restored file.
fn set_aside(database: &Path, aside: &Path) -> io::Result<()> {
    for suffix in ["", "-wal", "-shm", "-journal"] {
        let file = with_suffix(database, suffix);
        if file.symlink_metadata().is_ok() {
            make_private_dir(aside).map_err(io::Error::other)?;
            fs::rename(file, aside.join(format!("latchkey.db{suffix}")))?;
        }
    }
    Ok(())
}
