//! Self-hosted CAPTCHAs: a proof of work, or digits to read or hear. Each allows one answer.

mod picture;
mod voice;

use std::sync::Arc;

use latchkey_contract::{Captcha, CaptchaKind, Code, proof_of_work};
use rand::SeedableRng;
use rand::rngs::StdRng;
use sha2::{Digest, Sha256};

use super::keys::Keys;
use crate::model::clock::{Clock, seconds};
use crate::model::{Error, Result, Secret, identifier, secret};
use crate::settings;
use crate::store::Db;
use crate::store::captchas::{self, StoredCaptcha};

const DIGITS: usize = 6;

pub(crate) struct Captchas {
    settings: settings::Captcha,
    db: Db,
    keys: Arc<Keys>,
    clock: Arc<dyn Clock>,
}

impl Captchas {
    pub fn new(
        settings: &settings::Captcha,
        db: Db,
        keys: Arc<Keys>,
        clock: Arc<dyn Clock>,
    ) -> Self {
        Self { settings: settings.clone(), db, keys, clock }
    }

    pub async fn issue(&self, picture: bool) -> Result<Captcha> {
        let settings = &self.settings;
        let kind = if picture { CaptchaKind::Image } else { settings.kind };
        let image = kind == CaptchaKind::Image;
        let (id, secret) =
            (secret::new_id(), if image { Secret::digits(DIGITS) } else { Secret::random() });
        captchas::insert(&self.db, &id, kind, secret.expose(), self.clock.now() + settings.ttl.0)
            .await?;
        Ok(Captcha {
            kind,
            expires_in: seconds(settings.ttl.0),
            challenge: (!image).then(|| secret.expose().to_owned()),
            bits: (!image).then_some(settings.bits),
            image: image.then(|| format!("/api/captcha/{id}/image")),
            audio: image.then(|| format!("/api/captcha/{id}/audio")),
            id,
        })
    }

    pub async fn image(&self, id: &str) -> Result<Vec<u8>> {
        let (digits, noise) = self.digits(id).await?;
        picture::draw(&digits, noise).map_err(Error::internal)
    }

    pub async fn audio(&self, id: &str) -> Result<Vec<u8>> {
        let (digits, noise) = self.digits(id).await?;
        voice::speak(&digits, noise).map_err(Error::internal)
    }

    /// The noise depends on the id alone: fresh noise could be averaged away by asking again.
    async fn digits(&self, id: &str) -> Result<(Vec<usize>, StdRng)> {
        let secret = captchas::digits_of_image(&mut self.db.read(), id, self.clock.now())
            .await?
            .ok_or(Code::NotFound)?;
        let digits = secret.chars().filter_map(|c| Some(c.to_digit(10)? as usize)).collect();
        Ok((digits, StdRng::from_seed(Sha256::digest(self.keys.sign(&["captcha", id])).into())))
    }

    /// Whether the answer is right. The CAPTCHA is spent either way.
    pub async fn solve(&self, id: &str, answer: &str) -> Result<bool> {
        let mut tx = self.db.write().await?;
        let captcha = captchas::take(&mut tx, id).await?;
        tx.commit().await?;
        let is_solved = |captcha: StoredCaptcha| match captcha.is_image() {
            true => {
                identifier::normalise(answer).split_whitespace().collect::<String>()
                    == captcha.secret
            }
            false => proof_of_work::solves(&captcha.secret, answer, self.settings.bits),
        };
        Ok(captcha.filter(|captcha| self.clock.now() < captcha.expires_at).is_some_and(is_solved))
    }
}
