use latchkey_contract::msg;
use leptos::prelude::*;

use super::ways_in::{factor_entries, log_in_again, provider_entry};
use crate::components::Card;
use crate::screen::{Profile, is_own_page};
use crate::shell::t;

/// After a reset: what else opens the account, as an intruder may have added it.
#[component]
pub fn Review(profile: Profile) -> impl IntoView {
    let Profile { recent, factors, linked, next, .. } = profile;
    let providers = linked.into_iter().filter(|account| account.email.is_some());
    let mut entries: Vec<AnyView> =
        providers.map(|account| provider_entry(account, recent, Some(next.clone()))).collect();
    if let Some(held) = factors {
        entries.extend(factor_entries(
            held.factors,
            held.recovery_codes_left,
            recent,
            Some(next.clone()),
        ));
    }
    let list = match entries.is_empty() {
        true => view! { <p class="lead">{t(msg::REVIEW_NONE)}</p> }.into_any(),
        false => view! {
            <p class="intro">{t(msg::REVIEW_TEXT)}</p>
            <ul class="entries">{entries}</ul>
            {(!recent).then(log_in_again)}
        }
        .into_any(),
    };
    let rel = (!is_own_page(&next)).then_some("external");
    view! { <Card>{list}<a class="button primary" href=next rel=rel>{t(msg::REVIEW_DONE)}</a></Card> }
}
