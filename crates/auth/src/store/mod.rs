//! The database handle, the migrations, and all SQL.

mod db;
pub(crate) mod imports;
pub(crate) mod password_history;
pub(crate) mod users;

pub use db::{Conn, Db, Location, Row, Sql, TABLES, Value, check_source, sql};
