//! Second factors and remembered devices. What changes a credential needs a `recent` login.

pub mod rename_passkey;

use latchkey_contract::{Factor, FactorKind, TrustedDevice};

use self::rename_passkey::RenamePasskeyPage;
use super::activity::{entry, plain_entry};
use crate::components::ButtonForm;
use crate::pages::mfa::authenticator::AuthenticatorPage;
use crate::pages::mfa::passkey::AddPasskeyForm;
use crate::pages::mfa::recovery_codes::RenewCodes;
use crate::pages::prelude::*;
use crate::{LoginPage, ProfilePage};

pub fn log_in_again() -> AnyView {
    log_in_again_to(msg::LOG_IN_TO_CHANGE)
}

pub fn log_in_again_to(label: Msg) -> AnyView {
    let href = LoginPage::again(ProfilePage::PATH.as_str());
    view! { <a class="button" href=href>{t(label)}</a> }.into_any()
}

/// The page that a credential's button stands on: the review, if it names what follows that.
#[cfg(feature = "ssr")]
pub fn origin(next: Option<String>) -> String {
    next.map_or(ProfilePage::PATH.into(), |next| super::review::ReviewPage::PATH.with_next(&next))
}

/// `next` is for the review after a reset, which offers removal alone, and leads there afterwards.
pub fn mfa_entries(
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
            .then(|| view! { <a class="button" href=RenamePasskeyPage::PATH.with(&[("id", &factor.id)])>{t(msg::PASSKEY_RENAME)}</a> });
        let buttons = recent.then(|| {
            view! { <div class="buttons">{rename}<ButtonForm action={FormAction::of::<RemoveMfaMethod>()} label=msg::FACTORS_REMOVE field=("id", factor.id) next=next.clone() /></div> }
        });
        let (detail, at) = factor
            .last_used_at
            .filter(|_| next.is_none())
            .map_or((msg::FACTORS_ADDED, factor.created_at), |at| (msg::FACTORS_USED, at));
        entry(factor.name, detail, at, String::new(), buttons.into_any())
    };
    let mut entries: Vec<AnyView> = factors.into_iter().map(row).collect();
    let renew = recent
        .then(|| view! { <ButtonForm action={FormAction::of::<RenewCodes>()} label=msg::CODES_RENEW next /> });
    let left = fill(msg::CODES_LEFT, &[("count", &codes_left.to_string())]);
    entries.push(plain_entry(t(msg::CODES_NAME), left.into_any(), renew.into_any()));
    entries
}

#[component]
pub fn MfaMethods(factors: Vec<Factor>, codes_left: u32, recent: bool) -> impl IntoView {
    let offers = |kind| site().factors.contains(&kind);
    let has_app = factors.iter().any(|factor| factor.kind == FactorKind::Totp);
    let list = (!factors.is_empty()).then(
        || view! { <ul class="entries">{mfa_entries(factors, codes_left, recent, None)}</ul> },
    );
    let add = match recent {
        true => {
            let label = if has_app { msg::AUTHENTICATOR_REPLACE } else { msg::AUTHENTICATOR_ADD };
            let app = offers(FactorKind::Totp)
                .then(|| view! { <a class="button" href=AuthenticatorPage::PATH>{t(label)}</a> });
            view! { {app}{offers(FactorKind::Passkey).then(|| view! { <AddPasskeyForm at_login=false /> })} }.into_any()
        }
        false => log_in_again(),
    };
    view! { <p class="hint">{t(msg::FACTORS_TEXT)}</p>{list}{add} }
}

#[server(prefix = "/api/ui", endpoint = "remove-factor", input = FormInput)]
pub async fn remove_mfa_method(id: String, next: Option<String>) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    cx.auth.remove_factor(cx.caller()?, &id).await?;
    Ok(cx.redirect(origin(next), msg::NOTICE_FACTOR_REMOVED))
}

#[component]
pub fn Devices(devices: Vec<TrustedDevice>, recent: bool) -> impl IntoView {
    let row = |device: TrustedDevice| {
        // Forgetting another device ends its session.
        let forget = (recent || device.current).then(|| view! { <ButtonForm action={FormAction::of::<ForgetDevice>()} label=msg::DEVICES_FORGET field=("id", device.id) /> });
        let badge = device
            .current
            .then(|| view! { <span class="badge good">{t(msg::SESSIONS_CURRENT)}</span> });
        let end = view! { <div class="buttons">{badge}{forget}</div> };
        entry(device.device, msg::DEVICES_DETAIL, device.expires_at, device.ip, end.into_any())
    };
    view! { <ul class="entries">{devices.into_iter().map(row).collect_view()}</ul> }
}

#[server(prefix = "/api/ui", endpoint = "forget-device", input = FormInput)]
pub async fn forget_device(id: String) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    cx.auth.forget_device_from_page(cx.caller()?, &id).await?;
    Ok(cx.redirect(ProfilePage::PATH, msg::NOTICE_DEVICE_FORGOTTEN))
}
