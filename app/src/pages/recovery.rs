//! A forgotten password: asking for the mail, and setting a new password with it.
#![allow(clippy::too_many_arguments, reason = "they are the reset form's fields")]

use latchkey_contract::validate::Check;
use latchkey_contract::{Captcha, Method, RecoveryMethod};

use super::login::LoginPage;
#[cfg(feature = "ssr")]
use super::login::password::to_password_login;
use super::prelude::*;
use crate::components::{
    CaptchaField, Card, EmailField, Field, Form, FormState, Hidden, NewPassword, Submit,
};

#[derive(Serialize, Deserialize)]
pub struct ForgotPasswordPage {
    next: String,
}

impl Page for ForgotPasswordPage {
    const PATH: Path = Path::new("/forgot-password");

    #[cfg(feature = "ssr")]
    async fn load(request: &PageRequest) -> Result<Self, Rejection> {
        if !request.cx.auth.site.offers(Method::Password) {
            return Err(Code::MethodDisabled.into());
        }
        Ok(Self { next: request.next.clone() })
    }

    fn title(&self) -> Msg {
        msg::FORGOT_TITLE
    }

    fn view(self) -> impl IntoView {
        let Self { next } = self;
        let (form, site) = (FormState::new::<ForgotPassword>(), site());
        let reset = ResetPasswordPage::PATH.with_next(&next);
        let login = LoginPage::tab(Method::Password, &next);
        let ask_account = site.ask_account;
        let account = ask_account.then(|| {
            view! { <Field form name="account" label=msg::FORGOT_ACCOUNT_LABEL rule=Check::Account autocomplete="username" autofocus=true /> }
        });
        let have_code = (site.recovery == RecoveryMethod::Code)
            .then(|| view! { <a href=reset>{t(msg::FORGOT_HAVE_CODE)}</a> });
        view! {
            <Card>
                <Form form label=msg::FORGOT_TITLE>
                    {optional(msg::FORGOT_INTRO).map(|text| view! { <p class="intro">{text}</p> })}
                    <Hidden name="next" value=next />
                    {account}
                    <EmailField form autofocus=!ask_account />
                    <Submit form label=msg::FORGOT_SUBMIT busy=msg::FORGOT_BUSY />
                </Form>
                <p class="foot">{have_code}<a href=login>{t(msg::BACK_TO_LOGIN)}</a></p>
            </Card>
        }
    }
}

#[server(prefix = "/api/ui", endpoint = "forgot-password", input = FormInput)]
pub async fn forgot_password(
    email: String,
    account: String,
    next: String,
) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    let request = request::ForgotPassword { email, account };
    cx.auth.forgot_password(cx.caller()?, &request).await?;
    let (notice, email) = (msg::NOTICE_RECOVERY_SENT, &request.email);
    Ok(match cx.auth.site.recovery {
        RecoveryMethod::Code => {
            cx.redirect_with_email(ResetPasswordPage::PATH.with_next(&next), notice, email)
        }
        RecoveryMethod::TemporaryPassword => to_password_login(&cx, notice, email, &next),
    })
}

/// By the mail's link if there is a `token`, and otherwise by address and code.
#[derive(Serialize, Deserialize)]
pub struct ResetPasswordPage {
    /// The account has no password yet, as after an invitation.
    first: bool,
    token: String,
    email: String,
    next: String,
    captcha: Captcha,
}

impl Page for ResetPasswordPage {
    const PATH: Path = Path::new("/reset-password");

    #[cfg(feature = "ssr")]
    async fn load(request: &PageRequest) -> Result<Self, Rejection> {
        let (cx, token) = (&request.cx, request.query.text("token"));
        let (email, first) = match token.is_empty() {
            true => (cx.flash.text("email"), false),
            false => cx.auth.preview_recovery(&token).await?,
        };
        let captcha = cx.auth.new_captcha(cx.caller_or_guest(), !request.has_script()).await?;
        Ok(Self { first, token, email, next: request.next.clone(), captcha })
    }

    fn title(&self) -> Msg {
        if self.first { msg::RESET_FIRST_TITLE } else { msg::RESET_TITLE }
    }

    fn view(self) -> impl IntoView {
        let title = self.title();
        let Self { first, token, email, next, captcha } = self;
        let form = FormState::new::<ResetPassword>();
        let again = ForgotPasswordPage::PATH.with_next(&next);
        let (by_link, knows_email) = (!token.is_empty(), !email.is_empty());
        let proof = if by_link {
            view! {
                <p class="lead">{fill(msg::RESET_TEXT, &[("email", &email)])}</p>
                <Hidden name="token" value=token />
                // Tells a password manager which login the new password is for.
                <input type="text" autocomplete="username" value=email hidden />
            }
            .into_any()
        } else {
            view! {
                <EmailField form value=email autofocus=!knows_email />
                <Field
                    form
                    name="code"
                    label=msg::RESET_CODE_LABEL
                    hint=Some(msg::RESET_CODE_HINT)
                    rule=Check::Required(msg::RESET_CODE_REQUIRED)
                    autocomplete="one-time-code"
                    numeric=true
                    autofocus=knows_email
                />
            }
            .into_any()
        };
        let [label, busy] = match first {
            true => [msg::RESET_FIRST_SUBMIT, msg::RESET_FIRST_BUSY],
            false => [msg::RESET_SUBMIT, msg::RESET_BUSY],
        };
        view! {
            <Card>
                <Form form label=title>
                    <Hidden name="next" value=next />
                    {proof}
                    <NewPassword form name="newPassword" label=msg::NEW_PASSWORD_LABEL replaces=true autofocus=by_link />
                    <CaptchaField form first=captcha />
                    <Submit form label busy />
                </Form>
                <p class="foot"><a href=again>{t(if by_link { msg::LINK_REQUEST_NEW } else { msg::RESET_REQUEST_NEW })}</a></p>
            </Card>
        }
    }
}

#[server(prefix = "/api/ui", endpoint = "reset-password", input = FormInput)]
pub async fn reset_password(
    email: String,
    code: Redacted,
    token: Redacted,
    new_password: Redacted,
    confirm_password: Redacted,
    captcha_id: String,
    captcha_answer: String,
    next: String,
) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    let request = request::ResetPassword {
        email,
        code: code.0,
        token: token.0,
        new_password: cx.confirmed(new_password, confirm_password)?,
        captcha_id,
        captcha_answer,
    };
    let latchkey_auth::Recovered { email, device_cookie } =
        cx.auth.recover_account(cx.caller()?, &request).await?;
    cx.response().device = device_cookie;
    Ok(to_password_login(&cx, msg::NOTICE_PASSWORD_RESET, &email, &next))
}
