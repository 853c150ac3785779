use anyhow::Result;
use clap::Subcommand;
use latchkey_auth::admin::ApiKey;
use latchkey_auth::settings::Span;
use latchkey_auth::{Auth, Caller};
use serde_json::json;

use super::open::Need;
use super::{printable, say, say_json};

#[derive(Subcommand)]
pub enum Command {
    /// Make a key, and print it this once
    #[command(override_usage = "latchkey api-key add <NAME> --scope <SCOPE>... [OPTIONS]")]
    Add {
        /// The audit log names the key by this
        name: String,
        /// users:read, users:write, apps:read, apps:write or audit:read; admins:write lets
        /// users:write make and change admins
        #[arg(long = "scope", value_name = "SCOPE", required = true, num_args = 1..)]
        scopes: Vec<String>,
        /// Such as 90d; without this, the key does not expire
        #[arg(long, value_name = "TIME")]
        expires_in: Option<Span>,
        /// Print one JSON object
        #[arg(long)]
        json: bool,
    },
    /// List the keys, with their last use
    List {
        /// One JSON object a line
        #[arg(long)]
        json: bool,
    },
    /// End a key at once
    Delete {
        /// Its id or its name, as `latchkey api-key list` prints them
        id: String,
    },
}

impl Command {
    pub fn need(&self) -> Need {
        if matches!(self, Self::Add { .. }) { Need::MayCreate } else { Need::Existing }
    }

    pub async fn run(self, auth: &Auth) -> Result<()> {
        let console = &Caller::console();
        match self {
            Self::Add { name, scopes, expires_in, json } => {
                let (id, key) = auth.add_api_key(console, &name, &scopes, expires_in).await?;
                match json {
                    true => say_json(&json!({ "id": id, "key": key.expose() })),
                    false => say(format!(
                        "Id:  {id}\nKey: {}\nCopy the key now. It is stored hashed, and will not be shown again.",
                        key.expose()
                    )),
                }
            }
            Self::List { json } => (auth.list_api_keys(console).await?.iter())
                .try_for_each(|key| if json { say_json(key) } else { say(line(key)) }),
            Self::Delete { id } => {
                let named =
                    auth.list_api_keys(console).await?.into_iter().find(|key| key.name == id);
                let id = named.map_or(id, |key| key.id);
                say(printable(&format!("Deleted {}", auth.delete_api_key(console, &id).await?)))
            }
        }
    }
}

fn line(key: &ApiKey) -> String {
    let used =
        key.last_used_at.as_ref().map_or("never used".into(), |at| format!("last used {at}"));
    let ends = if key.expired { "expired" } else { "expires" };
    let end = key.expires_at.as_ref().map(|at| format!(", {ends} {at}")).unwrap_or_default();
    printable(&format!("{} {:<16} {}  {used}{end}", key.id, key.name, key.scopes.join(",")))
}
