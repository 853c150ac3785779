//! Reading the audit log.

use crate::Auth;
use crate::model::{Caller, Result, Scope};
use crate::store::audit_log::{self, Cursor, Entry, Filter};

impl Auth {
    pub async fn audit_log(
        &self,
        caller: &Caller,
        filter: &Filter,
        cursor: Cursor,
        limit: i64,
    ) -> Result<Vec<Entry>> {
        self.permit(caller, Scope::AuditRead)?;
        let account = match &filter.user {
            Some(who) => self.look_up(who).await?,
            None => None,
        };
        let user_id = account.map(|account| account.user.id);
        audit_log::page(&mut self.db.read(), filter, user_id, cursor, limit).await
    }
}
