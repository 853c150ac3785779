//! The command line.

mod api_key;
mod app;
mod audit;
mod backup;
mod doctor;
mod greeting;
mod invitation;
mod keys;
mod oidc;
mod open;
mod owner;
mod serve;
mod settings;
mod user;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Result, anyhow};
use clap::{Parser, Subcommand};
use latchkey_auth::{Auth, Settings, printable};

use self::open::Need;
use crate::config::{self, Sources};
use crate::logging;

#[derive(Parser)]
#[command(name = "latchkey", version, about)]
struct Cli {
    /// The settings file [default: latchkey.toml, or else /etc/latchkey/latchkey.toml]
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
    /// Examine the installation, and say what to do; exits with 1 on a failure
    Doctor(doctor::Options),
    /// Ask the server on this machine whether it is ready; exits with 1 if not
    Healthcheck,
    #[command(flatten)]
    Task(Task),
    /// Write the whole database to a SQLite file, while the server runs
    Backup { file: PathBuf },
    /// Check a backup, and put it in the database's place; stop the server first
    Restore {
        file: PathBuf,
        /// The secret.key that goes with the backup, if that is not the present one
        #[arg(long, value_name = "FILE")]
        key: Option<PathBuf>,
    },
    /// Move to another database
    #[command(subcommand)]
    Db(backup::DbCommand),
}

/// The commands that work on what is in the database.
#[derive(Subcommand)]
enum Task {
    /// Manage accounts
    #[command(subcommand)]
    User(user::Command),
    /// Manage the links by which people can sign up
    #[command(subcommand)]
    Invitation(invitation::Command),
    /// Manage the apps, and set up a proxy for one
    #[command(subcommand)]
    App(app::Command),
    /// Manage the apps that log in by OpenID Connect
    #[command(subcommand)]
    Client(oidc::ClientCommand),
    /// Manage the keys of the admin API
    #[command(subcommand)]
    ApiKey(api_key::Command),
    /// Manage the keys that sign tokens, or change secret_key
    #[command(subcommand)]
    Keys(keys::Command),
    /// Print the audit log, oldest first
    Audit(audit::Options),
    /// Check the mail set-up
    #[command(subcommand)]
    Mail(Mail),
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
    let outcome = tokio::runtime::Runtime::new().map_err(Into::into).and_then(|runtime| {
        let outcome = runtime.block_on(run(cli));
        // Dropping it would wait for a lookup or a call that hangs.
        runtime.shutdown_timeout(Duration::from_secs(1));
        outcome
    });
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
    // The demo has nothing to do with an installation on the same machine.
    let is_demo = matches!(cli.command, Command::Serve { demo: true, .. });
    let file = cli.config.or_else(|| config::default_file().filter(|_| !is_demo));
    let mut sources = Sources { file, environment: environment.collect(), flags: Vec::new() };
    sources.flags.extend(cli.preset.map(|name| ("preset", name)));
    match &cli.command {
        Command::Serve { listen, .. } => {
            sources.flags.extend(listen.clone().map(|address| ("listen", address)));
        }
        _ => logging::start_for_command(),
    }
    let settings = || config::load(&sources);
    match cli.command {
        Command::Serve { demo, .. } => serve::run(settings()?, demo).await,
        Command::Config(command) => command.run(&sources),
        Command::Doctor(options) => options.run(settings()).await,
        Command::Healthcheck => doctor::healthcheck(&settings()?),
        Command::Task(task) => task.open_and_run(settings()?).await,
        Command::Backup { file } => backup::write(settings()?, &file).await,
        Command::Restore { file, key } => backup::restore(settings()?, &file, key.as_deref()).await,
        Command::Db(command) => command.run(settings()?).await,
    }
}

impl Task {
    async fn open_and_run(mut self, settings: Settings) -> Result<()> {
        // Before root becomes a user who may not read them.
        match &mut self {
            Self::User(user::Command::Import(import)) => import.open_files()?,
            Self::Keys(command) => command.read_files()?,
            _ => {}
        }
        let opening = open::open(settings.clone(), self.need());
        let opened = match &self {
            Self::User(user::Command::Import(import)) if import.may_write_a_file() => {
                owner::become_owner_while(&settings, "skipped".as_ref(), opening).await?.0
            }
            _ => {
                owner::become_owner(&settings)?;
                opening.await?
            }
        };
        let outcome = self.run(&opened.auth).await;
        opened.auth.close().await;
        outcome
    }

    fn need(&self) -> Need {
        match self {
            Self::User(command) => command.need(),
            Self::App(command) => command.need(),
            Self::ApiKey(command) => command.need(),
            Self::Keys(command) => command.need(),
            Self::Client(oidc::ClientCommand::Add { .. }) => Need::MayCreate,
            Self::Client(_) | Self::Invitation(_) | Self::Audit(_) => Need::Existing,
            Self::Mail(_) => Need::Any,
        }
    }

    async fn run(self, auth: &Auth) -> Result<()> {
        match self {
            Self::User(command) => command.run(auth).await,
            Self::Invitation(command) => command.run(auth).await,
            Self::App(command) => command.run(auth).await,
            Self::Client(command) => command.run(auth).await,
            Self::ApiKey(command) => command.run(auth).await,
            Self::Keys(command) => command.run(auth).await,
            Self::Audit(options) => options.run(auth).await,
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

/// A line on standard output. `println!` would panic once the reader has gone.
fn say(line: impl std::fmt::Display) -> Result<()> {
    Ok(writeln!(io::stdout(), "{line}")?)
}

fn say_json(value: &impl serde::Serialize) -> Result<()> {
    say(printable(&serde_json::to_string(value)?))
}
