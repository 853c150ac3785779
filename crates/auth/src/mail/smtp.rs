//! One SMTP session. Not by lettre's transport, which cannot trust a self-signed certificate.

use std::time::Duration;

use lettre::Message;
use lettre::transport::smtp::Error;
use lettre::transport::smtp::authentication::DEFAULT_MECHANISMS;
use lettre::transport::smtp::client::{AsyncSmtpConnection, Tls, TlsParameters};
use lettre::transport::smtp::extension::ClientId;

use crate::model::certificate::Validity;
use crate::model::clock::Millis;
use crate::queue::Failure;
use crate::settings::smtp::SmtpServer;

pub(super) struct Smtp {
    pub server: SmtpServer,
    hello: ClientId,
}

impl Smtp {
    pub fn new(server: SmtpServer, own_domain: &str) -> Self {
        Self { server, hello: ClientId::Domain(own_domain.into()) }
    }

    /// Logs in, and sends the message if there is one.
    pub async fn session(
        &self,
        message: Option<&Message>,
        timeout: Duration,
        now: Millis,
    ) -> Result<(), Failure> {
        let diagnosed = |error| diagnose(&error, &self.server);
        let session = async {
            let mut connection = self.connect_securely(now).await?;
            if let Some(credentials) = &self.server.credentials {
                connection.auth(DEFAULT_MECHANISMS, credentials).await.map_err(diagnosed)?;
            }
            if let Some(message) = message {
                connection
                    .send(message.envelope(), &message.formatted())
                    .await
                    .map_err(diagnosed)?;
            }
            Ok(connection)
        };
        let silent = |_| {
            Failure::transient(format!(
                "{} did not answer within {} s. A firewall may block the port; if the server \
                 expects TLS from the start (usually port 465), use smtps://",
                self.server.name,
                timeout.as_secs()
            ))
        };
        let mut connection = tokio::time::timeout(timeout, session).await.map_err(silent)??;
        // The mail is taken, whatever becomes of the farewell.
        let _ = tokio::time::timeout(Duration::from_secs(1), connection.abort()).await;
        Ok(())
    }

    /// What `openssl req -x509` makes is marked as a CA and has no host name, and so fails every
    /// check of a chain. It is accepted if `mail.ca_file` holds that very certificate. The
    /// handshake still proves that the server has its key, and nothing secret is sent before.
    async fn connect_securely(&self, now: Millis) -> Result<AsyncSmtpConnection, Failure> {
        let SmtpServer { tls, trusted, name, host, .. } = &self.server;
        let error = match self.connect(tls).await {
            Ok(connection) => return Ok(connection),
            Err(error) => error,
        };
        let refused = diagnose(&error, &self.server);
        if trusted.is_empty() || !error.to_string().contains("invalid peer certificate") {
            return Err(refused);
        }
        let unchecked = async {
            let any = TlsParameters::builder(host.clone())
                .dangerous_accept_invalid_certs(true)
                .dangerous_accept_invalid_hostnames(true)
                .build()?;
            let is_wrapped = matches!(tls, Tls::Wrapper(_));
            let connection = self
                .connect(&if is_wrapped { Tls::Wrapper(any) } else { Tls::Required(any) })
                .await?;
            connection.peer_certificate().map(|shown| (connection, shown))
        };
        let is_trusted = |shown: &[u8]| trusted.iter().any(|own| **own == *shown);
        let Some((connection, shown)) = unchecked.await.ok().filter(|(_, shown)| is_trusted(shown))
        else {
            return Err(refused);
        };
        match Validity::of(&shown).ok_or(refused)?.problem(now) {
            None => Ok(connection),
            Some(problem) => Err(Failure::transient(format!(
                "{name} has the certificate in mail.ca_file, but {problem}. Make a new one"
            ))),
        }
    }

    async fn connect(&self, tls: &Tls) -> Result<AsyncSmtpConnection, Error> {
        let wrapper =
            if let Tls::Wrapper(parameters) = tls { Some(parameters.clone()) } else { None };
        let address = (&*self.server.host, self.server.port);
        let mut connection =
            AsyncSmtpConnection::connect_tokio1(address, None, &self.hello, wrapper, None).await?;
        if let Tls::Required(parameters) = tls {
            connection.starttls(parameters.clone(), &self.hello).await?;
        }
        Ok(connection)
    }
}

/// The server's own words, and what to do about them.
fn diagnose(error: &Error, server: &SmtpServer) -> Failure {
    let said = error.to_string().replace("Connection error: Connection error", "Connection error");
    let status = error.status().map(u16::from);
    let mentions = |words: &[&str]| words.iter().any(|word| said.contains(word));
    let advice = match status {
        Some(530 | 538) if mentions(&["STARTTLS", "ncryption"]) => {
            "The server demands STARTTLS: add ?tls=required to mail.smtp_url"
        }
        Some(530) => "The server demands a login: put USER:PASSWORD@ in mail.smtp_url",
        Some(534 | 535) => "The server refused the user name or password in mail.smtp_url",
        Some(500..) => "The server refused the mail: check mail.from and the recipient",
        Some(_) => "The server asks to try again later",
        None if mentions(&["UnknownIssuer", "BadSignature", "CaUsedAsEndEntity"]) => {
            if server.trusted.is_empty() {
                "The server's certificate is not trusted: set mail.ca_file to its CA, or to the certificate itself"
            } else {
                "mail.ca_file holds neither the server's certificate nor the CA that signed it"
            }
        }
        None if mentions(&["UnsupportedCertVersion"]) => {
            "The server's certificate is of X.509 version 1: make one with a subjectAltName"
        }
        None if mentions(&["certificate"]) => {
            "The server's certificate has expired or is for another name"
        }
        None if mentions(&["STARTTLS"]) => {
            "The server offers no STARTTLS: use smtps://, or ?tls=off on a network that you trust"
        }
        None if mentions(&["corrupt message"]) => {
            "The server does not start with TLS on this port: use smtp://"
        }
        None if mentions(&["authentication mechanism"]) => {
            "The server offers no login here: add ?tls=required, or remove the user from mail.smtp_url"
        }
        None if mentions(&["SMTPUTF8"]) => "The server cannot deliver to international addresses",
        None if mentions(&["refused"]) => {
            "Nothing listens there: check the host and port in mail.smtp_url"
        }
        None if mentions(&["lookup"]) => "The host name in mail.smtp_url is unknown",
        None => "Check the host, port and scheme in mail.smtp_url",
    };
    // A refused login is the operator's to mend, after which the mail should still go out.
    let permanent = matches!(status, Some(550..)) || mentions(&["SMTPUTF8"]);
    Failure { reason: format!("{}: {said}. {advice}", server.name), permanent }
}
