//! The files of the backups that Latchkey makes unasked, of a SQLite database.

use std::fs;
use std::path::{Path, PathBuf};

use crate::model::StartError;
use crate::model::clock::{Millis, file_stamp, from_file_stamp};
use crate::model::private_files::{folder_of, free_space, make_private_dir};
use crate::settings::{Location, Settings};
use crate::store::DRAFT;

/// A scheduled backup leaves this much room for logins.
const RESERVE: u64 = 64 << 20;

/// A name is `latchkey-TIME-SERIES.db`. Each database has a series of its own, so that one which
/// began empty, or shares the folder, never removes the backups of another.
pub(super) struct Schedule {
    pub folder: PathBuf,
    database: PathBuf,
    prefix: String,
}

struct Entry {
    at: Millis,
    /// The series, and all that follows it.
    rest: String,
    file: PathBuf,
}

impl Schedule {
    pub fn of(settings: &Settings) -> Option<Self> {
        let Ok(Location::Sqlite(database)) = settings.location() else {
            return None;
        };
        let beside = || folder_of(&database).join("backups");
        Some(Self {
            folder: settings.backup.dir.clone().unwrap_or_else(beside),
            prefix: format!("{}-", database.file_stem()?.to_string_lossy()),
            database,
        })
    }

    pub fn file(&self, series: &str, at: Millis) -> PathBuf {
        self.folder.join(format!("{}{}-{series}.db", self.prefix, file_stamp(at)))
    }

    /// One name for each version, so that an upgrade that keeps failing does not fill the disk.
    pub fn before_upgrade_from(&self, version: usize) -> PathBuf {
        self.folder.join(format!("{}before-upgrade-from-schema-{version}.db", self.prefix))
    }

    fn entries(&self) -> impl Iterator<Item = Entry> {
        fs::read_dir(&self.folder).into_iter().flatten().flatten().filter_map(|entry| {
            let name = entry.file_name().into_string().ok()?;
            let (stamp, rest) = name.strip_prefix(&self.prefix)?.split_once('-')?;
            Some(Entry { at: from_file_stamp(stamp)?, rest: rest.into(), file: entry.path() })
        })
    }

    pub fn any_backup(&self) -> Option<PathBuf> {
        self.entries().next().map(|entry| entry.file)
    }

    /// The newest first.
    pub fn backups(&self, series: &str) -> Vec<(Millis, PathBuf)> {
        let own = self.entries().filter(|entry| entry.rest.strip_suffix(".db") == Some(series));
        let mut backups: Vec<_> = own.map(|entry| (entry.at, entry.file)).collect();
        backups.sort_by(|a, b| b.cmp(a));
        backups
    }

    /// Makes the folder, removes the drafts that a crash has left, and looks for room.
    pub fn prepare(&self, series: &str) -> Result<(), StartError> {
        make_private_dir(&self.folder)?;
        for draft in
            self.entries().filter(|it| it.rest.starts_with(series) && it.rest.contains(DRAFT))
        {
            let _ = fs::remove_file(draft.file);
        }
        let size = self.database.metadata().map_or(0, |metadata| metadata.len());
        match free_space(&self.folder) {
            Ok(free) if free < size + RESERVE => Err(StartError(format!(
                "{} has {} MB free, too little for a backup of {} MB and for logins too",
                self.folder.display(),
                free >> 20,
                size.div_ceil(1 << 20)
            ))),
            _ => Ok(()),
        }
    }

    /// `newest` stays, even if a clock that was ahead has given others later names.
    pub fn prune(&self, series: &str, newest: &Path, keep: usize) -> Result<(), StartError> {
        let others = self.backups(series).into_iter().filter(|(_, file)| file != newest);
        others.skip(keep - 1).try_for_each(|(_, old)| {
            fs::remove_file(&old)
                .map_err(|error| StartError(format!("cannot remove {}: {error}", old.display())))
        })
    }
}
