//! One HTTP request, written by hand: no client library sends the targets that `app check` must try,
//! or tells `doctor` which certificate it was shown.

use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, Ipv6Addr, TcpStream, ToSocketAddrs};
use std::sync::Arc;
use std::time::Duration;

use rustls::client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier};
use rustls::crypto::{CryptoProvider, verify_tls12_signature, verify_tls13_signature};
use rustls::pki_types::{CertificateDer, ServerName, UnixTime};
use rustls::{
    ClientConfig, ClientConnection, DigitallySignedStruct, RootCertStore, SignatureScheme,
    StreamOwned,
};
use url::{Host, Position, Url};

use crate::http_client::crypto_provider;
use crate::settings::{Settings, is_loopback_host};

type Result<T, E = io::Error> = std::result::Result<T, E>;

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
    pub certificate: Option<Vec<u8>>,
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
            return Err(io::Error::other("the answer is not HTTP"));
        }
        let read =
            |it: &httparse::Header<'_>| (it.name.into(), String::from_utf8_lossy(it.value).into());
        Ok(Self {
            status: response.code.unwrap_or_default(),
            headers: response.headers.iter().map(read).collect(),
            text: String::from_utf8_lossy(bytes).into(),
            certificate: None,
        })
    }
}

impl Prober {
    /// Trusts the system's authorities, or those in `SSL_CERT_FILE`.
    pub fn new(connect: Option<String>) -> Result<Self> {
        let mut roots = RootCertStore::empty();
        roots.add_parsable_certificates(rustls_native_certs::load_native_certs().certs);
        let tls = ClientConfig::builder_with_provider(crypto_provider())
            .with_safe_default_protocol_versions()
            .map_err(io::Error::other)?
            .with_root_certificates(roots)
            .with_no_client_auth();
        Ok(Self { tls: Arc::new(tls), connect })
    }

    /// Takes any certificate. For a request with no secret in it.
    pub fn unverified(connect: Option<String>) -> Result<Self> {
        let tls = ClientConfig::builder_with_provider(crypto_provider())
            .with_safe_default_protocol_versions()
            .map_err(io::Error::other)?
            .dangerous()
            .with_custom_certificate_verifier(Arc::new(AnyCertificate(crypto_provider())))
            .with_no_client_auth();
        Ok(Self { tls: Arc::new(tls), connect })
    }

    /// Asks at the `listen` address itself, past any proxy.
    pub fn get_local(settings: &Settings, target: &str, headers: &[String]) -> Result<Answer> {
        let mut address = settings.listen;
        if address.ip().is_unspecified() {
            address.set_ip(if address.is_ipv4() {
                Ipv4Addr::LOCALHOST.into()
            } else {
                Ipv6Addr::LOCALHOST.into()
            });
        }
        let scheme = if settings.tls.cert.is_some() { "https" } else { "http" };
        let site = Url::parse(&format!("{scheme}://{address}")).map_err(io::Error::other)?;
        Self::unverified(None)?.get(&site, target, headers)
    }

    /// Sends `GET target` to the host of `site`, with these header lines.
    pub fn get(&self, site: &Url, target: &str, headers: &[String]) -> Result<Answer> {
        let authority = &site[Position::BeforeHost..Position::AfterPort];
        let lines: String = headers.iter().map(|line| format!("{line}\r\n")).collect();
        let request = format!(
            "GET {target} HTTP/1.1\r\nHost: {authority}\r\nUser-Agent: latchkey-check\r\nConnection: close\r\n{lines}\r\n"
        );
        let socket = self.connect(site)?;
        if site.scheme() != "https" {
            return Answer::parse(&exchange(socket, &request)?);
        }
        let host = site.host_str().unwrap_or_default().trim_matches(['[', ']']);
        let name = ServerName::try_from(host.to_owned()).map_err(io::Error::other)?;
        let tls = ClientConnection::new(self.tls.clone(), name).map_err(io::Error::other)?;
        let mut stream = StreamOwned::new(tls, socket);
        let answer = Answer::parse(&exchange(&mut stream, &request).map_err(explain_tls)?)?;
        let shown = stream.conn.peer_certificates().and_then(<[_]>::first);
        Ok(Answer { certificate: shown.map(|certificate| certificate.to_vec()), ..answer })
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
        let unresolved = |error| io::Error::other(format!("cannot resolve {address}: {error}"));
        let mut failure = io::Error::other(format!("{address} has no address"));
        for resolved in address.to_socket_addrs().map_err(unresolved)? {
            match TcpStream::connect_timeout(&resolved, TIMEOUT) {
                Ok(socket) => return socket.set_read_timeout(Some(TIMEOUT)).map(|()| socket),
                Err(error) => {
                    failure = io::Error::new(
                        error.kind(),
                        format!("cannot connect to {resolved}: {error}"),
                    )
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

fn explain_tls(error: io::Error) -> io::Error {
    match error.get_ref().and_then(|cause| cause.downcast_ref()) {
        Some(rustls::Error::InvalidCertificate(_)) => io::Error::new(
            io::ErrorKind::InvalidData,
            format!("{error}. For an authority of your own, name its certificate in SSL_CERT_FILE"),
        ),
        _ => error,
    }
}

#[derive(Debug)]
struct AnyCertificate(Arc<CryptoProvider>);

impl ServerCertVerifier for AnyCertificate {
    fn verify_server_cert(
        &self,
        _: &CertificateDer<'_>,
        _: &[CertificateDer<'_>],
        _: &ServerName<'_>,
        _: &[u8],
        _: UnixTime,
    ) -> Result<ServerCertVerified, rustls::Error> {
        Ok(ServerCertVerified::assertion())
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        verify_tls12_signature(
            message,
            certificate,
            signature,
            &self.0.signature_verification_algorithms,
        )
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        verify_tls13_signature(
            message,
            certificate,
            signature,
            &self.0.signature_verification_algorithms,
        )
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.0.signature_verification_algorithms.supported_schemes()
    }
}
