//! Base 64 for URLs, without padding. The browser's own saves the wasm a copy.

#[cfg(feature = "ssr")]
pub fn encode(bytes: &[u8]) -> String {
    base64::Engine::encode(&base64::prelude::BASE64_URL_SAFE_NO_PAD, bytes)
}

#[cfg(feature = "ssr")]
pub fn decode(text: &str) -> Option<Vec<u8>> {
    base64::Engine::decode(&base64::prelude::BASE64_URL_SAFE_NO_PAD, text).ok()
}

#[cfg(not(feature = "ssr"))]
pub fn encode(bytes: &[u8]) -> String {
    // `btoa` takes each byte as one character, and fails only on a wider one.
    let binary: String = bytes.iter().copied().map(char::from).collect();
    let standard = leptos::prelude::window().btoa(&binary).unwrap_or_default();
    standard.replace('+', "-").replace('/', "_").replace('=', "")
}

#[cfg(not(feature = "ssr"))]
pub fn decode(text: &str) -> Option<Vec<u8>> {
    let binary = leptos::prelude::window().atob(&text.replace('-', "+").replace('_', "/")).ok()?;
    Some(binary.chars().map(|byte| byte as u8).collect())
}
