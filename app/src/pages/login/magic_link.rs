//! Asking for a magic link, and the page that it opens.

use super::passkey::suggest;
use crate::components::{Card, EmailField, Form, FormState, Hidden, MailedLink, Submit};
#[cfg(feature = "ssr")]
use crate::pages::interstitial::sent::{LinkPurpose, show_sent};
use crate::pages::prelude::*;

#[component]
pub fn MagicLinkForm(
    email: String,
    next: String,
    /// Leads back to the field for a code that this browser awaits.
    code_page: Option<String>,
) -> impl IntoView {
    let form = FormState::new::<SendMagicLink>();
    view! {
        <Form form label=msg::LOGIN_FORM_LABEL>
            {optional(msg::MAGIC_LINK_INTRO).map(|text| view! { <p class="intro">{text}</p> })}
            <Hidden name="next" value=next />
            <EmailField form value=email autofocus=true autocomplete=suggest("email", "email webauthn") />
            <Submit form label=msg::MAGIC_LINK_SUBMIT busy=msg::MAGIC_LINK_BUSY />
        </Form>
        {code_page.map(|href| view! { <p class="foot"><a href=href>{t(msg::MAGIC_CODE_RESUME)}</a></p> })}
    }
}

#[server(prefix = "/api/ui", endpoint = "send-magic-link", input = FormInput)]
pub async fn send_magic_link(email: String, next: String, again: bool) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    let request = request::SendMagicLink { email, next };
    let secret = cx.auth.request_magic_link(cx.caller()?, &request).await?;
    cx.response().awaited_code = secret.map(|secret| crate::server::AwaitedCode {
        request: secret,
        email: request.email.trim().into(),
        sent_at: cx.auth.now(),
    });
    Ok(show_sent(&cx, LinkPurpose::Login, &request.email, request.next, again))
}

#[derive(Serialize, Deserialize)]
pub struct MagicLinkPage {
    token: String,
    email: String,
    drops_password: bool,
}

impl Page for MagicLinkPage {
    const PATH: Path = Path::new("/login/link");

    #[cfg(feature = "ssr")]
    async fn load(request: &PageRequest) -> Result<Self, Rejection> {
        let (auth, caller) = (&request.cx.auth, request.cx.caller_or_guest());
        let token = request.query.text("token");
        if !request.follows_refusal() {
            auth.visit_magic_link(caller, &token).await?;
        }
        let email = auth.preview_magic_link(caller, &token).await?;
        let drops_password = auth.magic_link_drops_password(caller, &token).await?;
        // The repeat of this page's form yields a session, so a cookie ties it to the browser.
        if caller.browser.is_none() {
            request.cx.response().browser = Some(latchkey_auth::Secret::random());
        }
        Ok(Self { token, email, drops_password })
    }

    fn title(&self) -> Msg {
        msg::MAGIC_LINK_OPEN_TITLE
    }

    fn view(self) -> impl IntoView {
        let (Self { token, email, drops_password }, form) =
            (self, FormState::new::<UseMagicLink>());
        let hint = drops_password.then_some(msg::MAGIC_LINK_NO_PASSWORD);
        view! {
            <Card>
                <MailedLink form text=msg::MAGIC_LINK_OPEN_TEXT email token hint label=msg::MAGIC_LINK_OPEN_SUBMIT />
            </Card>
        }
    }
}

#[server(prefix = "/api/ui", endpoint = "use-magic-link", input = FormInput)]
pub async fn use_magic_link(token: Redacted) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    super::outcome::after_login(&cx, cx.auth.login_by_magic_link(cx.caller()?, &token.0).await)
}
