//! Reads sessions: from SQLite on the spot where it can, and otherwise in batches. Requests that
//! arrive while one query runs share the next; as that starts after each of them did, none sees a
//! state older than itself.

use std::collections::HashMap;

use latchkey_contract::{ChangeReason, User};
use tokio::sync::{mpsc, oneshot};

use crate::flows::login::AuthMethod;
use crate::model::clock::Millis;
use crate::model::{Error, Result};
use crate::store::{Db, Row, sql, users};

const BATCH: usize = 64;
const BACKLOG: usize = 16_384;

/// Ends where the list of ids goes.
macro_rules! select {
    () => {
        "SELECT s.id, s.proof, s.remember, s.second_factor, s.created_at, s.last_seen_at,
             u.id, u.name, u.email, u.username, u.roles, u.must_change,
             CASE WHEN u.password_hash IS NOT NULL THEN u.password_changed_at END
         FROM sessions s JOIN users u ON u.id = s.user_id
         WHERE u.disabled = 0 AND s.id IN "
    };
}

#[rustfmt::skip]
type Columns = (
    String, String, i64, i64, Millis, Millis,
    String, String, String, Option<String>, String, Option<String>,
    Option<Millis>,
);

#[derive(Clone)]
pub struct Stored {
    pub user: User,
    pub method: AuthMethod,
    pub remember: bool,
    pub second_factor: bool,
    pub created_at: Millis,
    pub last_seen_at: Millis,
    pub ordered_change: Option<ChangeReason>,
    /// `None` without a password.
    pub password_changed_at: Option<Millis>,
}

type Ask = (String, oneshot::Sender<Result<Option<Stored>>>);

pub struct Reader {
    db: Db,
    asks: mpsc::Sender<Ask>,
}

impl Reader {
    pub fn start(db: Db) -> Self {
        let (asks, receiver) = mpsc::channel(BACKLOG);
        tokio::spawn(serve(db.clone(), receiver));
        Self { db, asks }
    }

    pub async fn load(&self, id: String) -> Result<Option<Stored>> {
        if let Db::Sqlite { direct, .. } = &self.db
            && let Some(row) = direct.row(concat!(select!(), "($1)"), &id)
        {
            return Ok(row.map(|row| keyed(row).1));
        }
        let overloaded = || Error::Unavailable("too many session checks are waiting".into());
        let (reply, answer) = oneshot::channel();
        self.asks.try_send((id, reply)).map_err(|_| overloaded())?;
        answer.await.map_err(|_| overloaded())?
    }
}

async fn serve(db: Db, mut receiver: mpsc::Receiver<Ask>) {
    let mut asks = Vec::new();
    while receiver.recv_many(&mut asks, BATCH).await > 0 {
        // Lets the requests that are ready now join the batch.
        tokio::task::yield_now().await;
        let room = BATCH - asks.len();
        asks.extend(std::iter::from_fn(|| receiver.try_recv().ok()).take(room));
        let found =
            tokio::time::timeout(std::time::Duration::from_secs(10), fetch(&db, &asks)).await;
        let found = found
            .unwrap_or_else(|_| Err(Error::Unavailable("the database does not answer".into())));
        if found.is_err() {
            // The rest would each wait their turn only to fail in the same way.
            asks.extend(std::iter::from_fn(|| receiver.try_recv().ok()).take(BACKLOG));
        }
        for (id, reply) in asks.drain(..) {
            let answer = found.as_ref().map(|found| found.get(&id).cloned());
            let _ = reply.send(answer.map_err(Error::clone));
        }
    }
}

async fn fetch(db: &Db, asks: &[Ask]) -> Result<HashMap<String, Stored>> {
    let mut query = sql!(select!());
    // Padded to a power of two, so that a few prepared statements serve every batch.
    query.push_list(asks.iter().map(|(id, _)| id).cycle().take(asks.len().next_power_of_two()));
    Ok(db.read().all(query, Row::tuple).await?.into_iter().map(keyed).collect())
}

fn keyed(columns: Columns) -> (String, Stored) {
    #[rustfmt::skip]
    let (
        session_id, method, remember, second_factor, created_at, last_seen_at,
        id, name, email, username, roles, must_change,
        password_changed_at,
    ) = columns;
    let stored = Stored {
        user: User { id, name, email, username, roles: users::split_roles(&roles) },
        method: AuthMethod::named(&method),
        remember: remember != 0,
        second_factor: second_factor != 0,
        ordered_change: must_change.as_deref().map(users::parse_reason),
        created_at,
        last_seen_at,
        password_changed_at,
    };
    (session_id, stored)
}
