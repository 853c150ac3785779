use latchkey_contract::validate::{Check, checklist};
use latchkey_contract::{Code, Msg, msg};
use leptos::prelude::*;

use super::{Field, FormState, Rule};
use crate::browser;
use crate::state::{fill, optional, site, t, use_app};

#[component]
pub fn PasswordField(
    form: FormState,
    name: &'static str,
    label: Msg,
    #[prop(default = Check::Password.into())] rule: Rule,
    #[prop(default = "current-password")] autocomplete: &'static str,
    #[prop(optional)] placeholder: Option<Msg>,
    #[prop(optional)] hint: Option<Msg>,
    #[prop(optional)] autofocus: bool,
    #[prop(optional)] typed: Option<RwSignal<String>>,
    #[prop(optional)] aside: Option<AnyView>,
) -> impl IntoView {
    // `None` until the toggle has been used, so that nothing is announced before.
    let toggled = RwSignal::new(None::<bool>);
    let shown = move || toggled.get() == Some(true);
    // Masked again on submit, or the browser might save it among its plain-text suggestions.
    Effect::new(move || {
        form.sends.track();
        toggled.set(None);
    });
    let kind = Signal::derive(move || if shown() { "text" } else { "password" });
    view! {
        <Field form name label rule autocomplete kind placeholder hint autofocus typed aside refill=false>
            <button
                type="button"
                class=move || if shown() { "icon eye open" } else { "icon eye" }
                hidden=move || !use_app().live.get()
                aria-label=move || t(if shown() { msg::PASSWORD_HIDE } else { msg::PASSWORD_SHOW })
                aria-controls=form.id(name)
                on:click=move |_| toggled.set(Some(!untrack(shown)))
            ></button>
            <span class="unseen" aria-live="polite">
                {move || toggled.get().map(|shown| t(if shown { msg::PASSWORD_SHOWN } else { msg::PASSWORD_HIDDEN }))}
            </span>
        </Field>
    }
}

/// The current password, asked for from the start or once the server wants it.
#[component]
pub fn CurrentPassword(form: FormState, asked: bool, label: Msg) -> impl IntoView {
    let wanted = Memo::new(move |before: Option<&bool>| {
        let demanded =
            form.code() == Some(Code::PasswordRequired) && form.error("currentPassword").is_some();
        asked || demanded || before == Some(&true)
    });
    move || wanted.get().then(|| view! { <PasswordField form name="currentPassword" label /> })
}

/// A password to be set, with its rules as they are met, and its confirmation.
#[component]
pub fn NewPassword(
    form: FormState,
    name: &'static str,
    label: Msg,
    /// Whether there are earlier passwords to differ from.
    #[prop(optional)]
    replaces: bool,
    #[prop(optional)] autofocus: bool,
) -> impl IntoView {
    let typed = RwSignal::new(String::new());
    let progress = move || {
        let (site, typed) = (site(), typed.get());
        let typed = if typed.is_empty() { typed } else { browser::normalise(&typed) };
        let item = |(rule, met): (String, bool)| {
            let state = t(if met { msg::RULE_MET } else { msg::RULE_UNMET });
            view! { <li class=met.then_some("met")>{rule}<span class="unseen">{[" ", &state].concat()}</span></li> }
        };
        checklist(&typed, &site.password, &site.messages).into_iter().map(item).collect_view()
    };
    view! {
        <PasswordField
            form
            name
            label
            rule=Check::NewPassword.into()
            autocomplete="new-password"
            autofocus
            typed
            aside=view! { <RulesTooltip id=form.id("rules") replaces /> }.into_any()
        />
        <ul class="checklist" id=form.id(name) + "-hint">{progress}</ul>
        <PasswordField
            form
            name="confirmPassword"
            label=msg::CONFIRM_PASSWORD_LABEL
            rule=Rule::Repeats(name)
            autocomplete="new-password"
        />
    }
}

/// Opens on hover and on focus by the stylesheet alone. Script adds a tap for browsers that do
/// not focus buttons, and Escape.
#[component]
fn RulesTooltip(id: String, replaces: bool) -> impl IntoView {
    let site = site();
    let mut rules: Vec<String> =
        checklist("", &site.password, &site.messages).into_iter().map(|(rule, _)| rule).collect();
    rules.extend([msg::RULE_UNCOMMON, msg::RULE_CONTEXT].into_iter().filter_map(optional));
    if replaces && site.password.history > 1 {
        rules.push(fill(msg::RULE_HISTORY, &[("count", &site.password.history.to_string())]));
    }
    let class = RwSignal::new("help");
    Effect::new(move || {
        let listener = window_event_listener(leptos::ev::keydown, move |event| {
            if event.key() == "Escape" {
                class.set("help dismissed");
            }
        });
        on_cleanup(move || listener.remove());
    });
    let reset = move || class.set("help");
    view! {
        <div class=class on:mouseenter=move |_| reset()>
            <button
                type="button"
                class="icon question"
                aria-label=t(msg::RULES_HELP)
                aria-describedby=id.clone()
                on:focus=move |_| reset()
                on:click=move |event| drop(event_target::<web_sys::HtmlElement>(&event).focus().map(|()| reset()))
            ></button>
            <div class="tooltip" role="tooltip" id=id>
                <ul>{rules.into_iter().map(|rule| view! { <li>{rule}</li> }).collect_view()}</ul>
            </div>
        </div>
    }
}
