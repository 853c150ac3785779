//! Logging in. Every method ends in `complete`.

mod complete;
mod destination;
mod magic_link;
mod password;

pub(crate) use complete::LoginContext;
pub use complete::LoginOutcome;
