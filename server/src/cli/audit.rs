use anyhow::Result;
use clap::Args;
use clap::builder::PossibleValuesParser;
use latchkey_auth::settings::Span;
use latchkey_auth::telemetry::audit::{Cursor, Entry, Event, Filter};
use latchkey_auth::{Auth, Caller};

use super::{printable, say, say_json};

#[derive(Args)]
pub struct Options {
    /// One JSON object a line
    #[arg(long)]
    json: bool,
    /// CSV, as the admin page exports it
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Only this event, such as LOGIN_SUCCESS
    #[arg(long, ignore_case = true, hide_possible_values = true)]
    #[arg(value_parser = PossibleValuesParser::new(Event::ALL.iter().map(|event| event.name())))]
    event: Option<String>,
    /// Only this account, or this identifier as it was typed
    #[arg(long, value_name = "IDENTIFIER")]
    user: Option<String>,
    /// Only this client address
    #[arg(long)]
    ip: Option<String>,
    /// Only the last so long, such as 24h
    #[arg(long, value_name = "TIME")]
    since: Option<Span>,
}

impl Options {
    pub async fn run(self, auth: &Auth) -> Result<()> {
        let since = self.since.map(|Span(length)| auth.now() - length);
        let filter = Filter { event: self.event, user: self.user, ip: self.ip, since, until: None };
        if self.csv {
            say(Entry::CSV_HEADER.trim_end())?;
        }
        let mut last = 0;
        loop {
            let page =
                auth.audit_log(&Caller::console(), &filter, Cursor::NewerThan(last), 1000).await?;
            if page.is_empty() {
                return Ok(());
            }
            for entry in page {
                last = entry.id;
                match (self.json, self.csv) {
                    (true, _) => say_json(&entry),
                    (_, true) => say(entry.csv().trim_end_matches('\n')),
                    _ => say(line(&entry)),
                }?;
            }
        }
    }
}

fn line(entry: &Entry) -> String {
    let Entry { at, event, ip, identifier, .. } = entry;
    let detail = entry.detail.as_ref().map(|detail| format!(" ({detail})")).unwrap_or_default();
    let actor = entry.actor.as_ref().map(|actor| format!(" by {actor}")).unwrap_or_default();
    printable(&format!("{at}  {event:<28} {ip:<15} {identifier}{detail}{actor}"))
}
