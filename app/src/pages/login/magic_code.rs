//! The field for the code in a magic link's mail. The request that the code is good for waits in a
//! cookie, so it outlasts the reload with which a phone often comes back from its mail app.

use latchkey_contract::validate::Check;

use crate::components::{Field, Form, FormState, Hidden, Submit};
use crate::pages::prelude::*;

#[component]
pub fn MagicCodeForm(next: String) -> impl IntoView {
    let (form, rule) =
        (FormState::new::<UseMagicCode>(), Check::Required(msg::RESET_CODE_REQUIRED));
    view! {
        <Form form>
            <Hidden name="next" value=next />
            <Field form name="code" label=msg::MAGIC_CODE_LABEL hint=Some(msg::MAGIC_CODE_HINT) rule autocomplete="one-time-code" numeric=true />
            <Submit form label=msg::MAGIC_CODE_SUBMIT />
        </Form>
    }
}

#[server(prefix = "/api/ui", endpoint = "use-magic-code", input = FormInput)]
pub async fn use_magic_code(code: Redacted) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    let Some(awaited) = &cx.awaited_code else {
        let expired = cx.auth.refusal(Code::CodeExpired, msg::ERROR_LOGIN_CODE_EXPIRED);
        return Err(latchkey_auth::Error::from(expired).into());
    };
    let answer =
        request::VerifyMagicCode { request: awaited.request.expose().into(), code: code.0 };
    super::outcome::after_login(&cx, cx.auth.login_by_magic_code(cx.caller()?, &answer).await)
}
