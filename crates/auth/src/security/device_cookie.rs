//! Device cookies, after OWASP: a browser that has logged in to an account has a failure count of
//! its own there, so a stranger's attempts cannot lock it out. The cookie holds one `nonce.signature`
//! for each of the last few accounts, and names none of them.

use super::keys::Keys;
use crate::model::{Account, Caller, Secret};

const ACCOUNTS_PER_COOKIE: usize = 5;
/// A browser may send stale cookies of this name beside the live one.
const ENTRIES_READ: usize = 4 * ACCOUNTS_PER_COOKIE;
const GENERATIONS_TRIED: usize = 8;

fn entries(cookie: &str) -> impl Iterator<Item = (&str, &str)> {
    cookie.split('~').take(ENTRIES_READ).filter_map(|entry| entry.split_once('.'))
}

/// The caller's nonce, if this device has logged in to `account` since its password changed.
pub fn known_nonce<'a>(keys: &Keys, caller: &'a Caller, account: &Account) -> Option<&'a str> {
    nonce_of(keys, caller, account, account.generation)
}

/// Whether this browser has logged in to `account`, under this password or a recent one.
pub fn has_logged_in(keys: &Keys, caller: &Caller, account: &Account) -> bool {
    let since = account.known_devices_since.unwrap_or(account.generation);
    let mut generations = (since..=account.generation).rev().take(GENERATIONS_TRIED);
    generations.any(|generation| nonce_of(keys, caller, account, generation).is_some())
}

fn nonce_of<'a>(
    keys: &Keys,
    caller: &'a Caller,
    account: &Account,
    generation: i64,
) -> Option<&'a str> {
    let generation = generation.to_string();
    entries(&caller.devices)
        .find(|(nonce, signature)| {
            keys.verify(&["device", &account.user.id, nonce, &generation], signature)
        })
        .map(|(nonce, _)| nonce)
}

/// The caller's cookie, with `account` first in it.
pub fn renewed(keys: &Keys, caller: &Caller, account: &Account) -> String {
    let fresh = Secret::random();
    let nonce = known_nonce(keys, caller, account).unwrap_or(&fresh.expose()[..22]);
    let signature =
        keys.sign(&["device", &account.user.id, nonce, &account.generation.to_string()]);
    let plain = |text: &str| {
        text.len() <= 43 && text.bytes().all(|b| b.is_ascii_alphanumeric() || b"-_".contains(&b))
    };
    let others = entries(&caller.devices)
        .filter(|(other, signature)| *other != nonce && plain(other) && plain(signature));
    let all = std::iter::once((nonce, &*signature)).chain(others).take(ACCOUNTS_PER_COOKIE);
    all.map(|(nonce, signature)| format!("{nonce}.{signature}")).collect::<Vec<_>>().join("~")
}
