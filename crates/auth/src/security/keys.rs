//! One master key, and a key derived from it for each use.

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD as BASE64;
use chacha20poly1305::aead::{Aead, Payload};
use chacha20poly1305::{XChaCha20Poly1305, XNonce};
use hmac::{Hmac, KeyInit, Mac};
use jsonwebtoken::{DecodingKey, EncodingKey};
use serde::Serialize;
use serde::de::DeserializeOwned;
use sha2::Sha256;
use subtle::ConstantTimeEq;

use crate::model::{Error, Result, StartError};

pub struct Keys {
    mac_key: [u8; 32],
    mac: Hmac<Sha256>,
    cipher: XChaCha20Poly1305,
    pub jwt_signing: EncodingKey,
    pub jwt_checking: DecodingKey,
}

impl Keys {
    pub fn derive(master: &str) -> Result<Self, StartError> {
        let unusable = |error: &dyn std::fmt::Display| StartError(format!("secret_key: {error}"));
        let keyed = |key: &[u8]| Hmac::<Sha256>::new_from_slice(key).map_err(|e| unusable(&e));
        let master = keyed(master.as_bytes())?;
        let derive = |purpose: &str| master.clone().chain_update(purpose).finalize().into_bytes();
        Ok(Self {
            mac_key: derive("mac").into(),
            mac: keyed(&derive("mac"))?,
            cipher: XChaCha20Poly1305::new(&derive("cipher")),
            jwt_signing: EncodingKey::from_secret(&derive("jwt")),
            jwt_checking: DecodingKey::from_secret(&derive("jwt")),
        })
    }

    /// The keys of `master`, if they have this fingerprint. A key gains and loses a line ending or
    /// a byte order mark on its way through files and variables, and is the same key to its owner.
    pub fn matching(master: &str, fingerprint: &str) -> Option<Self> {
        let bare = master.trim_start_matches('\u{feff}').trim();
        let padded = ["", "\u{feff}"]
            .into_iter()
            .flat_map(|mark| ["", "\n", "\r\n", "\r"].map(|end| format!("{mark}{bare}{end}")));
        (std::iter::once(master.to_owned()).chain(padded))
            .filter_map(|spelling| Self::derive(&spelling).ok())
            .find(|keys| keys.fingerprint() == fingerprint)
    }

    /// What a database knows its key by.
    pub fn fingerprint(&self) -> String {
        self.sign(&["key check"])
    }

    /// A keyed hash of `parts`. The first names the use, so that no value serves another.
    pub fn sign(&self, parts: &[&str]) -> String {
        sign(self.mac.clone(), parts)
    }

    /// This one's hashing key, encrypted for the row `owner` under the key that follows it.
    pub fn retire(&self, successor: &Self, owner: &str) -> Result<String> {
        successor.seal(owner, &self.mac_key)
    }

    /// [`Self::sign`], as a key would have that was [retired](Self::retire).
    pub fn sign_as_retired(&self, owner: &str, retired: &str, parts: &[&str]) -> Result<String> {
        let mac = Hmac::new_from_slice(&self.unseal(owner, retired)?).map_err(Error::internal)?;
        Ok(sign(mac, parts))
    }

    pub fn verify(&self, parts: &[&str], signature: &str) -> bool {
        self.sign(parts).as_bytes().ct_eq(signature.as_bytes()).into()
    }

    /// Encrypts for the row named by `owner`, so that it opens in no other.
    pub fn seal(&self, owner: &str, plain: &[u8]) -> Result<String> {
        let nonce: [u8; 24] = rand::random();
        let payload = Payload { msg: plain, aad: owner.as_bytes() };
        let sealed = self.cipher.encrypt(&nonce.into(), payload).map_err(Error::internal)?;
        Ok(BASE64.encode([&nonce[..], &sealed].concat()))
    }

    pub fn unseal(&self, owner: &str, sealed: &str) -> Result<Vec<u8>> {
        let plain = BASE64.decode(sealed).ok().and_then(|bytes| {
            let (nonce, msg) = bytes.split_first_chunk::<24>()?;
            self.cipher.decrypt(&XNonce::from(*nonce), Payload { msg, aad: owner.as_bytes() }).ok()
        });
        plain.ok_or_else(|| {
            Error::internal("stored data cannot be decrypted: has secret_key changed?")
        })
    }

    pub fn seal_json(&self, owner: &str, value: &impl Serialize) -> Result<String> {
        self.seal(owner, &serde_json::to_vec(value).map_err(Error::internal)?)
    }

    pub fn unseal_json<T: DeserializeOwned>(&self, owner: &str, sealed: &str) -> Result<T> {
        serde_json::from_slice(&self.unseal(owner, sealed)?).map_err(Error::internal)
    }
}

fn sign(mut mac: Hmac<Sha256>, parts: &[&str]) -> String {
    for part in parts {
        mac.update(&(part.len() as u64).to_be_bytes());
        mac.update(part.as_bytes());
    }
    BASE64.encode(mac.finalize().into_bytes())
}
