//! Latchkey's pages.
//!
//! `routes.rs` is the route table. Each file under `pages/` holds one feature: its page data and
//! how that is loaded, its view, and its server functions. The first page is rendered to HTML and
//! hydrated; the data of each later one is fetched as the router navigates. A form reaches its
//! server function by script or by a plain POST.

#[cfg(feature = "ssr")]
pub mod admin;
mod app;
mod base64url;
mod browser;
mod components;
mod deprecated;
pub mod form;
#[cfg(any(feature = "hydrate", feature = "csr"))]
pub mod mount;
mod pages;
mod passkey;
mod routes;
pub mod routing;
#[cfg(feature = "ssr")]
pub mod server;
mod state;

pub use app::App;
#[allow(deprecated)]
pub use deprecated::{Boot, Page, Screen, actions};
pub use form::{IDEMPOTENCY_FIELD, Reply, Submitted};
pub use pages::login::LoginPage;
pub use pages::mfa::step_up::StepUpPage;
pub use pages::profile::ProfilePage;
pub use routing::{InitialState, Loaded, Notice, PageData};
