//! The apps that may log their users in here.

use latchkey_contract::validate::Check;
use latchkey_contract::{Code, Refusal, User, msg};
use serde::Serialize;
use url::Url;

use crate::Auth;
use crate::model::{Caller, Result, Secret, secret};
use crate::settings::{is_private_url, is_web_url};
use crate::store::{Conn, Row, authorizations, sql};
use crate::telemetry::audit::Event;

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
    #[serde(skip)]
    pub(crate) secret_hash: Option<String>,
}

impl Client {
    fn read(row: &Row) -> Result<Self> {
        let lines = |column| {
            row.get::<String>(column).map(|text| text.lines().map(str::to_owned).collect())
        };
        let secret_hash: Option<String> = row.get("secret_hash")?;
        let details = ClientDetails {
            name: row.get("name")?,
            redirect_uris: lines("redirect_uris")?,
            logout_uris: lines("logout_uris")?,
            trusted: row.flag("trusted")?,
            role: row.get("role")?,
        };
        Ok(Self { id: row.get("id")?, details, public: secret_hash.is_none(), secret_hash })
    }

    pub(crate) fn admits(&self, user: &User) -> bool {
        self.details.role.is_empty() || user.has_role(&self.details.role)
    }
}

pub(crate) async fn by_id(conn: &mut Conn, id: &str) -> Result<Option<Client>> {
    conn.one(sql!("SELECT * FROM clients WHERE id = $1", id), Client::read).await
}

impl Auth {
    pub async fn list_clients(&self, caller: &Caller) -> Result<Vec<Client>> {
        caller.admin()?;
        self.db
            .read()
            .all(sql!("SELECT * FROM clients ORDER BY lower(name), id"), Client::read)
            .await
    }

    pub async fn find_client(&self, caller: &Caller, id: &str) -> Result<Client> {
        caller.admin()?;
        let missing = || {
            Refusal::new(Code::NotFound, self.text().fill(msg::ERROR_NO_SUCH_CLIENT, &[("id", id)]))
                .into()
        };
        by_id(&mut self.db.read(), id).await?.ok_or_else(missing)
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
        tx.run(sql!(
            "INSERT INTO clients (id, name, secret_hash, redirect_uris, logout_uris, trusted, role, created_at)
             VALUES ($1, '', $2, '', '', 0, '', $3)",
            &id, hash.as_ref().map(|hash| hash.as_str()), self.now(),
        ))
        .await?;
        self.store_details(&mut tx, &id, details).await?;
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
        self.store_details(&mut tx, id, details).await?;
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
        tx.run(sql!("UPDATE clients SET secret_hash = $1 WHERE id = $2", secret.hashed(), id))
            .await?;
        tx.commit().await.map(|()| secret)
    }

    /// Its consents and refresh tokens go with it.
    pub async fn delete_client(&self, caller: &Caller, id: &str) -> Result<()> {
        let client = self.find_client(caller, id).await?;
        let mut tx =
            self.begin_for_client(caller, Event::ClientDeleted, id, &client.details.name).await?;
        tx.run(sql!("DELETE FROM clients WHERE id = $1", id)).await?;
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
        self.audit(&mut tx, caller, event.of(name, None).by(admin).detail(id)).await.map(|()| tx)
    }

    async fn store_details(&self, tx: &mut Conn, id: &str, details: &ClientDetails) -> Result<()> {
        let ClientDetails { name, redirect_uris, logout_uris, trusted, role } = details;
        let first_uri = redirect_uris.first().map_or("", String::as_str);
        self.validate(&[
            ("name", name, Check::Required(msg::ERROR_CLIENT_NAME)),
            ("redirectUris", first_uri, Check::Required(msg::ERROR_CLIENT_NO_URI)),
        ])?;
        self.validate(&[("name", name, Check::Name)])?;
        if let Some(uri) =
            redirect_uris.iter().chain(logout_uris).find(|uri| !self.is_fit_to_return_to(uri))
        {
            return Err(Refusal::new(
                Code::InvalidInput,
                self.text().fill(msg::ERROR_CLIENT_URI, &[("uri", uri)]),
            )
            .into());
        }
        let roles = self.validate_roles(std::slice::from_ref(role))?;
        if roles.len() > 1 {
            return Err(self
                .refusal(Code::InvalidInput, msg::ERROR_ROLE_INVALID)
                .about("role")
                .into());
        }
        let update = "UPDATE clients SET name = $1, redirect_uris = $2, logout_uris = $3, trusted = $4, role = $5 WHERE id = $6";
        tx.run(sql!(
            update,
            name.trim(),
            redirect_uris.join("\n"),
            logout_uris.join("\n"),
            *trusted,
            roles.concat(),
            id
        ))
        .await
        .map(drop)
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
