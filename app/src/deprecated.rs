//! The released names of what has since been renamed or moved.
#![allow(deprecated)]

#[deprecated(note = "renamed to `InitialState`")]
pub type Boot = crate::InitialState;
#[deprecated(note = "renamed to `PageData`")]
pub type Screen = crate::PageData;
#[deprecated(note = "a page with an address is now a type that implements `routing::Page`")]
pub type Page = crate::pages::interstitial::Interstitial;

#[allow(non_snake_case)]
impl Page {
    #[deprecated(note = "renamed to `Redirecting`")]
    pub fn Onward(url: String) -> Self {
        Self::Redirecting(url)
    }
}

#[allow(non_snake_case)]
impl crate::Loaded {
    #[deprecated(note = "renamed to `Page`")]
    pub fn Screen(page: Box<Screen>) -> Self {
        Self::Page(page)
    }
}

#[deprecated(note = "see `form`; each server function now stands beside its page")]
pub mod actions {
    use crate::pages::login::{magic_link, passkey, password};
    use crate::pages::mfa::{self, authenticator, challenge, recovery_codes};
    use crate::pages::profile::credentials::{self, rename_passkey};
    use crate::pages::profile::{account, activity, connections, email};
    use crate::pages::{consent, logout, recovery, signup, verify_email};
    use crate::{InitialState, Loaded, Reply, form, routing};

    pub type Failure = form::Failure;
    pub type FormAction = form::FormAction;
    pub type Outcome = Result<Reply, Failure>;
    pub type Purpose = crate::passkey::Purpose;

    pub async fn begin_passkey(purpose: Purpose) -> Result<(String, String), Failure> {
        crate::passkey::begin_passkey(purpose).await
    }

    pub async fn load_screen(url: String) -> Result<(String, Loaded), Failure> {
        routing::get_page(url, None).await
    }

    pub async fn load_boot(url: String) -> Result<Result<InitialState, String>, Failure> {
        routing::get_initial_state(url).await
    }

    macro_rules! actions {
        ($($name:ident = $function:ty,)*) => {
            $(pub const $name: FormAction = FormAction::of::<$function>();)*
        };
    }

    actions! {
        LOGIN = password::Login,
        SEND_MAGIC_LINK = magic_link::SendMagicLink,
        USE_MAGIC_LINK = magic_link::UseMagicLink,
        LOGOUT = logout::Logout,
        REGISTER = signup::Register,
        VERIFY_EMAIL = verify_email::VerifyEmail,
        RESEND_VERIFICATION = verify_email::ResendVerification,
        FORGOT_PASSWORD = recovery::ForgotPassword,
        RESET_PASSWORD = recovery::ResetPassword,
        CHANGE_NAME = account::ChangeName,
        CHANGE_PASSWORD = account::ChangePassword,
        CHANGE_EMAIL = email::ChangeEmail,
        CONFIRM_EMAIL = email::ConfirmEmail,
        CANCEL_EMAIL_CHANGE = email::CancelEmailChange,
        REVOKE_SESSION = activity::RevokeSession,
        LOGOUT_EVERYWHERE = activity::LogoutEverywhere,
        DELETE_ACCOUNT = account::DeleteAccount,
        UNLINK = connections::Unlink,
        SECOND_FACTOR = challenge::AnswerChallenge,
        PASSKEY_LOGIN = passkey::PasskeyLogin,
        CONFIRM_AUTHENTICATOR = authenticator::ConfirmAuthenticator,
        ADD_PASSKEY = mfa::passkey::AddPasskey,
        RENAME_PASSKEY = rename_passkey::RenamePasskey,
        REMOVE_FACTOR = credentials::RemoveMfaMethod,
        RENEW_CODES = recovery_codes::RenewCodes,
        FORGET_DEVICE = credentials::ForgetDevice,
        ALLOW_APP = consent::AllowApp,
        DENY_APP = consent::DenyApp,
        LOGOUT_FOR_APP = logout::LogoutForApp,
        DISCONNECT_APP = connections::DisconnectApp,
    }
}

#[cfg(feature = "ssr")]
pub mod server {
    use std::sync::MutexGuard;

    use latchkey_contract::{Fields, Msg};

    use crate::server::{Endpoint, RequestContext, ResponseChanges};
    use crate::{InitialState, Loaded, PageData, Reply};

    #[deprecated(note = "renamed to `RequestContext`")]
    pub type Visit = RequestContext;
    #[deprecated(note = "renamed to `ResponseChanges`")]
    pub type Effects = ResponseChanges;
    #[deprecated(note = "moved to `server::Answer`")]
    pub type Answer = crate::server::Answer;

    #[deprecated(note = "use `Endpoint::answer`")]
    pub async fn answer(cx: &RequestContext, url: &str, form: Option<Fields>) -> Answer {
        Endpoint::find(url).answer(cx, url, form).await
    }

    impl RequestContext {
        #[deprecated(note = "renamed to `response`")]
        pub fn effects(&self) -> MutexGuard<'_, ResponseChanges> {
            self.response()
        }

        #[deprecated(note = "renamed to `interstitial`")]
        pub fn screen(&self, page: super::Page) -> PageData {
            self.interstitial(page)
        }

        #[deprecated(note = "renamed to `initial_state`")]
        pub fn boot(&self, page: PageData) -> InitialState {
            self.initial_state(page)
        }

        #[deprecated(note = "renamed to `redirect_with_email`")]
        pub fn go(&self, url: String, notice: Msg, email: &str) -> Reply {
            self.redirect_with_email(url, notice, email)
        }

        #[deprecated(note = "use `Endpoint::answer`")]
        pub async fn post(&self, url: &str, form: Fields) -> Loaded {
            // Rendering drops the passwords, but a caller of this may not render.
            const ECHOED: &str = "email account name username code newEmail rememberMe \
                                  understood rememberDevice id provider";
            let mut loaded = crate::server::submit(&Endpoint::find(url), self, url, form).await;
            if let Loaded::Page(page) = &mut loaded
                && let Some(submitted) = &mut page.submitted
            {
                submitted.values.0.retain(|(name, _)| ECHOED.split(' ').any(|own| own == name));
            }
            loaded
        }
    }
}
