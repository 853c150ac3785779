//! The frame of the admin pages, and their plain, scriptless pieces.

use std::sync::Arc;

use latchkey_auth::Secret;
use latchkey_contract::{Fields, Msg, Site, msg};
use leptos::prelude::*;

use super::TABS;
use crate::components::{ADMIN_PATH, Alert, Brand, Hidden};
use crate::form::{ACTION_FIELD, FormAction, IDEMPOTENCY_FIELD};
use crate::pages::dashboard::DashboardPage;
use crate::pages::logout::Logout;
use crate::routing::{Page, Path};
use crate::{Notice, ProfilePage};

pub fn site() -> Arc<Site> {
    expect_context()
}

pub fn t(message: Msg) -> String {
    site().messages.get(message)
}

/// An RFC 3339 time, to the second.
pub fn time(at: &str) -> String {
    at.get(..19).unwrap_or_default().replace('T', " ")
}

/// A time in a table, where it stays on one line.
pub fn moment(at: &str) -> AnyView {
    view! { <time datetime=at.to_owned()>{time(at)}</time> }.into_any()
}

/// A cell that may be empty. Leptos would write a space, which the stylesheet's `:empty` misses.
pub fn or_nothing(text: String) -> AnyView {
    (!text.is_empty()).then_some(text).into_any()
}

/// `login` is where to log in again, if that is needed for something on the page.
pub fn frame(
    path: Path,
    title: String,
    notice: Option<Notice>,
    login: Option<String>,
    content: AnyView,
) -> AnyView {
    let tabs = TABS.map(|(tab, label)| {
        let open = tab == path || (tab != ADMIN_PATH && tab.is_above(path.as_str()));
        view! { <a class=if open { "tab open" } else { "tab" } href=tab aria-current=open.then_some("page")>{t(label)}</a> }
    });
    view! {
        <a class="skip" href="#main">{t(msg::SKIP_TO_CONTENT)}</a>
        <header class="site-header">
            <Brand site=site() />
            <nav aria-label=t(msg::NAV_LABEL)>
                <a href=DashboardPage::PATH>{t(msg::NAV_DASHBOARD)}</a>
                <a href=ProfilePage::PATH>{t(msg::NAV_PROFILE)}</a>
                <a href=ADMIN_PATH aria-current="true">{t(msg::NAV_ADMIN)}</a>
                <form method="post" action=DashboardPage::PATH>
                    <Hidden name=ACTION_FIELD value={FormAction::of::<Logout>().name()} />
                    <button class="link">{t(msg::NAV_LOGOUT)}</button>
                </form>
            </nav>
        </header>
        <main id="main" tabindex="-1">
            <div class="wide admin">
                <nav class="tabs" aria-label=t(msg::ADMIN_NAV_LABEL)>{Vec::from(tabs)}</nav>
                <h1>{title}</h1>
                {notice.map(|Notice { text, is_error }| view! { <Alert text is_error focus=true /> })}
                {login.map(|href| view! {
                    <div class="row old-login"><p class="hint">{t(msg::ADMIN_OLD_LOGIN)}</p><a class="button" href=href>{t(msg::ADMIN_LOG_IN_AGAIN)}</a></div>
                })}
                {content}
            </div>
        </main>
    }
    .into_any()
}

pub fn input(label: Msg, name: &'static str, kind: &'static str, values: &Fields) -> AnyView {
    view! {
        <label class="field control">
            <span class="label-row">{t(label)}</span>
            <input type=kind name=name value=values.text(name) autocomplete="off" spellcheck="false" />
        </label>
    }
    .into_any()
}

/// Each option is a value and its label.
pub fn select(
    label: Msg,
    name: &'static str,
    options: &[(&'static str, Msg)],
    chosen: &str,
) -> AnyView {
    let options = options.iter().map(|&(value, label)| view! { <option value=value selected=value == chosen>{t(label)}</option> });
    view! {
        <label class="field control">
            <span class="label-row">{t(label)}</span>
            <select name=name>{options.collect_view()}</select>
        </label>
    }
    .into_any()
}

pub fn lines(label: Msg, name: &'static str, values: &Fields) -> AnyView {
    // Leptos would write a textarea's children unescaped; `to_html` escapes a text on its own.
    let text = values
        .find(name)
        .filter(|text| !text.is_empty())
        .map(|text| text.to_owned().to_html())
        .unwrap_or_default();
    view! {
        <label class="field control">
            <span class="label-row">{t(label)}</span>
            <textarea name=name rows="2" spellcheck="false" inner_html=text></textarea>
        </label>
    }
    .into_any()
}

pub fn fact(label: Msg, value: impl IntoView + 'static) -> AnyView {
    view! { <div><dt>{t(label)}</dt><dd>{value.into_any()}</dd></div> }.into_any()
}

pub fn checkbox(label: Msg, name: &'static str, checked: bool) -> AnyView {
    view! { <label class="checkbox"><input type="checkbox" name=name checked=checked /><span>{t(label)}</span></label> }.into_any()
}

/// A button that posts its form as the named action.
pub fn action(name: &'static str, label: Msg, class: &'static str) -> AnyView {
    view! {
        <Hidden name=IDEMPOTENCY_FIELD value=Secret::random().expose().to_owned() />
        <button class=class name=ACTION_FIELD value=name>{t(label)}</button>
    }
    .into_any()
}

/// A button for the row of a table that has this id.
pub fn row_action(name: &'static str, label: Msg, class: &'static str, id: String) -> AnyView {
    view! { <form method="post"><Hidden name="id" value=id />{action(name, label, class)}</form> }
        .into_any()
}

/// Asks before a deletion, and sends `form` again with `understood` in it.
pub fn ask_before_deleting(names: Vec<String>, form: &Fields, back: String) -> AnyView {
    let kept =
        form.iter().filter(|(name, _)| *name != IDEMPOTENCY_FIELD).chain([("understood", "on")]);
    let inputs = kept.map(|(name, value)| view! { <input type="hidden" name=name.to_owned() value=value.to_owned() /> });
    view! {
        <form method="post" class="card">
            <div class="alert warning"><p>{t(msg::ADMIN_DELETE_WARNING)}</p></div>
            <ul class="selection">{names.into_iter().map(|name| view! { <li>{name}</li> }).collect_view()}</ul>
            {inputs.collect_view()}
            <Hidden name=IDEMPOTENCY_FIELD value=Secret::random().expose().to_owned() />
            <div class="row">
                <button class="button danger">{t(msg::ADMIN_DELETE_FOR_GOOD)}</button>
                <a class="button" href=back>{t(msg::ADMIN_BACK_TO_LIST)}</a>
            </div>
        </form>
    }
    .into_any()
}

/// A secret that is stored hashed.
pub fn shown_once(warning: Msg, label: Msg, secret: String, back: Path) -> AnyView {
    view! {
        <div class="card">
            <div class="alert warning"><p>{t(warning)}</p></div>
            <dl class="facts">{fact(label, view! { <code class="secret">{secret}</code> })}</dl>
            <a class="button" href=back>{t(msg::ADMIN_BACK_TO_LIST)}</a>
        </div>
    }
    .into_any()
}

pub fn section(title: Msg, content: impl IntoView + 'static) -> AnyView {
    view! { <section class="card"><h2>{t(title)}</h2>{content.into_any()}</section> }.into_any()
}

pub fn badge(label: Msg, class: &'static str) -> AnyView {
    view! { <span class=class>{t(label)}</span> }.into_any()
}

/// On a phone each row becomes a block, with the column's name before each cell.
pub fn table<const N: usize>(columns: [Msg; N], rows: Vec<[AnyView; N]>) -> AnyView {
    if rows.is_empty() {
        return view! { <p class="hint">{t(msg::ADMIN_NOTHING)}</p> }.into_any();
    }
    let row = |cells: [AnyView; N]| {
        let cells = cells
            .into_iter()
            .zip(columns)
            .map(|(cell, name)| view! { <td data-name=t(name)>{cell}</td> });
        view! { <tr>{cells.collect_view()}</tr> }
    };
    view! {
        <table>
            <thead><tr>{columns.iter().map(|name| view! { <th scope="col">{t(*name)}</th> }).collect_view()}</tr></thead>
            <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
        </table>
    }
    .into_any()
}

/// `path` with the query of the present page, but starting at `cursor`.
pub fn address(path: Path, query: &Fields, cursor: &str) -> String {
    let pairs: Vec<_> =
        query.iter().filter(|(name, _)| *name != "after").chain([("after", cursor)]).collect();
    path.with(&pairs)
}

pub fn pager(path: Path, query: &Fields, next: Option<String>) -> AnyView {
    let link = |label, cursor: &str| view! { <a class="button" href=address(path, query, cursor)>{t(label)}</a> };
    let first = query.find("after").map(|_| link(msg::ADMIN_FIRST_PAGE, ""));
    let next = next.map(|cursor| link(msg::ADMIN_NEXT_PAGE, &cursor));
    (first.is_some() || next.is_some())
        .then(|| view! { <div class="row">{first}{next}</div> })
        .into_any()
}
