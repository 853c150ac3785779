//! How a form reaches its server function, and what comes back. The functions' names under
//! `/api/ui/` are pinned, but they are not public.
//!
//! Unlike the Leptos book's `<ActionForm>`, a form here posts to its own page, so that without
//! script a refusal comes back with what was typed and nothing travels in a URL. With script it
//! sends its fields as they are, and the server alone parses them into the function's arguments,
//! which keeps a parser and a client for each function out of the wasm.

mod encoding;
mod failure;

use latchkey_contract::{Fields, Refusal};
use leptos::server_fn::client::browser::BrowserClient;
use leptos::server_fn::codec::Json;
use leptos::server_fn::{Http, Protocol, ServerFn};
use serde::{Deserialize, Serialize};

pub(crate) use encoding::FormBody;
pub use encoding::{FormEncoding, FormInput, Redacted};
pub use failure::Failure;

use crate::PageData;
use crate::pages::logout::Logout;

/// The form field that holds [`InitialState::idempotency_key`](crate::InitialState).
pub const IDEMPOTENCY_FIELD: &str = "_key";
/// The form field that holds [`FormAction::name`].
pub const ACTION_FIELD: &str = "_action";

const PREFIX: &str = "/api/ui/";

/// What follows a form that was accepted.
#[derive(Clone, Serialize, Deserialize)]
pub enum Reply {
    /// `notice` is for a destination outside this app, which cannot show it.
    Go {
        url: String,
        notice: Option<String>,
    },
    Show(Box<PageData>),
}

/// A form that was posted without script and refused.
#[derive(Clone, Serialize, Deserialize)]
pub struct Submitted {
    pub action: String,
    /// What was typed. Only the fields that the page shows again leave the server.
    pub values: Fields,
    pub refusal: Refusal,
}

/// A server function that a form can call.
pub trait FormFn:
    ServerFn<Protocol = Http<FormInput, Json>, Output = Reply, Error = Failure>
{
}

impl<F: ServerFn<Protocol = Http<FormInput, Json>, Output = Reply, Error = Failure>> FormFn for F {}

/// A [`FormFn`] as a value, so that all forms share their code.
#[derive(Clone, Copy)]
pub struct FormAction {
    path: &'static str,
}

impl FormAction {
    pub const fn of<F: FormFn>() -> Self {
        Self { path: F::PATH }
    }

    /// What a plain POST calls it by: `change_name` for `/api/ui/change-name`.
    pub fn name(self) -> String {
        self.path.trim_start_matches(PREFIX).replace('-', "_")
    }

    /// The path of the function that would have this name.
    #[cfg(feature = "ssr")]
    pub(crate) fn path_for(name: &str) -> Option<String> {
        let is_name = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        is_name.then(|| [PREFIX, &name.replace('_', "-")].concat())
    }

    /// Calls it from the browser.
    pub async fn call(self, form: Fields) -> Result<Reply, Failure> {
        type Server = <Logout as ServerFn>::Server;
        <Http<Json, Json> as Protocol<_, _, BrowserClient, Server, _>>::run_client(
            self.path,
            FormBody { form },
        )
        .await
    }
}
