//! The only use of rusqlite: reading SQLite on the caller's own thread. sqlx gives each connection
//! a thread, and waking that and back costs more than a session lookup does. `docs/performance.md`
//! has the figures with and without it.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use rusqlite::{Connection, OpenFlags, OptionalExtension, Row};

use crate::model::{Result, StartError};
use crate::store::sessions::JoinedRow;

pub struct Direct {
    pub(super) path: PathBuf,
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

impl TryFrom<&Row<'_>> for JoinedRow {
    type Error = rusqlite::Error;

    fn try_from(row: &Row<'_>) -> rusqlite::Result<Self> {
        Ok(Self {
            id: row.get(0)?,
            proof: row.get(1)?,
            remember: row.get(2)?,
            second_factor: row.get(3)?,
            created_at: row.get(4)?,
            last_seen_at: row.get(5)?,
            user_id: row.get(6)?,
            name: row.get(7)?,
            email: row.get(8)?,
            username: row.get(9)?,
            roles: row.get(10)?,
            must_change: row.get(11)?,
            password_changed_at: row.get(12)?,
            language: row.get(13)?,
        })
    }
}

/// Opening a file that is missing, empty or another program's would make a database in it, and a
/// copy of that would pass for a success.
pub fn check_source(file: &Path) -> Result<(), StartError> {
    let probe = Connection::open_with_flags(file, OpenFlags::SQLITE_OPEN_READ_ONLY)
        .and_then(|source| source.query_row("SELECT 1 FROM schema_versions", [], |_| Ok(())));
    probe.map_err(|error| {
        StartError(format!("there is no database of Latchkey's at {}: {error}", file.display()))
    })
}

/// The text that `query` finds by `key`, without a write to a file that may be damaged.
pub(in crate::store) fn peek(
    file: &Path,
    query: &str,
    key: &str,
) -> rusqlite::Result<Option<String>> {
    let database = Connection::open_with_flags(file, OpenFlags::SQLITE_OPEN_READ_ONLY)?;
    database.query_row(query, [key], |row| row.get(0)).optional()
}

/// Whether it can be read, and has none of our tables.
pub(crate) fn lacks_tables(file: &Path) -> bool {
    peek(file, "SELECT name FROM sqlite_schema WHERE name = $1", "schema_versions") == Ok(None)
}
