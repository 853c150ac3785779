//! Random tokens and ids.

use std::fmt;

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD as BASE64;
use sha2::{Digest, Sha256};

/// A random token in the clear. It cannot be bound to a statement; its [`Hashed`] form can.
#[derive(Clone)]
pub struct Secret(String);

#[derive(Clone, PartialEq, Eq)]
pub struct Hashed(String);

impl Secret {
    /// 256 bits.
    pub fn random() -> Self {
        Self(BASE64.encode(rand::random::<[u8; 32]>()))
    }

    /// About 115 bits, in groups that are easy to read out and meet any composition rule.
    pub fn readable() -> Self {
        const LETTERS: &[u8] = b"ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnpqrstuvwxyz23456789";
        loop {
            let letter = |_| char::from(LETTERS[rand::random_range(..LETTERS.len())]);
            let text = [(); 4].map(|()| (0..5).map(letter).collect::<String>()).join("-");
            let classes =
                [char::is_ascii_uppercase, char::is_ascii_lowercase, char::is_ascii_digit];
            if classes.iter().all(|class| text.chars().any(|c| class(&c))) {
                return Self(text);
            }
        }
    }

    pub fn digits(count: usize) -> Self {
        Self((0..count).map(|_| rand::random_range('0'..='9')).collect())
    }

    /// A token as a client sent it back.
    pub fn presented(text: &str) -> Self {
        Self(text.trim().to_owned())
    }

    pub fn expose(&self) -> &str {
        &self.0
    }

    pub(crate) fn hashed(&self) -> Hashed {
        Hashed(BASE64.encode(Sha256::digest(&self.0)))
    }
}

impl Hashed {
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl fmt::Debug for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Secret(..)")
    }
}

pub fn new_id() -> String {
    uuid_from(rand::random())
}

/// Sorts after those of earlier times.
pub fn time_ordered_id(now: i64) -> String {
    uuid::Builder::from_unix_timestamp_millis(now.unsigned_abs(), &rand::random())
        .into_uuid()
        .to_string()
}

pub fn uuid_from(bytes: [u8; 16]) -> String {
    uuid::Builder::from_random_bytes(bytes).into_uuid().to_string()
}
