//! Reading a backup: it is copied, and the copy is checked and migrated.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::model::StartError;
use crate::model::private_files::{private_file, with_suffix};
use crate::settings::{Location, Settings};
use crate::store::Db;

/// Held open, so that it can be read after root has become the data folder's owner.
pub struct BackupFile {
    pub(super) path: PathBuf,
    file: File,
    /// A database that was copied or set aside as it was has its newest rows here.
    log: Option<File>,
}

/// A checked and migrated copy of a backup, which is removed when this is dropped.
pub(super) struct Staged {
    pub db: Db,
    pub file: PathBuf,
    _folder: TempDir,
}

impl BackupFile {
    pub fn open(path: &Path) -> Result<Self, StartError> {
        let unread = |error| {
            StartError(format!("there is no database of Latchkey's at {}: {error}", path.display()))
        };
        let log = match File::open(with_suffix(path, "-wal")) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            other => Some(other.map_err(unread)?),
        };
        Ok(Self { path: path.into(), file: File::open(path).map_err(unread)?, log })
    }

    /// Copies it into a database that is empty, and leaves the file as it is.
    pub async fn copy_to(
        self,
        settings: &Settings,
        target: &Location,
        copied: impl Fn(&str, usize),
    ) -> Result<(), StartError> {
        let folder = Some(settings.data_folder()).filter(|folder| folder.is_dir());
        let staged = self.stage(&folder.unwrap_or_else(std::env::temp_dir)).await?;
        let outcome = staged.db.copy_to(target, copied).await;
        staged.db.close().await;
        outcome
    }

    pub(super) async fn stage(mut self, within: &Path) -> Result<Staged, StartError> {
        let name = self.path.display().to_string();
        let uncopied = |error: io::Error| {
            StartError(format!("cannot copy {name} to {}: {error}", within.display()))
        };
        let foreign =
            |hint: &str| StartError(format!("there is no database of Latchkey's at {name}{hint}"));
        let damaged =
            |why: &str| StartError(format!("{name} is damaged: {why}. Use another backup"));

        let mut header = Vec::new();
        (&mut self.file).take(100).read_to_end(&mut header).map_err(uncopied)?;
        if header.len() < 100 || !header.starts_with(b"SQLite format 3\0") {
            return Err(foreign(": a backup is a SQLite file. Unpack one that is compressed"));
        }
        let folder =
            tempfile::Builder::new().prefix(".restore-").tempdir_in(within).map_err(uncopied)?;
        let file = folder.path().join("latchkey.db");
        let length = copy(header.chain(self.file), &file).map_err(uncopied)?;
        let logged = self.log.map_or(Ok(0), |log| copy(log, &with_suffix(&file, "-wal")));
        if logged.map_err(uncopied)? == 0 && length < stated_length(&header) {
            return Err(damaged(&format!(
                "it is cut off at {length} of {} bytes",
                stated_length(&header)
            )));
        }

        let db = Db::connect(&Location::Sqlite(file.clone())).await;
        let db = db.map_err(|_| damaged("SQLite cannot open it"))?;
        let checked = async {
            if let Some(damage) = db.damage().await {
                return Err(damaged(&damage));
            }
            if !db.is_ours().await? || !db.has_tables().await? {
                return Err(foreign(": it is another program's"));
            }
            if db.version().await.is_err() {
                return Err(StartError(format!(
                    "{name} is from a newer release: upgrade Latchkey first"
                )));
            }
            db.migrate().await
        };
        match checked.await {
            Ok(()) => Ok(Staged { db, file, _folder: folder }),
            Err(error) => {
                db.close().await;
                Err(error)
            }
        }
    }
}

/// The size of a page times their number, as SQLite's header has them.
fn stated_length(header: &[u8]) -> u64 {
    let number = |bytes: &[u8]| bytes.iter().fold(0, |sum, byte| sum << 8 | u64::from(*byte));
    let page_size = Some(number(&header[16..18])).filter(|size| *size != 1).unwrap_or(65_536);
    page_size * number(&header[28..32])
}

pub(super) fn copy(mut from: impl Read, to: &Path) -> io::Result<u64> {
    let mut file = private_file().create_new(true).open(to)?;
    let length = io::copy(&mut from, &mut file)?;
    file.sync_all().map(|()| length)
}
