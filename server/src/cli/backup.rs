//! Backups, and moving to another database.

use std::path::Path;

use anyhow::{Result, anyhow};
use latchkey_auth::Auth;
use latchkey_auth::store::Location;

use super::say;

pub async fn write(auth: &Auth, file: &Path) -> Result<()> {
    auth.backup(file).await?;
    say(format!(
        "Wrote {}. It does not hold the key: keep {} safe too.",
        file.display(),
        auth.key_place()
    ))
}

pub async fn copy(auth: &Auth, url: &str, is_backup: bool) -> Result<()> {
    let target = url.parse().map_err(|why: String| anyhow!(why))?;
    auth.copy_database(&target, |table, rows| eprintln!("{table:<20} {rows:>10}")).await?;
    let (source, key) = match auth.settings.database()? {
        Location::Sqlite(file) if is_backup => {
            (file.display().to_string(), "the backup's key".into())
        }
        Location::Sqlite(file) => (file.display().to_string(), auth.key_place()),
        Location::Postgres(_) => ("the PostgreSQL of database_url".into(), auth.key_place()),
    };
    say(format!(
        "Copied {source}. Set database_url to the new database, and give every node {key} as secret_key."
    ))
}
