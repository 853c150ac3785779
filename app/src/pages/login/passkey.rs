use latchkey_contract::{FactorKind, Fields};

use crate::components::{Form, FormState, Hidden, Submit};
use crate::pages::prelude::*;
use crate::{browser, passkey};

pub fn offers_passkeys() -> bool {
    site().factors.contains(&FactorKind::Passkey)
}

/// The login field's `autocomplete`.
pub fn suggest(plain: &'static str, with_passkeys: &'static str) -> &'static str {
    if offers_passkeys() { with_passkeys } else { plain }
}

#[component]
pub fn PasskeyButton(next: String) -> impl IntoView {
    let form = FormState::new::<PasskeyLogin>()
        .prepared_by(|fields| passkey::for_login(with_remember(fields)));
    let stored_next = StoredValue::new(next.clone());
    let renewal = Trigger::new();
    browser::every(|| passkey::AUTOFILL_RENEWAL_MS, move || renewal.notify());
    // Offered at first, and again after a refusal of the button's ceremony, which cancelled it.
    Effect::new(move |_| {
        renewal.track();
        if !form.busy.get() {
            leptos::task::spawn_local(async move {
                if let (Some(mut fields), Some(next)) =
                    (passkey::from_autofill().await, stored_next.try_get_value())
                {
                    fields.set("next", next);
                    form.send(with_remember(fields)).await;
                }
            });
        }
    });
    on_cleanup(passkey::cancel);
    view! {
        <div class="scripted">
            <Form form><Hidden name="next" value=next /><Submit form label=msg::PASSKEY_LOGIN class="button" /></Form>
        </div>
    }
}

fn with_remember(mut fields: Fields) -> Fields {
    if browser::input("login-rememberMe").is_some_and(|input| input.checked()) {
        fields.set("rememberMe", "on".into());
    }
    fields
}

#[server(prefix = "/api/ui", endpoint = "passkey-login", input = FormInput)]
pub async fn passkey_login(
    ceremony: Redacted,
    credential: Redacted,
    remember_me: bool,
    next: String,
) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    let request = request::PasskeyLogin {
        ceremony: ceremony.0,
        credential: cx.credential(&credential)?,
        remember_me,
    };
    super::outcome::after_login(&cx, cx.auth.login_by_passkey(cx.caller()?, &request, &next).await)
}
