//! `latchkey app check`: a stranger's requests to a running set-up. It sends only GETs, and holds
//! no credential.

use std::collections::BTreeSet;

use anyhow::{Context, Result, bail, ensure};
use clap::Args;
use latchkey_app::routing::parse_query;
use latchkey_auth::admin::probe::{Answer, Prober};
use latchkey_auth::apps::registry::{ANY_ROLE, WebApp};
use latchkey_auth::{Auth, Caller, Secret};
use latchkey_contract::{Fields, msg};
use url::Url;

use crate::cli::{printable, say};
use crate::http::forward_auth::{CALLBACK_PATH, POLICY_HEADER, hand_off_path, state_cookie_name};

const AS_BROWSER: &str = "Accept: text/html";
const FORGED_NAMES: [&str; 8] = [
    "Remote-User",
    "Remote-Email",
    "Remote-Name",
    "Remote-Groups",
    "Remote_User",
    "Remote_Email",
    "Remote_Groups",
    "Remote.User",
];

#[derive(Args)]
pub struct Options {
    id: String,
    /// Connect here, whatever the names resolve to
    #[arg(long, value_name = "HOST:PORT")]
    connect: Option<String>,
}

/// What was seen, if there is more to say than that the step passed.
type Outcome = Result<Option<String>>;

struct Checker<'a> {
    auth: &'a Auth,
    app: &'a WebApp,
    prober: Prober,
    /// A path that is not public.
    protected: &'static str,
}

impl Options {
    pub async fn run(self, auth: &Auth) -> Result<()> {
        auth.find_app(&Caller::console(), &self.id).await?;
        let app = auth.web_app(&self.id).await?;
        let app =
            app.with_context(|| auth.text().fill(msg::ERROR_APP_NO_URL, &[("id", &self.id)]))?;
        // With a semicolon, no path is public.
        let protected = if app.policy.at("/latchkey-check").is_public() {
            "/latchkey-check;"
        } else {
            "/latchkey-check"
        };
        let checker = Checker { auth, app: &app, prober: Prober::new(self.connect)?, protected };
        let doubts = doubts(auth, &app).await?;
        tokio::task::block_in_place(|| checker.run(&doubts))
    }
}

/// What may be a mistake, but lets nobody in.
async fn doubts(auth: &Auth, app: &WebApp) -> Result<Vec<String>> {
    let (details, mut doubts) = (&app.app.details, Vec::new());
    let of_rules = details.rules.iter().filter_map(|rule| rule.roles.as_ref()).flatten();
    for role in details.roles.iter().chain(of_rules).collect::<BTreeSet<_>>() {
        if role != ANY_ROLE && !auth.is_role_held(role).await? {
            doubts.push(format!("No account has the role \"{role}\"."));
        }
    }
    if auth.settings.trusted_proxies.is_empty() {
        doubts.push("trusted_proxies is empty, so all visitors share one rate limit.".into());
    }
    if details.public_paths.is_empty() {
        doubts.push(
            "With no public path, only a login shows whether the proxy reaches the app.".into(),
        );
    }
    Ok(doubts)
}

impl Checker<'_> {
    fn run(&self, doubts: &[String]) -> Result<()> {
        let mut failures = 0;
        let mut report = |title: &str, outcome: Outcome| {
            let (mark, note) = match outcome {
                Ok(note) => ("ok  ", note),
                Err(error) => ("FAIL", Some(format!("{error:#}"))),
            };
            failures += usize::from(mark == "FAIL");
            say(format!("{mark}  {title}"))?;
            note.map_or(Ok(()), |note| say(format!("      {}", printable(&note))))
        };
        report("The app names its roles", self.roles())?;
        report("Latchkey answers at public_url, and knows the app", self.latchkey())?;
        let stranger = self.stranger();
        // Otherwise the rest would fail for the same reason, or pass because nothing works.
        let is_asked = stranger.is_ok();
        report("The proxy sends a stranger to the login", stranger)?;
        if is_asked {
            report("A script is refused with 401", self.script())?;
            report("The callback is routed, and cookies pass both ways", self.callback())?;
            report("Forged headers are dropped", self.forged_headers())?;
            report("Odd targets, such as /public/../private, are refused", self.odd_targets())?;
            if !self.app.app.details.public_paths.is_empty() {
                report("Public paths reach the app", self.public_paths())?;
                report("No upgrade opens a tunnel to the app", self.upgrades())?;
            }
        }
        doubts.iter().try_for_each(|doubt| say(format!("note  {doubt}")))?;
        ensure!(failures == 0, "{failures} of the checks failed");
        say(format!(
            "{} is protected. Make sure that it cannot be reached except through the proxy.",
            self.app.origin
        ))
    }

    fn get(&self, target: &str, headers: &[&str]) -> Result<Answer> {
        let headers: Vec<String> = headers.iter().map(|line| (*line).into()).collect();
        self.prober.get(&self.app.url, target, &headers).map_err(|error| match error.kind() {
            std::io::ErrorKind::ConnectionRefused => {
                anyhow::anyhow!("{error}. Is the proxy running?")
            }
            _ => error.into(),
        })
    }

    /// The query of a redirect to this app's hand-off.
    fn hand_off(&self, answer: &Answer) -> Option<Fields> {
        let start = format!("{}{}?", self.auth.settings.origin(), hand_off_path(&self.app.app.id));
        answer
            .header("location")
            .strip_prefix(&start)
            .filter(|_| answer.status == 302)
            .map(parse_query)
    }

    /// Why an answer is not the one expected, as far as it shows.
    fn diagnose(&self, answer: &Answer) -> String {
        let (status, says) =
            (answer.status, |message| answer.text.contains(&self.auth.text().get(message)));
        match answer.header("location") {
            _ if says(msg::ERROR_PROXY_APP) => {
                "the proxy asks about an id that the running Latchkey does not know".into()
            }
            _ if says(msg::ERROR_PROXY_HOST) => {
                "the proxy names another app, or does not pass the visitor's host on".into()
            }
            _ if says(msg::ERROR_PROXY_NO_PATH) => {
                "the proxy does not tell Latchkey the host and the path".into()
            }
            _ if status >= 500 => {
                format!("it answers {status}: the proxy cannot reach Latchkey or the app")
            }
            _ if answer.is_success() => format!(
                "it answers {status}: the proxy does not ask Latchkey, or url leads past the proxy. ANYONE CAN REACH THE APP"
            ),
            "" => format!(
                "it answers {status}, which is not Latchkey's answer: the proxy does not ask, or does not pass the answer on"
            ),
            to => format!(
                "it answers {status}, and leads to {}: the proxy does not ask about this app",
                to.split('?').next().unwrap_or(to)
            ),
        }
    }

    fn roles(&self) -> Outcome {
        ensure!(!self.app.app.details.roles.is_empty(), "its roles are empty, so it admits nobody");
        Ok(None)
    }

    fn latchkey(&self) -> Outcome {
        let origin = self.auth.settings.origin();
        let answer =
            self.prober.get(&Url::parse(&origin)?, &hand_off_path(&self.app.app.id), &[])?;
        let next = answer.header("location").strip_prefix(&format!("{origin}/login?"));
        match next.map(|query| parse_query(query).text("next")) {
            Some(next) if next != format!("{}/", self.app.origin) => bail!(
                "the running server has it at {next}: restart it after a change to the settings"
            ),
            Some(_) if answer.header(POLICY_HEADER) != self.app.policy_digest() => bail!(
                "the running server has other roles, rules or public paths for it: restart it after a change to the settings"
            ),
            Some(_) => Ok(None),
            None if answer.status == 404 => {
                bail!("{origin} answers 404: restart Latchkey after a change to the settings")
            }
            None => bail!("{origin} answers {}, and not with the login", answer.status),
        }
    }

    fn stranger(&self) -> Outcome {
        let target = format!("{}?a=b%20c", self.protected);
        let answer = self.get(&target, &[AS_BROWSER])?;
        let next = self.hand_off(&answer).with_context(|| self.diagnose(&answer))?.text("next");
        ensure!(
            next == target,
            "asked for {target}, the proxy tells Latchkey {next}: rules would not hold"
        );
        Ok(None)
    }

    fn script(&self) -> Outcome {
        let answer = self.get(self.protected, &["Accept: application/json"])?;
        ensure!(answer.status != 302, "it is redirected, which a script cannot follow to a login");
        ensure!(answer.status == 401, self.diagnose(&answer));
        Ok(None)
    }

    /// Without a code, the callback begins a login afresh.
    fn callback(&self) -> Outcome {
        let target = format!("{CALLBACK_PATH}?app={}", self.app.app.id);
        let answer = self.get(&target, &[AS_BROWSER])?;
        let restarted =
            self.hand_off(&answer).is_some_and(|query| query.find("restarts").is_some());
        ensure!(
            restarted,
            "{CALLBACK_PATH} does not reach Latchkey (it answers {})",
            answer.status
        );
        let name = state_cookie_name(self.app);
        ensure!(
            answer.text.contains(&format!("{name}=")),
            "the proxy drops Latchkey's Set-Cookie header"
        );
        let state = Secret::random();
        let cookie = format!("Cookie: {name}={}", state.expose());
        for target in [&target, self.protected] {
            let query = self.hand_off(&self.get(target, &[AS_BROWSER, &cookie])?);
            let is_seen =
                query.is_none_or(|query| query.text("state") == Auth::hash_app_state(&state));
            ensure!(is_seen, "the proxy does not pass the Cookie header on to Latchkey");
        }
        Ok(None)
    }

    fn forged_headers(&self) -> Outcome {
        let elsewhere = [
            "X-Forwarded-Uri: /forged".to_owned(),
            format!("X-Original-URL: {}/forged", self.app.origin),
            "X-Forwarded-Host: forged.invalid".to_owned(),
        ];
        for line in &elsewhere {
            let answer = self.get(self.protected, &[AS_BROWSER, line])?;
            let next = self.hand_off(&answer).map(|query| query.text("next"));
            let is_believed = next.as_deref() == Some("/forged")
                || answer.text.contains(&self.auth.text().get(msg::ERROR_PROXY_HOST));
            ensure!(
                !is_believed,
                "the proxy lets a visitor tell Latchkey what was asked for ({line})"
            );
        }
        let (mark, control) = (Secret::random(), Secret::random());
        let control_line = format!("X-Latchkey-Check: {}", control.expose());
        let mut is_shown = false;
        for name in FORGED_NAMES {
            let line = format!("{name}: {}", mark.expose());
            ensure!(
                !self.get(self.protected, &[&line])?.is_success(),
                "a stranger who sends {name} gets in"
            );
            for path in self.sent_public_paths() {
                let answer = self.get(&path, &[&line, &control_line])?;
                ensure!(
                    !answer.text.contains(mark.expose()),
                    "a visitor's {name} reaches the app at {path}"
                );
                is_shown |= answer.text.contains(control.expose());
            }
        }
        Ok((!is_shown).then(|| "None lets a stranger in. To see that none reaches the app either, make a path public that prints its request's headers.".into()))
    }

    fn odd_targets(&self) -> Outcome {
        let mut targets: Vec<String> =
            ["x:http://localhost/healthz", "x:/healthz", "//localhost/healthz;"]
                .map(Into::into)
                .into();
        for public in self.sent_public_paths().take(1) {
            let (public, protected) = (public.trim_end_matches('/'), &self.protected[1..]);
            let ways_up = ["/../", "/%2e%2e/", "/..%2f", "/..;/", "/..\\", "//../../"];
            targets.extend(ways_up.map(|up| format!("{public}{up}{protected}")));
        }
        for target in targets {
            // A proxy may hang up on such a request, which is a refusal too.
            let status = self.get(&target, &[]).ok().filter(Answer::is_success).map(|it| it.status);
            ensure!(status.is_none(), "GET {target} is answered with a success");
        }
        Ok(None)
    }

    fn public_paths(&self) -> Outcome {
        for path in self.sent_public_paths() {
            let answer = self.get(&path, &[AS_BROWSER])?;
            ensure!(
                self.hand_off(&answer).is_none(),
                "{path} leads to the login: restart Latchkey after a change to the settings"
            );
            ensure!(
                !(502..=504).contains(&answer.status),
                "{path} answers {}: the proxy cannot reach the app",
                answer.status
            );
        }
        Ok(None)
    }

    /// After a 101 a proxy passes bytes, and asks about no request among them.
    fn upgrades(&self) -> Outcome {
        let offer = ["Connection: Upgrade", "Upgrade: h2c", "HTTP2-Settings: AAMAAABk"];
        for path in self.sent_public_paths().take(1) {
            ensure!(
                self.get(&path, &offer)?.status != 101,
                "the proxy passes Upgrade: h2c on, and the app takes it: ANYONE CAN REACH THE APP"
            );
        }
        Ok(None)
    }

    /// The first few, as a browser would send them.
    fn sent_public_paths(&self) -> impl Iterator<Item = String> {
        let paths = self.app.app.details.public_paths.iter().take(4);
        paths.filter_map(|path| Some(self.app.url.join(path).ok()?.path().to_owned()))
    }
}
