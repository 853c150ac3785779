use latchkey_contract::{Code, Refusal, msg};
use leptos::prelude::*;
use leptos::server_fn::codec::JsonEncoding;
use serde::{Deserialize, Serialize};

#[cfg(feature = "ssr")]
use crate::server::RequestContext;

/// The error of every server function.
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
                Refusal::new(Code::Unavailable, crate::state::t(msg::ERROR_NETWORK))
            }
        }
    }
}

#[cfg(feature = "ssr")]
impl From<latchkey_auth::Error> for Failure {
    fn from(error: latchkey_auth::Error) -> Self {
        Self::Refused(RequestContext::current().refuse(error))
    }
}

impl FromServerFnError for Failure {
    type Encoder = JsonEncoding;

    fn from_server_fn_error(error: ServerFnErrorErr) -> Self {
        match error {
            ServerFnErrorErr::Args(_) | ServerFnErrorErr::Deserialization(_) => {
                #[cfg(feature = "ssr")]
                use_context::<RequestContext>().inspect(|cx| cx.response().status = Some(400));
                Self::Stale
            }
            _ => Self::Network,
        }
    }

    /// The server's guards answer with a bare refusal, and a proxy with a page of its own.
    fn de(body: leptos::server_fn::Bytes) -> Self {
        match serde_json::from_slice::<Refusal>(&body) {
            Ok(refusal) if refusal.code == Code::NotFound => Self::Stale,
            Ok(refusal) => Self::Refused(refusal),
            Err(_) => serde_json::from_slice(&body).unwrap_or(Self::Network),
        }
    }
}
