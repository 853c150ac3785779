//! Last-seen times. This node knows each exactly. The database is told at once if its copy has
//! aged by a twentieth of the idle limit, and otherwise at the worker's next flush.

use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::Sessions;
use crate::model::Result;
use crate::model::clock::Millis;
use crate::store::sessions;

const FLUSH_BATCH: usize = 256;

#[derive(Default)]
pub struct LastSeen(Mutex<HashMap<String, Millis>>);

impl LastSeen {
    fn unsaved(&self) -> MutexGuard<'_, HashMap<String, Millis>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Sessions {
    pub(super) fn last_seen(&self, id: &str, stored: Millis) -> Millis {
        self.last_seen.unsaved().get(id).map_or(stored, |&at| at.max(stored))
    }

    pub(super) async fn touch(&self, id: &str, stored: Millis, idle: Millis) -> Result<()> {
        let now = self.clock.now();
        if now - stored > idle / 20 {
            return sessions::set_last_seen(&self.db, &[(id.to_owned(), now)]).await;
        }
        let mut unsaved = self.last_seen.unsaved();
        match unsaved.get_mut(id) {
            Some(at) => *at = now,
            None => drop(unsaved.insert(id.to_owned(), now)),
        }
        Ok(())
    }

    pub async fn flush(&self) -> Result<()> {
        let mut uses: Vec<_> = self.last_seen.unsaved().clone().into_iter().collect();
        uses.sort_unstable();
        for batch in uses.chunks(FLUSH_BATCH) {
            sessions::set_last_seen(&self.db, batch).await?;
            let mut unsaved = self.last_seen.unsaved();
            for (id, at) in batch {
                if unsaved.get(id) == Some(at) {
                    unsaved.remove(id);
                }
            }
        }
        self.last_seen.unsaved().shrink_to_fit();
        Ok(())
    }
}
