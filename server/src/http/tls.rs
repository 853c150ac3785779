//! Our own certificate, which is read again when it is renewed, and the handshakes that fail.

use std::fmt::Display;
use std::net::IpAddr;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError, RwLock};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow};
use latchkey_auth::Settings;
use latchkey_auth::model::clock::{Clock, SystemClock};
use latchkey_auth::model::{certificate, text_file};
use latchkey_auth::settings::Tls;
use rustls::crypto::CryptoProvider;
use rustls::pki_types::PrivateKeyDer;
use rustls::pki_types::pem::PemObject;
use rustls::server::{ClientHello, ResolvesServerCert};
use rustls::sign::CertifiedKey;
use tokio::signal::unix::Signal;
use tokio_rustls::TlsAcceptor;

/// Looking is surer than inotify, which misses a link that is pointed elsewhere, as certbot and
/// Kubernetes do it.
const LOOK_EVERY: Duration = Duration::from_secs(3);
/// Anyone can make a handshake fail.
const FAILURES_LOGGED_A_MINUTE: u32 = 10;

#[derive(Debug)]
pub struct Certificate {
    files: [PathBuf; 2],
    host: String,
    current: RwLock<Arc<CertifiedKey>>,
}

#[expect(
    deprecated,
    reason = "ring has no post-quantum key exchange, but builds in a fraction of aws-lc's time"
)]
fn provider() -> CryptoProvider {
    rustls::crypto::ring::default_provider()
}

fn read([cert, key]: &[PathBuf; 2]) -> Result<Arc<CertifiedKey>> {
    let chain = certificate::read_all(cert)
        .with_context(|| format!("tls.cert: cannot read {}", cert.display()))?;
    let unread = || format!("tls.key: cannot read a PEM key from {}", key.display());
    // The parser's error may quote a line of the key.
    let key = PrivateKeyDer::from_pem_slice(text_file::read(key).with_context(unread)?.as_bytes())
        .map_err(|_| anyhow!(unread()))?;
    let certified = CertifiedKey::from_der(chain, key, &provider());
    certified.map(Arc::new).context("tls.key: does not fit tls.cert")
}

impl Certificate {
    /// `None` unless we serve TLS ourselves.
    pub fn load(settings: &Settings) -> Result<Option<Arc<Self>>> {
        Self::for_host(&settings.tls, settings.host())
    }

    pub(super) fn for_host(settings: &Tls, host: String) -> Result<Option<Arc<Self>>> {
        let Some(files) = settings.cert.clone().zip(settings.key.clone()).map(Into::into) else {
            return Ok(None);
        };
        Ok(Some(Arc::new(Self { current: read(&files)?.into(), files, host })))
    }

    pub fn acceptor(self: &Arc<Self>) -> Result<TlsAcceptor> {
        let config = rustls::ServerConfig::builder_with_provider(provider().into())
            .with_safe_default_protocol_versions()?
            .with_no_client_auth()
            .with_cert_resolver(self.clone());
        Ok(Arc::new(config).into())
    }

    fn current(&self) -> Arc<CertifiedKey> {
        self.current.read().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// It is served all the same: a proxy in front may know it by another name.
    pub fn problem(&self) -> Option<String> {
        let problems =
            certificate::problems(self.current().cert.first()?, &self.host, SystemClock.now());
        (!problems.is_empty())
            .then(|| format!("browsers will refuse tls.cert: {}", problems.join(", and ")))
    }

    /// Files that are wrong, or half renewed, leave the old certificate in use.
    fn reload(&self) {
        match read(&self.files) {
            Ok(new) => {
                *self.current.write().unwrap_or_else(PoisonError::into_inner) = new;
                tracing::info!("the certificate was reloaded");
                self.problem().inspect(|problem| tracing::warn!("{problem}"));
            }
            Err(error) => tracing::error!("the old certificate stays in use: {error:#}"),
        }
    }

    /// Reloads on SIGHUP, and when the files change.
    pub async fn follow(self: Arc<Self>, mut hangup: Signal) {
        let contents = || self.files.each_ref().map(|file| std::fs::read(file).ok());
        let mut last = contents();
        // They may have changed while the server was starting.
        if read(&self.files).is_ok_and(|now| now.cert != self.current().cert) {
            self.reload();
        }
        loop {
            let was_asked = tokio::time::timeout(LOOK_EVERY, hangup.recv()).await.is_ok();
            if std::mem::replace(&mut last, contents()) != last || was_asked {
                self.reload();
            }
        }
    }
}

impl ResolvesServerCert for Certificate {
    fn resolve(&self, _: ClientHello<'_>) -> Option<Arc<CertifiedKey>> {
        Some(self.current())
    }
}

/// When the present minute began, and how many have failed in it.
#[derive(Default)]
pub(super) struct FailedHandshakes(Mutex<Option<(Instant, u32)>>);

impl FailedHandshakes {
    pub fn log(&self, ip: IpAddr, cause: &dyn Display) {
        let mut minute = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        minute.take_if(|(began, _)| began.elapsed() >= Duration::from_secs(60));
        let (_, count) = minute.get_or_insert((Instant::now(), 0));
        *count = count.saturating_add(1);
        match *count {
            ..=FAILURES_LOGGED_A_MINUTE => tracing::warn!(%ip, %cause, "TLS handshake failed"),
            _ if *count == FAILURES_LOGGED_A_MINUTE + 1 => {
                tracing::warn!("more handshakes are failing; this minute's are logged at debug")
            }
            _ => tracing::debug!(%ip, %cause, "TLS handshake failed"),
        }
    }
}
