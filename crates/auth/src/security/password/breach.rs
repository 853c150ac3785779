//! Asking a range service, such as Pwned Passwords, whether a password has leaked. It is told only
//! the first five hex digits of the password's SHA-1, which hundreds of leaked ones share.

use std::sync::Arc;
use std::time::Duration;

use sha1::{Digest, Sha1};
use tokio::sync::Semaphore;
use unicode_normalization::UnicodeNormalization;

use crate::http_client;
use crate::settings;

const PREFIX_LENGTH: usize = 5;
const TIMEOUT: Duration = Duration::from_secs(2);
/// Each call holds a thread.
const CALLS_AT_ONCE: usize = 32;

pub(crate) struct BreachCheck {
    /// Empty if there is none.
    url: String,
    calls: Arc<Semaphore>,
}

impl BreachCheck {
    pub fn new(settings: &settings::Password) -> Self {
        let url = settings.breach_check_url.trim_end_matches('/').into();
        Self { url, calls: Arc::new(Semaphore::new(CALLS_AT_ONCE)) }
    }

    /// False if the service cannot tell: its outage must keep nobody from setting a password.
    pub async fn has_leaked(&self, password: &str) -> bool {
        if self.url.is_empty() {
            return false;
        }
        self.ask(password).await.unwrap_or_else(|cause| {
            tracing::warn!(
                cause,
                "a password was not checked, as the breach service could not be used"
            );
            false
        })
    }

    /// The error holds no part of the hash.
    pub async fn ask(&self, password: &str) -> Result<bool, String> {
        let hash = hex::encode_upper(Sha1::digest(password.nfc().collect::<String>()));
        let (prefix, suffix) = hash.split_at(PREFIX_LENGTH);
        // With padding, the size of the answer does not tell an eavesdropper the prefix.
        let request =
            http_client::request(&format!("{}/{prefix}", self.url)).header("add-padding", "true");
        let call = async {
            let permit = self.calls.clone().acquire_owned().await.map_err(|it| it.to_string())?;
            let call =
                tokio::task::spawn_blocking(move || (http_client::get(request, TIMEOUT), permit).0);
            call.await.map_err(|error| error.to_string())?
        };
        let silent = |_| format!("no answer within {} s", TIMEOUT.as_secs());
        let answer = tokio::time::timeout(TIMEOUT, call).await.map_err(silent)??;
        if !answer.status().is_success() {
            return Err(format!("it answered {}", answer.status()));
        }
        is_listed(&String::from_utf8_lossy(answer.body()), suffix)
    }
}

/// Each line is the rest of a hash, a colon and a count. The padding's count is 0.
fn is_listed(range: &str, suffix: &str) -> Result<bool, String> {
    let mut found = false;
    for line in range.trim_start_matches('\u{feff}').split_whitespace() {
        let entry =
            line.split_once(':').and_then(|(rest, count)| Some((rest, count.parse::<u64>().ok()?)));
        let (rest, count) = entry.ok_or("its answer is no list of hashes")?;
        found |= count > 0 && rest.eq_ignore_ascii_case(suffix);
    }
    Ok(found)
}
