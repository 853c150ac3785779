//! The CAPTCHA that a reset needs.

use latchkey_contract::{Captcha, Method};

use crate::Auth;
use crate::model::{Caller, Result};

impl Auth {
    /// Of the configured kind, or a picture for a browser that cannot do the work.
    pub async fn new_captcha(&self, caller: &Caller, picture: bool) -> Result<Captcha> {
        self.require_method(Method::Password)?;
        self.throttle.check(caller)?;
        self.captchas.issue(picture).await
    }

    /// A PNG.
    pub async fn captcha_image(&self, caller: &Caller, id: &str) -> Result<Vec<u8>> {
        self.throttle.check(caller)?;
        self.captchas.image(id).await
    }

    /// A WAV file.
    pub async fn captcha_audio(&self, caller: &Caller, id: &str) -> Result<Vec<u8>> {
        self.throttle.check(caller)?;
        self.captchas.audio(id).await
    }
}
