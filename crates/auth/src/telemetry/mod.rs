//! What is recorded: the audit log, the login funnel, and figures for monitoring.

pub(crate) mod analytics;
pub mod audit;
pub mod metrics;
