//! Last-seen times. This node knows each exactly. The database is told at once if its copy has
//! aged by a twentieth of the idle limit, and otherwise at the worker's next flush.

use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::Auth;
use crate::model::Result;
use crate::model::clock::Millis;
use crate::store::sql;

const FLUSH_BATCH: usize = 256;

#[derive(Default)]
pub struct Touches(Mutex<HashMap<String, Millis>>);

impl Touches {
    fn unsaved(&self) -> MutexGuard<'_, HashMap<String, Millis>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Auth {
    pub(super) fn last_seen(&self, id: &str, stored: Millis) -> Millis {
        self.sessions.touches.unsaved().get(id).map_or(stored, |&at| at.max(stored))
    }

    pub(super) async fn touch(&self, id: &str, stored: Millis, idle: Millis) -> Result<()> {
        let now = self.now();
        if now - stored > idle / 20 {
            return self.save_touches(&[(id.to_owned(), now)]).await;
        }
        let mut unsaved = self.sessions.touches.unsaved();
        match unsaved.get_mut(id) {
            Some(at) => *at = now,
            None => drop(unsaved.insert(id.to_owned(), now)),
        }
        Ok(())
    }

    pub(crate) async fn flush_touches(&self) -> Result<()> {
        let mut touches: Vec<_> = self.sessions.touches.unsaved().clone().into_iter().collect();
        touches.sort_unstable();
        for batch in touches.chunks(FLUSH_BATCH) {
            self.save_touches(batch).await?;
            let mut unsaved = self.sessions.touches.unsaved();
            for (id, at) in batch {
                if unsaved.get(id) == Some(at) {
                    unsaved.remove(id);
                }
            }
        }
        self.sessions.touches.unsaved().shrink_to_fit();
        Ok(())
    }

    /// Only ever updates: a late request must not bring a logged-out session back.
    async fn save_touches(&self, touches: &[(String, Millis)]) -> Result<()> {
        let mut update = sql!("UPDATE sessions SET last_seen_at = seen.column2 FROM (VALUES ");
        let padded = touches.iter().cycle().take(touches.len().next_power_of_two());
        update.push_rows(padded.map(|(id, at)| [id.into(), (*at).into()]));
        let text = update.text.to_mut();
        text.push_str(") AS seen WHERE id = seen.column1 AND last_seen_at < seen.column2");
        if self.db.read().is_postgres() {
            // Waiting for a row could deadlock with a logout that ends several in another order.
            text.push_str(" AND EXISTS (SELECT 1 FROM sessions s WHERE s.id = seen.column1 FOR UPDATE SKIP LOCKED)");
        }
        self.db.run(update).await.map(drop)
    }
}
