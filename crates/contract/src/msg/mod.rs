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
mod admin_refusals;
mod integrations;
mod mail;
mod pages;
mod refusals;

pub use admin::*;
pub use admin_refusals::*;
pub use integrations::*;
pub use mail::*;
pub use pages::*;
pub use refusals::*;

pub fn all() -> impl Iterator<Item = &'static Msg> {
    for_users().chain(for_admins())
}

/// What every language must translate.
pub fn for_users() -> impl Iterator<Item = &'static Msg> {
    [PAGES, REFUSALS, MAIL].into_iter().flatten()
}

/// What only the admin pages, the admin API and the commands say.
pub fn for_admins() -> impl Iterator<Item = &'static Msg> {
    [ADMIN, ADMIN_REFUSALS, INTEGRATIONS].into_iter().flatten()
}
