//! What a person does.

pub mod account;
pub mod idempotency;
pub mod login;
pub mod mfa;
pub mod recovery;
mod refusals;
pub mod signup;
pub mod social;
