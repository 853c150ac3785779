//! `latchkey app`.

mod check;
mod options;

use anyhow::Result;
use clap::{Args, Subcommand};
use latchkey_auth::apps::forward_auth::proxy_config::{Proxy, ProxyOptions};
use latchkey_auth::apps::registry::{App, AppDetails};
use latchkey_auth::{Auth, Caller};

use self::options::Options;
use super::oidc::{say_credentials, say_secret};
use super::open::Need;
use super::{printable, say, say_json};

#[derive(Subcommand)]
pub enum Command {
    /// Add an app; one with a --redirect-uri or a --grant is printed its secret
    Add {
        /// Such as "wiki"; it is the OpenID Connect client id too
        id: String,
        #[command(flatten)]
        options: Box<Options>,
        /// It logs in by OpenID Connect from the user's device, and gets no secret
        #[arg(long)]
        public: bool,
        /// Print one JSON object
        #[arg(long)]
        json: bool,
    },
    /// List the apps, those in the settings too
    List {
        /// One JSON object a line
        #[arg(long)]
        json: bool,
    },
    /// Change what is given, and keep the rest; "" empties a list
    Update {
        id: String,
        #[command(flatten)]
        options: Box<Options>,
    },
    /// Replace an app's OpenID Connect secret, and print the new one
    NewSecret { id: String },
    /// Remove an app, with its consents and tokens
    Delete { id: String },
    /// Print a proxy's configuration for Latchkey and this app
    ProxyConfig(ProxyConfig),
    /// Try a running set-up from outside, and say what is wrong
    Check(check::Options),
}

#[derive(Args)]
pub struct ProxyConfig {
    id: String,
    /// nginx, caddy, traefik or envoy
    proxy: Proxy,
    /// Where the proxy reaches the app
    #[arg(long, value_name = "HOST:PORT")]
    upstream: String,
    /// Where the proxy reaches Latchkey [default: the `listen` setting]
    #[arg(long, value_name = "HOST:PORT")]
    latchkey: Option<String>,
    /// A certificate for both hosts [default: certbot's for nginx and Envoy, the proxy's own otherwise]
    #[arg(long, value_name = "FILE", requires = "key")]
    cert: Option<String>,
    /// Its private key
    #[arg(long, value_name = "FILE", requires = "cert")]
    key: Option<String>,
    /// Leave Latchkey's own host out, as for a second app
    #[arg(long)]
    app_only: bool,
}

impl ProxyConfig {
    async fn run(self, auth: &Auth) -> Result<()> {
        let Self { id, proxy, upstream, latchkey, cert, key, app_only } = self;
        // A proxy would look for a relative path in a folder of its own.
        let absolute = |file: Option<String>| {
            file.map(|file| std::path::absolute(file).map(|it| it.display().to_string()))
                .transpose()
        };
        let certificate = absolute(cert)?.zip(absolute(key)?);
        let options = ProxyOptions { upstream, latchkey, certificate, app_only };
        say(auth.proxy_config(&Caller::console(), &id, proxy, &options).await?.trim_end())
    }
}

impl Command {
    pub fn need(&self) -> Need {
        match self {
            Self::Add { .. } => Need::MayCreate,
            // The settings may declare apps before the first start.
            Self::List { .. } | Self::ProxyConfig(_) | Self::Check(_) => Need::Any,
            Self::Update { .. } | Self::NewSecret { .. } | Self::Delete { .. } => Need::Existing,
        }
    }

    pub async fn run(self, auth: &Auth) -> Result<()> {
        let console = &Caller::console();
        match self {
            Self::Add { id, options, public, json } => {
                let details =
                    options.over(auth, AppDetails { name: id.clone(), ..AppDetails::default() })?;
                let (id, secret) = auth.add_app(console, &id, &details, public).await?;
                warn_if_closed(&id, &details);
                if !json {
                    say(format!("Added {id}"))?;
                }
                if json || details.uses_openid() {
                    say_credentials(auth, &id, secret.as_ref(), json)?;
                }
                Ok(())
            }
            Self::List { json } => (auth.list_apps(console).await?.iter())
                .try_for_each(|app| if json { say_json(app) } else { say(line(app)) }),
            Self::Update { id, options } => {
                let old = auth.find_app(console, &id).await?;
                let details = options.over(auth, old.details.clone())?;
                auth.update_app(console, &id, &details).await?;
                warn_if_closed(&id, &details);
                if details.uses_openid() && !old.details.uses_openid() && !old.public {
                    eprintln!("For its client secret, run: latchkey app new-secret {id}");
                }
                say(format!("Updated {id}"))
            }
            Self::NewSecret { id } => say_secret(&auth.renew_client_secret(console, &id).await?),
            Self::Delete { id } => {
                auth.delete_app(console, &id).await?;
                say(format!("Deleted {id}"))
            }
            Self::ProxyConfig(options) => options.run(auth).await,
            Self::Check(options) => options.run(auth).await,
        }
    }
}

fn warn_if_closed(id: &str, details: &AppDetails) {
    if details.is_closed() {
        eprintln!(
            "warning: {id} admits nobody until it names its roles: latchkey app update {id} --role ROLE"
        );
    }
}

fn line(App { id, details, declared, .. }: &App) -> String {
    let source = if *declared { "settings" } else { "database" };
    let roles = if details.roles.is_empty() { "(nobody)".into() } else { details.roles.join(",") };
    let address =
        details.redirect_uris.first().filter(|_| details.url.is_empty()).unwrap_or(&details.url);
    printable(&format!("{id:<16} {source} {roles:<16} {:<24} {address}", details.name))
}
