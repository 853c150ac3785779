use latchkey_contract::validate::Check;
use latchkey_contract::{IdentifierKind, Method};

#[cfg(feature = "ssr")]
use super::interstitial::sent::{LinkPurpose, show_sent};
use super::login::LoginPage;
use super::prelude::*;
use crate::components::{Card, EmailField, Field, Form, FormState, Hidden, NewPassword, Submit};

#[derive(Serialize, Deserialize)]
pub struct SignupPage {
    next: String,
}

impl Page for SignupPage {
    const PATH: Path = Path::new("/signup");

    #[cfg(feature = "ssr")]
    async fn load(request: &PageRequest) -> Result<Self, Rejection> {
        request.cx.auth.may_sign_up(request.cx.caller_or_guest()).await?;
        Ok(Self { next: request.next.clone() })
    }

    fn title(&self) -> Msg {
        msg::SIGNUP_TITLE
    }

    fn view(self) -> impl IntoView {
        let Self { next } = self;
        let (form, site) = (FormState::new::<Register>(), site());
        let login = LoginPage::PATH.with_next(&next);
        let with_password = site.offers(Method::Password);
        let username = (with_password && site.identifier == IdentifierKind::UsernameOrEmail).then(|| {
            view! { <Field form name="username" label=msg::USERNAME_LABEL rule=Check::Username autocomplete="username" /> }
        });
        view! {
            <Card subtitle=msg::SIGNUP_SUBTITLE>
                <Form form label=msg::SIGNUP_TITLE>
                    <Hidden name="next" value=next />
                    <EmailField form label=own_or(msg::SIGNUP_EMAIL_LABEL, msg::EMAIL_LABEL) autofocus=true />
                    <Field form name="name" label=msg::NAME_LABEL rule=Check::Name autocomplete="name" />
                    {username}
                    {with_password.then(|| view! { <NewPassword form name="password" label=own_or(msg::SIGNUP_PASSWORD_LABEL, msg::PASSWORD_LABEL) /> })}
                    <Submit form label=msg::SIGNUP_SUBMIT busy=msg::SIGNUP_BUSY />
                </Form>
                <p class="foot"><a href=login>{t(msg::SIGNUP_LOGIN)}</a></p>
            </Card>
        }
    }
}

/// This form has optional fields, so it marks the required ones even where the login does not.
fn own_or(own: Msg, shared: Msg) -> Msg {
    optional(own).map_or(shared, |_| own)
}

#[server(prefix = "/api/ui", endpoint = "register", input = FormInput)]
pub async fn register(
    email: String,
    name: String,
    username: String,
    password: Redacted,
    confirm_password: Redacted,
    next: String,
) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    let password = cx.confirmed(password, confirm_password)?;
    let request = request::Register { email, password, name, username, next };
    let browser = cx.auth.register(cx.caller()?, &request).await?;
    cx.response().browser = Some(browser);
    Ok(show_sent(&cx, LinkPurpose::Verify, &request.email, request.next, false))
}
