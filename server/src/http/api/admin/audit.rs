use latchkey_auth::model::clock::from_rfc3339;
use latchkey_auth::telemetry::audit::{Cursor, Entry, Event, Filter};
use latchkey_auth::{Result, Scope};
use latchkey_contract::msg;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::paging::{Paging, bad_cursor};
use super::{Api, Call, Method, Route};

pub fn declare(api: &mut Api) {
    let summary = "Read the audit log, newest first";
    let route = Route {
        method: Method::Get,
        path: "/audit",
        name: "listAuditEvents",
        scope: Scope::AuditRead,
        summary,
    };
    api.admin(route, list);
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct AuditQuery {
    /// Such as `USER_CREATED`.
    event: Option<String>,
    /// An id, an address or a username.
    user: Option<String>,
    ip: Option<String>,
    /// From this time on.
    #[schema(format = DateTime)]
    since: Option<String>,
    /// Before this time.
    #[schema(format = DateTime)]
    until: Option<String>,
    #[schema(value_type = Option<u32>, minimum = 1, maximum = 1000, default = 100)]
    limit: Option<String>,
    /// The `next` of the page before.
    after: Option<String>,
}

#[derive(Serialize, ToSchema)]
struct AuditList {
    events: Vec<Entry>,
    /// Absent on the last page.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    next: Option<String>,
}

async fn list(call: Call, query: AuditQuery) -> Result<AuditList> {
    let AuditQuery { event, user, ip, since, until, limit, after } = query;
    let is_event = |name: &String| Event::ALL.iter().any(|it| it.name().eq_ignore_ascii_case(name));
    if !event.as_ref().is_none_or(is_event) {
        return Err(call.refuse("event", msg::ERROR_NO_SUCH_EVENT));
    }
    let time = |field, text: Option<String>| {
        let read =
            |text: String| from_rfc3339(&text).ok_or_else(|| call.refuse(field, msg::ERROR_TIME));
        text.map(read).transpose()
    };
    let filter =
        Filter { event, user, ip, since: time("since", since)?, until: time("until", until)? };
    let paging = Paging::read(&call, "audit", limit, after)?;
    let before = paging.after.as_ref().map_or(Ok(i64::MAX), |id| id.parse());
    let cursor = Cursor::OlderThan(before.map_err(|_| bad_cursor(&call))?);
    let mut events =
        call.auth.audit_log(&call.caller, &filter, cursor, paging.to_fetch() as i64).await?;
    Ok(AuditList { next: paging.cut(&mut events, |entry| entry.id.to_string()), events })
}
