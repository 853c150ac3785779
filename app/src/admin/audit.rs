use latchkey_auth::Result;
use latchkey_auth::model::clock::{self, DAY};
use latchkey_auth::telemetry::audit::{Cursor, Entry, Event, Filter};
use latchkey_contract::{Code, Refusal, msg};
use leptos::prelude::*;

use super::parts::{address, input, moment, or_nothing, pager, t, table};
use super::user::UserPage;
use super::{AdminPage, Content, Request};
use crate::routing::Path;

const PAGE: usize = 50;
/// An export is put together in memory.
const EXPORT_LIMIT: usize = 100_000;

fn filter(request: &Request<'_>) -> Result<Filter> {
    let given = |name| {
        request.query.find(name).map(str::trim).filter(|text| !text.is_empty()).map(str::to_owned)
    };
    let invalid = || request.cx.auth.refusal(Code::InvalidInput, msg::ADMIN_DATE_INVALID);
    let day =
        |name| given(name).map(|date| clock::start_of_day(&date).ok_or_else(invalid)).transpose();
    Ok(Filter {
        event: given("event"),
        user: given("user"),
        ip: given("ip"),
        since: day("from")?,
        until: day("to")?.map(|start| start + DAY),
    })
}

pub struct AuditPage;

impl AdminPage for AuditPage {
    const PATH: Path = Path::new("/admin/audit");

    async fn load(request: &Request<'_>) -> Result<Content> {
        let (auth, query) = (&request.cx.auth, request.query.clone());
        let cursor = Cursor::OlderThan(query.text("after").parse().unwrap_or(i64::MAX));
        let entries = auth
            .audit_log(request.cx.caller()?, &filter(request)?, cursor, PAGE as i64 + 1)
            .await?;
        let next = (entries.len() > PAGE).then(|| entries[PAGE - 1].id.to_string());
        Ok(Content::new(auth.text().get(msg::ADMIN_AUDIT), move || {
            let option = |event: &Event| view! { <option selected=query.find("event") == Some(event.name())>{event.name()}</option> };
            let columns = [
                msg::ADMIN_TIME,
                msg::ADMIN_EVENT,
                msg::ADMIN_USER,
                msg::ADMIN_IP,
                msg::ADMIN_DETAIL,
                msg::ADMIN_ACTOR,
            ];
            view! {
                <div class="card">
                    <form role="search" class="row">
                        <label class="field control">
                            <span class="label-row">{t(msg::ADMIN_EVENT)}</span>
                            <select name="event">
                                <option value="">{t(msg::ADMIN_ANY_EVENT)}</option>
                                {Event::ALL.iter().map(option).collect_view()}
                            </select>
                        </label>
                        {input(msg::ADMIN_USER, "user", "text", &query)}
                        {input(msg::ADMIN_IP, "ip", "text", &query)}
                        {input(msg::ADMIN_FROM_DATE, "from", "date", &query)}
                        {input(msg::ADMIN_TO_DATE, "to", "date", &query)}
                        <button class="button">{t(msg::ADMIN_FILTER)}</button>
                    </form>
                    {table(columns, entries.into_iter().take(PAGE).map(row).collect())}
                    {pager(Self::PATH, &query, next)}
                    <a class="button" href=address(AuditExport::PATH, &query, "")>{t(msg::ADMIN_EXPORT)}</a>
                </div>
            }
        }))
    }
}

fn row(entry: Entry) -> [AnyView; 6] {
    let user = match entry.user_id {
        Some(id) => view! { <a href=UserPage::PATH.fill(&id)>{entry.identifier}</a> }.into_any(),
        None => or_nothing(entry.identifier),
    };
    let class = if entry.event.contains("FAILED") || entry.event.contains("WRONG") {
        "badge bad"
    } else {
        "badge"
    };
    [
        moment(&entry.at),
        view! { <span class=class>{entry.event}</span> }.into_any(),
        user,
        (!entry.ip.is_empty())
            .then(|| view! { <span title=entry.user_agent>{entry.ip}</span> })
            .into_any(),
        or_nothing(entry.detail.unwrap_or_default()),
        entry.actor.into_any(),
    ]
}

pub struct AuditExport;

impl AdminPage for AuditExport {
    const PATH: Path = Path::new("/admin/audit.csv");

    async fn load(request: &Request<'_>) -> Result<Content> {
        let (auth, filter) = (&request.cx.auth, filter(request)?);
        // The mark tells Excel that this is UTF-8.
        let (mut file, mut rows, mut last) =
            (format!("\u{feff}{}", Entry::CSV_HEADER), 0, i64::MAX);
        loop {
            let page = auth
                .audit_log(request.cx.caller()?, &filter, Cursor::OlderThan(last), 1000)
                .await?;
            let Some(oldest) = page.last() else {
                return Ok(Content::Csv(file));
            };
            (rows, last) = (rows + page.len(), oldest.id);
            if rows > EXPORT_LIMIT {
                let text = auth
                    .text()
                    .fill(msg::ADMIN_EXPORT_TOO_LARGE, &[("max", &EXPORT_LIMIT.to_string())]);
                return Err(Refusal::new(Code::TooLarge, text).into());
            }
            file.extend(page.iter().map(Entry::csv));
        }
    }
}
