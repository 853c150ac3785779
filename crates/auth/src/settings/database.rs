//! `database_url`.

use std::path::PathBuf;
use std::str::FromStr;

use sqlx::sqlite::SqliteConnectOptions;

#[derive(Clone, PartialEq, Eq)]
pub enum Location {
    Sqlite(PathBuf),
    Postgres(String),
}

impl FromStr for Location {
    type Err = String;

    fn from_str(url: &str) -> Result<Self, String> {
        match url.split_once(':') {
            Some(("postgres" | "postgresql", _)) => Ok(Self::Postgres(url.to_owned())),
            Some(("sqlite", _)) => {
                let options = SqliteConnectOptions::from_str(url).map_err(|e| e.to_string())?;
                if url.contains(":memory:") || url.contains("mode=memory") {
                    return Err("SQLite needs a file: memory would lose every account".into());
                }
                Ok(Self::Sqlite(options.get_filename().to_owned()))
            }
            _ => Err("expected postgres://USER:PASSWORD@HOST/DATABASE or sqlite:FILE".into()),
        }
    }
}
