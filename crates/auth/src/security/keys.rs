//! One master key, and a key derived from it for each use.

use std::path::Path;
use std::{fs, io};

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

use crate::model::private_files::{make_private_dir, write_private};
use crate::model::{Error, Result, Secret, StartError};
use crate::settings::Settings;

pub struct Keys {
    mac: Hmac<Sha256>,
    cipher: XChaCha20Poly1305,
    pub jwt_signing: EncodingKey,
    pub jwt_checking: DecodingKey,
}

impl Keys {
    pub fn load(settings: &Settings) -> Result<Self, StartError> {
        let master = match &settings.secret_key {
            Some(key) => key.clone(),
            None => stored_master_key(&settings.data_dir)?,
        };
        let unusable = |error: &dyn std::fmt::Display| StartError(format!("secret_key: {error}"));
        let keyed = |key: &[u8]| Hmac::<Sha256>::new_from_slice(key).map_err(|e| unusable(&e));
        let master = keyed(master.as_bytes())?;
        let derive = |purpose: &str| master.clone().chain_update(purpose).finalize().into_bytes();
        Ok(Self {
            mac: keyed(&derive("mac"))?,
            cipher: XChaCha20Poly1305::new(&derive("cipher")),
            jwt_signing: EncodingKey::from_secret(&derive("jwt")),
            jwt_checking: DecodingKey::from_secret(&derive("jwt")),
        })
    }

    /// A keyed hash of `parts`. The first names the use, so that no value serves another.
    pub fn sign(&self, parts: &[&str]) -> String {
        let mut mac = self.mac.clone();
        for part in parts {
            mac.update(&(part.len() as u64).to_be_bytes());
            mac.update(part.as_bytes());
        }
        BASE64.encode(mac.finalize().into_bytes())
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

/// The text in `DATA_DIR/secret.key`, which works as `secret_key` too.
fn stored_master_key(directory: &Path) -> Result<String, StartError> {
    make_private_dir(directory)?;
    let path = directory.join("secret.key");
    let failed = |error: io::Error| StartError(format!("{}: {error}", path.display()));
    if !path.exists() {
        // Linked into place whole, so that of two first starts both read the same key.
        let draft = directory.join(format!(".secret-{}", Secret::random().expose()));
        write_private(&draft, Secret::random().expose().as_bytes()).map_err(failed)?;
        let linked = fs::hard_link(&draft, &path);
        fs::remove_file(&draft).map_err(failed)?;
        linked.or_else(|error| if path.exists() { Ok(()) } else { Err(failed(error)) })?;
    }
    let key = fs::read_to_string(&path).map_err(failed)?.trim().to_owned();
    if key.len() < 32 {
        return Err(failed(io::Error::other("the key is damaged; restore it from a backup")));
    }
    Ok(key)
}
