//! A change of address: asking for it, and the page that its link opens.

use latchkey_contract::Method;
use latchkey_contract::validate::Check;

use super::activity::plain_entry;
use crate::LoginPage;
#[cfg(feature = "ssr")]
use crate::ProfilePage;
use crate::components::{
    ButtonForm, Card, CurrentPassword, Field, Form, FormState, MailedLink, PasswordField, Submit,
};
use crate::pages::prelude::*;

#[component]
pub fn EmailForm(email: String, pending: Vec<String>, asks: bool) -> impl IntoView {
    let pending = (!pending.is_empty()).then(|| {
        let action = FormAction::of::<CancelEmailChange>();
        let cancel = view! { <div class="buttons"><ButtonForm action label=msg::PROFILE_EMAIL_CANCEL /></div> };
        let entry = plain_entry(pending.join(", "), t(msg::PROFILE_EMAIL_PENDING).into_any(), cancel.into_any());
        view! { <ul class="entries">{entry}</ul> }
    });
    let form = FormState::new::<ChangeEmail>();
    view! {
        <p class="hint">{fill(msg::PROFILE_EMAIL_TEXT, &[("email", &email)])}</p>
        {pending}
        <Form form label=msg::PROFILE_EMAIL_SUBMIT>
            <Field form name="newEmail" label=msg::PROFILE_EMAIL_LABEL rule=Check::Email kind="email" autocomplete="email" />
            <CurrentPassword form asked=asks label=msg::PROFILE_CONFIRM_LABEL />
            <Submit form label=msg::PROFILE_EMAIL_SUBMIT class="button" />
        </Form>
    }
}

#[server(prefix = "/api/ui", endpoint = "change-email", input = FormInput)]
pub async fn change_email(new_email: String, current_password: Redacted) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    let request = request::ChangeEmail { new_email, current_password: current_password.0 };
    cx.auth.change_email(cx.caller()?, &request).await?;
    Ok(cx.redirect(ProfilePage::PATH, msg::NOTICE_EMAIL_PENDING))
}

#[server(prefix = "/api/ui", endpoint = "cancel-email-change", input = FormInput)]
pub async fn cancel_email_change() -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    cx.auth.cancel_email_change(cx.caller()?).await?;
    Ok(cx.redirect(ProfilePage::PATH, msg::NOTICE_EMAIL_CANCELLED))
}

#[derive(Serialize, Deserialize)]
pub struct ConfirmEmailPage {
    token: String,
    email: String,
    /// The browser has no session of the account that asked.
    needs_proof: bool,
}

impl Page for ConfirmEmailPage {
    const PATH: Path = Path::new("/confirm-email");

    #[cfg(feature = "ssr")]
    async fn load(request: &PageRequest) -> Result<Self, Rejection> {
        let (cx, token) = (&request.cx, request.query.text("token"));
        let needs_proof = cx.auth.email_change_needs_proof(cx.caller_or_guest(), &token).await?;
        Ok(Self { email: cx.auth.preview_email_change(&token).await?, token, needs_proof })
    }

    fn title(&self) -> Msg {
        msg::CONFIRM_EMAIL_TITLE
    }

    fn view(self) -> impl IntoView {
        let (Self { token, email, needs_proof }, form) = (self, FormState::new::<ConfirmEmail>());
        let proof = needs_proof.then(|| view! { <AccountProof form /> });
        let log_in = needs_proof.then(|| {
            let href = LoginPage::again(&Self::PATH.with(&[("token", &token)]));
            view! { <p class="foot"><a href=href>{t(msg::CONFIRM_EMAIL_LOG_IN)}</a></p> }
        });
        view! {
            <Card>
                <MailedLink form text=msg::CONFIRM_EMAIL_TEXT email token label=msg::CONFIRM_EMAIL_SUBMIT>{proof}</MailedLink>
                {log_in}
            </Card>
        }
    }
}

#[component]
fn AccountProof(form: FormState) -> impl IntoView {
    let password = site().offers(Method::Password).then(|| {
        view! { <PasswordField form name="password" label=msg::PROFILE_CONFIRM_LABEL autofocus=true /> }
    });
    view! { <p class="intro">{t(msg::CONFIRM_EMAIL_PROOF)}</p>{password} }
}

#[server(prefix = "/api/ui", endpoint = "confirm-email", input = FormInput)]
pub async fn confirm_email(token: Redacted, password: Redacted) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    let caller = cx.caller()?;
    let request = request::ConfirmEmail { token: token.0, password: password.0 };
    cx.auth.confirm_email(caller, &request).await?;
    let page = if caller.session.is_some() { ProfilePage::PATH } else { LoginPage::PATH };
    Ok(cx.redirect(page, msg::NOTICE_EMAIL_CHANGED))
}
