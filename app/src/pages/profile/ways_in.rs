//! Second factors, linked accounts and connected apps. What changes a way in needs a `recent` login.

use latchkey_contract::{ConnectedApp, Factor, FactorKind, LinkedAccount, TrustedDevice, msg};
use leptos::prelude::*;

use super::activity::{entry, plain_entry};
use crate::actions;
use crate::components::ButtonForm;
use crate::pages::enrol::AddPasskey;
use crate::screen::{LOG_IN_AGAIN, with_query};
use crate::shell::{fill, site, t};

pub fn log_in_again() -> AnyView {
    view! { <a class="button" href=LOG_IN_AGAIN>{t(msg::LOG_IN_TO_CHANGE)}</a> }.into_any()
}

/// `next` is for the review after a reset, which offers removal alone, and leads there afterwards.
pub fn factor_entries(
    factors: Vec<Factor>,
    codes_left: u32,
    recent: bool,
    next: Option<String>,
) -> Vec<AnyView> {
    if factors.is_empty() {
        return Vec::new();
    }
    let row = |factor: Factor| {
        let rename = (factor.kind == FactorKind::Passkey && next.is_none())
            .then(|| view! { <a class="button" href=with_query("/profile/passkey", &[("id", &factor.id)])>{t(msg::PASSKEY_RENAME)}</a> });
        let buttons = recent.then(|| {
            view! { <div class="buttons">{rename}<ButtonForm action=actions::REMOVE_FACTOR label=msg::FACTORS_REMOVE field=("id", factor.id) next=next.clone() /></div> }
        });
        let (detail, at) = factor
            .last_used_at
            .filter(|_| next.is_none())
            .map_or((msg::FACTORS_ADDED, factor.created_at), |at| (msg::FACTORS_USED, at));
        entry(factor.name, detail, at, String::new(), buttons.into_any())
    };
    let mut entries: Vec<AnyView> = factors.into_iter().map(row).collect();
    let renew = recent
        .then(|| view! { <ButtonForm action=actions::RENEW_CODES label=msg::CODES_RENEW next /> });
    let left = fill(msg::CODES_LEFT, &[("count", &codes_left.to_string())]);
    entries.push(plain_entry(t(msg::CODES_NAME), left.into_any(), renew.into_any()));
    entries
}

pub fn provider_entry(account: LinkedAccount, recent: bool, next: Option<String>) -> AnyView {
    let button = match account.email {
        _ if !recent => ().into_any(),
        Some(_) => view! { <ButtonForm action=actions::UNLINK label=msg::LINKED_UNLINK field=("provider", account.provider) next /> }.into_any(),
        None => view! { <a class="button" href=account.link_url rel="external">{t(msg::LINKED_LINK)}</a> }.into_any(),
    };
    plain_entry(
        account.label,
        account.email.unwrap_or_else(|| t(msg::LINKED_NOT)).into_any(),
        button,
    )
}

#[component]
pub fn Factors(factors: Vec<Factor>, codes_left: u32, recent: bool) -> impl IntoView {
    let offers = |kind| site().factors.contains(&kind);
    let has_app = factors.iter().any(|factor| factor.kind == FactorKind::Totp);
    let list = (!factors.is_empty()).then(
        || view! { <ul class="entries">{factor_entries(factors, codes_left, recent, None)}</ul> },
    );
    let add = match recent {
        true => {
            let label = if has_app { msg::AUTHENTICATOR_REPLACE } else { msg::AUTHENTICATOR_ADD };
            let app = offers(FactorKind::Totp)
                .then(|| view! { <a class="button" href="/profile/authenticator">{t(label)}</a> });
            view! { {app}{offers(FactorKind::Passkey).then(|| view! { <AddPasskey at_login=false /> })} }.into_any()
        }
        false => log_in_again(),
    };
    view! { <p class="hint">{t(msg::FACTORS_TEXT)}</p>{list}{add} }
}

#[component]
pub fn Devices(devices: Vec<TrustedDevice>) -> impl IntoView {
    let row = |device: TrustedDevice| {
        let forget = view! { <ButtonForm action=actions::FORGET_DEVICE label=msg::DEVICES_FORGET field=("id", device.id) /> };
        let badge = device
            .current
            .then(|| view! { <span class="badge good">{t(msg::SESSIONS_CURRENT)}</span> });
        let end = view! { <div class="buttons">{badge}{forget}</div> };
        entry(device.device, msg::DEVICES_DETAIL, device.expires_at, device.ip, end.into_any())
    };
    view! { <ul class="entries">{devices.into_iter().map(row).collect_view()}</ul> }
}

#[component]
pub fn Linked(linked: Vec<LinkedAccount>, recent: bool) -> impl IntoView {
    let row = |account| provider_entry(account, recent, None);
    view! { <ul class="entries">{linked.into_iter().map(row).collect_view()}</ul>{(!recent).then(log_in_again)} }
}

#[component]
pub fn Apps(apps: Vec<ConnectedApp>) -> impl IntoView {
    let row = |app: ConnectedApp| {
        let button = view! { <ButtonForm action=actions::DISCONNECT_APP label=msg::APPS_DISCONNECT field=("id", app.id) /> };
        entry(app.name, msg::APPS_DETAIL, app.created_at, String::new(), button.into_any())
    };
    view! { <ul class="entries">{apps.into_iter().map(row).collect_view()}</ul> }
}
