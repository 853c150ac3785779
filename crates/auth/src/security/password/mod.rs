//! Password hashes, and when a password must change.

mod argon;
mod forced_change;
mod format;
mod hasher;

pub(crate) use forced_change::ForcedChange;
pub use format::Stored;
pub use hasher::{Hasher, Match};
