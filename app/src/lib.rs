//! Latchkey's pages.
//!
//! The server turns a URL into a [`Screen`]: which page to show, and all that it needs. The first
//! screen is rendered to HTML and hydrated; each later one comes from a server function as the
//! router navigates. A form's fields go to its server function, by script or by a plain POST.

pub mod actions;
#[cfg(feature = "ssr")]
pub mod admin;
mod browser;
mod components;
#[cfg(any(feature = "hydrate", feature = "csr"))]
pub mod mount;
mod pages;
mod passkey;
mod query;
mod screen;
#[cfg(feature = "ssr")]
pub mod server;
mod shell;

pub use screen::{Boot, IDEMPOTENCY_FIELD, Loaded, Notice, Page, Reply, Screen, Submitted};
pub use shell::App;
