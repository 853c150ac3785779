//! One HTTP request, written by hand: no client library sends the targets that `app check` must try.

use std::io::{self, Read, Write};
use std::net::{TcpStream, ToSocketAddrs};
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result, anyhow, bail};
use latchkey_auth::settings::is_loopback_host;
use rustls::pki_types::ServerName;
use rustls::{ClientConfig, ClientConnection, RootCertStore, StreamOwned};
use url::{Host, Position, Url};

const TIMEOUT: Duration = Duration::from_secs(10);
const LARGEST_ANSWER: usize = 256 * 1024;

pub struct Prober {
    tls: Arc<ClientConfig>,
    /// `HOST:PORT`, in place of the address that a name resolves to.
    connect: Option<String>,
}

pub struct Answer {
    pub status: u16,
    headers: Vec<(String, String)>,
    /// All that came, the headers too.
    pub text: String,
}

impl Answer {
    pub fn header(&self, name: &str) -> &str {
        let found = self.headers.iter().find(|(own, _)| own.eq_ignore_ascii_case(name));
        found.map_or("", |(_, value)| value)
    }

    pub fn is_success(&self) -> bool {
        (200..300).contains(&self.status)
    }

    fn parse(bytes: &[u8]) -> Result<Self> {
        let mut headers = [httparse::EMPTY_HEADER; 128];
        let mut response = httparse::Response::new(&mut headers);
        if !response.parse(bytes).is_ok_and(|state| state.is_complete()) {
            bail!("the answer is not HTTP");
        }
        let read =
            |it: &httparse::Header<'_>| (it.name.into(), String::from_utf8_lossy(it.value).into());
        Ok(Self {
            status: response.code.unwrap_or_default(),
            headers: response.headers.iter().map(read).collect(),
            text: String::from_utf8_lossy(bytes).into(),
        })
    }
}

impl Prober {
    /// Trusts the system's authorities, or those in `SSL_CERT_FILE`.
    pub fn new(connect: Option<String>) -> Result<Self> {
        let mut roots = RootCertStore::empty();
        roots.add_parsable_certificates(rustls_native_certs::load_native_certs().certs);
        #[allow(
            deprecated,
            reason = "ring has no post-quantum key exchange, but is the provider that we build"
        )]
        let provider = Arc::new(rustls::crypto::ring::default_provider());
        let tls = ClientConfig::builder_with_provider(provider)
            .with_safe_default_protocol_versions()?
            .with_root_certificates(roots)
            .with_no_client_auth();
        Ok(Self { tls: Arc::new(tls), connect })
    }

    /// Sends `GET target` to the host of `site`, with these header lines.
    pub fn get(&self, site: &Url, target: &str, headers: &[String]) -> Result<Answer> {
        let authority = &site[Position::BeforeHost..Position::AfterPort];
        let lines: String = headers.iter().map(|line| format!("{line}\r\n")).collect();
        let request = format!(
            "GET {target} HTTP/1.1\r\nHost: {authority}\r\nUser-Agent: latchkey-check\r\nConnection: close\r\n{lines}\r\n"
        );
        let socket = self.connect(site)?;
        let bytes = if site.scheme() == "https" {
            let host = site.host_str().unwrap_or_default().trim_matches(['[', ']']);
            let tls =
                ClientConnection::new(self.tls.clone(), ServerName::try_from(host.to_owned())?)?;
            exchange(StreamOwned::new(tls, socket), &request).map_err(explain_tls)?
        } else {
            exchange(socket, &request)?
        };
        Answer::parse(&bytes)
    }

    fn connect(&self, site: &Url) -> Result<TcpStream> {
        let port = site.port_or_known_default().unwrap_or(80);
        let address = match (&self.connect, site.host()) {
            (Some(address), _) => address.clone(),
            // Browsers resolve these themselves, and many systems do not.
            (None, Some(Host::Domain(name))) if is_loopback_host(name) => {
                format!("127.0.0.1:{port}")
            }
            _ => format!("{}:{port}", site.host_str().unwrap_or_default()),
        };
        let mut failure = anyhow!("{address} has no address");
        for resolved in
            address.to_socket_addrs().with_context(|| format!("cannot resolve {address}"))?
        {
            match TcpStream::connect_timeout(&resolved, TIMEOUT) {
                Ok(socket) => {
                    return Ok(socket.set_read_timeout(Some(TIMEOUT)).map(|()| socket)?);
                }
                Err(error) => {
                    failure =
                        anyhow!("cannot connect to {resolved}: {error}. Is the proxy running?")
                }
            }
        }
        Err(failure)
    }
}

fn exchange(mut stream: impl Read + Write, request: &str) -> io::Result<Vec<u8>> {
    stream.write_all(request.as_bytes())?;
    let (mut bytes, mut chunk) = (Vec::new(), [0; 4096]);
    // After a 101 the connection stays open.
    let has_switched = |bytes: &[u8]| Answer::parse(bytes).is_ok_and(|answer| answer.status == 101);
    while bytes.len() < LARGEST_ANSWER && !has_switched(&bytes) {
        match stream.read(&mut chunk) {
            Err(error) if bytes.is_empty() => return Err(error),
            // Servers often close without TLS's farewell, or with a reset.
            Ok(0) | Err(_) => break,
            Ok(length) => bytes.extend(&chunk[..length]),
        }
    }
    Ok(bytes)
}

fn explain_tls(error: io::Error) -> anyhow::Error {
    match error.get_ref().and_then(|cause| cause.downcast_ref()) {
        Some(rustls::Error::InvalidCertificate(_)) => {
            anyhow!("{error}. For an authority of your own, name its certificate in SSL_CERT_FILE")
        }
        _ => error.into(),
    }
}
