//! Reading apps. A proxy asks on every request, so those with a `url` are kept in memory, on a
//! lease: each node reads them again when its copy is half a second old, and a change is not
//! acknowledged until that long after its commit. From then on it holds on every node.

use std::sync::{Arc, PoisonError, RwLock};
use std::time::Duration;

use serde_json::json;
use tokio::sync::Mutex;
use tokio::time::{Instant, sleep, timeout};
use url::{Position, Url};

use crate::model::app::{App, AppDetails, Policy};
use crate::model::{Error, Result, Secret, StartError};
use crate::settings::Settings;
use crate::store::{Conn, Db, apps};

const LEASE: Duration = Duration::from_millis(500);
/// A little longer than the database's own limit, whose error names the cause.
const LONGEST_WAIT: Duration = Duration::from_secs(4);

/// An app with a `url`.
pub struct WebApp {
    pub app: App,
    pub url: Url,
    /// The scheme, host and port of `url`.
    pub origin: String,
    pub policy: Policy,
}

impl WebApp {
    fn new(app: &App) -> Option<Arc<Self>> {
        let url = Url::parse(&app.details.url).ok()?;
        let (origin, policy) = (url.origin().ascii_serialization(), Policy::new(&app.details));
        Some(Arc::new(Self { app: app.clone(), url, origin, policy }))
    }

    pub fn is_https(&self) -> bool {
        self.url.scheme() == "https"
    }

    /// The host, with the port unless it is the scheme's own.
    pub fn authority(&self) -> &str {
        &self.url[Position::BeforeHost..Position::AfterPort]
    }

    /// Differs when who may have what differs. Strangers see it, so it has only the number of the
    /// public paths: one of them may be an operator's secret.
    pub fn policy_digest(&self) -> String {
        let AppDetails { roles, second_factor, public_paths, rules, cors_preflight, .. } =
            &self.app.details;
        let policy = json!([roles, second_factor, public_paths.len(), rules, cors_preflight]);
        Secret::presented(&policy.to_string()).hashed().as_str().chars().take(8).collect()
    }

    /// Whether a `Host` header names this app.
    pub fn is_at(&self, host: &str) -> bool {
        let default_port = if self.is_https() { ":443" } else { ":80" };
        let host =
            host.strip_suffix(default_port).filter(|_| self.url.port().is_none()).unwrap_or(host);
        host.eq_ignore_ascii_case(self.authority())
    }
}

type WebApps = Arc<[Arc<WebApp>]>;

pub(crate) struct AppCache {
    db: Db,
    declared: Vec<App>,
    declared_web_apps: WebApps,
    /// With the end of its lease. It has the declared ones too.
    copy: RwLock<(WebApps, Instant)>,
    /// So that one request reads for all that wait.
    reading: Mutex<()>,
}

impl AppCache {
    pub fn new(settings: &Settings, db: Db) -> Result<Self, StartError> {
        let declared = settings.declared_apps()?;
        let declared_web_apps: WebApps = declared.iter().filter_map(WebApp::new).collect();
        let copy = RwLock::new((declared_web_apps.clone(), Instant::now()));
        Ok(Self { db, declared, declared_web_apps, copy, reading: Mutex::new(()) })
    }

    pub fn all_declared(&self) -> &[App] {
        &self.declared
    }

    pub fn declared(&self, id: &str) -> Option<&App> {
        self.declared.iter().find(|app| app.id == id)
    }

    /// As it is stored now.
    pub async fn read(&self, id: &str) -> Result<Option<App>> {
        match self.declared(id) {
            Some(app) => Ok(Some(app.clone())),
            None => apps::by_id(&mut self.db.read(), id).await,
        }
    }

    /// As they are stored now, by name.
    pub async fn read_all(&self) -> Result<Vec<App>> {
        let mut all = apps::all(&mut self.db.read()).await?;
        all.retain(|app| self.declared(&app.id).is_none());
        all.extend(self.declared.iter().cloned());
        all.sort_by_cached_key(|app| (app.details.name.to_lowercase(), app.id.clone()));
        Ok(all)
    }

    pub async fn web_app(&self, id: &str) -> Result<Option<Arc<WebApp>>> {
        let find = |among: &WebApps| among.iter().find(|web| web.app.id == id).cloned();
        match find(&self.declared_web_apps) {
            Some(declared) => Ok(Some(declared)),
            None => Ok(find(&self.web_apps().await?)),
        }
    }

    /// By name.
    pub async fn web_apps(&self) -> Result<WebApps> {
        let asked_at = Instant::now();
        if let Some(copy) = self.leased_at(asked_at) {
            return Ok(copy);
        }
        let late = |_| Error::Unavailable("the database does not answer".into());
        timeout(LONGEST_WAIT, Box::pin(self.renew(asked_at))).await.map_err(late)?
    }

    async fn renew(&self, asked_at: Instant) -> Result<WebApps> {
        let _alone = self.reading.lock().await;
        if let Some(copy) = self.leased_at(asked_at) {
            return Ok(copy);
        }
        // Counted from before the read, which may miss a commit that comes while it runs.
        let until = Instant::now() + LEASE;
        let copy: WebApps = self.read_all().await?.iter().filter_map(WebApp::new).collect();
        *self.copy.write().unwrap_or_else(PoisonError::into_inner) = (copy.clone(), until);
        Ok(copy)
    }

    fn leased_at(&self, time: Instant) -> Option<WebApps> {
        let (copy, until) = &*self.copy.read().unwrap_or_else(PoisonError::into_inner);
        (time < *until).then(|| copy.clone())
    }

    /// Whatever its age. Not for letting anyone in.
    pub fn last_copy(&self) -> WebApps {
        self.copy.read().unwrap_or_else(PoisonError::into_inner).0.clone()
    }

    /// Commits a change to an app, given as it was and as it is, and waits out the leases.
    pub async fn commit(&self, tx: Conn, versions: &[&AppDetails]) -> Result<()> {
        tx.commit().await?;
        if versions.iter().any(|details| !details.url.is_empty()) {
            sleep(LEASE).await;
        }
        Ok(())
    }
}
