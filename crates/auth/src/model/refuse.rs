//! Refusals in an installation's own words.

use latchkey_contract::{Code, Messages, Msg, Refusal};

use super::Error;
use super::clock::{Millis, seconds};

pub(crate) trait Refuse {
    fn refusal(&self, code: Code, message: Msg) -> Refusal;

    /// In the code's usual words.
    fn refuse_field(&self, code: Code, field: &str) -> Error {
        self.refusal(code, code.message()).about(field).into()
    }

    /// A refusal that ends by itself after `wait`, which fills `{time}`.
    fn refuse_for(&self, code: Code, message: Msg, wait: Millis) -> Error;
}

impl Refuse for Messages {
    fn refusal(&self, code: Code, message: Msg) -> Refusal {
        Refusal::new(code, self.get(message))
    }

    fn refuse_for(&self, code: Code, message: Msg, wait: Millis) -> Error {
        let text = self.fill(message, &[("time", &self.duration(seconds(wait).into()))]);
        Refusal { retry_after: Some(seconds(wait).max(1)), ..Refusal::new(code, text) }.into()
    }
}
