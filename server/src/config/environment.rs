//! Settings from environment variables and flags.

use std::net::IpAddr;

use latchkey_auth::settings::{DeclaredApp, Provider, Webhook};
use toml::{Table, Value};

const PREFIX: &str = "LATCHKEY_";

/// The setting that a variable is meant for, if it is meant for us.
pub(super) fn key_of(defaults: &Value, name: &str, value: &str) -> Option<String> {
    let key = name.strip_prefix(PREFIX)?.to_lowercase().replace("__", ".");
    let in_section = key.split_once('.').is_some_and(|(first, _)| defaults.get(first).is_some());
    (in_section || !is_service_link(name, value)).then_some(key)
}

/// Kubernetes tells each pod of each service, in variables named after it: `latchkey-db` gives
/// `LATCHKEY_DB_SERVICE_PORT`. The value must fit too, so that `LATCHKEY_PORT=80` is still an error.
fn is_service_link(name: &str, value: &str) -> bool {
    let is_port = |text: &str| text.parse::<u16>().is_ok();
    let is_protocol = |text: &str| ["tcp", "udp", "sctp"].contains(&&*text.to_lowercase());
    let is_url = value.split_once("://").is_some_and(|(scheme, _)| is_protocol(scheme));
    let is_address = value.parse::<IpAddr>().is_ok();
    match name.split('_').collect::<Vec<_>>()[..] {
        [.., "PORT", port, protocol, part] if is_port(port) && is_protocol(protocol) => {
            ["PROTO", "PORT", "ADDR"].contains(&part)
        }
        [.., "PORT", port, protocol] if is_url => is_port(port) && is_protocol(protocol),
        [.., "PORT"] if is_url => true,
        [.., "SERVICE", "HOST"] if is_address => true,
        _ => name.contains("_SERVICE_PORT") && is_port(value),
    }
}

/// A value is text, unless the setting's default is not: then it is read as TOML, and a list may
/// also be written with commas alone.
pub(super) fn layer(defaults: &Value, key: &str, text: &str) -> Table {
    let as_toml = || format!("value = {text}").parse::<Table>().ok()?.remove("value");
    let words = || {
        text.split(',').map(str::trim).filter(|word| !word.is_empty()).map(Value::from).collect()
    };
    let provider = Value::try_from(Provider::default()).ok();
    let webhook = Value::try_from(Webhook::default()).ok();
    let app =
        Value::try_from(DeclaredApp { grants: Some(Vec::new()), ..DeclaredApp::default() }).ok();
    let default = match key.split('.').collect::<Vec<_>>()[..] {
        ["providers", _, field] => provider.as_ref().and_then(|provider| provider.get(field)),
        ["webhooks", _, field] => webhook.as_ref().and_then(|webhook| webhook.get(field)),
        ["apps", _, field] => app.as_ref().and_then(|app| app.get(field)),
        ref path => path.iter().try_fold(defaults, |table, name| table.get(name)),
    };
    let value = match default {
        None | Some(Value::String(_)) => None,
        Some(Value::Array(_)) if !text.trim_start().starts_with('[') => Some(Value::Array(words())),
        Some(_) => as_toml(),
    };
    nest(key, value.unwrap_or_else(|| text.into()))
}

fn nest(key: &str, value: Value) -> Table {
    Table::from_iter([match key.split_once('.') {
        Some((first, rest)) => (first.into(), nest(rest, value).into()),
        None => (key.into(), value),
    }])
}
