//! Every text of every page, refusal and mail. A constant's name in lower case is its key under
//! `[messages]`; keys are part of the public contract. Only the texts that a page names end up
//! in the wasm.

use crate::Msg;

macro_rules! catalogue {
    ($list:ident: $($name:ident = $text:literal;)*) => {
        $(pub const $name: $crate::Msg = $crate::Msg { name: stringify!($name), default: $text };)*
        pub const $list: &[$crate::Msg] = &[$($name),*];
    };
}

mod admin;
mod integrations;
mod mail;
mod pages;
mod refusals;

pub use admin::*;
pub use integrations::*;
pub use mail::*;
pub use pages::*;
pub use refusals::*;

pub fn all() -> impl Iterator<Item = &'static Msg> {
    [PAGES, REFUSALS, MAIL, ADMIN, INTEGRATIONS].into_iter().flatten()
}
