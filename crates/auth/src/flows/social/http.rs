//! The HTTP calls to a provider. They block, follow no redirect, and give up soon.

use std::io;
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use openidconnect::http::Request;
use openidconnect::{HttpRequest, HttpResponse};
use ureq::tls::{Certificate, RootCerts, TlsConfig};

use crate::model::Result;
use crate::settings::{is_loopback_host, is_private_url};

/// Up to five calls make a login, and a request has 30 seconds.
const TIMEOUT: Duration = Duration::from_secs(5);
const LARGEST_ANSWER: u64 = 1 << 20;

static TLS: LazyLock<TlsConfig> = LazyLock::new(|| {
    let roots = rustls_native_certs::load_native_certs().certs;
    let roots: Vec<_> = roots.iter().map(|root| Certificate::from_der(root).to_owned()).collect();
    #[allow(
        deprecated,
        reason = "ring has no post-quantum key exchange, but is the provider that we build"
    )]
    let provider = rustls::crypto::ring::default_provider();
    TlsConfig::builder()
        .unversioned_rustls_crypto_provider(Arc::new(provider))
        .root_certs(RootCerts::new_with_certs(&roots))
        .build()
});

pub fn send(request: HttpRequest) -> io::Result<HttpResponse> {
    let uri = request.uri().clone();
    let failed = |cause: &dyn std::fmt::Display| io::Error::other(format!("{uri}: {cause}"));
    if !is_private_url(&uri.to_string()) {
        return Err(failed(&"not https"));
    }
    let agent = ureq::Agent::config_builder()
        .tls_config(TLS.clone())
        .proxy(ureq::Proxy::try_from_env().filter(|_| !uri.host().is_some_and(is_loopback_host)))
        .timeout_global(Some(TIMEOUT))
        .max_redirects(0)
        .http_status_as_error(false)
        .user_agent("Latchkey")
        .build()
        .new_agent();
    let answer =
        if request.body().is_empty() { agent.run(request.map(drop)) } else { agent.run(request) };
    let (head, mut body) = answer.map_err(|error| failed(&error))?.into_parts();
    let body =
        body.with_config().limit(LARGEST_ANSWER).read_to_vec().map_err(|error| failed(&error))?;
    Ok(HttpResponse::from_parts(head, body))
}

pub fn get_json(url: &str, token: &str) -> Result<serde_json::Value, String> {
    let request = Request::get(url)
        .header("accept", "application/json")
        .header("authorization", format!("Bearer {token}"));
    let answer = send(request.body(Vec::new()).map_err(describe)?).map_err(describe)?;
    if !answer.status().is_success() {
        return Err(format!("{url}: {}", answer.status()));
    }
    serde_json::from_slice(answer.body()).map_err(|error| format!("{url}: {error}"))
}

/// The error with its causes. `Debug` would show the answer's body, tokens and all.
pub fn describe(error: impl std::error::Error + 'static) -> String {
    let chain =
        std::iter::successors(Some(&error as &dyn std::error::Error), |error| error.source());
    chain.map(ToString::to_string).collect::<Vec<_>>().join(": ")
}
