//! The command line.

mod app;
mod audit;
mod backup;
mod import_export;
mod oidc;
mod serve;
mod settings;
mod user;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use anyhow::{Result, anyhow};
use clap::{Parser, Subcommand};
use latchkey_auth::model::clock::SystemClock;
use latchkey_auth::store::{Location, check_source};
use latchkey_auth::{Auth, Settings, printable};
use percent_encoding::{NON_ALPHANUMERIC, percent_encode};

use crate::config::{self, Sources};

#[derive(Parser)]
#[command(name = "latchkey", version, about)]
struct Cli {
    /// The settings file [default: latchkey.toml, if there is one]
    #[arg(long, global = true, value_name = "FILE")]
    config: Option<PathBuf>,
    /// Start from a preset: strict, cms, managed, magic-link or classic
    #[arg(long, global = true, value_name = "NAME")]
    preset: Option<String>,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run the server
    Serve {
        /// The address to listen on, such as 127.0.0.1:3000
        #[arg(long, value_name = "ADDR")]
        listen: Option<String>,
        /// Add sample accounts and show the mail at /dev/mailbox (loopback only, separate data)
        #[arg(long)]
        demo: bool,
    },
    /// Check and print settings
    #[command(subcommand)]
    Config(settings::Command),
    #[command(flatten)]
    Task(Task),
}

/// The commands that work on the database.
#[derive(Subcommand)]
enum Task {
    /// Manage accounts
    #[command(subcommand)]
    User(user::Command),
    /// Manage the apps, and set up a proxy for one
    #[command(subcommand)]
    App(app::Command),
    /// Manage the apps that log in by OpenID Connect
    #[command(subcommand)]
    Client(oidc::ClientCommand),
    /// Manage the keys that sign tokens, or replace a lost secret_key
    #[command(subcommand)]
    Keys(oidc::KeysCommand),
    /// Print the audit log, oldest first
    Audit(audit::Options),
    /// Check the mail set-up
    #[command(subcommand)]
    Mail(Mail),
    /// Write the whole database to a SQLite file, while the server runs
    Backup { file: PathBuf },
    /// Move to another database
    #[command(subcommand)]
    Db(Db),
}

#[derive(Subcommand)]
enum Db {
    /// Copy everything into an empty database; stop the server first
    Copy {
        /// postgres://USER:PASSWORD@HOST/DATABASE or sqlite:FILE
        url: String,
        /// Copy this backup, and not the database in use
        #[arg(long, value_name = "FILE")]
        from: Option<PathBuf>,
    },
}

#[derive(Subcommand)]
enum Mail {
    /// Send a test mail now, and say what is wrong if it fails
    Test { address: String },
}

pub fn main() -> ExitCode {
    // cargo-leptos starts the binary that it has built with no arguments.
    let in_development = cfg!(debug_assertions) && option_env!("CARGO_LEPTOS_BUNDLE").is_some();
    let cli = match std::env::args_os().len() {
        1 if in_development => Cli::parse_from(["latchkey", "serve", "--demo"]),
        _ => Cli::parse(),
    };
    let outcome = tokio::runtime::Runtime::new()
        .map_err(Into::into)
        .and_then(|runtime| runtime.block_on(run(cli)));
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        // The reader has all that it wanted, as with `latchkey audit | head`.
        Err(error)
            if error
                .downcast_ref::<io::Error>()
                .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe) =>
        {
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {}", describe(&error));
            ExitCode::FAILURE
        }
    }
}

fn describe(error: &anyhow::Error) -> String {
    error.downcast_ref().map_or_else(|| format!("{error:#}"), latchkey_auth::Error::in_detail)
}

async fn run(cli: Cli) -> Result<()> {
    let environment = std::env::vars_os().filter_map(|(name, value)| {
        Some((name.into_string().ok()?, value.to_string_lossy().into()))
    });
    let mut sources =
        Sources { file: cli.config, environment: environment.collect(), flags: Vec::new() };
    sources.flags.extend(cli.preset.map(|name| ("preset", name)));
    match cli.command {
        Command::Serve { listen, demo } => {
            sources.flags.extend(listen.map(|address| ("listen", address)));
            serve::run(config::load(&sources)?, demo).await
        }
        Command::Config(command) => command.run(&sources),
        Command::Task(task) => {
            let mut settings = config::load(&sources)?;
            if let Task::Db(Db::Copy { from: Some(file), .. }) = &task {
                let path = percent_encode(file.as_os_str().as_encoded_bytes(), NON_ALPHANUMERIC);
                settings.database_url = Some(format!("sqlite:{path}"));
            }
            let copies = matches!(task, Task::Backup { .. } | Task::Db(_));
            if let (true, Location::Sqlite(file)) = (copies, settings.database()?) {
                check_source(&file)?;
            }
            let auth = open(settings).await?;
            match task {
                Task::Keys(oidc::KeysCommand::Adopt) | Task::Db(Db::Copy { from: Some(_), .. }) => {
                }
                // A copy needs no key, and is what one wants before adopting another.
                _ if copies => {
                    auth.check_key().await.unwrap_or_else(|error| eprintln!("warning: {error}"))
                }
                _ => auth.check_key().await?,
            }
            let outcome = task.run(&auth).await;
            auth.close().await;
            outcome
        }
    }
}

impl Task {
    async fn run(self, auth: &Auth) -> Result<()> {
        match self {
            Self::User(command) => command.run(auth).await,
            Self::App(command) => command.run(auth).await,
            Self::Client(command) => command.run(auth).await,
            Self::Keys(command) => command.run(auth).await,
            Self::Audit(options) => options.run(auth).await,
            Self::Backup { file } => backup::write(auth, &file).await,
            Self::Db(Db::Copy { url, from }) => backup::copy(auth, &url, from.is_some()).await,
            Self::Mail(Mail::Test { address }) => {
                auth.send_test_mail(&address).await.map_err(|reason| anyhow!(reason))?;
                match auth.settings.mail.smtp_url {
                    Some(_) => say(format!(
                        "{} accepted a test mail for {address}.",
                        auth.mail_destination()
                    )),
                    None => say(format!(
                        "mail.smtp_url is not set, so nothing was sent: the mail is a file in {}.",
                        auth.mail_destination()
                    )),
                }
            }
        }
    }
}

async fn open(settings: Settings) -> Result<Arc<Auth>> {
    Ok(Auth::open(settings, Arc::new(SystemClock)).await?)
}

/// A line on standard output. `println!` would panic once the reader has gone.
fn say(line: impl std::fmt::Display) -> Result<()> {
    Ok(writeln!(io::stdout(), "{line}")?)
}

fn say_json(value: &impl serde::Serialize) -> Result<()> {
    say(printable(&serde_json::to_string(value)?))
}
