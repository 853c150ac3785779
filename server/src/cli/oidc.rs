use anyhow::Result;
use clap::{Args, Subcommand};
use latchkey_auth::apps::registry::{Client, ClientDetails};
use latchkey_auth::{Auth, Caller, Secret};
use serde_json::json;

use super::{printable, say, say_json};

#[derive(Subcommand)]
pub enum ClientCommand {
    /// Register an app, and print its id and its secret
    #[command(mut_arg("redirect_uris", |uris| uris.required(true)))]
    Add {
        name: String,
        #[command(flatten)]
        options: Options,
        /// It runs on the user's device, and gets no secret
        #[arg(long)]
        public: bool,
        /// Print one JSON object
        #[arg(long)]
        json: bool,
    },
    /// List the apps
    List {
        /// One JSON object a line
        #[arg(long)]
        json: bool,
    },
    /// Change what is given, and keep the rest
    Update {
        /// As `latchkey client list` prints it
        id: String,
        #[arg(long)]
        name: Option<String>,
        #[command(flatten)]
        options: Options,
    },
    /// Replace an app's secret, and print the new one
    NewSecret { id: String },
    /// Remove an app, and end its refresh tokens
    Delete { id: String },
}

#[derive(Args)]
pub struct Options {
    /// Where logins return to, exactly; may be given more than once
    #[arg(long = "redirect-uri", value_name = "URI")]
    redirect_uris: Option<Vec<String>>,
    /// Where logouts return to; may be given more than once, or as "" for none
    #[arg(long = "logout-uri", value_name = "URI")]
    logout_uris: Option<Vec<String>>,
    /// Do not ask users for their consent
    #[arg(long, num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    trusted: Option<bool>,
    /// Let in only users with this role; "" for anyone
    #[arg(long)]
    role: Option<String>,
}

impl Options {
    fn over(self, old: ClientDetails, name: Option<String>) -> ClientDetails {
        let mut logout_uris = self.logout_uris.unwrap_or(old.logout_uris);
        logout_uris.retain(|uri| !uri.is_empty());
        ClientDetails {
            name: name.unwrap_or(old.name),
            redirect_uris: self.redirect_uris.unwrap_or(old.redirect_uris),
            logout_uris,
            trusted: self.trusted.unwrap_or(old.trusted),
            role: self.role.unwrap_or(old.role),
        }
    }
}

impl ClientCommand {
    pub async fn run(self, auth: &Auth) -> Result<()> {
        let console = &Caller::console();
        match self {
            Self::Add { name, options, public, json } => {
                let details = options.over(ClientDetails::default(), Some(name));
                let (id, secret) = auth.add_client(console, &details, public).await?;
                say_credentials(auth, &id, secret.as_ref(), json)
            }
            Self::List { json } => (auth.list_clients(console).await?.iter())
                .try_for_each(|client| if json { say_json(client) } else { say(line(client)) }),
            Self::Update { id, name, options } => {
                let details = options.over(auth.find_client(console, &id).await?.details, name);
                auth.update_client(console, &id, &details).await?;
                say(format!("Updated {id}"))
            }
            Self::NewSecret { id } => say_secret(&auth.renew_client_secret(console, &id).await?),
            Self::Delete { id } => {
                auth.delete_client(console, &id).await?;
                say(format!("Deleted {id}"))
            }
        }
    }
}

/// What an app needs in order to log in by OpenID Connect.
pub(super) fn say_credentials(
    auth: &Auth,
    id: &str,
    secret: Option<&Secret>,
    json: bool,
) -> Result<()> {
    let issuer = auth.settings.origin();
    if json {
        return say(json!({ "issuer": issuer, "id": id, "secret": secret.map(Secret::expose) }));
    }
    say(format!("Issuer:        {issuer}\nClient id:     {id}"))?;
    secret.map_or(Ok(()), say_secret)
}

pub(super) fn say_secret(secret: &Secret) -> Result<()> {
    say(format!("Client secret: {}", secret.expose()))
}

fn line(Client { id, details, .. }: &Client) -> String {
    let trust = if details.trusted { "trusted" } else { "consent" };
    printable(&format!("{id} {trust} {:<24} {}", details.name, details.redirect_uris.join(" ")))
}
