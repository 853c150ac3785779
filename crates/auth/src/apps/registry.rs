//! The apps that may log their users in here.

use latchkey_contract::validate::Check;
use latchkey_contract::{Code, Refusal, msg};
use url::Url;

pub use crate::model::{Client, ClientDetails};

use crate::Auth;
use crate::model::{Caller, Event, Result, Secret, secret};
use crate::settings::{is_private_url, is_web_url};
use crate::store::{Conn, authorizations, clients};

impl Auth {
    pub async fn list_clients(&self, caller: &Caller) -> Result<Vec<Client>> {
        caller.admin()?;
        clients::all(&mut self.db.read()).await
    }

    pub async fn find_client(&self, caller: &Caller, id: &str) -> Result<Client> {
        caller.admin()?;
        let missing = || {
            Refusal::new(Code::NotFound, self.text().fill(msg::ERROR_NO_SUCH_CLIENT, &[("id", id)]))
                .into()
        };
        clients::by_id(&mut self.db.read(), id).await?.ok_or_else(missing)
    }

    /// Returns its id and, unless it is `public`, the secret, which cannot be had again.
    pub async fn add_client(
        &self,
        caller: &Caller,
        details: &ClientDetails,
        public: bool,
    ) -> Result<(String, Option<Secret>)> {
        let (id, secret) = (secret::new_id(), (!public).then(Secret::random));
        let mut tx =
            self.begin_for_client(caller, Event::ClientCreated, &id, &details.name).await?;
        let hash = secret.as_ref().map(Secret::hashed);
        clients::insert(&mut tx, &id, &self.validate_client(details)?, hash, self.now()).await?;
        tx.commit().await.map(|()| (id, secret))
    }

    pub async fn update_client(
        &self,
        caller: &Caller,
        id: &str,
        details: &ClientDetails,
    ) -> Result<()> {
        self.find_client(caller, id).await?;
        let mut tx = self.begin_for_client(caller, Event::ClientChanged, id, &details.name).await?;
        if !details.trusted {
            // What it was given unasked has no consent behind it that a user could withdraw.
            authorizations::delete_if_trusted(&mut tx, id).await?;
        }
        clients::update(&mut tx, id, &self.validate_client(details)?).await?;
        tx.commit().await
    }

    /// The old secret stops working at once.
    pub async fn renew_client_secret(&self, caller: &Caller, id: &str) -> Result<Secret> {
        let (client, secret) = (self.find_client(caller, id).await?, Secret::random());
        if client.public {
            return Err(self.refusal(Code::InvalidInput, msg::ERROR_PUBLIC_CLIENT).into());
        }
        let mut tx = self
            .begin_for_client(caller, Event::ClientSecretRenewed, id, &client.details.name)
            .await?;
        clients::set_secret(&mut tx, id, secret.hashed()).await?;
        tx.commit().await.map(|()| secret)
    }

    /// Its consents and refresh tokens go with it.
    pub async fn delete_client(&self, caller: &Caller, id: &str) -> Result<()> {
        let client = self.find_client(caller, id).await?;
        let mut tx =
            self.begin_for_client(caller, Event::ClientDeleted, id, &client.details.name).await?;
        clients::delete(&mut tx, id).await?;
        tx.commit().await
    }

    async fn begin_for_client(
        &self,
        caller: &Caller,
        event: Event,
        id: &str,
        name: &str,
    ) -> Result<Conn> {
        let admin = caller.admin()?;
        let mut tx = self.db.write().await?;
        self.audit
            .record(&mut tx, caller, event.of(name, None).by(admin).detail(id))
            .await
            .map(|()| tx)
    }

    /// Returns the details as they are to be stored.
    fn validate_client(&self, details: &ClientDetails) -> Result<ClientDetails> {
        let ClientDetails { name, redirect_uris, logout_uris, role, .. } = details;
        let first_uri = redirect_uris.first().map_or("", String::as_str);
        self.validator.check(&[
            ("name", name, Check::Required(msg::ERROR_CLIENT_NAME)),
            ("redirectUris", first_uri, Check::Required(msg::ERROR_CLIENT_NO_URI)),
        ])?;
        self.validator.check(&[("name", name, Check::Name)])?;
        if let Some(uri) =
            redirect_uris.iter().chain(logout_uris).find(|uri| !self.is_fit_to_return_to(uri))
        {
            return Err(Refusal::new(
                Code::InvalidInput,
                self.text().fill(msg::ERROR_CLIENT_URI, &[("uri", uri)]),
            )
            .into());
        }
        let roles = self.validator.roles(std::slice::from_ref(role))?;
        if roles.len() > 1 {
            return Err(self
                .refusal(Code::InvalidInput, msg::ERROR_ROLE_INVALID)
                .about("role")
                .into());
        }
        Ok(ClientDetails { name: name.trim().into(), role: roles.concat(), ..details.clone() })
    }

    /// A native app's own scheme is a reversed domain name, which `javascript:` and `data:` are not.
    fn is_fit_to_return_to(&self, uri: &str) -> bool {
        let plain = uri.len() <= 1024
            && uri.bytes().all(|b| b.is_ascii_graphic() && !b"#*\\\"'<>".contains(&b));
        plain
            && Url::parse(uri).is_ok_and(|url| match is_web_url(uri) {
                true => is_private_url(uri) || self.settings.allow_insecure_http,
                false => url.scheme().contains('.'),
            })
    }
}
