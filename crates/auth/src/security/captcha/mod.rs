//! Self-hosted CAPTCHAs: a proof of work, or digits to read or hear. Each allows one answer.

mod picture;
mod voice;

use latchkey_contract::{Captcha, CaptchaKind, Code, Method, proof_of_work};
use rand::SeedableRng;
use rand::rngs::StdRng;
use sha2::{Digest, Sha256};

use crate::Auth;
use crate::model::clock::seconds;
use crate::model::{Caller, Error, Result, Secret, identifier, secret};
use crate::store::{Row, sql};

const DIGITS: usize = 6;
const IMAGE: &str = "image";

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
        self.db
            .run(sql!(
                "INSERT INTO captchas (id, kind, secret, expires_at) VALUES ($1, $2, $3, $4)",
                &id,
                if image { IMAGE } else { "proof_of_work" },
                secret.expose(),
                self.now() + settings.ttl.0,
            ))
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
        let query = sql!(
            "SELECT secret FROM captchas WHERE id = $1 AND kind = $2 AND expires_at > $3",
            id,
            IMAGE,
            self.now()
        );
        let secret: String =
            self.db.read().one(query, |row| row.get("secret")).await?.ok_or(Code::NotFound)?;
        let digits = secret.chars().filter_map(|c| Some(c.to_digit(10)? as usize)).collect();
        Ok((digits, StdRng::from_seed(Sha256::digest(self.keys.sign(&["captcha", id])).into())))
    }

    /// Spent whether the answer is right or wrong.
    pub(crate) async fn spend_captcha(&self, id: &str, answer: &str) -> Result<()> {
        let solved = |row: &Row| {
            let secret: String = row.get("secret")?;
            let right = match &*row.get::<String>("kind")? {
                IMAGE => {
                    identifier::normalise(answer).split_whitespace().collect::<String>() == secret
                }
                _ => proof_of_work::solves(&secret, answer, self.settings.captcha.bits),
            };
            Ok(right && self.now() < row.get("expires_at")?)
        };
        let mut tx = self.db.write().await?;
        let solved =
            tx.one(sql!("DELETE FROM captchas WHERE id = $1 RETURNING *", id), solved).await?;
        tx.commit().await?;
        if solved == Some(true) {
            Ok(())
        } else {
            Err(self.refuse_field(Code::CaptchaFailed, "captchaAnswer"))
        }
    }
}
