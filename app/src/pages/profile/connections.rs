//! Linked accounts at providers, and connected apps.

use latchkey_contract::{ConnectedApp, LinkedAccount};

use super::activity::{plain_entry, with_time};
use super::credentials::log_in_again;
#[cfg(feature = "ssr")]
use super::{ProfilePage, credentials::origin};
use crate::components::ButtonForm;
use crate::pages::prelude::*;

pub fn provider_entry(account: LinkedAccount, recent: bool, next: Option<String>) -> AnyView {
    let button = match account.email {
        _ if !recent => ().into_any(),
        Some(_) => view! { <ButtonForm action={FormAction::of::<Unlink>()} label=msg::LINKED_UNLINK field=("provider", account.provider) next /> }.into_any(),
        None => view! { <a class="button" href=account.link_url rel="external">{t(msg::LINKED_LINK)}</a> }.into_any(),
    };
    plain_entry(
        account.label,
        account.email.unwrap_or_else(|| t(msg::LINKED_NOT)).into_any(),
        button,
    )
}

#[component]
pub fn Linked(linked: Vec<LinkedAccount>, recent: bool) -> impl IntoView {
    let row = |account| provider_entry(account, recent, None);
    view! { <ul class="entries">{linked.into_iter().map(row).collect_view()}</ul>{(!recent).then(log_in_again)} }
}

#[server(prefix = "/api/ui", endpoint = "unlink", input = FormInput)]
pub async fn unlink(provider: String, next: Option<String>) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    cx.auth.unlink_identity(cx.caller()?, &provider).await?;
    Ok(cx.redirect(origin(next), msg::NOTICE_UNLINKED))
}

#[component]
pub fn Apps(apps: Vec<(ConnectedApp, String)>) -> impl IntoView {
    let row = |(app, abilities): (ConnectedApp, String)| {
        let button = view! { <ButtonForm action={FormAction::of::<DisconnectApp>()} label=msg::APPS_DISCONNECT field=("id", app.id) /> };
        let detail =
            move || [&*abilities, &with_time(msg::APPS_DETAIL, &app.created_at, "")].join("\n");
        plain_entry(app.name, detail.into_any(), button.into_any())
    };
    view! { <ul class="entries">{apps.into_iter().map(row).collect_view()}</ul> }
}

#[server(prefix = "/api/ui", endpoint = "disconnect-app", input = FormInput)]
pub async fn disconnect_app(id: String) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    cx.auth.disconnect_app(cx.caller()?, &id).await?;
    Ok(cx.redirect(ProfilePage::PATH, msg::NOTICE_APP_DISCONNECTED))
}
