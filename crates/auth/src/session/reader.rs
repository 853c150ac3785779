//! Reads sessions: from SQLite on the spot where it can, and otherwise in batches. Requests that
//! arrive while one query runs share the next; as that starts after each of them did, none sees a
//! state older than itself.

use std::collections::HashMap;

use tokio::sync::{mpsc, oneshot};

use crate::model::{Error, Result};
use crate::store::Db;
use crate::store::sessions::{self, SessionWithUser};

const BATCH: usize = 64;
const BACKLOG: usize = 16_384;

type Request = (String, oneshot::Sender<Result<Option<SessionWithUser>>>);

pub struct Reader {
    db: Db,
    requests: mpsc::Sender<Request>,
}

impl Reader {
    pub fn start(db: Db) -> Self {
        let (requests, receiver) = mpsc::channel(BACKLOG);
        tokio::spawn(serve(db.clone(), receiver));
        Self { db, requests }
    }

    pub async fn load(&self, id: String) -> Result<Option<SessionWithUser>> {
        if let Some(found) = sessions::try_with_user_now(&self.db, &id) {
            return Ok(found);
        }
        let overloaded = || Error::Unavailable("too many session checks are waiting".into());
        let (reply, answer) = oneshot::channel();
        self.requests.try_send((id, reply)).map_err(|_| overloaded())?;
        answer.await.map_err(|_| overloaded())?
    }
}

async fn serve(db: Db, mut receiver: mpsc::Receiver<Request>) {
    let mut requests = Vec::new();
    while receiver.recv_many(&mut requests, BATCH).await > 0 {
        // Lets the requests that are ready now join the batch.
        tokio::task::yield_now().await;
        let room = BATCH - requests.len();
        requests.extend(std::iter::from_fn(|| receiver.try_recv().ok()).take(room));
        let found =
            tokio::time::timeout(std::time::Duration::from_secs(10), fetch(&db, &requests)).await;
        let found = found
            .unwrap_or_else(|_| Err(Error::Unavailable("the database does not answer".into())));
        if found.is_err() {
            // The rest would each wait their turn only to fail in the same way.
            requests.extend(std::iter::from_fn(|| receiver.try_recv().ok()).take(BACKLOG));
        }
        for (id, reply) in requests.drain(..) {
            let answer = found.as_ref().map(|found| found.get(&id).cloned());
            let _ = reply.send(answer.map_err(Error::clone));
        }
    }
}

async fn fetch(db: &Db, requests: &[Request]) -> Result<HashMap<String, SessionWithUser>> {
    let ids: Vec<&String> = requests.iter().map(|(id, _)| id).collect();
    let found = sessions::with_users(&mut db.read(), &ids).await?;
    Ok(found.into_iter().map(|session| (session.id.clone(), session)).collect())
}
