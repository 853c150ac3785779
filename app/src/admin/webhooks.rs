//! The list of webhooks, and each one's deliveries.

use latchkey_auth::Result;
use latchkey_auth::admin::{Delivery, WebhookStatus};
use latchkey_contract::{Code, Fields, msg};
use leptos::prelude::*;

use super::parts::{action, badge, fact, moment, or_nothing, row_action, section, site, t, table};
use super::{AdminPage, Content, Outcome, Request};
use crate::form::ACTION_FIELD;
use crate::routing::{Path, with_query};

const PAGE: usize = 50;
const EXAMPLE: &str = r#"[webhooks.crm]
url = "https://crm.example.com/hooks/latchkey"
secret = "whsec_..."  # echo whsec_$(openssl rand -base64 32)
events = ["USER_CREATED", "USER_DELETED"]"#;

pub struct WebhooksPage;

impl AdminPage for WebhooksPage {
    const PATH: Path = Path::new("/admin/webhooks");

    async fn load(request: &Request<'_>) -> Result<Content> {
        let auth = &request.cx.auth;
        let webhooks = auth.list_webhooks(request.cx.caller()?).await?;
        Ok(Content::new(auth.text().get(msg::ADMIN_WEBHOOKS), move || {
            let columns = [
                msg::ADMIN_NAME,
                msg::ADMIN_WEBHOOK_RECEIVER,
                msg::ADMIN_WEBHOOK_EVENTS,
                msg::ADMIN_STATUS,
            ];
            let row = |webhook: WebhookStatus| {
                [
                    view! { <a href=WebhookPage::PATH.fill(&webhook.name)>{webhook.name.clone()}</a> }.into_any(),
                    webhook.origin.into_any(),
                    webhook.events.join(", ").into_any(),
                    health(webhook.failing),
                ]
            };
            let list = match webhooks.is_empty() {
                true => view! { <pre class="wrapped"><code>{EXAMPLE}</code></pre> }.into_any(),
                false => table(columns, webhooks.into_iter().map(row).collect()),
            };
            view! { <div class="card"><p class="hint">{t(msg::ADMIN_WEBHOOKS_TEXT)}</p>{list}</div> }
        }))
    }
}

fn health(failing: i64) -> AnyView {
    if failing == 0 {
        return badge(msg::ADMIN_WEBHOOK_NONE_FAILING, "badge good");
    }
    let text = site().messages.fill(msg::ADMIN_WEBHOOK_FAILING, &[("count", &failing.to_string())]);
    view! { <span class="badge bad">{text}</span> }.into_any()
}

pub struct WebhookPage;

impl AdminPage for WebhookPage {
    const PATH: Path = Path::new("/admin/webhooks/{id}");

    async fn load(request: &Request<'_>) -> Result<Content> {
        let (auth, caller, name) = (&request.cx.auth, request.cx.caller()?, request.id);
        let (failed, after) = (request.query.text("failed"), request.query.text("after"));
        let webhook = auth.find_webhook(caller, name).await?;
        let deliveries =
            auth.webhook_deliveries(caller, name, !failed.is_empty(), &after, PAGE + 1).await?;
        let next = (deliveries.len() > PAGE).then(|| deliveries[PAGE - 1].id.clone());
        let here = Self::PATH.fill(name);
        Ok(Content::new(name.into(), move || {
            let columns = [
                msg::ADMIN_TIME,
                msg::ADMIN_EVENT,
                msg::ADMIN_STATUS,
                msg::ADMIN_MAIL_ATTEMPTS,
                msg::ADMIN_WEBHOOK_ERROR,
                msg::ADMIN_ACTIONS,
            ];
            let link = |label, failed: &str, after: &str| {
                view! { <a class="button" href=with_query(&here, &[("failed", failed), ("after", after)])>{t(label)}</a> }
            };
            let list = view! {
                <div class="row">
                    {link(if after.is_empty() { msg::IMPORT_REFRESH } else { msg::ADMIN_FIRST_PAGE }, &failed, "")}
                    {if failed.is_empty() { link(msg::ADMIN_WEBHOOK_ONLY_FAILED, "on", "") } else { link(msg::ADMIN_WEBHOOK_ALL, "", "") }}
                </div>
                {table(columns, deliveries.into_iter().take(PAGE).map(row).collect())}
                {next.map(|id| link(msg::ADMIN_NEXT_PAGE, &failed, &id))}
            };
            view! {
                <div class="card">
                    <dl class="facts">
                        {fact(msg::ADMIN_STATUS, health(webhook.failing))}
                        {fact(msg::ADMIN_WEBHOOK_RECEIVER, webhook.origin)}
                        {fact(msg::ADMIN_WEBHOOK_EVENTS, webhook.events.join(", "))}
                    </dl>
                    <form method="post" class="row">
                        {action("test", msg::ADMIN_WEBHOOK_TEST, "button")}
                        {(webhook.failing > 0).then(|| action("retry_all", msg::ADMIN_MAIL_RETRY_ALL, "button"))}
                    </form>
                </div>
                {section(msg::ADMIN_WEBHOOK_DELIVERIES, list)}
            }
        }))
    }

    async fn submit(request: &Request<'_>, form: &Fields) -> Result<Outcome> {
        let (auth, caller, name) = (&request.cx.auth, request.cx.caller()?, request.id);
        let id = match form.find(ACTION_FIELD) {
            Some("test") => {
                return auth
                    .test_webhook(caller, name)
                    .await
                    .map(|()| Outcome::Stay(msg::NOTICE_WEBHOOK_TESTED));
            }
            Some("retry") => Some(form.text("id")),
            Some("retry_all") => None,
            _ => return Err(Code::MissingFields.into()),
        };
        auth.retry_webhook(caller, name, id.as_deref()).await?;
        let list = with_query(&Self::PATH.fill(name), &[("failed", &request.query.text("failed"))]);
        Ok(Outcome::Go(list, msg::NOTICE_MAIL_RETRIED))
    }
}

fn row(delivery: Delivery) -> [AnyView; 6] {
    let status = match delivery {
        Delivery { delivered: true, .. } => badge(msg::ADMIN_WEBHOOK_DELIVERED, "badge good"),
        Delivery { given_up: true, .. } => badge(msg::ADMIN_MAIL_GIVEN_UP, "badge bad"),
        Delivery { error: Some(_), .. } => badge(msg::ADMIN_MAIL_RETRYING, "badge bad"),
        _ => badge(msg::ADMIN_WEBHOOK_WAITING, "badge"),
    };
    [
        moment(&delivery.created_at),
        view! { <span>{delivery.event}<small class="hint">{delivery.id.clone()}</small></span> }
            .into_any(),
        status,
        delivery.attempts.into_any(),
        or_nothing(delivery.error.unwrap_or_default()),
        delivery
            .can_retry
            .then(|| row_action("retry", msg::ADMIN_MAIL_RETRY, "button", delivery.id))
            .into_any(),
    ]
}
