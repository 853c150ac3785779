//! The settings that are secret, or hold a secret.

use std::path::Path;

use url::Url;

use super::{Settings, smtp};
use crate::model::{StartError, text_file};

const MASK: &str = "********";

/// The error leaves the path out: it may be the secret itself, given under the wrong name.
pub fn read_secret_file(key: &str, file: &Path) -> Result<String, StartError> {
    text_file::read_secret(file)
        .map_err(|error| StartError(format!("{key}: cannot read the file that it names: {error}")))
}

impl Settings {
    /// A copy that is fit to be shown.
    pub fn masked(&self) -> Self {
        let mut shown = self.clone();
        shown.secret_key = shown.secret_key.map(|_| MASK.into());
        shown.database_url = shown.database_url.as_deref().map(mask_url);
        shown.mail.smtp_url = shown.mail.smtp_url.map(|url| mask_url(&smtp::escape_login(&url)));
        if shown.password.breach_check_url.contains('@') {
            shown.password.breach_check_url = mask_url(&shown.password.breach_check_url);
        }
        shown.providers.values_mut().for_each(|provider| provider.client_secret = MASK.into());
        for app in shown.apps.values_mut() {
            app.secret = app.secret.take().map(|_| MASK.into());
        }
        for webhook in shown.webhooks.values_mut() {
            (webhook.url, webhook.secret) = (format!("{}/{MASK}", webhook.origin()), MASK.into());
        }
        shown
    }
}

/// The user name goes too: some mail services take a token for one.
fn mask_url(text: &str) -> String {
    const HARMLESS: [&str; 6] = ["tls", "sslmode", "host", "port", "dbname", "mode"];
    let Some(mut url) = Url::parse(text).ok().filter(|url| !url.path().contains('@')) else {
        return MASK.into();
    };
    let _ = url.set_password(url.password().map(|_| MASK));
    if !url.username().is_empty() {
        let _ = url.set_username(MASK);
    }
    if url.query_pairs().any(|(name, _)| !HARMLESS.contains(&&*name)) {
        url.set_query(Some(MASK));
    }
    url.set_fragment(None);
    url.into()
}
