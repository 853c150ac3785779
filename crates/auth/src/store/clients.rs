//! The `clients` table: the apps that log in by OpenID Connect.

use sqlx::FromRow;

use super::db::Flag;
use super::{Conn, sql};
use crate::model::clock::Millis;
use crate::model::secret::Hashed;
use crate::model::{Client, ClientDetails, Result};

#[derive(FromRow)]
struct ClientRow {
    id: String,
    name: String,
    secret_hash: Option<String>,
    redirect_uris: String,
    logout_uris: String,
    trusted: Flag,
    role: String,
}

impl From<ClientRow> for Client {
    fn from(row: ClientRow) -> Self {
        let lines = |text: String| text.lines().map(str::to_owned).collect();
        let details = ClientDetails {
            name: row.name,
            redirect_uris: lines(row.redirect_uris),
            logout_uris: lines(row.logout_uris),
            trusted: row.trusted.into(),
            role: row.role,
        };
        Self {
            id: row.id,
            details,
            public: row.secret_hash.is_none(),
            secret_hash: row.secret_hash,
        }
    }
}

pub async fn by_id(conn: &mut Conn, id: &str) -> Result<Option<Client>> {
    let query = sql!("SELECT * FROM clients WHERE id = $1", id);
    Ok(conn.fetch_optional::<ClientRow>(query).await?.map(Client::from))
}

pub async fn all(conn: &mut Conn) -> Result<Vec<Client>> {
    let query = sql!("SELECT * FROM clients ORDER BY lower(name), id");
    Ok(conn.fetch_all::<ClientRow>(query).await?.into_iter().map(Client::from).collect())
}

pub async fn insert(
    tx: &mut Conn,
    id: &str,
    details: &ClientDetails,
    secret: Option<Hashed>,
    now: Millis,
) -> Result<()> {
    tx.execute(sql!(
        "INSERT INTO clients (id, name, secret_hash, redirect_uris, logout_uris, trusted, role, created_at)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
        id,
        &details.name,
        secret.as_ref().map(Hashed::as_str),
        details.redirect_uris.join("\n"),
        details.logout_uris.join("\n"),
        details.trusted,
        &details.role,
        now,
    ))
    .await
}

pub async fn update(tx: &mut Conn, id: &str, details: &ClientDetails) -> Result<()> {
    tx.execute(sql!(
        "UPDATE clients SET name = $1, redirect_uris = $2, logout_uris = $3, trusted = $4, role = $5
         WHERE id = $6",
        &details.name,
        details.redirect_uris.join("\n"),
        details.logout_uris.join("\n"),
        details.trusted,
        &details.role,
        id,
    ))
    .await
}

pub async fn set_secret(tx: &mut Conn, id: &str, secret: Hashed) -> Result<()> {
    tx.execute(sql!("UPDATE clients SET secret_hash = $1 WHERE id = $2", secret, id)).await
}

pub async fn delete(tx: &mut Conn, id: &str) -> Result<()> {
    tx.execute(sql!("DELETE FROM clients WHERE id = $1", id)).await
}
