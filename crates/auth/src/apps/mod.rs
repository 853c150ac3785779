//! What an app asks.

mod forward_auth;
pub mod oidc;
pub mod registry;
