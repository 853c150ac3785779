//! A passkey ceremony: the server's options, and the browser's answer to them.

mod json;

use std::cell::RefCell;

use js_sys::{Promise, Reflect};
use latchkey_contract::{Code, Fields, Msg, Refusal, msg};
use leptos::server;
use leptos::server_fn::codec::Json;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::AbortController;

use crate::components::Prepared;
use crate::form::Failure;
use crate::state::t;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = PublicKeyCredential, js_name = isConditionalMediationAvailable)]
    fn can_autofill() -> Result<Promise, JsValue>;
    #[wasm_bindgen(catch, js_namespace = ["navigator", "credentials"])]
    fn create(options: &JsValue) -> Result<Promise, JsValue>;
    #[wasm_bindgen(catch, js_namespace = ["navigator", "credentials"])]
    fn get(options: &JsValue) -> Result<Promise, JsValue>;
}

/// How often the suggestions get a new ceremony. The server honours one for 15 minutes.
pub const AUTOFILL_RENEWAL_MS: u32 = 5 * 60_000;

thread_local! {
    /// A browser runs one ceremony at a time.
    static UNDER_WAY: RefCell<Option<AbortController>> = const { RefCell::new(None) };
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Purpose {
    Login,
    SecondFactor,
    Add { at_login: bool },
}

/// The options as JSON, and the ceremony to send back.
#[server(prefix = "/api/ui", endpoint = "begin-passkey", input = Json)]
pub async fn begin_passkey(purpose: Purpose) -> Result<(String, String), Failure> {
    let cx = crate::server::RequestContext::current();
    let ceremony = match purpose {
        Purpose::Login => cx.auth.passkey_options("").await?,
        Purpose::SecondFactor => cx.auth.passkey_options(&cx.challenge(true)?).await?,
        Purpose::Add { at_login } => {
            cx.auth.start_passkey(cx.caller()?, &cx.challenge(at_login)?).await?
        }
    };
    Ok((ceremony.options.to_string(), ceremony.state))
}

pub fn cancel() {
    if let Some(controller) = UNDER_WAY.take() {
        controller.abort();
    }
}

pub fn for_login(form: Fields) -> Prepared {
    Box::pin(run(Purpose::Login, false, form))
}

pub fn for_challenge(form: Fields) -> Prepared {
    Box::pin(run(Purpose::SecondFactor, false, form))
}

pub fn for_adding(form: Fields) -> Prepared {
    Box::pin(run(Purpose::Add { at_login: form.find("atLogin").is_some() }, false, form))
}

/// Waits until the user picks a passkey from the suggestions under the login field.
pub async fn from_autofill() -> Option<Fields> {
    JsFuture::from(can_autofill().ok()?).await.ok().filter(JsValue::is_truthy)?;
    run(Purpose::Login, true, Fields::default()).await.ok()
}

/// `form`, with the ceremony and the credential added.
async fn run(purpose: Purpose, by_autofill: bool, mut form: Fields) -> Result<Fields, Failure> {
    cancel();
    let controller = AbortController::new().map_err(explain)?;
    UNDER_WAY.set(Some(controller.clone()));
    let (options, ceremony) = begin_passkey(purpose).await?;
    let ask = || {
        let request = js_sys::Object::new();
        let set = |name: &str, value: &JsValue| Reflect::set(&request, &name.into(), value);
        set("publicKey", &json::parse_options(&options)?)?;
        set("signal", &controller.signal())?;
        if by_autofill {
            set("mediation", &"conditional".into())?;
        }
        match purpose {
            Purpose::Add { .. } => create(&request),
            _ => get(&request),
        }
    };
    let credential = JsFuture::from(ask().map_err(explain)?).await.map_err(explain)?;
    form.set("credential", json::stringify_credential(&credential).map_err(explain)?);
    form.set("ceremony", ceremony);
    Ok(form)
}

fn explain(error: JsValue) -> Failure {
    let name = Reflect::get(&error, &"name".into()).ok().and_then(|name| name.as_string());
    let message: Msg = match name.as_deref() {
        Some("InvalidStateError") => msg::PASSKEY_EXISTS,
        Some("TypeError" | "ReferenceError") => msg::PASSKEY_UNSUPPORTED,
        _ => msg::PASSKEY_CANCELLED,
    };
    Failure::Refused(Refusal::new(Code::PasskeyFailed, t(message)))
}
