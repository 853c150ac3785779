mod activity;
mod forms;
mod review;
mod ways_in;

use latchkey_contract::{ChangeReason, Factors, Method, Msg, User, msg};
use leptos::prelude::*;

pub use review::Review;

use crate::components::Card;
use crate::screen::Profile;
use crate::shell::{fill, site, t};

#[component]
pub fn Account(user: User, profile: Profile) -> impl IntoView {
    let asks = profile.has_password && !profile.recent;
    let password = site().offers(Method::Password).then(|| {
        let (email, profile) = (user.email.clone(), profile.clone());
        let text = if profile.has_password { msg::PROFILE_PASSWORD_TEXT } else { msg::PROFILE_PASSWORD_NONE };
        view! { <Section title=msg::PROFILE_PASSWORD_TITLE><p class="hint">{t(text)}</p><forms::PasswordForm email profile /></Section> }
    });
    let username = user.username.map(|name| {
        view! { <p class="hint">{fill(msg::PROFILE_USERNAME_TEXT, &[("username", &name)])}</p> }
    });
    let Profile { recent, factors, linked, apps, .. } = profile;
    let factors = factors.filter(|held| !held.factors.is_empty() || !site().factors.is_empty()).map(|held| {
        let Factors { factors, recovery_codes_left: codes_left, devices, .. } = held;
        let devices = (!devices.is_empty()).then(|| view! { <Section title=msg::DEVICES_TITLE><ways_in::Devices devices /></Section> });
        view! { <Section title=msg::FACTORS_TITLE><ways_in::Factors factors codes_left recent /></Section>{devices} }
    });
    let linked = (!linked.is_empty()).then(
        || view! { <Section title=msg::LINKED_TITLE><ways_in::Linked linked recent /></Section> },
    );
    let apps = (!apps.is_empty())
        .then(|| view! { <Section title=msg::APPS_TITLE><ways_in::Apps apps /></Section> });
    view! {
        <div class="wide">
            <h1 tabindex="-1">{t(msg::PROFILE_TITLE)}</h1>
            <Section title=msg::PROFILE_NAME_TITLE>{username}<forms::NameForm name=user.name /></Section>
            <Section title=msg::PROFILE_EMAIL_TITLE><forms::EmailForm email=user.email pending=profile.pending_emails asks /></Section>
            {password}
            {factors}
            {linked}
            {apps}
            <Section title=msg::SESSIONS_TITLE><activity::Sessions sessions=profile.sessions /></Section>
            <Section title=msg::HISTORY_TITLE><activity::History logins=profile.logins /></Section>
            <Section title=msg::DELETE_TITLE><forms::DeleteForm asks /></Section>
        </div>
    }
}

#[component]
pub fn ForcedChange(user: User, profile: Profile, reason: ChangeReason) -> impl IntoView {
    let why = match reason {
        ChangeReason::FirstLogin => msg::FORCED_FIRST_LOGIN,
        ChangeReason::Expired => msg::FORCED_EXPIRED,
        ChangeReason::Admin => msg::FORCED_ADMIN,
        ChangeReason::Temporary => msg::FORCED_TEMPORARY,
    };
    view! {
        <Card>
            <div class="alert warning"><p>{t(why)}</p></div>
            <forms::PasswordForm email=user.email profile />
        </Card>
    }
}

#[component]
fn Section(title: Msg, children: Children) -> impl IntoView {
    view! {
        <section class="card section">
            <h2>{t(title)}</h2>
            <div class="stack">{children()}</div>
        </section>
    }
}
