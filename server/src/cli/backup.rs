//! `latchkey backup`, `restore` and `db`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, anyhow, ensure};
use clap::Subcommand;
use latchkey_auth::Settings;
use latchkey_auth::admin::installation::{Access, BackupFile, Installation, Restored, State};
use latchkey_auth::model::clock::SystemClock;
use latchkey_auth::store::Location;

use super::open::{Need, Opened, open};
use super::owner::{become_owner, become_owner_while};
use super::{keys, say};

#[derive(Subcommand)]
pub enum DbCommand {
    /// Copy everything into an empty database; stop the server first
    Copy {
        /// postgres://USER:PASSWORD@HOST/DATABASE or sqlite:FILE
        url: String,
        /// Copy this backup, and not the database in use
        #[arg(long, value_name = "FILE")]
        from: Option<PathBuf>,
    },
    /// Go on using a database that `db copy` has moved away, without the warning
    Reclaim,
    /// Make an empty database, even where one has gone missing
    Init,
}

pub async fn write(settings: Settings, file: &Path) -> Result<()> {
    let opening = open(settings.clone(), Need::ToCopy);
    let (Opened { auth, .. }, target) = become_owner_while(&settings, file, opening).await?;
    let (written, count) = (auth.backup(&target).await, auth.count_accounts().await);
    auth.close().await;
    written?;
    if matches!(count, Ok(0)) {
        eprintln!("warning: this database has no accounts. Is it the server's?");
    }
    say(format!(
        "Wrote {}, with the {} of {}.\nIt is of no use without the key, which it does not hold: keep {} safe too.",
        file.display(),
        accounts(count?),
        settings.location()?,
        auth.key_place()
    ))
}

fn accounts(count: i64) -> String {
    format!("{count} {}", if count == 1 { "account" } else { "accounts" })
}

pub async fn restore(settings: Settings, file: &Path, key: Option<&Path>) -> Result<()> {
    let (backup, key) = (BackupFile::open(file)?, keys::read_key("--key", key)?);
    become_owner(&settings)?;
    let installation = Installation::find(settings).await?;
    let place = installation.location.to_string();
    let Restored { accounts: count, as_of, replaced } =
        installation.restore(backup, key, Arc::new(SystemClock)).await?;
    let as_of = as_of.map(|time| format!(", last changed at {time},")).unwrap_or_default();
    say(format!("Restored {}{as_of} to {place}.", accounts(count)))?;
    replaced
        .map_or(Ok(()), |folder| say(format!("What was there is kept in {}.", folder.display())))
}

impl DbCommand {
    pub async fn run(self, settings: Settings) -> Result<()> {
        let backup = match &self {
            Self::Copy { from: Some(file), .. } => Some((BackupFile::open(file)?, file.clone())),
            _ => None,
        };
        become_owner(&settings)?;
        match self {
            Self::Copy { url, .. } => {
                let target: Location = url.parse().map_err(|why: String| anyhow!(why))?;
                let (source, key) = match backup {
                    Some((backup, file)) => {
                        backup.copy_to(&settings, &target, report).await?;
                        (file.display().to_string(), "the backup's key".into())
                    }
                    None => move_to(settings, &target).await?,
                };
                say(format!(
                    "Copied {source}. Set database_url to the new database, and give every node {key} as secret_key."
                ))
            }
            Self::Reclaim => {
                let auth = open(settings, Need::Existing).await?.auth;
                auth.reclaim_database().await?;
                auth.close().await;
                say(format!("{} is the database in use.", auth.settings.location()?))
            }
            Self::Init => init(settings).await,
        }
    }
}

fn report(table: &str, rows: usize) {
    eprintln!("{table:<20} {rows:>10}");
}

/// Returns where the data and its key were.
async fn move_to(settings: Settings, target: &Location) -> Result<(String, String)> {
    let auth = open(settings, Need::ToCopy).await?.auth;
    let copied = auth.copy_database(target, report).await;
    // That it is full or read-only may be why it is moved.
    if copied.is_ok()
        && let Err(error) = auth.record_move(target).await
    {
        eprintln!("warning: the old database could not be marked as moved: {error}");
    }
    auth.close().await;
    copied?;
    Ok((auth.settings.location()?.to_string(), auth.key_place()))
}

async fn init(settings: Settings) -> Result<()> {
    let found = Installation::find(settings).await?;
    let place = found.location.to_string();
    ensure!(found.state != State::Present, "there is a database at {place} already");
    let auth = found.open(Arc::new(SystemClock), Access::Exclusive).await?;
    auth.check_key().await?;
    auth.close().await;
    say(format!("Made an empty database at {place}."))
}
