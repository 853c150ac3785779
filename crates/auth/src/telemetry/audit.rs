//! Who did what: a table, the webhooks, and a line in the log once the transaction has committed.

use std::sync::Arc;

pub use crate::model::Event;
pub use crate::store::audit_log::{Cursor, Entry, Filter};

use super::metrics::EventCounts;
use crate::model::clock::Clock;
use crate::model::csv::csv_line;
use crate::model::{Caller, Result};
use crate::store::audit_log::{self, NewEntry};
use crate::store::{Conn, Db};
use crate::webhooks::Webhooks;

const IDENTIFIER_MAX: usize = 255;

/// A row to be written. It never holds a password, a code or a token.
pub(crate) struct Record<'a> {
    event: Event,
    identifier: &'a str,
    user_id: Option<&'a str>,
    actor: Option<&'a str>,
    detail: Option<&'a str>,
}

impl Event {
    /// About an identifier as it was typed.
    pub(crate) fn of<'a>(self, identifier: &'a str, user_id: Option<&'a str>) -> Record<'a> {
        Record { event: self, identifier, user_id, actor: None, detail: None }
    }

    pub(crate) fn on(self, user: &latchkey_contract::User) -> Record<'_> {
        self.of(&user.email, Some(&user.id))
    }
}

impl<'a> Record<'a> {
    pub fn by(self, admin: &'a str) -> Self {
        Self { actor: Some(admin), ..self }
    }

    pub fn detail(self, detail: &'a str) -> Self {
        Self { detail: Some(detail), ..self }
    }
}

impl Entry {
    pub const CSV_HEADER: &str = "at,event,identifier,userId,ip,userAgent,actor,detail\n";

    pub fn csv(&self) -> String {
        let [user_id, actor, detail] = [&self.user_id, &self.actor, &self.detail]
            .map(|text| text.as_deref().unwrap_or_default());
        let cells = [
            &self.at,
            &self.event,
            &self.identifier,
            user_id,
            &self.ip,
            &self.user_agent,
            actor,
            detail,
        ];
        csv_line(cells.map(crate::model::printable))
    }
}

/// As typed, unless its margins would push it out of the record, or hide it from a search, which
/// trims plain spaces alone.
pub(crate) fn recorded(identifier: &str) -> String {
    let fits = identifier.chars().count() <= IDENTIFIER_MAX
        && identifier.trim_matches(' ') == identifier.trim();
    if fits { identifier.into() } else { identifier.trim().chars().take(IDENTIFIER_MAX).collect() }
}

pub(crate) struct AuditLog {
    db: Db,
    clock: Arc<dyn Clock>,
    pub webhooks: Webhooks,
    pub counts: EventCounts,
}

impl AuditLog {
    pub fn new(db: Db, clock: Arc<dyn Clock>, webhooks: Webhooks) -> Self {
        Self { db, clock, webhooks, counts: EventCounts::default() }
    }

    pub async fn record(&self, tx: &mut Conn, caller: &Caller, record: Record<'_>) -> Result<()> {
        let [user_id, actor, detail] =
            [record.user_id, record.actor, record.detail].map(|text| text.map(str::to_owned));
        let entry = NewEntry {
            event: record.event,
            identifier: recorded(record.identifier),
            user_id,
            actor,
            detail,
            ip: caller.address(),
            user_agent: caller.user_agent.clone(),
        };
        let now = self.clock.now();
        let id = audit_log::insert(tx, &entry, now, caller.is_console()).await?;
        Box::pin(self.webhooks.enqueue(tx, caller, &entry, id, now)).await?;
        if caller.is_console() {
            return Ok(());
        }
        let counts = self.counts.clone();
        tx.after_commit(move || {
            let NewEntry { event, identifier, user_id, actor, detail, ip, user_agent } = entry;
            counts.add(event);
            // Recorded as strings, these are quoted and escaped: a line break cannot forge a line.
            tracing::info!(target: "audit", event = event.name(), identifier, userId = user_id, ip, userAgent = user_agent, actor, detail);
        });
        Ok(())
    }

    /// A command's own output reaches no log collector, so a server logs its events. False if
    /// there were none.
    pub async fn log_console_events(&self) -> Result<bool> {
        if !audit_log::any_unlogged(&mut self.db.read()).await? {
            return Ok(false);
        }
        let mut tx = self.db.write().await?;
        let mut entries = audit_log::take_unlogged(&mut tx).await?;
        tx.commit().await?;
        entries.sort_by_key(|entry| entry.id);
        for Entry { at, event, identifier, user_id, actor, detail, .. } in entries {
            Event::ALL.iter().filter(|it| it.name() == event).for_each(|it| self.counts.add(*it));
            tracing::info!(target: "audit", event, identifier, userId = user_id, actor, detail, at);
        }
        Ok(true)
    }

    /// Audits something that changes nothing else.
    pub async fn record_alone(&self, caller: &Caller, record: Record<'_>) -> Result<()> {
        let mut tx = self.db.write().await?;
        self.record(&mut tx, caller, record).await?;
        tx.commit().await
    }
}
