//! What is wrong with an installation, and what to do about it. Nothing is changed or sent.

mod connections;
mod identity;
mod settings;
mod storage;

use std::sync::Arc;

use serde::Serialize;

pub use identity::{PROBE_HEADER, Sighting};

use super::installation::{Installation, State};
use crate::Auth;
use crate::model::clock::{Clock, MINUTE, Millis};
use crate::model::{Caller, Result, StartError};
use crate::security::keys::Keys;
use crate::settings::Settings;
use crate::store::{Db, milestones};

/// For the overview, what takes a call to another system is asked this seldom.
const CONNECTIONS_KEPT_FOR: Millis = 5 * MINUTE;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Ok,
    Warning,
    Failure,
}

#[derive(Clone, Debug, Serialize)]
pub struct Finding {
    /// Such as `smtp`. Scripts may rely on it; several findings may share one.
    pub check: &'static str,
    pub status: Status,
    pub message: String,
    /// What to do, unless all is well or the message says so itself.
    pub advice: Option<String>,
}

/// The name of a check, which makes its findings.
#[derive(Clone, Copy)]
struct Check(&'static str);

impl Check {
    fn finding(self, status: Status, message: impl ToString, advice: Option<String>) -> Finding {
        Finding { check: self.0, status, message: message.to_string(), advice }
    }

    fn ok(self, message: impl ToString) -> Finding {
        self.finding(Status::Ok, message, None)
    }

    fn warn(self, message: impl ToString, advice: impl ToString) -> Finding {
        self.finding(Status::Warning, message, Some(advice.to_string()))
    }

    fn fail(self, message: impl ToString, advice: impl ToString) -> Finding {
        self.finding(Status::Failure, message, Some(advice.to_string()))
    }

    /// For an error that holds its own advice.
    fn error(self, error: impl ToString) -> Finding {
        self.finding(Status::Failure, error, None)
    }
}

impl Finding {
    pub fn of_invalid_settings(cause: String) -> Self {
        settings::SETTINGS.fail(cause, "Correct that setting; docs/settings.md lists them all")
    }
}

/// What there is to examine: a check that needs more than this is left out.
struct Subject<'a> {
    settings: &'a Settings,
    clock: &'a dyn Clock,
    db: Option<&'a Db>,
    keys: Option<&'a Keys>,
}

/// Works on an installation that could not start, and does not migrate its database.
pub async fn examine(settings: Settings, clock: Arc<dyn Clock>) -> Vec<Finding> {
    let (db, problem) = match connect(settings.clone()).await {
        Ok(Some(db)) => (Some(db), None),
        Ok(None) => {
            let advice = "Start the server, or name the right settings with --config";
            let place = settings.location().map(|it| it.to_string()).unwrap_or_default();
            (
                None,
                Some(
                    storage::DATABASE.warn(format!("There is no database yet at {place}"), advice),
                ),
            )
        }
        Err(error) => (None, Some(storage::DATABASE.error(error))),
    };
    let (key, keys) = storage::key(&settings, db.as_ref()).await;
    let subject =
        Subject { settings: &settings, clock: &*clock, db: db.as_ref(), keys: keys.as_ref() };
    let findings = [subject.local().await, subject.connections().await].concat();
    if let Some(db) = &db {
        db.close().await;
    }
    in_order(findings.into_iter().chain(problem).chain(key).collect())
}

async fn connect(settings: Settings) -> Result<Option<Db>, StartError> {
    let found = Installation::find(settings).await?;
    found.require_not_lost()?;
    if found.state == State::New {
        return Ok(None);
    }
    let db = Db::connect(&found.location).await?;
    if db.version().await? == Db::VERSION {
        // A server knows of a full disk from its logins. Here, this failure is what is remembered.
        let _ = milestones::write_ballast(&db).await;
    }
    Ok(Some(db))
}

fn in_order(mut findings: Vec<Finding>) -> Vec<Finding> {
    const ORDER: &str = "settings database key files port public_url proxy certificate smtp provider breach_check clock disk outbox webhook backup";
    findings.sort_by_key(|finding| ORDER.split(' ').position(|name| name == finding.check));
    findings
}

impl Subject<'_> {
    async fn local(&self) -> Vec<Finding> {
        [self.settings().await, self.storage().await].concat()
    }
}

impl Auth {
    /// Those of [`examine`], from within the server. With `afresh`, none is from an earlier call.
    pub async fn findings(&self, caller: &Caller, afresh: bool) -> Result<Vec<Finding>> {
        caller.admin()?;
        let subject = Subject {
            settings: &self.settings,
            clock: &*self.clock,
            db: Some(&self.db),
            keys: Some(&self.keys),
        };
        let mut findings = subject.local().await;
        findings.extend(storage::key(&self.settings, Some(&self.db)).await.0);
        // A program that embeds the router alone has no port of ours to try.
        if self.is_serving() {
            let mut kept = self.connection_findings.lock().await;
            if afresh || kept.as_ref().is_none_or(|(at, _)| self.now() - at >= CONNECTIONS_KEPT_FOR)
            {
                *kept = Some((self.now(), subject.connections().await));
            }
            findings.extend(kept.iter().flat_map(|(_, kept)| kept.clone()));
        }
        Ok(in_order(findings))
    }
}

/// Such as "3 hours".
fn in_words(length: Millis) -> String {
    latchkey_contract::Messages::default().duration((length / 1000).unsigned_abs())
}
