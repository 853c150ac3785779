//! One entry under `[providers]`.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use url::Url;

use super::check::{check_name, demand};
use super::is_loopback_host;
use crate::model::{StartError, is_role, is_scope};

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
    /// Asked for beside the usual ones.
    pub scopes: Vec<String>,
    pub roles_claim: Option<String>,
    /// The roles for each value of that claim.
    pub roles: BTreeMap<String, Vec<String>>,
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

    /// The issuer, less a final slash.
    pub(crate) fn base(&self) -> &str {
        self.issuer.as_deref().unwrap_or_default().trim_end_matches('/')
    }

    /// Microsoft's tenant, if `tenant` names one alone.
    pub(crate) fn pinned_tenant(&self) -> Option<String> {
        uuid::Uuid::try_parse(self.tenant.as_deref()?).ok().map(|id| id.to_string())
    }

    pub(super) fn check(&self, name: &str) -> Result<(), StartError> {
        let (key, whole) =
            (|field: &str| format!("providers.{name}.{field}"), self.completed(name));
        check_name("providers", name)?;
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
        )?;
        let scopes_fit = self.scopes.iter().all(|scope| is_scope(scope));
        demand(scopes_fit, &key("scopes"), "each is one word, such as \"groups\"")?;
        whole.check_roles(&key("roles_claim"), &key("roles"))
    }

    fn check_roles(&self, claim_key: &str, roles_key: &str) -> Result<(), StartError> {
        if self.roles_claim.as_deref().is_none_or(str::is_empty) {
            return demand(self.roles.is_empty(), claim_key, "must be set, as there are roles");
        }
        let example = "expected the roles for each group, such as { Engineering = [\"member\"] }";
        demand(!self.roles.is_empty(), roles_key, example)?;
        for role in self.roles.values().flatten() {
            demand(is_role(role), roles_key, &format!("{role:?} is not a role"))?;
        }
        demand(self.kind != Some(ProviderKind::GitHub), claim_key, "GitHub has no claims")?;
        demand(
            self.kind != Some(ProviderKind::Microsoft) || self.pinned_tenant().is_some(),
            claim_key,
            "needs your tenant's id as `tenant`: any other tenant could claim the same roles",
        )
    }
}
