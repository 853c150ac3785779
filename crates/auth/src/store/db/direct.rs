//! Reading SQLite on the caller's own thread. sqlx gives each connection a thread, and waking
//! that and back costs several times what a lookup by key does.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use rusqlite::{Connection, OpenFlags, OptionalExtension, Row};

pub struct Direct {
    path: PathBuf,
    /// At most one for each thread of the runtime; `None` once closed.
    idle: Mutex<Option<Vec<Connection>>>,
}

impl Direct {
    pub(super) fn new(path: &Path) -> Self {
        Self { path: path.into(), idle: Mutex::new(Some(Vec::new())) }
    }

    fn idle(&self) -> MutexGuard<'_, Option<Vec<Connection>>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn connect(&self) -> rusqlite::Result<Connection> {
        let connection = Connection::open_with_flags(
            &self.path,
            OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_NO_MUTEX,
        )?;
        connection.busy_timeout(Duration::ZERO)?;
        connection.pragma_update(None, "cache_size", super::CACHE_SIZE)?;
        Ok(connection)
    }

    /// The row that `query` finds by `key`, if any. It never waits for a lock: on any trouble it
    /// gives `None`, and the caller is to ask the pool, which waits and names the cause.
    pub fn row<T>(&self, query: &str, key: &str) -> Option<Option<T>>
    where
        T: for<'r> TryFrom<&'r Row<'r>, Error = rusqlite::Error>,
    {
        let spare = self.idle().as_mut()?.pop();
        let connection = spare.or_else(|| self.connect().ok())?;
        let row = connection
            .prepare_cached(query)
            .ok()?
            .query_row([key], |row| T::try_from(row))
            .optional()
            .ok()?;
        self.idle().as_mut()?.push(connection);
        Some(row)
    }

    pub(super) fn close(&self) {
        self.idle().take();
    }
}
