//! Backups, and moving to another database.

use std::path::Path;

use crate::Auth;
use crate::model::StartError;
use crate::settings::Location;

impl Auth {
    /// Copies everything, as of one moment and in one transaction, into a database that is empty.
    /// `copied` is told each table's name and number of rows.
    pub async fn copy_database(
        &self,
        to: &Location,
        copied: impl Fn(&str, usize),
    ) -> Result<(), StartError> {
        self.db.copy_to(to, copied).await
    }

    /// Writes a SQLite file, whichever database is in use. It appears only when it is whole.
    pub async fn backup(&self, file: &Path) -> Result<(), StartError> {
        self.db.backup(file).await
    }
}
