//! `database_url`.

use std::path::PathBuf;
use std::str::FromStr;

use sqlx::sqlite::SqliteConnectOptions;
use url::Url;

#[derive(Clone, PartialEq, Eq)]
pub enum Location {
    Sqlite(PathBuf),
    Postgres(String),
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
    !in_path && !in_query && !url.fragment().is_some_and(|rest| rest.contains('@'))
}
