//! The signing keys, as apps and admins see them.

use serde_json::{Value, json};

use crate::Auth;
use crate::model::clock::Millis;
use crate::model::{Caller, Event, Result};
use crate::store::signing_keys::SigningKey;

pub struct KeyInfo {
    pub id: String,
    pub starts_at: Millis,
    /// Whether it is the one that signs now.
    pub signs: bool,
}

impl Auth {
    pub async fn jwks(&self) -> Result<Value> {
        let public = |key: SigningKey| json!({ "kty": "RSA", "use": "sig", "alg": "RS256", "kid": key.id, "n": key.modulus, "e": key.exponent });
        Ok(
            json!({ "keys": self.signing_keys.ring().await?.0.into_iter().map(public).collect::<Vec<_>>() }),
        )
    }

    pub async fn signing_keys(&self, caller: &Caller) -> Result<Vec<KeyInfo>> {
        caller.admin()?;
        let ring = self.signing_keys.ring().await?;
        let signer = ring.signer(self.now()).map(|key| &key.id);
        Ok(ring
            .0
            .iter()
            .map(|key| KeyInfo {
                id: key.id.clone(),
                starts_at: key.starts_at,
                signs: Some(&key.id) == signer,
            })
            .collect())
    }

    /// Makes a key that signs at once. With `revoke`, what the others signed stops being valid.
    pub async fn rotate_signing_key(&self, caller: &Caller, revoke: bool) -> Result<String> {
        let admin = caller.admin()?;
        let (mut tx, id) = self.signing_keys.begin_rotation(revoke).await?;
        self.audit
            .record(&mut tx, caller, Event::SigningKeyRotated.of("", None).by(admin).detail(&id))
            .await?;
        tx.commit().await.map(|()| id)
    }
}
