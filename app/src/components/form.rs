use latchkey_contract::{Code, Msg, Refusal, msg};
use leptos::prelude::*;

use super::alert::{Dialog, toast_for};
use super::{Alert, FormState, Hidden, keyed};
use crate::form::{ACTION_FIELD, FormAction, IDEMPOTENCY_FIELD};
use crate::state::{t, use_app};

/// A real form: it posts to the page's own address until script takes it over.
#[component]
pub fn Form(
    form: FormState,
    #[prop(optional)] label: Option<Msg>,
    /// Ways forward to offer below a refusal.
    #[prop(optional)]
    remedy: Option<Callback<Refusal, AnyView>>,
    children: Children,
) -> impl IntoView {
    let announce = move |refusal: Refusal| {
        let about_fields = !refusal.fields.is_empty();
        let text = refusal.message.clone();
        let remedy = remedy.map(|remedy| remedy.run(refusal.clone()));
        if toast_for(&refusal).is_some()
            || (about_fields && !(form.is_login && refusal.code == Code::MissingFields))
        {
            None
        } else if form.opens_dialog(&refusal) {
            Some(view! { <Dialog text returns_to=form.id("password")>{remedy}</Dialog> }.into_any())
        } else {
            Some(
                view! { <Alert text is_error=true focus=!about_fields>{remedy}</Alert> }.into_any(),
            )
        }
    };
    let submit = move |event: leptos::ev::SubmitEvent| {
        event.prevent_default();
        form.submit(event_target(&event));
    };
    view! {
        <div class="form" data-form=form.action.name()>
            {keyed(move || form.refusal.get().and_then(announce))}
            <form
                method="post"
                novalidate
                aria-label=label.map(t)
                aria-busy=move || form.busy.get().then_some("true")
                on:submit=submit
            >
                <Hidden name=ACTION_FIELD value=form.action.name() />
                <Hidden name=IDEMPOTENCY_FIELD value=use_app().idempotency_key.get_value() />
                {children()}
            </form>
        </div>
    }
}

#[component]
pub fn Submit(
    form: FormState,
    label: Msg,
    #[prop(default = msg::WORKING)] busy: Msg,
    #[prop(default = "button primary")] class: &'static str,
) -> impl IntoView {
    let working = move || form.busy.get();
    // Not `disabled`, which would drop the keyboard's focus.
    view! {
        <button
            type="submit"
            class=class
            aria-disabled=move || working().then_some("true")
            aria-busy=move || working().then_some("true")
        >
            {move || t(if working() { busy } else { label })}
        </button>
        <span class="unseen" role="status">{move || working().then(|| t(msg::WORKING))}</span>
    }
}

/// A form that is one button.
#[component]
pub fn ButtonForm(
    action: FormAction,
    label: Msg,
    #[prop(default = "button")] class: &'static str,
    #[prop(optional)] field: Option<(&'static str, String)>,
    #[prop(optional_no_strip)] next: Option<String>,
) -> impl IntoView {
    let form = FormState::for_action(action);
    // In a list of such forms, a refusal belongs to the one that was sent.
    if field
        .as_ref()
        .is_some_and(|(name, value)| form.refill(name).is_some_and(|sent| sent != *value))
    {
        form.refusal.set(None);
    }
    view! {
        <Form form>
            {field.map(|(name, value)| view! { <Hidden name value /> })}
            {next.map(|value| view! { <Hidden name="next" value /> })}
            <Submit form label busy=label class />
        </Form>
    }
}
