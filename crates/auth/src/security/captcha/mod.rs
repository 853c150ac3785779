//! Self-hosted CAPTCHAs: a proof of work, or digits to read or hear. Each allows one answer.

mod picture;
mod voice;

use latchkey_contract::{Captcha, CaptchaKind, Code, Method, proof_of_work};
use rand::SeedableRng;
use rand::rngs::StdRng;
use sha2::{Digest, Sha256};

use crate::Auth;
use crate::model::clock::seconds;
use crate::model::{Caller, Error, Refuse, Result, Secret, identifier, secret};
use crate::store::captchas::{self, StoredCaptcha};

const DIGITS: usize = 6;

impl Auth {
    /// A CAPTCHA of the configured kind, or a picture for a browser that cannot do the work.
    pub async fn new_captcha(&self, caller: &Caller, picture: bool) -> Result<Captcha> {
        self.require_method(Method::Password)?;
        self.throttle(caller)?;
        let settings = &self.settings.captcha;
        let kind = if picture { CaptchaKind::Image } else { settings.kind };
        let image = kind == CaptchaKind::Image;
        let (id, secret) =
            (secret::new_id(), if image { Secret::digits(DIGITS) } else { Secret::random() });
        captchas::insert(&self.db, &id, kind, secret.expose(), self.now() + settings.ttl.0).await?;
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

    /// A PNG.
    pub async fn captcha_image(&self, caller: &Caller, id: &str) -> Result<Vec<u8>> {
        let (digits, noise) = self.captcha_digits(caller, id).await?;
        picture::draw(&digits, noise).map_err(Error::internal)
    }

    /// A WAV file.
    pub async fn captcha_audio(&self, caller: &Caller, id: &str) -> Result<Vec<u8>> {
        let (digits, noise) = self.captcha_digits(caller, id).await?;
        voice::speak(&digits, noise).map_err(Error::internal)
    }

    /// The noise depends on the id alone: fresh noise could be averaged away by asking again.
    async fn captcha_digits(&self, caller: &Caller, id: &str) -> Result<(Vec<usize>, StdRng)> {
        self.throttle(caller)?;
        let secret = captchas::digits_of_image(&mut self.db.read(), id, self.now())
            .await?
            .ok_or(Code::NotFound)?;
        let digits = secret.chars().filter_map(|c| Some(c.to_digit(10)? as usize)).collect();
        Ok((digits, StdRng::from_seed(Sha256::digest(self.keys.sign(&["captcha", id])).into())))
    }

    /// Spent whether the answer is right or wrong.
    pub(crate) async fn spend_captcha(&self, id: &str, answer: &str) -> Result<()> {
        let mut tx = self.db.write().await?;
        let captcha = captchas::take(&mut tx, id).await?;
        tx.commit().await?;
        let is_solved = |captcha: StoredCaptcha| match captcha.is_image() {
            true => {
                identifier::normalise(answer).split_whitespace().collect::<String>()
                    == captcha.secret
            }
            false => proof_of_work::solves(&captcha.secret, answer, self.settings.captcha.bits),
        };
        if captcha.filter(|captcha| self.now() < captcha.expires_at).is_some_and(is_solved) {
            Ok(())
        } else {
            Err(self.text().refuse_field(Code::CaptchaFailed, "captchaAnswer"))
        }
    }
}
