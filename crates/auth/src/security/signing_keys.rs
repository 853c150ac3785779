//! The RSA keys behind the JWKS. The first is made when it is first needed. A successor is
//! published a day before it signs, and its predecessor for a week after.

use std::sync::Arc;

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD as BASE64;
use jsonwebtoken::{Algorithm, DecodingKey, EncodingKey, Header, Validation};
use rsa::RsaPrivateKey;
use rsa::pkcs1::EncodeRsaPrivateKey;
use rsa::traits::PublicKeyParts;
use serde_json::Value;
use tokio::sync::Mutex;

use super::keys::Keys;
use crate::model::clock::{Clock, DAY, Millis};
use crate::model::{Error, Result, secret};
use crate::settings::Settings;
use crate::store::signing_keys::{self, SigningKey};
use crate::store::{Conn, Db};

const ANNOUNCED_FOR: Millis = DAY;
const KEPT_FOR: Millis = 7 * DAY;
/// A key takes a while to make, and a crowd at the first login needs only one.
static MAKING: Mutex<()> = Mutex::const_new(());

/// The newest first; never empty.
pub struct KeyRing(pub Vec<SigningKey>);

impl KeyRing {
    pub fn signer(&self, now: Millis) -> Option<&SigningKey> {
        // By this node's clock, a key that another has just made may not have started yet.
        self.0.iter().find(|key| key.starts_at <= now).or(self.0.last())
    }
}

pub(crate) struct SigningKeys {
    issuer: String,
    rotate_after: Option<Millis>,
    db: Db,
    keys: Arc<Keys>,
    clock: Arc<dyn Clock>,
}

impl SigningKeys {
    pub fn new(settings: &Settings, db: Db, keys: Arc<Keys>, clock: Arc<dyn Clock>) -> Self {
        Self {
            issuer: settings.origin(),
            rotate_after: settings.oidc.rotate_keys.0,
            db,
            keys,
            clock,
        }
    }

    /// Never call it inside a transaction: it may have to make a key.
    pub async fn ring(&self) -> Result<KeyRing> {
        let keys = signing_keys::all(&mut self.db.read()).await?;
        if !keys.is_empty() {
            return Ok(KeyRing(keys));
        }
        self.add_key_if(<[SigningKey]>::is_empty, 0).await?;
        signing_keys::all(&mut self.db.read()).await.map(KeyRing)
    }

    async fn add_key_if(
        &self,
        wanted: impl Fn(&[SigningKey]) -> bool,
        delay: Millis,
    ) -> Result<()> {
        let _alone = MAKING.lock().await;
        if !wanted(&signing_keys::all(&mut self.db.read()).await?) {
            return Ok(());
        }
        let key = self.make_key(delay).await?;
        let mut tx = self.db.write_for("signing keys").await?;
        if wanted(&signing_keys::all(&mut tx).await?) {
            signing_keys::insert(&mut tx, key).await?;
        }
        tx.commit().await
    }

    async fn make_key(&self, delay: Millis) -> Result<SigningKey> {
        let making =
            tokio::task::spawn_blocking(|| RsaPrivateKey::new(&mut rsa::rand_core::OsRng, 2048));
        let (key, id) =
            (making.await.map_err(Error::internal)?.map_err(Error::internal)?, secret::new_id());
        Ok(SigningKey {
            private_key: self
                .keys
                .seal(&id, key.to_pkcs1_der().map_err(Error::internal)?.as_bytes())?,
            modulus: BASE64.encode(key.n().to_bytes_be()),
            exponent: BASE64.encode(key.e().to_bytes_be()),
            starts_at: self.clock.now() + delay,
            id,
        })
    }

    /// Announces a successor when one is due, and withdraws the keys that have had their week.
    pub async fn maintain(&self) -> Result<()> {
        let now = self.clock.now();
        if let Some(period) = self.rotate_after {
            let due = |keys: &[SigningKey]| {
                keys.first().is_some_and(|newest| now + ANNOUNCED_FOR >= newest.starts_at + period)
            };
            self.add_key_if(due, ANNOUNCED_FOR).await?;
        }
        let keys = signing_keys::all(&mut self.db.read()).await?;
        for key in keys.iter().filter(|key| key.starts_at <= now - KEPT_FOR).skip(1) {
            signing_keys::delete(&self.db, &key.id).await?;
        }
        Ok(())
    }

    pub fn sign(&self, ring: &KeyRing, kind: &str, claims: &Value) -> Result<String> {
        let key = ring
            .signer(self.clock.now())
            .ok_or_else(|| Error::internal("there is no signing key"))?;
        let header = Header {
            typ: Some(kind.into()),
            kid: Some(key.id.clone()),
            ..Header::new(Algorithm::RS256)
        };
        let private = EncodingKey::from_rsa_der(&self.keys.unseal(&key.id, &key.private_key)?);
        jsonwebtoken::encode(&header, claims, &private).map_err(Error::internal)
    }

    /// The claims of a token of this `kind` that we signed, whether or not it has expired.
    pub async fn verify(&self, kind: &str, token: &str) -> Result<Option<Value>> {
        let Some(header) = jsonwebtoken::decode_header(token)
            .ok()
            .filter(|header| header.typ.as_deref() == Some(kind))
        else {
            return Ok(None);
        };
        let mut validation = Validation::new(Algorithm::RS256);
        (validation.validate_exp, validation.validate_aud) = (false, false);
        validation.set_issuer(&[&self.issuer]);
        let keys = signing_keys::all(&mut self.db.read()).await?;
        let key = keys.iter().find(|key| header.kid.as_ref() == Some(&key.id));
        let key =
            key.and_then(|key| DecodingKey::from_rsa_components(&key.modulus, &key.exponent).ok());
        Ok(key
            .and_then(|key| jsonwebtoken::decode(token, &key, &validation).ok())
            .map(|token| token.claims))
    }

    /// Opens a transaction that holds a new key, and returns that key's id.
    pub async fn begin_rotation(&self, revoke: bool) -> Result<(Conn, String)> {
        let key = self.make_key(0).await?;
        let (id, mut tx) = (key.id.clone(), self.db.write_for("signing keys").await?);
        let replaced_after = if revoke { Millis::MIN } else { key.starts_at };
        signing_keys::delete_starting_after(&mut tx, replaced_after).await?;
        signing_keys::insert(&mut tx, key).await.map(|()| (tx, id))
    }
}
