//! A browser's request for a magic link, while its code is awaited.

use latchkey_auth::Secret;
use latchkey_auth::model::clock::Millis;

use super::parse_form;

/// The browser could change any of it, but only `request` bears on a login.
#[derive(Clone)]
pub struct AwaitedCode {
    pub request: Secret,
    pub email: String,
    pub sent_at: Millis,
}

impl AwaitedCode {
    pub fn to_cookie(&self) -> String {
        form_urlencoded::Serializer::new(String::new())
            .append_pair("request", self.request.expose())
            .append_pair("email", &self.email)
            .append_pair("at", &self.sent_at.to_string())
            .finish()
    }

    pub fn from_cookie(value: &str) -> Option<Self> {
        let fields = parse_form(value.as_bytes());
        Some(Self {
            request: Secret::presented(fields.find("request")?),
            email: fields.find("email")?.into(),
            sent_at: fields.find("at")?.parse().ok()?,
        })
    }
}
