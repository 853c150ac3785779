//! Apps as `latchkey client` sees them: with their OpenID Connect fields alone, and one role.

use latchkey_contract::validate::Check;
use latchkey_contract::{Code, msg};
use serde::Serialize;

use super::{ANY_ROLE, App, AppDetails};
use crate::Auth;
use crate::model::{Caller, Result, Secret};

/// Stands for an empty list of roles, as an empty `role` means the opposite.
const NOBODY: &str = "(nobody)";

#[derive(Clone, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct ClientDetails {
    pub name: String,
    pub redirect_uris: Vec<String>,
    pub logout_uris: Vec<String>,
    /// Its users are not asked for their consent.
    pub trusted: bool,
    /// Only users with this role may log in to it; anyone if empty.
    pub role: String,
}

#[derive(Clone, Serialize)]
pub struct Client {
    pub id: String,
    #[serde(flatten)]
    pub details: ClientDetails,
    /// It runs on the user's device, and so has no secret.
    pub public: bool,
}

impl From<App> for Client {
    fn from(App { id, details, public, .. }: App) -> Self {
        let role = as_one_role(&details.roles);
        let AppDetails { name, redirect_uris, logout_uris, trusted, .. } = details;
        Self {
            id,
            details: ClientDetails { name, redirect_uris, logout_uris, trusted, role },
            public,
        }
    }
}

fn as_one_role(roles: &[String]) -> String {
    match roles {
        [] => NOBODY.into(),
        [only] if only == ANY_ROLE => String::new(),
        _ => roles.join(","),
    }
}

impl Auth {
    pub async fn list_clients(&self, caller: &Caller) -> Result<Vec<Client>> {
        let apps = self.list_apps(caller).await?.into_iter();
        Ok(apps.filter(|app| app.details.uses_openid()).map(Client::from).collect())
    }

    pub async fn find_client(&self, caller: &Caller, id: &str) -> Result<Client> {
        self.find_app(caller, id).await.map(Client::from)
    }

    /// Returns its id and, unless it is `public`, the secret, which cannot be had again.
    pub async fn add_client(
        &self,
        caller: &Caller,
        details: &ClientDetails,
        public: bool,
    ) -> Result<(String, Option<Secret>)> {
        caller.admin()?;
        self.add_app(caller, "", &self.with_client(AppDetails::default(), details)?, public).await
    }

    /// Keeps the app's other fields.
    pub async fn update_client(
        &self,
        caller: &Caller,
        id: &str,
        details: &ClientDetails,
    ) -> Result<()> {
        let old = self.find_app(caller, id).await?.details;
        self.update_app(caller, id, &self.with_client(old, details)?).await
    }

    pub async fn delete_client(&self, caller: &Caller, id: &str) -> Result<()> {
        self.delete_app(caller, id).await
    }

    fn with_client(&self, mut app: AppDetails, client: &ClientDetails) -> Result<AppDetails> {
        let ClientDetails { name, redirect_uris, logout_uris, trusted, role } = client.clone();
        let first_uri = redirect_uris.first().map_or("", String::as_str);
        self.validator.check(&[
            ("name", &name, Check::Required(msg::ERROR_CLIENT_NAME)),
            ("redirectUris", first_uri, Check::Required(msg::ERROR_CLIENT_NO_URI)),
        ])?;
        self.validator.check(&[("name", &name, Check::Name)])?;
        if role != as_one_role(&app.roles) {
            app.roles = match &self.validator.roles(&[role])?[..] {
                [] => vec![ANY_ROLE.into()],
                [one] => vec![one.clone()],
                _ => {
                    let refusal = self.refusal(Code::InvalidInput, msg::ERROR_ROLE_INVALID);
                    return Err(refusal.about("role").into());
                }
            };
        }
        Ok(AppDetails { name, redirect_uris, logout_uris, trusted, ..app })
    }
}
