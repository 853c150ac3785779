//! Mail: written to the outbox by the transaction that causes it, and sent from there by a worker.

mod layout;
mod messages;
mod outbox;
mod rate_limit;
mod transport;

pub use crate::deprecated::in_mail::*;
pub use transport::Transport;
