//! What an app asks.

pub mod oidc;
pub mod registry;
