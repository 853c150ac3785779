//! The page that a sign-up's link opens. Without a token it offers to send the link again.

use super::login::LoginPage;
use super::prelude::*;
#[cfg(feature = "ssr")]
use super::{
    interstitial::sent::{LinkPurpose, show_sent},
    login::password::to_password_login,
};
use crate::components::{Card, EmailField, Form, FormState, MailedLink, PasswordField, Submit};

#[derive(Serialize, Deserialize)]
pub struct VerifyEmailPage {
    token: String,
    email: String,
    needs_password: bool,
}

impl Page for VerifyEmailPage {
    const PATH: Path = Path::new("/verify-email");

    #[cfg(feature = "ssr")]
    async fn load(request: &PageRequest) -> Result<Self, Rejection> {
        let (cx, token) = (&request.cx, request.query.text("token"));
        let (email, needs_password) = match token.is_empty() {
            true => Default::default(),
            false => cx.auth.preview_verification(cx.caller_or_guest(), &token).await?,
        };
        Ok(Self { token, email, needs_password })
    }

    fn title(&self) -> Msg {
        msg::VERIFY_TITLE
    }

    fn view(self) -> impl IntoView {
        let Self { token, email, needs_password } = self;
        if token.is_empty() {
            return view! { <ResendForm /> }.into_any();
        }
        let form = FormState::new::<VerifyEmail>();
        let password = needs_password.then(|| {
            view! { <PasswordField form name="password" label=msg::PASSWORD_LABEL hint=msg::VERIFY_PASSWORD_HINT autofocus=true /> }
        });
        view! {
            <Card>
                <MailedLink form text=msg::VERIFY_TEXT email token label=msg::VERIFY_SUBMIT>{password}</MailedLink>
            </Card>
        }
        .into_any()
    }
}

#[server(prefix = "/api/ui", endpoint = "verify-email", input = FormInput)]
pub async fn verify_email(token: Redacted, password: Redacted) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    let request = request::VerifyEmail { token: token.0, password: password.0 };
    let verified = cx.auth.verify_email(cx.caller()?, &request).await?;
    let next = verified.next.unwrap_or_default();
    if verified.approval_pending {
        return Ok(Reply::Go { url: super::approval::PATH.with_next(&next), notice: None });
    }
    Ok(to_password_login(&cx, msg::NOTICE_VERIFIED, &verified.email, &next))
}

#[component]
fn ResendForm() -> impl IntoView {
    let form = FormState::new::<ResendVerification>();
    view! {
        <Card>
            <Form form>
                <p class="intro">{t(msg::VERIFY_RESEND_TEXT)}</p>
                <EmailField form autofocus=true />
                <Submit form label=msg::VERIFY_RESEND_SUBMIT />
            </Form>
            <p class="foot"><a href=LoginPage::PATH>{t(msg::BACK_TO_LOGIN)}</a></p>
        </Card>
    }
}

#[server(prefix = "/api/ui", endpoint = "resend-verification", input = FormInput)]
pub async fn resend_verification(
    email: String,
    next: String,
    again: bool,
) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    let request = request::ResendVerification { email };
    cx.auth.resend_verification(cx.caller()?, &request).await?;
    Ok(show_sent(&cx, LinkPurpose::Verify, &request.email, next, again))
}
