//! The three things that name a session. The cookie hashes to the bearer token's `sid`, and that
//! hashes to the row's id, so neither the database nor a token gives away what comes before it.
//! The app cookie is the row's id, signed.

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD as BASE64;
use jsonwebtoken::{Algorithm, Header, Validation};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::Sessions;
use crate::model::clock::{Millis, SECOND};
use crate::model::{Error, Result, Session, secret};

/// The session cookie's 128 random bits.
#[derive(Clone, Copy)]
pub struct SessionKey(pub i128);

impl SessionKey {
    pub(crate) fn random() -> Self {
        Self(rand::random())
    }

    fn sid(self) -> String {
        BASE64.encode(Sha256::digest(self.0.to_le_bytes()))
    }

    pub(crate) fn id(self) -> String {
        row_id(&self.sid())
    }
}

fn row_id(sid: &str) -> String {
    let hash = Sha256::digest(sid);
    secret::uuid_from(std::array::from_fn(|index| hash[index]))
}

#[derive(Serialize, Deserialize)]
struct Claims {
    sub: String,
    sid: String,
    iat: i64,
    exp: i64,
}

impl Sessions {
    pub fn bearer_token(&self, key: SessionKey, user_id: &str, now: Millis) -> Result<String> {
        let exp = (now + self.limits.max_age.0 + SECOND - 1) / SECOND;
        let claims = Claims { sub: user_id.to_owned(), sid: key.sid(), iat: now / SECOND, exp };
        jsonwebtoken::encode(&Header::new(Algorithm::HS256), &claims, &self.keys.jwt_signing)
            .map_err(Error::internal)
    }

    pub async fn by_token(&self, token: &str) -> Result<Option<Session>> {
        match self.claims(token) {
            Some(claims) if self.clock.now() / SECOND < claims.exp => {
                self.by_id(row_id(&claims.sid)).await
            }
            _ => Ok(None),
        }
    }

    pub fn is_own_token(&self, token: &str) -> bool {
        self.claims(token).is_some()
    }

    fn claims(&self, token: &str) -> Option<Claims> {
        let mut validation = Validation::new(Algorithm::HS256);
        // The library would ask the system's clock.
        validation.validate_exp = false;
        let token = jsonwebtoken::decode(token, &self.keys.jwt_checking, &validation);
        token.ok().map(|token| token.claims)
    }

    pub fn app_cookie(&self, id: &str) -> Option<String> {
        self.limits.cookie_domain.as_ref().map(|_| format!("{id}.{}", self.keys.sign(&["app", id])))
    }

    pub async fn by_app_cookie(&self, cookie: &str) -> Result<Option<Session>> {
        match cookie.split_once('.') {
            Some((id, signature)) if self.keys.verify(&["app", id], signature) => {
                self.by_id(id.to_owned()).await
            }
            _ => Ok(None),
        }
    }
}
