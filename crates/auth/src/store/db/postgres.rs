//! Connecting to PostgreSQL, directly or through a pooler such as PgBouncer.

use std::ops::Deref;
use std::pin::Pin;
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use sqlx::postgres::{PgConnectOptions, PgPoolOptions};
use sqlx::{ConnectOptions, Connection, PgConnection, PgPool, Row, Transaction};

use super::TIMEOUT;
use super::faults::{Faults, silent};
use crate::model::{Error, Result, StartError};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(10);
const LIMITS: [(&str, &str); 2] =
    [("lock_timeout", "3s"), ("idle_in_transaction_session_timeout", "60s")];

pub const HOW_TO_CREATE: &str = "As PostgreSQL's superuser, make a role and a database that it \
    owns: createuser --pwprompt latchkey; createdb --owner latchkey latchkey";

#[derive(Clone)]
pub struct Postgres {
    pool: PgPool,
    /// A pooler may run each transaction in another session, so nothing may outlast one: no
    /// setting, and no prepared statement.
    pub(super) has_pooler: bool,
    pub(super) faults: Arc<Faults>,
}

impl Deref for Postgres {
    type Target = PgPool;

    fn deref(&self) -> &PgPool {
        &self.pool
    }
}

impl Postgres {
    /// [`Error::Unavailable`] if it may work later.
    pub(super) async fn connect(url: &str) -> Result<Self> {
        let plain = PgConnectOptions::from_str(url)?.disable_statement_logging();
        let direct = plain.clone().options(LIMITS);
        let reached = tokio::time::timeout(CONNECT_TIMEOUT, async {
            match is_direct(&direct).await? {
                true => Ok((direct, false)),
                false => {
                    let pooled = plain.extra_float_digits(None).statement_cache_capacity(0);
                    pooled.connect().await?.close().await.map(|()| (pooled, true))
                }
            }
        });
        let (options, has_pooler) = reached.await.map_err(|_| silent(CONNECT_TIMEOUT))??;
        let faults = Arc::new(Faults::default());
        Ok(Self { pool: pool(faults.clone()).connect_lazy_with(options), has_pooler, faults })
    }

    /// Boxed, or every statement on SQLite would carry the size of this too.
    pub(super) fn begin(
        &self,
        statement: &'static str,
    ) -> Pin<Box<impl Future<Output = sqlx::Result<Transaction<'static, sqlx::Postgres>>>>> {
        let mut statement = statement.to_owned();
        for (name, value) in LIMITS.iter().filter(|_| self.has_pooler) {
            statement += &format!("; SET LOCAL {name} = '{value}'");
        }
        Box::pin(self.pool.begin_with(sqlx::AssertSqlSafe(statement)))
    }
}

/// A pooler refuses start-up options, or drops them. A lone connection also says why it fails,
/// where a pool reports only that it timed out.
async fn is_direct(options: &PgConnectOptions) -> sqlx::Result<bool> {
    let mut connection = match options.connect().await {
        Err(error) if error.to_string().contains("unsupported startup parameter") => {
            return Ok(false);
        }
        other => other?,
    };
    let arrived = show(&mut connection, "SHOW lock_timeout").await? == LIMITS[0].1;
    connection.close().await.map(|()| arrived)
}

async fn show(connection: &mut PgConnection, statement: &'static str) -> sqlx::Result<String> {
    use sqlx::Executor;
    connection.fetch_one(sqlx::raw_sql(statement)).await?.try_get(0)
}

fn pool(faults: Arc<Faults>) -> PgPoolOptions {
    PgPoolOptions::new()
        .max_connections(10)
        .acquire_timeout(TIMEOUT)
        // In place of the pool's ping. A session that began read-only, or on what is now a
        // standby, stays so; it is used once and replaced.
        .test_before_acquire(false)
        .before_acquire(|connection, _| {
            Box::pin(async { Ok(show(connection, "SHOW transaction_read_only").await? == "off") })
        })
        // The pool's own ping on release has no time limit, and would hold its place for good.
        .after_release(move |connection, _| {
            let in_doubt = faults.link_may_be_frozen();
            Box::pin(async move {
                if in_doubt {
                    let answer = tokio::time::timeout(TIMEOUT, connection.ping()).await;
                    answer.map_err(|_| sqlx::Error::PoolTimedOut)??;
                }
                Ok(true)
            })
        })
}

/// In the operator's words.
pub(super) fn unopened(error: &Error) -> StartError {
    let cause = error.cause();
    let advice = if cause.contains("does not exist") {
        HOW_TO_CREATE
    } else if cause.contains("permission denied") || cause.contains("must be owner") {
        "The role in database_url must own the database and its tables"
    } else {
        "Check database_url, and that PostgreSQL is running"
    };
    StartError(format!("cannot open the database: {cause}. {advice}"))
}
