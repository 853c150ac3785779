//! One harness for every test: the real router, a real database, real mail files, and a clock
//! that the test moves. The database is SQLite, or PostgreSQL if `TEST_POSTGRES_URL` is set.

mod authenticator;
mod client;
mod mail;
mod receiver;

use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering};

use latchkey::config::{self, Sources};
use latchkey::http::{self, Service};
use latchkey_auth::model::clock::Clock;
pub use latchkey_auth::model::clock::{DAY, HOUR, MINUTE, SECOND};
pub use latchkey_auth::sql;
use latchkey_auth::store::{Db, Location};
use latchkey_auth::{Auth, Caller, NewUser, Settings};
use latchkey_contract::User;
pub use serde_json::{Value, json};
use tempfile::TempDir;

pub use authenticator::Authenticator;
pub use client::{Answer, Client};
pub use receiver::{Receiver, WEBHOOK_SECRET};

pub const EMAIL: &str = "ada@example.com";
pub const PASSWORD: &str = "SecurePass123";
pub const WRONG: &str = "not the password";
pub const NEW_PASSWORD: &str = "An0ther-good-one";

/// Out of the way unless a test asks for them.
const QUIET: &[(&str, &str)] = &[
    ("throttle.per_ip", "off"),
    ("mail.resend_after", "0s"),
    ("captcha.bits", "4"),
    ("login.new_device_alerts", "false"),
];

struct TestClock(AtomicI64);

impl Clock for TestClock {
    fn now(&self) -> i64 {
        self.0.load(Ordering::SeqCst)
    }
}

pub struct App {
    pub auth: Arc<Auth>,
    pub db: Db,
    pub folder: Arc<TempDir>,
    router: axum::Router,
    clock: Arc<TestClock>,
}

pub fn console() -> Caller {
    Caller::console()
}

pub fn load_settings(folder: &TempDir, toml: &str) -> anyhow::Result<Settings> {
    let file = folder.path().join("latchkey.toml");
    std::fs::write(&file, toml)?;
    let mut flags = vec![("data_dir", folder.path().join("data").display().to_string())];
    let unset = QUIET.iter().filter(|(key, _)| !toml.contains(key.split('.').next_back().unwrap()));
    flags.extend(unset.map(|(key, value)| (*key, value.to_string())));
    config::load(&Sources { file: Some(file), environment: vec![], flags })
}

/// The URL of a new, empty PostgreSQL database, if the tests run on PostgreSQL.
pub async fn fresh_postgres() -> Option<String> {
    let server = std::env::var("TEST_POSTGRES_URL").ok()?;
    let name = format!("test_{:x}", rand::random::<u64>());
    let admin = Db::open(&Location::Postgres(server.clone())).await.unwrap();
    admin.read().script(format!("CREATE DATABASE {name}")).await.unwrap();
    admin.close().await;
    Some(format!("{}/{name}", server.rsplit_once('/').unwrap().0))
}

impl App {
    pub async fn new(toml: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut settings = load_settings(&folder, toml).unwrap();
        settings.database_url = fresh_postgres().await;
        Self::open(settings, folder, 1_800_000_000_000).await
    }

    /// On whatever data the settings name, with the clock at `now`.
    pub async fn open(settings: Settings, folder: TempDir, now: i64) -> Self {
        Self::start(settings, Arc::new(folder), Arc::new(TestClock(AtomicI64::new(now)))).await
    }

    /// With one user: `EMAIL`, or `ada`, with `PASSWORD`.
    pub async fn with_user(toml: &str) -> Self {
        let app = Self::new(toml).await;
        app.add(NewUser { username: "ada".into(), name: "Ada".into(), ..new_user(EMAIL) }).await;
        app
    }

    /// A second node on the same data, or this one restarted.
    pub async fn another_node(&self) -> Self {
        self.restarted_with(self.auth.settings.clone()).await
    }

    pub async fn restarted_with(&self, settings: Settings) -> Self {
        Self::start(settings, self.folder.clone(), self.clock.clone()).await
    }

    async fn start(settings: Settings, folder: Arc<TempDir>, clock: Arc<TestClock>) -> Self {
        let auth = Auth::open(settings.clone(), clock.clone()).await.unwrap();
        let db = Db::open(&settings.database().unwrap()).await.unwrap();
        let router = http::router(Service::new(auth.clone(), false).unwrap());
        Self { auth, db, folder, router, clock }
    }

    pub fn clock(&self) -> Arc<dyn Clock> {
        self.clock.clone()
    }

    /// Lets go of the database.
    pub async fn stop(&self) {
        self.auth.close().await;
        self.db.close().await;
    }

    pub async fn add(&self, user: NewUser) -> User {
        self.auth.add_user(&console(), &user).await.unwrap()
    }

    pub async fn import(&self, file: &str) {
        let report = self
            .auth
            .import_users(&console(), file.as_bytes(), None, false, |_, _| ())
            .await
            .unwrap();
        assert!(report.problems.is_empty(), "{report:?}");
    }

    pub async fn export(&self) -> String {
        let mut file = String::new();
        let write = |line: &str| -> Result<(), latchkey_auth::Error> {
            file.push_str(line);
            Ok(())
        };
        self.auth.export_users_as_json(&console(), write).await.unwrap();
        file
    }

    pub fn pass(&self, time: i64) {
        self.clock.0.fetch_add(time, Ordering::SeqCst);
    }

    pub fn client(&self) -> Client {
        Client::new(self.router.clone())
    }

    pub async fn logged_in(&self) -> Client {
        let client = self.client();
        client.login(EMAIL, PASSWORD).await.ok();
        client
    }

    /// A program with a new API key, which is named after its scopes.
    pub async fn with_key(&self, scopes: &str) -> Client {
        let added = self.auth.add_api_key(&console(), scopes, &[scopes.into()], None).await;
        self.client().with("authorization", &format!("Bearer {}", added.unwrap().1.expose()))
    }

    /// A login from a device that has never been here.
    pub async fn login(&self, who: &str, password: &str) -> Answer {
        self.client().login(who, password).await
    }

    pub async fn fail(&self, who: &str, times: usize) -> Answer {
        for _ in 1..times {
            self.login(who, WRONG).await;
        }
        self.login(who, WRONG).await
    }

    pub async fn count(&self, rows: &str) -> i64 {
        self.db.read().number(sql!(format!("SELECT COUNT(*) AS n FROM {rows}"))).await.unwrap()
    }

    pub async fn column(&self, query: &'static str) -> Vec<String> {
        self.db.read().all(sql!(query), |row| row.get("it")).await.unwrap()
    }

    pub async fn events(&self) -> Vec<String> {
        self.column("SELECT event AS it FROM audit ORDER BY id").await
    }

    pub async fn magic_link(&self, email: &str) -> String {
        self.client().post("/api/auth/send-magic-link", json!({ "email": email })).await.ok();
        self.only_mail().await.token()
    }

    pub async fn recovery(&self, email: &str) -> mail::Mail {
        self.client().post("/api/users/forgot-password", json!({ "email": email })).await.ok();
        self.only_mail().await
    }

    /// Runs `request` for each of `0..count` at once.
    pub async fn at_once<F: Future<Output = Answer> + Send + 'static>(
        &self,
        count: usize,
        request: impl Fn(Client, usize) -> F,
    ) -> Vec<Answer> {
        let tasks: tokio::task::JoinSet<_> =
            (0..count).map(|index| request(self.client(), index)).collect();
        tasks.join_all().await
    }
}

pub fn new_user(email: &str) -> NewUser {
    NewUser { email: email.into(), password: Some(PASSWORD.into()), ..NewUser::default() }
}

pub fn with_status(answers: &[Answer], status: u16) -> usize {
    answers.iter().filter(|answer| answer.status == status).count()
}
