//! Opening the database for a command, which must never succeed on the wrong one.

use std::sync::Arc;

use anyhow::{Context, Result, bail};
use latchkey_auth::admin::installation::{Access, Installation, State};
use latchkey_auth::model::clock::SystemClock;
use latchkey_auth::{Auth, Secret, Settings};
use percent_encoding::{NON_ALPHANUMERIC, percent_encode};
use tempfile::TempDir;

use crate::config::SYSTEM_FILE;

/// What a command needs of the database.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    Existing,
    /// An existing one, whose key it does not use.
    ToCopy,
    /// An existing one, with no server on it. The command checks the key itself.
    Alone,
    MayCreate,
    /// It stores nothing, so before the first start an empty one in a temporary folder will do.
    Any,
}

pub struct Opened {
    pub auth: Arc<Auth>,
    _scratch: Option<TempDir>,
}

pub async fn open(settings: Settings, need: Need) -> Result<Opened> {
    let (mut found, mut scratch) = (Installation::find(settings).await?, None);
    found.require_not_lost()?;
    let place = &found.location;
    match (found.state == State::New, need) {
        (false, _) => {}
        (true, Need::MayCreate) => eprintln!(
            "warning: MAKING A NEW, EMPTY DATABASE at {place}\nwarning: if a server is running, it \
             has another. Name its settings with --config, or keep them in {SYSTEM_FILE}"
        ),
        (true, Need::Any) => {
            eprintln!("warning: there is no database at {place}, so only the settings are used");
            let folder =
                tempfile::tempdir().context("cannot make a temporary folder; set TMPDIR")?;
            let file = scratch.insert(folder).path().join("latchkey.db");
            let path = percent_encode(file.as_os_str().as_encoded_bytes(), NON_ALPHANUMERIC);
            let (database_url, secret_key) =
                (Some(format!("sqlite:{path}")), Some(Secret::random().expose().into()));
            found =
                Installation::find(Settings { database_url, secret_key, ..found.settings }).await?;
        }
        (true, _) => bail!(
            "there is no database at {place}. Name the server's settings with --config, or keep \
             them in {SYSTEM_FILE}"
        ),
    }
    let access = if need == Need::Alone { Access::Exclusive } else { Access::Shared };
    let auth = found.open(Arc::new(SystemClock), access).await?;
    match need {
        Need::Alone => {}
        // A copy is what one wants before adopting another key.
        Need::ToCopy => {
            auth.check_key().await.unwrap_or_else(|error| eprintln!("warning: {error}"))
        }
        _ => auth.check_key().await?,
    }
    if let Some(warning) = auth.move_warning().await? {
        eprintln!("warning: {warning}");
    }
    Ok(Opened { auth, _scratch: scratch })
}
