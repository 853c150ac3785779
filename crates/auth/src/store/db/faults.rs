//! What the database's errors mean, and what is remembered of them.

use std::pin::Pin;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::model::{Error, Result};

#[derive(Default)]
pub struct Faults {
    /// When a statement was last given up before its answer.
    abandoned_at: Mutex<Option<Instant>>,
    /// Set by a write that the disk refused, until one as large as a login's has gone through.
    disk_failed: AtomicBool,
}

/// Notes an abandoned statement when it is dropped.
struct UnderWay<'a>(&'a Faults);

impl Drop for UnderWay<'_> {
    fn drop(&mut self) {
        *self.0.abandoned_at() = Some(Instant::now());
    }
}

impl Faults {
    /// Gives `work` up after `limit`, if there is one. It comes pinned, as a future that is moved
    /// in takes its room twice, and a flood of logins holds hundreds of these.
    pub(super) async fn watch<T>(
        &self,
        limit: Option<Duration>,
        work: Pin<&mut impl Future<Output = sqlx::Result<T>>>,
    ) -> Result<T> {
        let outcome = match limit {
            None => work.await,
            Some(limit) => {
                // Dropped before `work` is, and so before its connection goes back to the pool.
                let under_way = UnderWay(self);
                let outcome = tokio::time::timeout(limit, work).await.map_err(|_| silent(limit))?;
                std::mem::forget(under_way);
                outcome
            }
        };
        if outcome.as_ref().is_err_and(is_disk_fault) {
            self.disk_failed.store(true, Ordering::Relaxed);
        }
        Ok(outcome?)
    }

    fn abandoned_at(&self) -> MutexGuard<'_, Option<Instant>> {
        self.abandoned_at.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn link_may_be_frozen(&self) -> bool {
        self.abandoned_at().is_some_and(|at| at.elapsed() < Duration::from_secs(60))
    }

    pub(crate) fn has_disk_failed(&self) -> bool {
        self.disk_failed.load(Ordering::Relaxed)
    }

    pub(crate) fn forget_disk_failure(&self) {
        self.disk_failed.store(false, Ordering::Relaxed);
    }
}

pub(super) fn silent(waited: Duration) -> Error {
    Error::Unavailable(format!("the database did not answer within {} s", waited.as_secs()))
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

enum ErrorCode {
    Sqlite(u32),
    Postgres(String),
}

fn code(error: &sqlx::Error) -> Option<ErrorCode> {
    let error = error.as_database_error()?;
    let code = error.code()?;
    Some(match error.try_downcast_ref::<sqlx::sqlite::SqliteError>() {
        Some(_) => ErrorCode::Sqlite(code.parse::<u32>().ok()? & 0xff),
        None => ErrorCode::Postgres(code.into()),
    })
}

/// Whether trying again later can help.
fn is_transient(error: &sqlx::Error) -> bool {
    use sqlx::Error::{Io, PoolClosed, PoolTimedOut, Protocol, Tls};
    match code(error) {
        None => matches!(error, Io(_) | PoolClosed | PoolTimedOut | Protocol(_) | Tls(_)),
        // Busy, locked, out of memory, read-only, I/O error, full, cannot open.
        Some(ErrorCode::Sqlite(code)) => matches!(code, 5..=8 | 10 | 13 | 14),
        // Connection, transaction state, rollback, resources, locks, shutdown, system.
        Some(ErrorCode::Postgres(code)) => {
            ["08", "25", "40", "53", "55", "57", "58"].iter().any(|class| code.starts_with(class))
        }
    }
}

/// An I/O error, or no room.
fn is_disk_fault(error: &sqlx::Error) -> bool {
    match code(error) {
        None => false,
        Some(ErrorCode::Sqlite(code)) => matches!(code, 10 | 13),
        Some(ErrorCode::Postgres(code)) => ["53100", "58030"].contains(&&*code),
    }
}
