//! One entry under `[providers]`.

use serde::{Deserialize, Serialize};
use url::Url;

use super::check::demand;
use super::is_loopback_host;
use crate::model::StartError;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Provider {
    pub kind: Option<ProviderKind>,
    pub label: Option<String>,
    pub issuer: Option<String>,
    pub client_id: String,
    pub client_secret: String,
    pub tenant: Option<String>,
    pub trust_email: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ProviderKind {
    Oidc,
    Google,
    Facebook,
    Microsoft,
    GitHub,
}

/// Each with its label and its address. An entry that is named after one needs no `kind`.
const READY_MADE: [(ProviderKind, &str, &str); 4] = [
    (ProviderKind::Google, "Google", "https://accounts.google.com"),
    (ProviderKind::Facebook, "Facebook", "https://www.facebook.com"),
    (ProviderKind::Microsoft, "Microsoft", "https://login.microsoftonline.com"),
    (ProviderKind::GitHub, "GitHub", "https://github.com"),
];

/// Whether what is sent there stays private: https, or http that does not leave the machine.
pub fn is_private_url(url: &str) -> bool {
    Url::parse(url).is_ok_and(|url| {
        url.scheme() == "https"
            || (url.scheme() == "http" && url.host_str().is_some_and(is_loopback_host))
    })
}

impl Provider {
    /// With the kind, the label and the issuer filled in, where there is a default for them.
    pub fn completed(&self, name: &str) -> Self {
        let ready = READY_MADE.into_iter().find(|(kind, label, _)| {
            self.kind.map_or(label.eq_ignore_ascii_case(name), |given| given == *kind)
        });
        Self {
            kind: Some(ready.map_or(ProviderKind::Oidc, |ready| ready.0)),
            label: self.label.clone().or_else(|| Some(ready.map_or(name, |ready| ready.1).into())),
            issuer: self.issuer.clone().or_else(|| ready.map(|ready| ready.2.into())),
            ..self.clone()
        }
    }

    pub(super) fn check(&self, name: &str) -> Result<(), StartError> {
        let (key, whole) =
            (|field: &str| format!("providers.{name}.{field}"), self.completed(name));
        let plain = !name.is_empty()
            && name.bytes().all(|b| matches!(b, b'a'..=b'z' | b'0'..=b'9' | b'-' | b'_'));
        demand(
            plain,
            &format!("providers.{name}"),
            "a name has lower-case letters, digits, dashes and underscores",
        )?;
        let rule = "expected the provider's https address, such as \"https://id.example.com\"";
        demand(whole.issuer.as_deref().is_some_and(is_private_url), &key("issuer"), rule)?;
        demand(!self.client_id.is_empty(), &key("client_id"), "must be set")?;
        demand(!self.client_secret.is_empty(), &key("client_secret"), "must be set")?;
        let tenant_fits = self.tenant.as_deref().is_none_or(|tenant| {
            whole.kind == Some(ProviderKind::Microsoft)
                && (["common", "organizations", "consumers"].contains(&tenant)
                    || uuid::Uuid::try_parse(tenant).is_ok())
        });
        demand(
            tenant_fits,
            &key("tenant"),
            "is for Microsoft alone: common, organizations, consumers or a tenant's id",
        )
    }
}
