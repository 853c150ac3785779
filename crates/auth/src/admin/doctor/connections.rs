//! The checks that call something: our own port, `public_url`, the mail server, the providers
//! and the breach service.

use std::io::{self, ErrorKind};
use std::time::Duration;

use url::Url;

use super::identity::{Question, Sighting};
use super::{Check, Finding, Status, Subject, in_words};
use crate::admin::probe::{Answer, Prober};
use crate::flows::social::try_provider;
use crate::mail::Transport;
use crate::model::certificate::{self, Validity};
use crate::model::clock::{Millis, SECOND, from_http_date};
use crate::security::password::BreachCheck;
use crate::store::{Db, audit_log, servers};

const PORT: Check = Check("port");
const PUBLIC_URL: Check = Check("public_url");
const PROXY: Check = Check("proxy");
const CERTIFICATE: Check = Check("certificate");
const SMTP: Check = Check("smtp");
const PROVIDER: Check = Check("provider");
const BREACH_CHECK: Check = Check("breach_check");
const CLOCK: Check = Check("clock");

const TIMEOUT: Duration = Duration::from_secs(6);
/// One step of an authenticator app.
const LARGEST_SKEW: Millis = 30 * SECOND;

/// Another system's name, and how far its clock is ahead of ours.
type Skew = (String, Millis);

/// Starts at once, so that several run side by side.
fn call<T: Send + 'static>(
    work: impl FnOnce() -> io::Result<T> + Send + 'static,
) -> impl Future<Output = io::Result<T>> {
    let work = tokio::time::timeout(TIMEOUT, tokio::task::spawn_blocking(work));
    async {
        let silent = || io::Error::other(format!("no answer within {} s", TIMEOUT.as_secs()));
        work.await.map_err(|_| silent())??
    }
}

impl Subject<'_> {
    pub(super) async fn connections(&self) -> Vec<Finding> {
        let ((own, near), smtp, (providers, far), breach_check) =
            tokio::join!(self.own_addresses(), self.smtp(), self.providers(), self.breach_check());
        let clock = self.clock([near, far].concat()).await;
        [own, vec![smtp], providers, breach_check.into_iter().collect(), vec![clock]].concat()
    }

    fn skew(&self, name: &str, date: &str) -> Option<Skew> {
        Some((name.into(), from_http_date(date)? - self.clock.now()))
    }

    async fn own_addresses(&self) -> (Vec<Finding>, Vec<Skew>) {
        let question = self.keys.map(Question::new);
        let headers: Vec<String> =
            question.iter().map(|question| question.header.clone()).collect();
        let sighting = |answer: &Answer| question.as_ref()?.read(self.keys?, answer);
        let (settings, origin, own_headers) =
            (self.settings.clone(), self.settings.origin(), headers.clone());
        let local = call(move || Prober::get_local(&settings, "/healthz", &own_headers));
        let public = call(move || {
            let site = Url::parse(&origin).map_err(io::Error::other)?;
            match Prober::new(None)?.get(&site, "/healthz", &headers) {
                Err(distrust) if distrust.kind() == ErrorKind::InvalidData => Ok((
                    Prober::unverified(None)?.get(&site, "/healthz", &headers)?,
                    Some(distrust),
                )),
                other => other.map(|answer| (answer, None)),
            }
        });
        let (local, public) = tokio::join!(local, public);

        let port = self.port(local.map(|answer| sighting(&answer).is_some()));
        let (origin, is_up) = (self.settings.origin(), port.status == Status::Ok);
        let (mut findings, mut skews) = (vec![port], Vec::new());
        findings.extend(self.own_certificate());
        let advice = format!(
            "Point its DNS name and your proxy at {}, or correct public_url",
            self.settings.listen
        );
        let unreached = |message: String| match is_up {
            true => PUBLIC_URL.fail(message, &advice),
            false => PUBLIC_URL.warn(message, "Start the server, and try again"),
        };
        let (answer, distrust) = match public {
            Ok(answer) => answer,
            Err(error) => {
                findings.push(unreached(format!("{origin} cannot be reached from here: {error}")));
                return (findings, skews);
            }
        };
        match sighting(&answer) {
            Some(sighting) => findings.extend([
                PUBLIC_URL.ok(format!("{origin} leads to this installation")),
                self.proxy(&sighting),
            ]),
            None if self.keys.is_none() => findings.push(PUBLIC_URL.warn(
                format!(
                    "{origin} answers {}, and without the key there is no telling whose it is",
                    answer.status
                ),
                "See to the database and the key first",
            )),
            None => findings.push(unreached(format!(
                "{origin} answers {}, but not as this installation",
                answer.status
            ))),
        }
        if let Some(shown) = &answer.certificate {
            let finding = self.certificate(&format!("The certificate of {origin}"), shown);
            findings.push(match distrust.filter(|_| finding.status != Status::Failure) {
                Some(error) => CERTIFICATE.warn(
                    format!("This machine does not trust the certificate of {origin}: {error}"),
                    "Unless your users' browsers know its authority, get one from Let's Encrypt, and serve the full chain",
                ),
                None => finding,
            });
        }
        // Our own answer would only show our own clock.
        if self.settings.is_https() && self.settings.tls.cert.is_none() {
            skews.extend(self.skew(&origin, answer.header("date")));
        }
        (findings, skews)
    }

    /// `is_ours` is whether the answer at the `listen` address was this installation's.
    fn port(&self, is_ours: io::Result<bool>) -> Finding {
        let listen = self.settings.listen;
        let advice = format!(
            "See what holds it (ss -tlnp 'sport = :{}'), or change listen. Restart a server whose settings have changed",
            listen.port()
        );
        match is_ours {
            Ok(true) => PORT.ok(format!("The server is listening on {listen}")),
            Ok(false) if self.keys.is_none() => {
                PORT.warn(format!("Something is listening on {listen}"), advice)
            }
            Ok(false) => PORT
                .fail(format!("Another program or installation is listening on {listen}"), advice),
            Err(error) if error.kind() == ErrorKind::ConnectionRefused => PORT.warn(
                format!("Nothing is listening on {listen}"),
                "Start the server: systemctl start latchkey, or latchkey serve",
            ),
            Err(error) => {
                PORT.fail(format!("{listen} does not answer as Latchkey: {error}"), advice)
            }
        }
    }

    fn proxy(&self, Sighting { peer, forwarded, trusted }: &Sighting) -> Finding {
        let shared =
            "so all visitors share its address, its throttle and its name in the audit log";
        match (forwarded, trusted) {
            (true, true) => PROXY.ok(format!("The proxy at {peer} is trusted")),
            (true, false) => PROXY.fail(
                format!("The proxy at {peer} is not trusted, {shared}"),
                format!("Add \"{peer}\" to trusted_proxies, and restart"),
            ),
            (false, _) if self.settings.is_https() && self.settings.tls.cert.is_none() => PROXY
                .fail(
                    format!("The proxy at {peer} sends no X-Forwarded-For, {shared}"),
                    "Have it send that header; `latchkey app proxy-config` prints a file that does",
                ),
            (false, _) => PROXY.ok("No proxy is in front"),
        }
    }

    fn own_certificate(&self) -> Option<Finding> {
        Some(match certificate::read_all(self.settings.tls.cert.as_ref()?) {
            Ok(chain) => self.certificate("tls.cert", chain.first()?),
            Err(error) => CERTIFICATE.fail(
                format!("tls.cert cannot be read: {error}"),
                "Let the service's user read it",
            ),
        })
    }

    fn certificate(&self, name: &str, certificate: &[u8]) -> Finding {
        let now = self.clock.now();
        let problems = certificate::problems(certificate, &self.settings.host(), now);
        let advice = "Get a new one for the host of public_url, and see that it is renewed in time";
        match Validity::of(certificate).filter(|_| problems.is_empty()) {
            None => CERTIFICATE
                .fail(format!("{name} will be refused: {}", problems.join(", and ")), advice),
            Some(validity) => {
                let message = format!("{name} expires in {}", in_words(validity.until - now));
                if validity.is_overdue_for_renewal(now) {
                    CERTIFICATE.warn(message, advice)
                } else {
                    CERTIFICATE.ok(message)
                }
            }
        }
    }

    async fn smtp(&self) -> Finding {
        let transport = match Transport::new(self.settings) {
            Ok(transport) => transport,
            Err(error) => return SMTP.error(error),
        };
        match transport.try_login(TIMEOUT, self.clock.now()).await {
            None => SMTP.warn(
                format!("No mail is sent: each is a file in {}", transport.destination()),
                "Set mail.smtp_url and mail.from, and restart",
            ),
            Some(Ok(())) => {
                SMTP.ok(format!("{} is ready to take our mail", transport.destination()))
            }
            Some(Err(failure)) => SMTP.error(failure.reason),
        }
    }

    async fn providers(&self) -> (Vec<Finding>, Vec<Skew>) {
        let start = |(name, provider): (&String, &crate::settings::Provider)| {
            let provider = provider.completed(name);
            (name.clone(), call(move || try_provider(&provider).map_err(io::Error::other)))
        };
        let calls: Vec<_> = self.settings.providers.iter().map(start).collect();
        let (mut findings, mut skews) = (Vec::new(), Vec::new());
        for (name, call) in calls {
            findings.push(match call.await {
                Ok(date) => {
                    skews.extend(self.skew(&name, &date));
                    PROVIDER.ok(format!("{name} answers"))
                }
                Err(error) => PROVIDER.fail(
                    format!("{name}: {error}"),
                    format!("Check providers.{name}.issuer, and that this machine can reach it"),
                ),
            });
        }
        (findings, skews)
    }

    /// Its outage refuses nobody, and so would go unnoticed.
    async fn breach_check(&self) -> Option<Finding> {
        let settings =
            Some(&self.settings.password).filter(|it| !it.breach_check_url.is_empty())?;
        let advice = "Check password.breach_check_url, and that this machine can reach it. Until then, leaked passwords are accepted";
        Some(match BreachCheck::new(settings).ask("password").await {
            Ok(true) => BREACH_CHECK.ok("The breach service answers"),
            Ok(false) => BREACH_CHECK
                .warn("The breach service does not know that \"password\" has leaked", advice),
            Err(cause) => {
                BREACH_CHECK.warn(format!("The breach service cannot be used: {cause}"), advice)
            }
        })
    }

    async fn clock(&self, mut skews: Vec<Skew>) -> Finding {
        let advice = "Keep the clocks in time, as with: timedatectl set-ntp true. Authenticator codes and tokens depend on it";
        if let Some(db) = self.db {
            if let Db::Postgres(_) = db
                && let Ok(time) = servers::database_time(&mut db.read()).await
            {
                skews.push(("PostgreSQL".into(), time - self.clock.now()));
            }
            let ahead =
                audit_log::newest_time(&mut db.read()).await.unwrap_or(0) - self.clock.now();
            if ahead > LARGEST_SKEW {
                return CLOCK.fail(
                    format!("The clock is {} behind the newest audit event", in_words(ahead)),
                    advice,
                );
            }
        }
        let names: Vec<&str> = skews.iter().map(|(name, _)| &**name).collect();
        match skews.iter().find(|(_, skew)| skew.abs() > LARGEST_SKEW) {
            Some((name, skew)) => {
                let side = if *skew > 0 { "behind" } else { "ahead of" };
                CLOCK
                    .fail(format!("The clock is {} {side} that of {name}", in_words(*skew)), advice)
            }
            None if names.is_empty() => {
                CLOCK.ok("The clock has not gone back; there is no other to compare it with")
            }
            None => CLOCK.ok(format!("The clock agrees with that of {}", names.join(", "))),
        }
    }
}
