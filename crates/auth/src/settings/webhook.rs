//! A receiver under `[webhooks]`.

use base64::Engine;
use base64::prelude::BASE64_STANDARD_NO_PAD as BASE64;
use serde::{Deserialize, Deserializer, Serialize};
use url::Url;

use super::check::{check_name, demand};
use super::{is_private_url, is_web_url};
use crate::model::{Event, StartError};

pub(crate) const EVERY_EVENT: &str = "*";
/// In bytes.
const SHORTEST_KEY: usize = 16;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Webhook {
    pub url: String,
    /// One secret, or while it is being replaced several, with spaces between.
    pub secret: String,
    #[serde(deserialize_with = "one_or_many")]
    pub events: Vec<String>,
}

fn one_or_many<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<String>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "expected a list of events, or \"*\"")]
    enum Given {
        One(String),
        Many(Vec<String>),
    }
    Ok(match Given::deserialize(deserializer)? {
        Given::One(event) => vec![event],
        Given::Many(events) => events,
    })
}

impl Webhook {
    /// `None` unless each secret is a key.
    pub(crate) fn signing_keys(&self) -> Option<Vec<Vec<u8>>> {
        let decode = |secret: &str| {
            let key =
                BASE64.decode(secret.trim_start_matches("whsec_").trim_end_matches('=')).ok()?;
            (key.len() >= SHORTEST_KEY).then_some(key)
        };
        let keys: Vec<_> = self.secret.split_whitespace().map(decode).collect::<Option<_>>()?;
        (!keys.is_empty()).then_some(keys)
    }

    /// What can be shown of the URL: some services put a token in the path.
    pub fn origin(&self) -> String {
        Url::parse(&self.url).map(|url| url.origin().ascii_serialization()).unwrap_or_default()
    }

    pub(super) fn check(&self, name: &str, plain_http: bool) -> Result<(), StartError> {
        let key = |field: &str| format!("webhooks.{name}.{field}");
        check_name("webhooks", name)?;
        let is_plain = |url: Url| {
            url.username().is_empty() && url.password().is_none() && url.fragment().is_none()
        };
        demand(
            is_web_url(&self.url)
                && Url::parse(&self.url).is_ok_and(is_plain)
                && self.url.parse::<ureq::http::Uri>().is_ok(),
            &key("url"),
            "expected an address such as \"https://crm.example.com/hooks\", with no user name, space or fragment",
        )?;
        demand(
            is_private_url(&self.url) || plain_http,
            &key("url"),
            "plain http is refused off loopback, unless allow_insecure_http is set",
        )?;
        demand(
            self.signing_keys().is_some(),
            &key("secret"),
            "expected whsec_ and at least 16 bytes in base 64; `echo whsec_$(openssl rand -base64 32)` makes one",
        )?;
        let example = "such as [\"USER_CREATED\", \"USER_DELETED\"], or \"*\"";
        demand(!self.events.is_empty(), &key("events"), &format!("name audit events, {example}"))?;
        self.events.iter().try_for_each(|event| {
            demand(
                event == EVERY_EVENT || Event::ALL.iter().any(|known| known.name() == event),
                &key("events"),
                &format!("{event:?} is not an audit event; expected names {example}"),
            )
        })
    }
}
