use latchkey_contract::{Method, msg};
use leptos::prelude::*;

use crate::actions;
use crate::components::{Card, Form, FormState, Hidden, PasswordField, Submit};
use crate::screen::{LinkPurpose, OpenLink, with_query};
use crate::shell::{fill, site, t};

/// Opening a mailed link spends nothing, so a mail scanner is harmless; this page's button does.
#[component]
pub fn MailedLink(link: OpenLink) -> impl IntoView {
    let (action, text, label) = match link.purpose {
        LinkPurpose::Login => {
            (actions::USE_MAGIC_LINK, msg::MAGIC_LINK_OPEN_TEXT, msg::MAGIC_LINK_OPEN_SUBMIT)
        }
        LinkPurpose::Verify => (actions::VERIFY_EMAIL, msg::VERIFY_TEXT, msg::VERIFY_SUBMIT),
        LinkPurpose::NewEmail => {
            (actions::CONFIRM_EMAIL, msg::CONFIRM_EMAIL_TEXT, msg::CONFIRM_EMAIL_SUBMIT)
        }
    };
    let form = FormState::new(action);
    let proof = link.needs_password.then(|| match link.purpose {
        LinkPurpose::NewEmail => view! { <AccountProof form /> }.into_any(),
        _ => view! { <PasswordField form name="password" label=msg::PASSWORD_LABEL hint=msg::VERIFY_PASSWORD_HINT autofocus=true /> }.into_any(),
    });
    let log_in = (link.needs_password && link.purpose == LinkPurpose::NewEmail).then(|| {
        let here = with_query("/confirm-email", &[("token", &link.token)]);
        let href = with_query("/login", &[("prompt", "login"), ("next", &here)]);
        view! { <p class="foot"><a href=href>{t(msg::CONFIRM_EMAIL_LOG_IN)}</a></p> }
    });
    view! {
        <Card>
            <div class="emblem key"></div>
            <Form form>
                <p class="lead">{fill(text, &[("email", &link.email)])}</p>
                {link.drops_password.then(|| view! { <p class="lead hint">{t(msg::MAGIC_LINK_NO_PASSWORD)}</p> })}
                <Hidden name="token" value=link.token />
                {proof}
                <Submit form label />
            </Form>
            {log_in}
        </Card>
    }
}

#[component]
fn AccountProof(form: FormState) -> impl IntoView {
    let password = site().offers(Method::Password).then(|| {
        view! { <PasswordField form name="password" label=msg::PROFILE_CONFIRM_LABEL autofocus=true /> }
    });
    view! { <p class="intro">{t(msg::CONFIRM_EMAIL_PROOF)}</p>{password} }
}
