//! Password hashes, and when a password must change.

mod argon;
mod breach;
mod context;
mod forced_change;
mod format;
mod hash_keys;
mod hasher;

pub(crate) use breach::BreachCheck;
pub(crate) use context::ContextWords;
pub(crate) use forced_change::ForcedChange;
pub use format::Stored;
pub(crate) use format::from_base64;
pub(crate) use hash_keys::{HashKeys, Keyed, KnownKeys, peppered};
pub use hasher::{Hasher, Match};
