//! Keeping servers and the commands that need a database to themselves apart, on PostgreSQL.

use std::time::Duration;

use crate::Auth;
use crate::model::clock::{Millis, SECOND};
use crate::model::{Result, StartError, secret};
use crate::store::{Conn, Db, key_check, servers};

const BEAT_EVERY: Duration = Duration::from_secs(5);
const STALE_AFTER: Millis = 20 * SECOND;
const LOCK: &str = "servers";

/// A transaction during which no server runs, and none can start.
pub(super) async fn begin_alone(db: &Db) -> Result<Conn, StartError> {
    let mut tx = db.write_for(LOCK).await?;
    if tx.is_postgres() && servers::any_seen_within(&mut tx, STALE_AFTER).await? {
        return Err(StartError(format!(
            "the database is in use: stop the server first, on every node. One that has crashed \
             counts for {} seconds more",
            STALE_AFTER / SECOND
        )));
    }
    Ok(tx)
}

impl Auth {
    pub(crate) async fn begin_alone(&self) -> Result<Conn, StartError> {
        begin_alone(&self.db).await
    }

    /// Records that this server is running. It fails if the database now has another key, as it
    /// may after this node was cut off from it; an outage is no failure.
    pub async fn heartbeat(&self) -> Result<(), StartError> {
        let id = self.node_id.get_or_init(secret::new_id);
        if !matches!(self.db, Db::Postgres(_)) {
            return Ok(());
        }
        match self.beat(id).await {
            Ok(false) => {
                Err(StartError("the database's key was changed while this server ran".into()))
            }
            Ok(true) => Ok(()),
            Err(error) => {
                tracing::warn!(%error, "the heartbeat was not written");
                Ok(())
            }
        }
    }

    async fn beat(&self, id: &str) -> Result<bool> {
        let mut tx = self.db.write_for(LOCK).await?;
        if key_check::fingerprint(&mut tx).await? != Some(self.keys.fingerprint()) {
            return Ok(false);
        }
        servers::beat(&mut tx, id, STALE_AFTER).await?;
        tx.commit().await.map(|()| true)
    }

    /// Resolves only when the server must stop.
    pub async fn keep_beating(&self) -> StartError {
        loop {
            tokio::time::sleep(BEAT_EVERY).await;
            if let Err(error) = self.heartbeat().await {
                return error;
            }
        }
    }

    pub(crate) fn is_serving(&self) -> bool {
        self.node_id.get().is_some()
    }

    pub(crate) async fn end_heartbeat(&self) -> Result<()> {
        match (&self.db, self.node_id.get()) {
            (Db::Postgres(_), Some(id)) => servers::delete(&self.db, id).await,
            _ => Ok(()),
        }
    }
}
