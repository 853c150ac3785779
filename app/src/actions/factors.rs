use latchkey_contract::Fields;
#[cfg(feature = "ssr")]
use latchkey_contract::{msg, request};
use leptos::prelude::*;
use leptos::server_fn::codec::Json;
use serde::{Deserialize, Serialize};

use super::Failure;
use crate::Reply;
#[cfg(feature = "ssr")]
use crate::server::Visit;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Purpose {
    Login,
    SecondFactor,
    Add { at_login: bool },
}

/// The options as JSON, and the ceremony to send back.
#[server(prefix = "/api/ui", endpoint = "begin-passkey", input = Json)]
pub async fn begin_passkey(purpose: Purpose) -> Result<(String, String), Failure> {
    let visit = Visit::current();
    let ceremony = match purpose {
        Purpose::Login => visit.auth.passkey_options("").await?,
        Purpose::SecondFactor => visit.auth.passkey_options(&visit.challenge(true)?).await?,
        Purpose::Add { at_login } => {
            visit.auth.start_passkey(visit.caller()?, &visit.challenge(at_login)?).await?
        }
    };
    Ok((ceremony.options.to_string(), ceremony.state))
}

#[server(prefix = "/api/ui", endpoint = "second-factor", input = Json)]
pub async fn second_factor(form: Fields) -> Result<Reply, Failure> {
    let visit = Visit::current();
    let request = request::SecondFactor {
        challenge: visit.challenge(true)?,
        code: form.text("code"),
        ceremony: form.text("ceremony"),
        credential: if form.find("code").is_some() {
            Default::default()
        } else {
            visit.credential(&form)?
        },
        remember_device: form.find("rememberDevice").is_some(),
    };
    visit.enter(visit.auth.answer_challenge(visit.caller()?, &request).await)
}

#[server(prefix = "/api/ui", endpoint = "passkey-login", input = Json)]
pub async fn passkey_login(form: Fields) -> Result<Reply, Failure> {
    let visit = Visit::current();
    let request = request::PasskeyLogin {
        ceremony: form.text("ceremony"),
        credential: visit.credential(&form)?,
        remember_me: form.find("rememberMe").is_some(),
    };
    visit.enter(visit.auth.login_by_passkey(visit.caller()?, &request, &form.text("next")).await)
}

#[server(prefix = "/api/ui", endpoint = "confirm-authenticator", input = Json)]
pub async fn confirm_authenticator(form: Fields) -> Result<Reply, Failure> {
    let visit = Visit::current();
    let request = request::ConfirmAuthenticator {
        challenge: visit.challenge(form.find("atLogin").is_some())?,
        code: form.text("code"),
    };
    Ok(visit.enrolled(visit.auth.confirm_authenticator(visit.caller()?, &request).await?))
}

#[server(prefix = "/api/ui", endpoint = "add-passkey", input = Json)]
pub async fn add_passkey(form: Fields) -> Result<Reply, Failure> {
    let visit = Visit::current();
    let request = request::AddPasskey {
        challenge: visit.challenge(form.find("atLogin").is_some())?,
        ceremony: form.text("ceremony"),
        credential: visit.credential(&form)?,
        name: form.text("name"),
    };
    Ok(visit.enrolled(visit.auth.add_passkey(visit.caller()?, &request).await?))
}

#[server(prefix = "/api/ui", endpoint = "rename-passkey", input = Json)]
pub async fn rename_passkey(form: Fields) -> Result<Reply, Failure> {
    let visit = Visit::current();
    visit
        .auth
        .rename_passkey(
            visit.caller()?,
            &request::Rename { id: form.text("id"), name: form.text("name") },
        )
        .await?;
    Ok(visit.to_profile(msg::NOTICE_PASSKEY_RENAMED))
}

#[server(prefix = "/api/ui", endpoint = "remove-factor", input = Json)]
pub async fn remove_factor(form: Fields) -> Result<Reply, Failure> {
    let visit = Visit::current();
    visit.auth.remove_factor(visit.caller()?, &form.text("id")).await?;
    Ok(visit.go(visit.ways_in_page(&form), msg::NOTICE_FACTOR_REMOVED, ""))
}

#[server(prefix = "/api/ui", endpoint = "renew-codes", input = Json)]
pub async fn renew_codes(form: Fields) -> Result<Reply, Failure> {
    let visit = Visit::current();
    let codes = visit.auth.renew_recovery_codes(visit.caller()?).await?;
    Ok(visit.show_codes(codes, visit.ways_in_page(&form)))
}

#[server(prefix = "/api/ui", endpoint = "forget-device", input = Json)]
pub async fn forget_device(form: Fields) -> Result<Reply, Failure> {
    let visit = Visit::current();
    visit.auth.forget_device(visit.caller()?, &form.text("id")).await?;
    Ok(visit.to_profile(msg::NOTICE_DEVICE_FORGOTTEN))
}
