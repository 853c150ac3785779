//! What an app asks.

pub mod forward_auth;
mod launcher;
pub mod oidc;
pub mod registry;
