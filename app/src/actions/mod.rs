//! The server functions. Each takes a form's fields, calls one method of the engine, and says
//! what the browser does next. Their names under `/api/ui/` are pinned, but they are not public.

mod apps;
mod factors;
mod login;
mod profile;
mod recovery;
mod signup;

use std::pin::Pin;

use latchkey_contract::{Code, Fields, Refusal, msg};
use leptos::prelude::*;
use leptos::server_fn::codec::{Json, JsonEncoding};
use serde::{Deserialize, Serialize};

pub use factors::{Purpose, begin_passkey};

#[cfg(feature = "ssr")]
use crate::server::Visit;
use crate::{Boot, Loaded, Reply};

pub type Outcome = Result<Reply, Failure>;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Failure {
    Refused(Refusal),
    Network,
    /// The two sides do not understand each other: the server has been upgraded.
    Stale,
}

impl Failure {
    pub fn into_refusal(self) -> Refusal {
        match self {
            Self::Refused(refusal) => refusal,
            Self::Network | Self::Stale => {
                Refusal::new(Code::Unavailable, crate::shell::t(msg::ERROR_NETWORK))
            }
        }
    }
}

impl FromServerFnError for Failure {
    type Encoder = JsonEncoding;

    fn from_server_fn_error(error: ServerFnErrorErr) -> Self {
        match error {
            ServerFnErrorErr::Args(_) | ServerFnErrorErr::Deserialization(_) => {
                #[cfg(feature = "ssr")]
                use_context::<Visit>().inspect(|visit| visit.effects().status = Some(400));
                Self::Stale
            }
            _ => Self::Network,
        }
    }

    /// The server's guards answer with a bare refusal, and a proxy with a page of its own.
    fn de(body: leptos::server_fn::Bytes) -> Self {
        let body = std::str::from_utf8(&body).unwrap_or_default();
        match serde_json::from_str::<Refusal>(body) {
            Ok(refusal) if refusal.code == Code::NotFound => Self::Stale,
            Ok(refusal) => Self::Refused(refusal),
            Err(_) => serde_json::from_str(body).unwrap_or(Self::Network),
        }
    }
}

/// A form's server function, and the name that a plain POST calls it by.
#[derive(Clone, Copy)]
pub struct FormAction {
    pub name: &'static str,
    pub call: fn(Fields) -> Pin<Box<dyn Future<Output = Outcome> + Send>>,
}

macro_rules! form_actions {
    ($($constant:ident = $module:ident::$function:ident,)*) => {
        $(pub const $constant: FormAction = FormAction {
            name: stringify!($function),
            call: |form| Box::pin($module::$function(form)),
        };)*
        pub const ALL: &[FormAction] = &[$($constant),*];
    };
}

form_actions! {
    LOGIN = login::login,
    SEND_MAGIC_LINK = login::send_magic_link,
    USE_MAGIC_LINK = login::use_magic_link,
    LOGOUT = login::logout,
    REGISTER = signup::register,
    VERIFY_EMAIL = signup::verify_email,
    RESEND_VERIFICATION = signup::resend_verification,
    FORGOT_PASSWORD = recovery::forgot_password,
    RESET_PASSWORD = recovery::reset_password,
    CHANGE_NAME = profile::change_name,
    CHANGE_PASSWORD = profile::change_password,
    CHANGE_EMAIL = profile::change_email,
    CONFIRM_EMAIL = profile::confirm_email,
    CANCEL_EMAIL_CHANGE = profile::cancel_email_change,
    REVOKE_SESSION = profile::revoke_session,
    LOGOUT_EVERYWHERE = profile::logout_everywhere,
    DELETE_ACCOUNT = profile::delete_account,
    UNLINK = profile::unlink,
    SECOND_FACTOR = factors::second_factor,
    PASSKEY_LOGIN = factors::passkey_login,
    CONFIRM_AUTHENTICATOR = factors::confirm_authenticator,
    ADD_PASSKEY = factors::add_passkey,
    RENAME_PASSKEY = factors::rename_passkey,
    REMOVE_FACTOR = factors::remove_factor,
    RENEW_CODES = factors::renew_codes,
    FORGET_DEVICE = factors::forget_device,
    ALLOW_APP = apps::allow_app,
    DENY_APP = apps::deny_app,
    LOGOUT_FOR_APP = apps::logout_for_app,
    DISCONNECT_APP = apps::disconnect_app,
}

/// The server's build, and the screen for a URL.
#[server(prefix = "/api/ui", endpoint = "screen", input = Json)]
pub async fn load_screen(url: String) -> Result<(String, Loaded), Failure> {
    let visit = Visit::current();
    let loaded = visit.load(&url, true).await;
    // The page's status is not the call's: a "not found" screen was loaded well.
    visit.effects().status = None;
    Ok((visit.build.to_string(), loaded))
}

/// What the server's HTML would have held, or where to go instead; for client-side rendering.
#[server(prefix = "/api/ui", endpoint = "boot", input = Json)]
pub async fn load_boot(url: String) -> Result<Result<Boot, String>, Failure> {
    Ok(match load_screen(url).await?.1 {
        Loaded::Screen(screen) => Ok(Visit::current().boot(*screen)),
        Loaded::Redirect(to) => Err(to),
    })
}
