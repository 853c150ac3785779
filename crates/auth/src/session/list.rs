//! A user's sessions, as their profile and an admin see them.

use latchkey_contract::{Messages, SessionInfo};

use super::Sessions;
use crate::model::clock::rfc3339;
use crate::model::{Result, device_name};
use crate::store::sessions::{self, ListedSession};

impl Sessions {
    /// The live ones, last used first; at most 100.
    pub async fn of_user(
        &self,
        user_id: &str,
        current: &str,
        text: &Messages,
    ) -> Result<Vec<SessionInfo>> {
        let describe = |row: ListedSession| {
            let last_seen_at = self.last_seen(&row.id, row.last_seen_at);
            let is_live =
                self.clock.now() < self.ends_at(row.created_at, last_seen_at, row.remember);
            is_live.then(|| SessionInfo {
                current: row.id == current,
                id: row.id,
                device: device_name(text, &row.user_agent),
                ip: row.ip,
                created_at: rfc3339(row.created_at),
                last_used_at: rfc3339(last_seen_at),
            })
        };
        let rows = sessions::of_user(&mut self.db.read(), user_id).await?;
        let mut sessions: Vec<_> = rows.into_iter().filter_map(describe).collect();
        sessions.sort_by(|a, b| (b.current, &b.last_used_at).cmp(&(a.current, &a.last_used_at)));
        Ok(sessions)
    }
}
