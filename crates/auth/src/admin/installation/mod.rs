//! An installation before it is opened: whether it has a database, and who else is using that.

mod backup_file;
mod lock_file;
mod restore;
mod servers;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use backup_file::BackupFile;
pub(crate) use lock_file::LockFile;
pub use restore::Restored;

use super::backup_schedule::Schedule;
use crate::Auth;
use crate::model::StartError;
use crate::model::clock::Clock;
use crate::model::private_files::folder_of;
use crate::security::master_key;
use crate::settings::{Location, Settings};
use crate::store::{Db, lacks_tables};

/// Finding one changes nothing, and makes no file.
pub struct Installation {
    pub settings: Settings,
    pub location: Location,
    pub state: State,
    /// The connection that `find` needed, if it is PostgreSQL.
    db: Option<Db>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum State {
    Present,
    /// There is no database, and no sign that there was one.
    New,
    /// There is no database, though there should be one. This says why.
    Lost(String),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Shared,
    /// Refused while a server or another command has a SQLite database open.
    Exclusive,
}

impl Installation {
    pub async fn find(settings: Settings) -> Result<Self, StartError> {
        settings.check()?;
        let location = match settings.location()? {
            Location::Sqlite(file) => Location::Sqlite(follow_links(file)),
            other => other,
        };
        // Before the database: a first start that runs beside this one makes that first.
        let key = master_key::file(&settings).filter(|file| file.exists());
        let (sign, db, is_present) = match &location {
            Location::Sqlite(file) => {
                let backup = || Schedule::of(&settings)?.any_backup();
                let sign = key.or_else(|| LockFile::shows_past_use(file)).or_else(backup);
                (sign, None, has_content(file)? && !lacks_tables(file))
            }
            Location::Postgres(_) => {
                let db = Db::connect(&location).await?;
                let is_present = db.has_tables().await?;
                (key, Some(db), is_present)
            }
        };
        let sign = sign.map(|file| format!("{} shows that there was one", file.display()));
        let sign =
            sign.or_else(|| settings.require_database.then(|| "require_database is set".into()));
        let state = if is_present { State::Present } else { sign.map_or(State::New, State::Lost) };
        Ok(Self { settings, location, state, db })
    }

    /// A database that is lost must not be replaced by an empty one: that would pass for a
    /// success, and offer the first admin's account to whoever reads the log.
    pub fn require_not_lost(&self) -> Result<(), StartError> {
        let State::Lost(sign) = &self.state else {
            return Ok(());
        };
        Err(StartError(format!(
            "the database {} is missing or empty, but {sign}. Check data_dir \
             and database_url, and that its disk is mounted; or run: latchkey restore BACKUP. To \
             begin again with no accounts, run: latchkey db init",
            self.location
        )))
    }

    /// Makes the database unless it is present, and migrates it. The key is not checked.
    pub async fn open(
        self,
        clock: Arc<dyn Clock>,
        access: Access,
    ) -> Result<Arc<Auth>, StartError> {
        let Self { settings, location, db, .. } = self;
        settings.database()?;
        let lock = match &location {
            Location::Sqlite(file) => Some(LockFile::take(file, access)?),
            Location::Postgres(_) => None,
        };
        let db = match db {
            Some(db) => db,
            None => Db::connect(&location).await?,
        };
        migrate(&settings, &db).await?;
        lock.iter().for_each(LockFile::record_use);
        Auth::assemble(settings, clock, db, lock).await
    }
}

/// As SQLite does, so that every way to a database meets the same lock. The last may dangle.
fn follow_links(file: PathBuf) -> PathBuf {
    (0..8).fold(file, |file, _| match file.read_link() {
        Ok(target) => folder_of(&file).join(target),
        Err(_) => file,
    })
}

/// Not asked of SQLite, which deletes the log beside a file that is empty.
fn has_content(file: &Path) -> Result<bool, StartError> {
    match file.metadata() {
        Ok(metadata) => Ok(metadata.len() > 0),
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => Ok(false),
        Err(error) => {
            Err(StartError(format!("cannot open the database {}: {error}", file.display())))
        }
    }
}

async fn migrate(settings: &Settings, db: &Db) -> Result<(), StartError> {
    let version = db.version().await?;
    let is_upgrade = settings.backup.before_upgrade && (1..Db::VERSION).contains(&version);
    let schedule = Schedule::of(settings).filter(|_| is_upgrade);
    let backup = schedule.map(|schedule| schedule.before_upgrade_from(version));
    db.migrate_after_backup(backup.as_deref()).await?;
    if let Some(file) = backup {
        tracing::warn!(backup = %file.display(), "the database was backed up and upgraded");
    }
    Ok(())
}
