//! `mail.smtp_url` and `mail.from`. lettre can read such a URL too, but takes `smtp://` for plain text.

use std::fmt::Display;
use std::path::Path;

use lettre::Address;
use lettre::message::Mailbox;
use lettre::transport::smtp::authentication::Credentials;
use lettre::transport::smtp::client::{Certificate, Tls, TlsParameters};
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};
use rustls::pki_types::CertificateDer;
use url::Url;

use super::{Settings, is_loopback_host};
use crate::model::{StartError, certificate, identifier};

pub struct SmtpServer {
    pub host: String,
    pub port: u16,
    /// `host:port`, for the operator.
    pub name: String,
    pub tls: Tls,
    pub credentials: Option<Credentials>,
    /// Those in `mail.ca_file`.
    pub trusted: Vec<CertificateDer<'static>>,
}

impl Settings {
    pub(crate) fn mail_sender(&self) -> Result<Mailbox, StartError> {
        Ok(match &self.mail.from {
            Some(from) => from.parse().map_err(|_| {
                StartError(format!(
                    "mail.from: {from:?} is not an address, such as \"Acme <login@example.com>\""
                ))
            })?,
            None => {
                let host = identifier::ascii_domain(&self.host())
                    .filter(|host| host.parse::<std::net::IpAddr>().is_err());
                let address =
                    Address::new_dangerous("no-reply", host.as_deref().unwrap_or("localhost"));
                Mailbox::new(Some(self.site.name.clone()), address)
            }
        })
    }

    pub(crate) fn smtp_server(&self) -> Result<Option<SmtpServer>, StartError> {
        self.mail.smtp_url.as_ref().map(|url| parse(url, self.mail.ca_file.as_deref())).transpose()
    }
}

/// All before the last `@` is the login. Left to a URL parser, a `/`, `?` or `#` in a password
/// would end it, and its first part would pass for a port.
pub(super) fn escape_login(url: &str) -> String {
    const DELIMITERS: &AsciiSet = &CONTROLS.add(b'/').add(b'?').add(b'#');
    let escaped = || {
        let (scheme, rest) = url.split_once("://")?;
        let (login, server) = rest.rsplit_once('@')?;
        Some(format!("{scheme}://{}@{server}", utf8_percent_encode(login, DELIMITERS)))
    };
    escaped().unwrap_or_else(|| url.into())
}

/// `smtps://` is TLS from the start. `smtp://` demands STARTTLS, except on loopback or with `?tls=off`.
fn parse(url: &str, ca_file: Option<&Path>) -> Result<SmtpServer, StartError> {
    let invalid = |why: &dyn Display| StartError(format!("mail.smtp_url: {why}"));
    let expected =
        || invalid(&"expected smtp://USER:PASSWORD@HOST:587 or smtps://USER:PASSWORD@HOST:465");
    let url = Url::parse(&escape_login(url)).map_err(|_| expected())?;
    let bracketed = url.host_str().ok_or_else(expected)?;
    let host = bracketed.trim_matches(['[', ']']);
    let read = |file: &Path| {
        certificate::read_all(file)
            .map_err(|error| StartError(format!("mail.ca_file: {}: {error}", file.display())))
    };
    let is_plain = matches!(url.query(), Some("tls=off" | "tls=none"));
    let trusted = ca_file.filter(|_| !is_plain).map(read).transpose()?.unwrap_or_default();
    let parameters = || {
        let mut builder = TlsParameters::builder(host.to_owned());
        for root in &trusted {
            let root = Certificate::from_der(root.to_vec()).map_err(|error| invalid(&error))?;
            builder = builder.add_root_certificate(root);
        }
        builder.build().map_err(|error| invalid(&error))
    };
    let (tls, port) = match (url.scheme(), url.query()) {
        ("smtps", None) => (Tls::Wrapper(parameters()?), 465),
        ("smtp", _) if is_plain => (Tls::None, 25),
        ("smtp", None) if is_loopback_host(bracketed) && ca_file.is_none() => (Tls::None, 25),
        ("smtp", None | Some("tls=required")) => (Tls::Required(parameters()?), 587),
        ("smtp", Some(_)) => {
            return Err(invalid(&"the only options are ?tls=required and ?tls=off"));
        }
        _ => return Err(expected()),
    };
    let port = url.port().unwrap_or(port);
    let decode = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
    let credentials = (!url.username().is_empty()).then(|| {
        Credentials::new(decode(url.username()), decode(url.password().unwrap_or_default()))
    });
    Ok(SmtpServer {
        host: host.into(),
        port,
        name: format!("{bracketed}:{port}"),
        tls,
        credentials,
        trusted,
    })
}
