//! The file beside a SQLite database that every process holds while it has that open. Once it has
//! some text, it also shows that there has been a database.

use std::fs::{File, TryLockError};
use std::io::{ErrorKind, Write};
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};

use super::Access;
use crate::model::StartError;
use crate::model::private_files::private_file;
use crate::settings::lock_file_of;

const TEXT: &str =
    "Latchkey holds this file while it runs. It will not start with an empty database beside it.\n";

/// Without a file on a read-only disk, where nobody can replace the database either.
pub(crate) struct LockFile(Option<File>);

impl LockFile {
    pub(super) fn shows_past_use(database: &Path) -> Option<PathBuf> {
        Some(lock_file_of(database)).filter(|file| file.metadata().is_ok_and(|it| it.len() > 0))
    }

    pub(super) fn take(database: &Path, access: Access) -> Result<Self, StartError> {
        let path = lock_file_of(database);
        let failed = |error| StartError(format!("cannot open {}: {error}", path.display()));
        let no_link = rustix::fs::OFlags::NOFOLLOW.bits() as i32;
        let file = match private_file()
            .create(true)
            .truncate(false)
            .read(true)
            .custom_flags(no_link)
            .open(&path)
        {
            Err(error) if error.kind() == ErrorKind::ReadOnlyFilesystem => return Ok(Self(None)),
            other => other.map_err(failed)?,
        };
        let (taken, holder) = match access {
            Access::Shared => (file.try_lock_shared(), "it is being restored, or its key changed"),
            Access::Exclusive => {
                (file.try_lock(), "stop the server first, and let other commands end")
            }
        };
        match taken {
            Ok(()) => Ok(Self(Some(file))),
            Err(TryLockError::WouldBlock) => {
                Err(StartError(format!("{} is in use: {holder}", database.display())))
            }
            Err(TryLockError::Error(error)) => Err(failed(error)),
        }
    }

    /// A full disk is no reason not to start.
    pub(super) fn record_use(&self) {
        if let Some(mut file) =
            self.0.as_ref().filter(|file| file.metadata().is_ok_and(|it| it.len() == 0))
        {
            let _ = file.write_all(TEXT.as_bytes()).and_then(|()| file.sync_all());
        }
    }

    pub(crate) fn release(&self) {
        let _ = self.0.as_ref().map(File::unlock);
    }
}
