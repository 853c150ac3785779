//! What an operator does, on the admin pages, at the command line or with an API key.

mod access;
mod api_keys;
mod approval;
mod audit;
mod backup;
mod backup_schedule;
mod checklist;
mod credentials;
pub mod doctor;
mod export;
pub mod import;
pub mod installation;
mod invitations;
mod last_admin;
mod lookup;
mod mail;
mod maintenance;
mod monitoring;
pub mod probe;
mod secret_key;
mod setup;
pub mod statistics;
mod user_actions;
mod user_changes;
mod user_search;
mod users;
mod webhooks;

pub use checklist::{Checklist, Confirmation};
pub use credentials::Credentials;
pub use invitations::{INVITATION_PATH, NewInvitation};
pub use secret_key::read_key_file;
pub use setup::{FirstAdmin, SETUP_PATH};
pub use user_actions::UserAction;
pub use user_changes::UserChanges;
pub use user_search::{Listing, Search};
pub use users::NewUser;
pub use webhooks::WebhookStatus;

pub use crate::store::api_keys::ApiKey;
pub use crate::store::invitations::Invitation;
pub use crate::store::outbox::Delivery;
pub use crate::store::users::UserFilter;
