//! What an X.509 certificate says of itself.

use std::io;
use std::path::Path;

use rustls::client::verify_server_name;
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, ServerName};
use rustls::server::ParsedCertificate;

use super::clock::{DAY, Millis, SECOND, rfc3339};
use super::text_file;

/// Those of a PEM file; at least one.
pub fn read_all(file: &Path) -> io::Result<Vec<CertificateDer<'static>>> {
    let text = text_file::read(file)?;
    // The parser's error may quote a line, and the file may hold the private key too.
    let all: Result<Vec<_>, _> = CertificateDer::pem_slice_iter(text.as_bytes()).collect();
    all.ok().filter(|all| !all.is_empty()).ok_or(io::Error::other("it holds no PEM certificate"))
}

#[derive(Clone, Copy)]
pub struct Validity {
    pub from: Millis,
    pub until: Millis,
}

impl Validity {
    pub fn of(certificate: &[u8]) -> Option<Self> {
        let (_, parsed) = x509_parser::parse_x509_certificate(certificate).ok()?;
        let dates = parsed.validity();
        Some(Self {
            from: dates.not_before.timestamp() * SECOND,
            until: dates.not_after.timestamp() * SECOND,
        })
    }

    pub fn problem(self, now: Millis) -> Option<String> {
        if now > self.until {
            Some(format!("it expired at {}", rfc3339(self.until)))
        } else {
            (now < self.from).then(|| format!("it is not valid before {}", rfc3339(self.from)))
        }
    }

    /// ACME clients renew when a third of a certificate's life is left, however short that is.
    pub fn is_overdue_for_renewal(self, now: Millis) -> bool {
        self.until - now < ((self.until - self.from) / 6).min(14 * DAY)
    }
}

/// Why a browser that asks for `host` would refuse it, whoever has signed it.
pub fn problems(certificate: &[u8], host: &str, now: Millis) -> Vec<String> {
    let is_for_host = || {
        let der = CertificateDer::from(certificate);
        let name = ServerName::try_from(host.trim_matches(['[', ']'])).ok()?;
        verify_server_name(&ParsedCertificate::try_from(&der).ok()?, &name).ok()
    };
    let dated = Validity::of(certificate).and_then(|validity| validity.problem(now));
    let named = is_for_host().is_none().then(|| format!("it is not for {host}"));
    dated.into_iter().chain(named).collect()
}
