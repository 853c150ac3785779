//! Inputs. None is bound to a signal: the page's own value is the truth, so what was typed or
//! autofilled before hydration stays.

use latchkey_contract::validate::Check;
use latchkey_contract::{Msg, msg};
use leptos::prelude::*;

use super::{FormState, Rule};
use crate::browser;
use crate::state::{fill, optional, t};

#[component]
pub fn Field(
    form: FormState,
    name: &'static str,
    label: Msg,
    #[prop(into)] rule: Rule,
    autocomplete: &'static str,
    #[prop(into, default = "text".into())] kind: Signal<&'static str>,
    #[prop(optional_no_strip)] placeholder: Option<Msg>,
    #[prop(optional_no_strip)] hint: Option<Msg>,
    #[prop(optional)] value: String,
    #[prop(optional)] autofocus: bool,
    #[prop(optional)] numeric: bool,
    /// Whether a form that was refused without script comes back with what was typed here.
    #[prop(default = true)]
    refill: bool,
    /// Follows what is typed.
    #[prop(optional_no_strip)]
    typed: Option<RwSignal<String>>,
    /// Beside the label.
    #[prop(optional_no_strip)]
    aside: Option<AnyView>,
    /// Inside the box, after the input.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    form.register(name, rule);
    let id = move || form.id(name);
    let (hint, error) = (hint.and_then(optional), move || form.error(name));
    let value = refill.then(|| form.refill(name)).flatten().unwrap_or(value);
    // On a page that arrives refused, the focus goes to the error.
    let autofocus = match form.refusal.read_untracked().as_ref() {
        Some(refusal) => refusal.fields.find(name).is_some(),
        None => autofocus,
    };
    let is_prose = matches!(rule, Rule::Check(Check::Name));
    let is_optional = is_prose || matches!(rule, Rule::Check(Check::Username) | Rule::Optional);
    let explained = hint.is_some() || typed.is_some();
    let described_by = move || {
        let ids = [error().map(|_| id() + "-error"), explained.then(|| id() + "-hint")];
        Some(ids.into_iter().flatten().collect::<Vec<_>>().join(" ")).filter(|ids| !ids.is_empty())
    };

    let follow = move || _ = typed.map(|typed| typed.set(browser::value_of(&id())));
    Effect::new(move |_| follow());
    let on_input = move |_| {
        follow();
        form.edited(name);
    };
    let on_blur = move |_| {
        // A field keeps the focus while its window loses it: nobody has finished with it yet.
        if !browser::has_focus(&id()) {
            browser::when_not_pressing(move || form.check_on_blur(name, rule));
        }
    };
    view! {
        <div class="field">
            <div class="label-row">
                <label for=id()>{t(label)}</label>
                {aside}
            </div>
            <div class="control">
                <input
                    id=id()
                    name=name
                    dir=if is_prose { "auto" } else { "ltr" }
                    type=move || kind.get()
                    value=Some(value).filter(|value| !value.is_empty())
                    placeholder=placeholder.and_then(optional)
                    autocomplete=autocomplete
                    autocapitalize=(!is_prose).then_some("none")
                    spellcheck="false"
                    inputmode=numeric.then_some("numeric")
                    autofocus=autofocus
                    required=!is_optional
                    aria-invalid=move || error().map(|_| "true")
                    aria-describedby=described_by
                    on:input=on_input
                    on:blur=on_blur
                />
                {children.map(|children| children())}
            </div>
            {hint.map(|hint| view! { <p class="hint" id=id() + "-hint">{hint}</p> })}
            <FieldError form name />
        </div>
    }
}

#[component]
pub fn FieldError(form: FormState, name: &'static str) -> impl IntoView {
    view! {
        <div id=form.id(name) + "-error" aria-live="polite">
            {move || form.error(name).map(|text| view! { <p class="field-error">{text}</p> })}
        </div>
    }
}

#[component]
pub fn EmailField(
    form: FormState,
    #[prop(optional)] value: String,
    #[prop(optional)] autofocus: bool,
    #[prop(default = msg::EMAIL_LABEL)] label: Msg,
    #[prop(default = "email")] autocomplete: &'static str,
) -> impl IntoView {
    view! {
        <Field
            form
            name="email"
            label
            rule=Check::Email
            kind="email"
            autocomplete
            placeholder=Some(msg::EMAIL_PLACEHOLDER)
            value
            autofocus
        />
    }
}

#[component]
pub fn Checkbox(
    form: FormState,
    name: &'static str,
    label: Msg,
    /// Fills `{time}` in the label.
    #[prop(optional)]
    time: String,
    #[prop(optional)] hint: Option<Msg>,
    /// What to say if it is not ticked.
    #[prop(optional)]
    required: Option<Msg>,
) -> impl IntoView {
    let id = move || form.id(name);
    if let Some(message) = required {
        form.register(name, Rule::Ticked(message));
    }
    let hint = hint.and_then(optional);
    view! {
        <div class="field">
            <label class="checkbox">
                <input
                    type="checkbox"
                    id=id()
                    name=name
                    checked=form.refill(name).is_some()
                    aria-invalid=move || form.error(name).map(|_| "true")
                    aria-describedby=id() + if hint.is_some() { "-hint" } else { "-error" }
                    on:change=move |_| form.edited(name)
                />
                <span>{fill(label, &[("time", &time)])}</span>
            </label>
            {hint.map(|hint| view! { <p class="hint indented" id=id() + "-hint">{hint}</p> })}
            <FieldError form name />
        </div>
    }
}

#[component]
pub fn Hidden(name: &'static str, #[prop(into)] value: String) -> impl IntoView {
    view! { <input type="hidden" name=name value=value /> }
}
