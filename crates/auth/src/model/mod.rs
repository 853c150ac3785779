//! Plain types and pure functions, which every layer may use.

mod account;
pub mod app;
mod attributes;
mod caller;
pub mod certificate;
pub mod clock;
pub mod csv;
mod error;
mod event;
pub mod identifier;
mod printable;
pub(crate) mod private_files;
pub(crate) mod redirect;
mod refuse;
mod scope;
pub(crate) mod secret;
mod session;
pub mod text_file;
mod user_agent;
mod validation;

pub(crate) use account::MustEnrol;
pub use account::{Account, UserState};
pub use attributes::Attributes;
pub use caller::Caller;
pub use error::{Challenge, Denial, Error, Result, StartError};
pub use event::Event;
pub(crate) use printable::acts_on_terminal;
pub use printable::printable;
pub(crate) use refuse::Refuse;
pub use scope::Scope;
pub use secret::Secret;
pub(crate) use session::AuthMethod;
pub use session::Session;
pub(crate) use user_agent::device_name;
pub(crate) use validation::{Validator, is_role, is_role_character, is_scope};
