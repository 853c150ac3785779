//! Our HTTP calls to providers, apps, webhooks and the breach service. They block, follow no redirect, and give up soon.

use std::sync::{Arc, LazyLock};
use std::time::Duration;

use ureq::http::{Request, Response, StatusCode, Uri, request};
use ureq::tls::{Certificate, RootCerts, TlsConfig};

use crate::settings::is_loopback_host;

/// Up to five calls make a login, and a request has 30 seconds.
pub const TIMEOUT: Duration = Duration::from_secs(5);
const LARGEST_ANSWER: u64 = 1 << 20;

static TLS: LazyLock<TlsConfig> = LazyLock::new(|| {
    let roots = rustls_native_certs::load_native_certs().certs;
    let roots: Vec<_> = roots.iter().map(|root| Certificate::from_der(root).to_owned()).collect();
    TlsConfig::builder()
        .unversioned_rustls_crypto_provider(crypto_provider())
        .root_certs(RootCerts::new_with_certs(&roots))
        .build()
});

#[allow(
    deprecated,
    reason = "ring has no post-quantum key exchange, but is the provider that we build"
)]
pub fn crypto_provider() -> Arc<rustls::crypto::CryptoProvider> {
    Arc::new(rustls::crypto::ring::default_provider())
}

fn agent(uri: &Uri, timeout: Duration) -> ureq::Agent {
    ureq::Agent::config_builder()
        .tls_config(TLS.clone())
        .proxy(ureq::Proxy::try_from_env().filter(|_| !uri.host().is_some_and(is_loopback_host)))
        .timeout_global(Some(timeout))
        .max_redirects(0)
        .http_status_as_error(false)
        .user_agent("Latchkey")
        .build()
        .new_agent()
}

/// The answer's body is not waited for. The error leaves out the address, whose path may be a secret.
pub fn post_json(
    request: request::Builder,
    json: String,
    timeout: Duration,
) -> Result<StatusCode, String> {
    let request = request.method("POST").header("content-type", "application/json").body(json);
    let request = request.map_err(|error| error.to_string())?;
    let answer = agent(request.uri(), timeout).run(request);
    answer.map(|answer| answer.status()).map_err(|error| cause(error, timeout))
}

/// The error leaves out the address here too.
pub fn get(request: request::Builder, timeout: Duration) -> Result<Response<Vec<u8>>, String> {
    let request = request.body(()).map_err(|error| error.to_string())?;
    agent(request.uri(), timeout).run(request).and_then(read).map_err(|error| cause(error, timeout))
}

fn cause(error: ureq::Error, timeout: Duration) -> String {
    match error {
        ureq::Error::Timeout(_) => format!("no answer within {} s", timeout.as_secs()),
        ureq::Error::Io(error) => error.to_string(),
        error => error.to_string(),
    }
}

fn read(answer: Response<ureq::Body>) -> Result<Response<Vec<u8>>, ureq::Error> {
    let (head, mut body) = answer.into_parts();
    Ok(Response::from_parts(head, body.with_config().limit(LARGEST_ANSWER).read_to_vec()?))
}

/// A POST of `form` if there is one, and otherwise a GET. The error names the address, less its query.
pub fn send(
    request: request::Builder,
    form: Option<&[(&str, &str)]>,
) -> Result<Response<Vec<u8>>, String> {
    let uri = request.uri_ref().cloned().unwrap_or_default();
    let failed = |cause: &dyn std::fmt::Display| {
        format!("{}: {cause}", uri.to_string().split('?').next().unwrap_or_default())
    };
    let agent = agent(&uri, TIMEOUT);
    let answer = match form {
        Some(form) => request
            .method("POST")
            .header("content-type", "application/x-www-form-urlencoded")
            .body(form_urlencoded::Serializer::new(String::new()).extend_pairs(form).finish())
            .map(|request| agent.run(request)),
        None => request.body(()).map(|request| agent.run(request)),
    };
    let answer = answer.map_err(|error| failed(&error))?;
    answer.and_then(read).map_err(|error| failed(&error))
}

pub fn request(url: &str) -> request::Builder {
    Request::builder().uri(url)
}
