//! The demo's mail, newest first. The route exists only under `--demo`.

use std::path::Path;

use axum::extract::State;
use axum::http::{HeaderMap, StatusCode};
use axum::response::{IntoResponse, Response};
use latchkey_auth::settings::is_loopback_host;
use latchkey_contract::msg;
use leptos::prelude::*;
use mail_parser::MessageParser;

use super::Shared;
use super::respond::{self, header};

const SHOWN: usize = 50;

struct Mail {
    to: String,
    subject: String,
    date: String,
    text: String,
}

pub async fn show(State(service): Shared, headers: HeaderMap) -> Response {
    // A site that points its own name at 127.0.0.1 must not read this, nor anyone through a proxy.
    let host =
        header(&headers, "host").and_then(|host| host.parse::<axum::http::uri::Authority>().ok());
    if !host.is_some_and(|host| is_loopback_host(host.host()))
        || headers.contains_key("x-forwarded-for")
    {
        return StatusCode::NOT_FOUND.into_response();
    }
    let folder = service.auth.settings.data_dir.join("mail");
    let mails = tokio::task::spawn_blocking(move || read(&folder)).await.unwrap_or_default();
    let text = service.auth.text();
    let empty =
        mails.is_empty().then(|| view! { <p class="card">{text.get(msg::MAILBOX_EMPTY)}</p> });
    let page = view! {
        <main>
            <div class="wide">
                <h1>{text.get(msg::MAILBOX_TITLE)}</h1>
                <p class="hint">{text.get(msg::MAILBOX_TEXT)}</p>
                {empty}
                {mails.into_iter().map(draw).collect_view()}
            </div>
        </main>
    };
    respond::html(
        service.localised().head.document(text.get(msg::MAILBOX_TITLE), "", &page.to_html()),
        None,
    )
}

fn draw(mail: Mail) -> impl IntoView {
    let line = |line: &str| match line.to_owned() {
        url if latchkey_auth::settings::is_web_url(line) => {
            view! { <p><a href=url.clone()>{url.clone()}</a></p> }.into_any()
        }
        text => view! { <p dir="auto">{text}</p> }.into_any(),
    };
    view! {
        <article class="card">
            <header>
                <h2 dir="auto">{mail.subject}</h2>
                <p class="hint">{format!("{} · {}", mail.to, mail.date)}</p>
            </header>
            {mail.text.lines().filter(|line| !line.is_empty()).map(line).collect_view()}
        </article>
    }
}

fn read(folder: &Path) -> Vec<Mail> {
    let files = std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut paths: Vec<_> =
        files.filter(|path| path.extension().is_some_and(|ending| ending == "eml")).collect();
    paths.sort_unstable();
    let parse = |path: &std::path::PathBuf| {
        let raw = std::fs::read(path).ok()?;
        let mail = MessageParser::default().parse(&raw)?;
        Some(Mail {
            to: mail.to()?.first()?.address()?.to_owned(),
            subject: mail.subject()?.to_owned(),
            date: mail.date()?.to_rfc822(),
            text: mail.body_text(0)?.into_owned(),
        })
    };
    paths.iter().rev().filter_map(parse).take(SHOWN).collect()
}
