//! Apps behind a proxy. `end2end/tests/apps.spec.ts` does the same through real proxies.

mod check;
mod login;
mod paths;
mod proxy_config;
mod registry;
mod tokens;

use latchkey_auth::NewUser;

use crate::support::*;

const LOGIN: &str = "https://login.example.com";
const WIKI: &str = "https://wiki.example.org";
const WIKI_COOKIE: &str = "__Host-latchkey_app_wiki";
const SETTINGS: &str = r#"
public_url = "https://login.example.com"

[apps.wiki]
name = "Wiki"
url = "https://wiki.example.org"
roles = ["member", "admin"]
public_paths = ["/health", "/share"]
rules = [{ path = "/admin", roles = ["admin"] }, { path = "/billing", second_factor = true }]

[apps.notes]
url = "https://notes.example.net:8443"
roles = ["*"]
cors_preflight = true
"#;

/// With one user, a member.
async fn setup() -> App {
    let app = App::new(SETTINGS).await;
    app.add(NewUser { name: "Ada".into(), roles: vec!["member".into()], ..new_user(EMAIL) }).await;
    app
}

async fn set_roles(app: &App, roles: &str) {
    app.auth.set_roles(&console(), EMAIL, &[roles.into()]).await.unwrap();
}

/// The question that Caddy and Traefik ask about a GET.
async fn ask(client: &Client, id: &str, address: &str) -> Answer {
    let rest = address.strip_prefix("https://").unwrap();
    let (host, target) = rest.split_at(rest.find('/').unwrap());
    let client = client.with("x-forwarded-host", host).with("x-forwarded-uri", target);
    client.with("x-forwarded-method", "GET").get(&format!("/api/authz/forward/{id}")).await
}

async fn ask_wiki(client: &Client, target: &str) -> Answer {
    ask(client, "wiki", &format!("{WIKI}{target}")).await
}

/// One jar for Latchkey's host, and one for an app's.
struct Browser {
    at_login: Client,
    at_app: Client,
    app_id: &'static str,
}

impl Browser {
    fn new(app: &App, app_id: &'static str) -> Self {
        Self { at_login: app.client(), at_app: app.client(), app_id }
    }

    async fn logged_in(app: &App, app_id: &'static str) -> Self {
        Self { at_login: app.logged_in().await, ..Self::new(app, app_id) }
    }

    /// With the wiki's cookie.
    async fn at_wiki(app: &App) -> Self {
        let browser = Self::logged_in(app, "wiki").await;
        browser.open(&format!("{WIKI}/")).await.1.ok();
        browser
    }

    async fn load(&self, address: &str) -> Answer {
        match address.strip_prefix(LOGIN) {
            Some(path) => self.at_login.with("accept", "text/html").get(path).await,
            None => ask(&self.at_app.with("accept", "text/html"), self.app_id, address).await,
        }
    }

    async fn step(&self, address: &str) -> String {
        let answer = self.load(address).await;
        assert_eq!(answer.status, 302, "{address}: {}", answer.text);
        answer.header("location").into()
    }

    /// Follows redirects, and returns the last address with its answer.
    async fn open(&self, address: &str) -> (String, Answer) {
        self.open_and(address, |_| ()).await
    }

    async fn open_and(&self, address: &str, after_each: impl Fn(&Self)) -> (String, Answer) {
        let mut address = address.to_owned();
        // As many as a browser follows.
        for _ in 0..20 {
            let answer = self.load(&address).await;
            after_each(self);
            address = match answer.header("location") {
                "" => return (address, answer),
                path if path.starts_with('/') => format!("{LOGIN}{path}"),
                other => other.into(),
            };
        }
        panic!("a loop at {address}");
    }
}
