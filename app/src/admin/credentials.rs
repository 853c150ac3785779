//! A user's credentials and connected apps, as one table.

use latchkey_auth::Credentials;
use latchkey_contract::{FactorKind, Msg, msg};
use leptos::prelude::*;

use super::parts::{action, moment, site, t, table, time};
use crate::components::Hidden;

pub fn list(
    Credentials { second_factors, providers, apps, app_tokens, pending_emails }: Credentials,
) -> AnyView {
    let none = || ().into_any();
    let mut rows = Vec::new();
    let mut add = |kind: Msg, detail: String, since: Option<&str>, button: AnyView| {
        rows.push([t(kind).into_any(), detail.into_any(), since.map(moment).into_any(), button]);
    };
    for factor in second_factors.factors {
        let kind = match factor.kind {
            FactorKind::Totp => msg::STATUS_SECOND_FACTOR,
            FactorKind::Passkey => msg::ADMIN_PASSKEY,
        };
        add(kind, factor.name, Some(&factor.created_at), none());
    }
    for device in second_factors.devices {
        add(
            msg::ADMIN_REMEMBERED_DEVICE,
            format!("{}, {}", device.device, device.ip),
            None,
            none(),
        );
    }
    for identity in providers {
        let unlink = button("unlink", msg::LINKED_UNLINK, "provider", &identity.provider);
        let detail = format!("{}: {}", identity.provider, identity.email);
        add(msg::ADMIN_LINKED_ACCOUNT, detail, Some(&identity.created_at), unlink);
    }
    for app in apps {
        let disconnect = button("disconnect_app", msg::APPS_DISCONNECT, "app", &app.id);
        add(msg::ADMIN_CONNECTED_APP, app.name, Some(&app.created_at), disconnect);
    }
    for token in app_tokens {
        let revoke = button("revoke_app_token", msg::TOKENS_REVOKE, "token", &token.id);
        let used = token.last_used_at.map_or_else(
            || t(msg::TOKENS_UNUSED),
            |at| site().messages.fill(msg::FACTORS_USED, &[("time", &time(&at))]),
        );
        let detail = format!("{} ({}). {used}", token.name, token.app_name);
        add(msg::ADMIN_APP_TOKEN, detail, Some(&token.created_at), revoke);
    }
    for email in pending_emails {
        add(msg::ADMIN_PENDING_EMAIL, email, None, none());
    }
    let hint =
        (!rows.is_empty()).then(|| view! { <p class="hint">{t(msg::ADMIN_CREDENTIALS_TEXT)}</p> });
    let columns =
        [msg::ADMIN_CREDENTIAL_KIND, msg::ADMIN_DETAIL, msg::ADMIN_CREATED, msg::ADMIN_ACTIONS];
    view! { {table(columns, rows)}{hint} }.into_any()
}

fn button(name: &'static str, label: Msg, field: &'static str, value: &str) -> AnyView {
    view! { <form method="post"><Hidden name=field value=value.to_owned() />{action(name, label, "link")}</form> }.into_any()
}
