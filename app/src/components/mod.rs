//! The few pieces that every page is made of.

mod alert;
mod captcha;
mod field;
mod form;
mod form_state;
mod layout;
mod mailed_link;
mod password;
mod validation;

pub use alert::{Alert, Toast, toast_for};
pub use captcha::CaptchaField;
pub use field::{Checkbox, EmailField, Field, Hidden};
pub use form::{ButtonForm, Form, Submit};
pub use form_state::{FormState, Prepared};
#[cfg(feature = "ssr")]
pub use layout::{ADMIN_PATH, Brand};
pub use layout::{Card, Layout};
pub use mailed_link::MailedLink;
pub use password::{CurrentPassword, NewPassword, PasswordField};
pub use validation::Rule;

use leptos::either::Either;
use leptos::prelude::*;

/// A view that is built anew whenever it changes. Leptos would update a view of the same shape in
/// place, and so carry typed text, an open dialog or a playing recording over into its successor.
pub fn keyed<V: IntoView + 'static>(draw: impl Fn() -> V + Send + 'static) -> AnyView {
    keyed_any(Box::new(move || draw().into_any()))
}

/// Not generic, so that Leptos's code for a reactive view is in the wasm only once.
fn keyed_any(draw: Box<dyn Fn() -> AnyView + Send>) -> AnyView {
    let mut left = false;
    let alternate = move || {
        left = !left;
        let view = draw();
        if left { Either::Left(view) } else { Either::Right(view) }
    };
    alternate.into_any()
}
