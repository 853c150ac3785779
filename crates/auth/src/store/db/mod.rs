//! SQLite and PostgreSQL behind one handle, so that each statement is written once. Columns are
//! `TEXT` or `BIGINT`, and placeholders are `$1`, `$2`, ...

mod conn;
mod copy;
mod direct;
mod migrate;
mod purge;
mod row;
mod statement;

use std::num::NonZero;
use std::path::Path;
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use rustix::fs::{Access, access};
use sqlx::postgres::{PgConnectOptions, PgPoolOptions};
use sqlx::sqlite::{SqliteConnectOptions, SqlitePoolOptions, SqliteSynchronous};
use sqlx::{ConnectOptions, PgPool, SqlitePool};

pub use conn::Conn;
pub use copy::TABLES;
pub use direct::check_source;
pub use row::Row;
pub(super) use row::{Flag, FromAnyRow, Rfc3339};
pub use statement::{Sql, Value};

use crate::model::private_files::private_file;
use crate::model::{Error, Result, StartError};
use crate::settings::Location;

/// A statement with its arguments.
#[macro_export]
macro_rules! sql {
    ($text:expr $(, $argument:expr)* $(,)?) => {
        $crate::store::Sql { text: $text.into(), arguments: vec![$($argument.into()),*] }
    };
}
pub use sql;

/// How long a request waits for a connection, and then for a lock, before it is `unavailable`.
const TIMEOUT: Duration = Duration::from_secs(3);

/// 1000 KiB for each SQLite connection; the system's own cache stands behind it.
const CACHE_SIZE: &str = "-1000";

#[derive(Clone)]
pub enum Db {
    /// SQLite has one writer at a time; queueing for one connection is fairer than polling its lock.
    Sqlite {
        readers: SqlitePool,
        writer: SqlitePool,
        direct: Arc<direct::Direct>,
    },
    Postgres(PgPool),
}

impl Db {
    /// Connects and migrates.
    pub async fn open(location: &Location) -> Result<Self, StartError> {
        let unreachable =
            |error: sqlx::Error| StartError(format!("cannot open the database: {error}"));
        let db = match location {
            Location::Sqlite(path) => {
                Self::sqlite(path).await.map_err(|error| unopened(path, &error))?
            }
            Location::Postgres(url) => Self::postgres(url).await.map_err(unreachable)?,
        };
        db.migrate().await?;
        Ok(db)
    }

    async fn sqlite(path: &Path) -> sqlx::Result<Self> {
        // SQLite gives its journal files the mode of the database file.
        if !path.exists() {
            private_file().create(true).append(true).open(path)?;
        }
        let options = SqliteConnectOptions::new()
            .filename(path)
            .busy_timeout(TIMEOUT)
            .synchronous(SqliteSynchronous::Full)
            .pragma("cache_size", CACHE_SIZE)
            .pragma("journal_size_limit", "16777216")
            .disable_statement_logging();
        let pool = |size| {
            SqlitePoolOptions::new()
                .max_connections(size)
                .acquire_timeout(TIMEOUT)
                .test_before_acquire(false)
        };
        let cores = std::thread::available_parallelism().map_or(2, NonZero::get) as u32;
        Ok(Self::Sqlite {
            direct: Arc::new(direct::Direct::new(path)),
            writer: pool(1).connect_with(options.clone()).await?,
            readers: pool(cores.clamp(3, 8)).connect_lazy_with(options.pragma("query_only", "on")),
        })
    }

    async fn postgres(url: &str) -> sqlx::Result<Self> {
        let options = PgConnectOptions::from_str(url)?
            .options([("lock_timeout", "3s"), ("idle_in_transaction_session_timeout", "60s")])
            .disable_statement_logging();
        // A pool reports only that it timed out; a lone connection says why.
        drop(options.connect().await?);
        let pool = PgPoolOptions::new().max_connections(10).acquire_timeout(TIMEOUT);
        Ok(Self::Postgres(pool.connect_lazy_with(options)))
    }

    /// For statements that only read. It holds no connection between them.
    pub fn read(&self) -> Conn {
        Conn::new(match self {
            Self::Sqlite { readers, .. } => conn::Target::SqlitePool(readers.clone()),
            Self::Postgres(pool) => conn::Target::PostgresPool(pool.clone()),
        })
    }

    /// For many reads that must all see the same moment.
    pub async fn snapshot(&self) -> Result<Conn> {
        Ok(Conn::new(match self {
            Self::Sqlite { readers, .. } => conn::Target::Sqlite(readers.begin().await?),
            Self::Postgres(pool) => conn::Target::Postgres(
                pool.begin_with("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY").await?,
            ),
        }))
    }

    /// A transaction, rolled back unless committed. Never hash while holding one.
    pub fn write(&self) -> conn::Reply<'_, Conn> {
        Box::pin(async move {
            Ok(Conn::new(match self {
                Self::Sqlite { writer, .. } => {
                    conn::Target::Sqlite(writer.begin_with("BEGIN IMMEDIATE").await?)
                }
                Self::Postgres(pool) => conn::Target::Postgres(pool.begin().await?),
            }))
        })
    }

    /// A transaction that excludes every other on the same subject: a user's id or an address.
    pub async fn write_for(&self, subject: &str) -> Result<Conn> {
        let mut tx = self.write().await?;
        tx.lock(subject).await?;
        Ok(tx)
    }

    /// One statement as a transaction of its own.
    pub async fn run(&self, sql: Sql) -> Result<u64> {
        let mut tx = self.write().await?;
        let changed = tx.run(sql).await?;
        tx.commit().await?;
        Ok(changed)
    }

    /// Succeeds if the database answers.
    pub(crate) async fn ping(&self) -> Result<()> {
        self.read().rows(sql!("SELECT version FROM schema_versions LIMIT 1")).await.map(drop)
    }

    pub async fn close(&self) {
        match self {
            Self::Sqlite { readers, writer, direct } => {
                direct.close();
                readers.close().await;
                writer.close().await;
            }
            Self::Postgres(pool) => pool.close().await,
        }
    }
}

/// SQLite says only that it is "unable to open" a file; the system says why.
fn unopened(path: &Path, error: &sqlx::Error) -> StartError {
    // Asked without opening it: to close a file would drop this process's locks on it.
    let denied = access(path, Access::READ_OK | Access::WRITE_OK).err().filter(|_| path.exists());
    let cause = denied.map_or_else(|| error.to_string(), |denied| denied.to_string());
    StartError(format!("cannot open the database {}: {cause}", path.display()))
}

impl From<sqlx::Error> for Error {
    fn from(error: sqlx::Error) -> Self {
        if is_transient(&error) {
            Self::Unavailable(error.to_string())
        } else {
            Self::internal(error)
        }
    }
}

/// Whether trying again later can help.
fn is_transient(error: &sqlx::Error) -> bool {
    use sqlx::Error::{Database, Io, PoolClosed, PoolTimedOut, Protocol, Tls};
    let Database(error) = error else {
        return matches!(error, Io(_) | PoolClosed | PoolTimedOut | Protocol(_) | Tls(_));
    };
    let code = error.code().unwrap_or_default();
    if error.try_downcast_ref::<sqlx::sqlite::SqliteError>().is_some() {
        // Busy, locked, out of memory, read-only, I/O error, full, cannot open.
        return code.parse().is_ok_and(|code: u32| matches!(code & 0xff, 5..=8 | 10 | 13 | 14));
    }
    // Connection, transaction state, rollback, resources, locks, shutdown, system.
    ["08", "25", "40", "53", "55", "57", "58"].iter().any(|class| code.starts_with(class))
}
