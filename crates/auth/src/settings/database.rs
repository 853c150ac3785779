//! `database_url`.

use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use sqlx::sqlite::SqliteConnectOptions;
use url::{Position, Url};

use super::Settings;
use crate::model::StartError;
use crate::model::private_files::{folder_of, make_private_dir};

#[derive(Clone, PartialEq, Eq)]
pub enum Location {
    Sqlite(PathBuf),
    Postgres(String),
}

/// Those of a URL that sqlx reads, by libpq's names.
pub const POSTGRES_PARAMETERS: [&str; 12] = [
    "host",
    "hostaddr",
    "port",
    "dbname",
    "user",
    "password",
    "options",
    "application_name",
    "sslmode",
    "sslrootcert",
    "sslcert",
    "sslkey",
];

impl Location {
    pub(crate) fn has_unknown_parameter(&self) -> bool {
        // sqlx has its own spellings too.
        let is_known = |name: &str| {
            POSTGRES_PARAMETERS.contains(&name)
                || ["ssl-", "options[", "statement-cache"]
                    .iter()
                    .any(|start| name.starts_with(start))
        };
        matches!(self, Self::Postgres(url)
            if Url::parse(url).is_ok_and(|url| url.query_pairs().any(|(name, _)| !is_known(&name))))
    }
}

/// Beside a SQLite database, under a name that `rm latchkey.db*` would not take.
pub fn lock_file_of(database: &Path) -> PathBuf {
    database.with_extension("lock")
}

impl Settings {
    /// Where the key is kept unless `secret_key` is set.
    pub fn key_file(&self) -> PathBuf {
        self.data_dir.join("secret.key")
    }

    pub fn location(&self) -> Result<Location, StartError> {
        match &self.database_url {
            Some(url) => url.parse().map_err(|why| StartError(format!("database_url: {why}"))),
            None => Ok(Location::Sqlite(self.data_dir.join("latchkey.db"))),
        }
    }

    /// The folder of the SQLite database, or else `data_dir`.
    pub fn data_folder(&self) -> PathBuf {
        match self.location() {
            Ok(Location::Sqlite(file)) => folder_of(&file).into(),
            _ => self.data_dir.clone(),
        }
    }

    /// [`Self::location`], having made the data directory if SQLite is to live there.
    pub fn database(&self) -> Result<Location, StartError> {
        if self.database_url.is_none() {
            make_private_dir(&self.data_dir)?;
        }
        self.location()
    }
}

/// For an operator, without its login.
impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sqlite(file) => {
                std::path::absolute(file).as_ref().unwrap_or(file).display().fmt(f)
            }
            // With a second `@`, what passes for the host may be a part of the password.
            Self::Postgres(url) if url.matches('@').count() > 1 => f.write_str("PostgreSQL"),
            Self::Postgres(url) => {
                let url = Url::parse(url).ok();
                let place = url.as_ref().map(|url| &url[Position::BeforeHost..Position::AfterPath]);
                write!(f, "postgres://{}", place.unwrap_or_default())
            }
        }
    }
}

impl FromStr for Location {
    type Err = String;

    fn from_str(url: &str) -> Result<Self, String> {
        match url.split_once(':') {
            Some(("postgres" | "postgresql", _)) => match has_plain_login(url) {
                true => Ok(Self::Postgres(url.to_owned())),
                false => Err("expected postgres://USER:PASSWORD@HOST/DATABASE, with the password \
                              percent-encoded: / as %2F, ? as %3F and # as %23"
                    .into()),
            },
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

/// A `/`, `?` or `#` ends a URL's login early, and pieces of the password would then be shown as
/// the port or the database. What gives that away is the `@` that comes too late.
fn has_plain_login(url: &str) -> bool {
    let Ok(url) = Url::parse(url) else {
        return false;
    };
    let has_login = !url.username().is_empty();
    let in_path = url.path().contains('@') && (!has_login || url.path().matches('/').count() > 1);
    let in_query = url.query().unwrap_or_default().split('&').any(|pair| {
        let name = pair.split('=').next().unwrap_or_default();
        pair.contains('@') && !["user", "password", "dbname", "application_name"].contains(&name)
    });
    // With `&` typed for `?`, the parameters would pass for the database's name.
    !in_path
        && !in_query
        && !url.path().contains('=')
        && !url.fragment().is_some_and(|rest| rest.contains('@'))
}
