//! Adding a passkey.

use latchkey_contract::validate::Check;

use crate::components::{Field, Form, FormState, Hidden, Submit};
use crate::pages::prelude::*;
use crate::passkey;

#[component]
pub fn AddPasskeyForm(at_login: bool, #[prop(optional)] next: String) -> impl IntoView {
    let form = FormState::new::<AddPasskey>().prepared_by(passkey::for_adding);
    let field = match at_login {
        true => view! { <Hidden name="atLogin" value="on" /> }.into_any(),
        false if !next.is_empty() => view! { <Hidden name="next" value=next /> }.into_any(),
        false => view! { <Field form name="name" label=msg::PASSKEY_NAME_LABEL rule=Check::Name autocomplete="off" /> }.into_any(),
    };
    view! { <Form form label=msg::PASSKEY_ADD>{field}<Submit form label=msg::PASSKEY_ADD class="button" /></Form> }
}

#[server(prefix = "/api/ui", endpoint = "add-passkey", input = FormInput)]
pub async fn add_passkey(
    name: String,
    ceremony: Redacted,
    credential: Redacted,
    at_login: bool,
    next: String,
) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    let request = request::AddPasskey {
        challenge: cx.challenge(at_login)?,
        ceremony: ceremony.0,
        credential: cx.credential(&credential)?,
        name,
    };
    Ok(cx.after_enrolment(cx.auth.add_passkey(cx.caller()?, &request).await?, &next))
}
