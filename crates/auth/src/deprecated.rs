//! The paths and names of earlier releases. Nothing in this workspace uses them.

pub use crate::admin::statistics;
pub use crate::model::{clock, identifier};
pub use crate::security::{lockout, password};
pub use crate::telemetry::audit;

pub mod db {
    pub use crate::store::{Conn, Db, Location, Row, Sql, TABLES, Value, check_source, sql};
}

pub mod oidc {
    pub use crate::apps::oidc::*;
    pub use crate::apps::registry::{Client, ClientDetails};
}

pub mod transfer {
    pub use crate::admin::import::{Problem, Report};
    pub use crate::model::csv::csv_line;
}
