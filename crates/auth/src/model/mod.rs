//! Plain types and pure functions, which every layer may use.

mod account;
mod caller;
mod client;
pub mod clock;
pub mod csv;
mod error;
mod event;
pub mod identifier;
mod printable;
pub(crate) mod secret;
mod session;
mod user_agent;
mod validation;

pub use account::Account;
pub use caller::Caller;
pub use client::{Client, ClientDetails};
pub use error::{Error, Result, StartError};
pub use event::Event;
pub use printable::printable;
pub use secret::Secret;
pub(crate) use session::AuthMethod;
pub use session::Session;
