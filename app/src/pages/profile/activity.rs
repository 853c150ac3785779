//! The account's sessions and its recent logins.

use latchkey_contract::{LoginRecord, SessionInfo};

use super::credentials::log_in_again_to;
use crate::browser;
use crate::components::ButtonForm;
use crate::pages::prelude::*;
#[cfg(feature = "ssr")]
use crate::{ProfilePage, pages::logout::after_logout};

#[component]
pub fn Sessions(sessions: Vec<SessionInfo>, recent: bool) -> impl IntoView {
    let row = |session: SessionInfo| {
        let end = match session.current {
            true => view! { <span class="badge good">{t(msg::SESSIONS_CURRENT)}</span> }.into_any(),
            false if !recent => ().into_any(),
            false => view! { <ButtonForm action={FormAction::of::<RevokeSession>()} label=msg::SESSIONS_REVOKE field=("id", session.id) /> }.into_any(),
        };
        entry(session.device, msg::SESSIONS_DETAIL, session.last_used_at, session.ip, end)
    };
    let end_all = match recent {
        true => view! { <ButtonForm action={FormAction::of::<LogoutEverywhere>()} label=msg::SESSIONS_REVOKE_ALL /> }.into_any(),
        false => log_in_again_to(msg::SESSIONS_LOG_IN),
    };
    view! { <ul class="entries">{sessions.into_iter().map(row).collect_view()}</ul>{end_all} }
}

#[server(prefix = "/api/ui", endpoint = "revoke-session", input = FormInput)]
pub async fn revoke_session(id: String) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    cx.auth.revoke_session_from_page(cx.caller()?, &id).await?;
    Ok(cx.redirect(ProfilePage::PATH, msg::NOTICE_SESSION_REVOKED))
}

#[server(prefix = "/api/ui", endpoint = "logout-everywhere", input = FormInput)]
pub async fn logout_everywhere(next: String) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    cx.auth.logout_everywhere_from_page(cx.caller()?).await?;
    Ok(after_logout(&cx, msg::NOTICE_LOGGED_OUT, &next))
}

#[component]
pub fn History(logins: Vec<LoginRecord>) -> impl IntoView {
    let row = |login: LoginRecord| {
        let (class, text) = if login.succeeded {
            ("badge good", msg::HISTORY_SUCCESS)
        } else {
            ("badge bad", msg::HISTORY_FAILURE)
        };
        entry(
            login.device,
            msg::HISTORY_DETAIL,
            login.at,
            login.ip,
            view! { <span class=class>{t(text)}</span> }.into_any(),
        )
    };
    view! { <ul class="entries">{logins.into_iter().map(row).collect_view()}</ul> }
}

pub fn entry(title: String, detail: Msg, at: String, ip: String, end: AnyView) -> AnyView {
    plain_entry(title, (move || with_time(detail, &at, &ip)).into_any(), end)
}

/// The time is in UTC until script can tell the reader's zone.
pub fn with_time(text: Msg, at: &str, ip: &str) -> String {
    let time = match use_app().live.get() {
        true => browser::local_time(at),
        false => site().messages.date_time(at),
    };
    fill(text, &[("time", &time), ("ip", ip)])
}

pub fn plain_entry(title: String, detail: AnyView, end: AnyView) -> AnyView {
    view! { <li><div><strong><bdi>{title}</bdi></strong><p class="hint">{detail}</p></div>{end}</li> }
        .into_any()
}
