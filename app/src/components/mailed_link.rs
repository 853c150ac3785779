use latchkey_contract::Msg;
use leptos::prelude::*;

use super::{Form, FormState, Hidden, Submit};
use crate::state::{fill, t};

/// Opening a mailed link spends nothing, so a mail scanner is harmless; this form's button does.
#[component]
pub fn MailedLink(
    form: FormState,
    /// Its `{email}` is filled.
    text: Msg,
    email: String,
    token: String,
    label: Msg,
    #[prop(optional_no_strip)] hint: Option<Msg>,
    /// Further proof to ask for.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    let form = form.without_reload();
    view! {
        <div class="emblem key"></div>
        <Form form>
            <p class="lead">{fill(text, &[("email", &email)])}</p>
            {hint.map(|hint| view! { <p class="lead hint">{t(hint)}</p> })}
            <Hidden name="token" value=token />
            {children.map(|children| children())}
            <Submit form label />
        </Form>
    }
}
