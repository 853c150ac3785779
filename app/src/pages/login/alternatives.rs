//! What the login page offers below its form.

use latchkey_contract::analytics::Step;
use latchkey_contract::{LinkStyle, Method};

use super::passkey::{PasskeyButton, offers_passkeys};
use crate::browser;
use crate::components::Hidden;
use crate::pages::prelude::*;
use crate::pages::recovery::ForgotPasswordPage;
use crate::pages::signup::SignupPage;
use crate::pages::support::SupportPage;
use crate::routing::{pack_next, with_query};

pub const PROVIDER_PATH: Path = Path::new("/login/with/{provider}");

#[component]
pub fn Alternatives(next: String) -> impl IntoView {
    let site = site();
    let as_buttons = site.links == LinkStyle::Buttons;
    let link = |path: Path, label: Msg, step: Step| {
        let (text, href) = (optional(label)?, path.with_next(&next));
        if !as_buttons {
            return Some(
                view! { <a href=href on:click=move |_| browser::report(step)>{text}</a> }
                    .into_any(),
            );
        }
        let go = move |event: leptos::ev::SubmitEvent| {
            event.prevent_default();
            browser::report(step);
            use_app().go(&href, false);
        };
        let next =
            (!next.is_empty()).then(|| view! { <Hidden name="next" value=pack_next(&next) /> });
        Some(view! { <form method="get" action=path on:submit=go>{next}<button class="button">{text}</button></form> }.into_any())
    };
    let signup = link(SignupPage::PATH, msg::LOGIN_SIGNUP, Step::SignUpClicked)
        .filter(|_| site.registration);
    let forgot = link(ForgotPasswordPage::PATH, msg::LOGIN_FORGOT, Step::ForgotPasswordClicked)
        .filter(|_| as_buttons && site.offers(Method::Password));
    let passkey = offers_passkeys().then(|| view! { <PasskeyButton next=next.clone() /> });
    let provider = |(name, label): (&str, &str)| {
        let href = with_query(&PROVIDER_PATH.fill(name), &[("next", &next)]);
        view! { <a class="button" href=href rel="external">{fill(msg::PROVIDER_LOGIN, &[("provider", label)])}</a> }
    };
    let providers: Vec<_> = site.providers.iter().map(provider).collect();
    let any = signup.is_some() || forgot.is_some() || passkey.is_some() || !providers.is_empty();
    let divider = optional(msg::LOGIN_DIVIDER).filter(|_| any);
    view! {
        {divider.map(|text| view! { <p class="divider">{text}</p> })}
        {passkey}
        {providers}
        <div class="alternatives">{signup}{forgot}</div>
        {optional(msg::LOGIN_SUPPORT).map(|text| view! { <p class="foot small"><a href=SupportPage::PATH>{text}</a></p> })}
    }
}
