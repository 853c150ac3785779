//! Every text of every page, refusal and mail. A constant's name in lower case is its key under
//! `[messages]` and in `locales/`; keys are part of the public contract. A text that the wasm shows
//! must be in `pages`, as only those are sent to it.

use crate::Msg;

macro_rules! catalogue {
    ($list:ident: $($name:ident = $text:literal;)*) => {
        $(pub const $name: $crate::Msg = $crate::Msg {
            name: stringify!($name),
            default: if super::HAS_TEXTS { $text } else { "" },
        };)*
        pub const $list: &[$crate::Msg] = &[$($name),*];
    };
}

const HAS_TEXTS: bool = !cfg!(all(target_family = "wasm", feature = "without-texts"));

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

/// Each message that stands for another when its count is 1, with that other. A translation has
/// the second alone, with all its plural forms.
pub const SINGULARS: [(Msg, Msg); 5] = [
    (TIME_SECOND, TIME_SECONDS),
    (TIME_MINUTE, TIME_MINUTES),
    (TIME_HOUR, TIME_HOURS),
    (TIME_DAY, TIME_DAYS),
    (ATTEMPT_REMAINING, ATTEMPTS_REMAINING),
];
