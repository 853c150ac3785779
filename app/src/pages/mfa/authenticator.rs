//! Adding an authenticator app.

use latchkey_contract::AuthenticatorSetup;
use latchkey_contract::validate::Check;

use super::challenge::ChallengePage;
use crate::components::{Card, Field, Form, FormState, Hidden, Submit};
use crate::pages::prelude::*;
use crate::{ProfilePage, StepUpPage};

#[derive(Serialize, Deserialize)]
pub struct AuthenticatorPage {
    setup: AuthenticatorSetup,
    next: String,
}

impl Page for AuthenticatorPage {
    const PATH: Path = Path::new("/profile/authenticator");

    #[cfg(feature = "ssr")]
    async fn load(request: &PageRequest) -> Result<Self, Rejection> {
        let cx = &request.cx;
        Ok(Self {
            setup: cx.auth.start_authenticator(cx.caller()?, "").await?,
            next: request.next.clone(),
        })
    }

    fn title(&self) -> Msg {
        msg::AUTHENTICATOR_TITLE
    }

    fn view(self) -> impl IntoView {
        view! { <Setup setup=self.setup at_login=false next=self.next /> }
    }
}

#[derive(Serialize, Deserialize)]
pub struct LoginAuthenticatorPage(AuthenticatorSetup);

impl Page for LoginAuthenticatorPage {
    const PATH: Path = Path::new("/login/authenticator");
    const HAS_SECRET: bool = true;

    #[cfg(feature = "ssr")]
    async fn load(request: &PageRequest) -> Result<Self, Rejection> {
        let cx = &request.cx;
        Ok(Self(cx.auth.start_authenticator(cx.caller()?, &cx.challenge(true)?).await?))
    }

    fn title(&self) -> Msg {
        msg::AUTHENTICATOR_TITLE
    }

    fn view(self) -> impl IntoView {
        view! { <Setup setup=self.0 at_login=true next=String::new() /> }
    }
}

#[server(prefix = "/api/ui", endpoint = "confirm-authenticator", input = FormInput)]
pub async fn confirm_authenticator(
    code: Redacted,
    at_login: bool,
    next: String,
) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    let request =
        request::ConfirmAuthenticator { challenge: cx.challenge(at_login)?, code: code.0 };
    Ok(cx.after_enrolment(cx.auth.confirm_authenticator(cx.caller()?, &request).await?, &next))
}

#[component]
fn Setup(setup: AuthenticatorSetup, at_login: bool, next: String) -> impl IntoView {
    let form = FormState::new::<ConfirmAuthenticator>();
    let groups: Vec<_> = setup.secret.as_bytes().chunks(4).map(String::from_utf8_lossy).collect();
    let key = groups.join(" ");
    let (back, label) = if at_login {
        (ChallengePage::PATH, msg::ENROL_OTHER)
    } else if next.is_empty() {
        (ProfilePage::PATH, msg::BACK_TO_PROFILE)
    } else {
        (StepUpPage::PATH, msg::ENROL_OTHER)
    };
    let back = back.with_next(&next);
    view! {
        <Card>
            <p class="lead">{t(msg::AUTHENTICATOR_SCAN)}</p>
            <img class="qr" src=setup.qr alt=t(msg::AUTHENTICATOR_QR_ALT) width="200" height="200" />
            <div class="lead">
                <p class="hint">{t(msg::AUTHENTICATOR_KEY)}</p>
                <code>{key}</code>
            </div>
            <p class="foot small"><a href=setup.uri rel="external">{t(msg::AUTHENTICATOR_OPEN)}</a></p>
            <Form form>
                {at_login.then(|| view! { <Hidden name="atLogin" value="on" /> })}
                <Hidden name="next" value=next />
                // With the focus here, a phone's keyboard would cover the picture.
                <AppCode form autofocus=false />
                <Submit form label=msg::FACTOR_SUBMIT />
            </Form>
            <p class="foot"><a href=back>{t(label)}</a></p>
        </Card>
    }
}

#[component]
pub fn AppCode(form: FormState, autofocus: bool) -> impl IntoView {
    let rule = Check::Required(msg::FACTOR_CODE_REQUIRED);
    view! { <Field form name="code" label=msg::FACTOR_CODE_LABEL rule autocomplete="one-time-code" numeric=true autofocus /> }
}
