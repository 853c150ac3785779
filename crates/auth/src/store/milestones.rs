//! The `milestones` table: when something was last done to the installation as a whole.

use std::path::Path;

use sqlx::FromRow;

use super::{Conn, Db, sql};
use crate::model::Result;
use crate::model::clock::Millis;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Milestone {
    /// By `db copy`. Its detail says where to.
    Moved,
    BackedUp,
    /// Its detail ends the names of the scheduled backups.
    BackupSeriesBegun,
    /// Its detail is the server that took the mail.
    MailTested,
    /// An admin says that the key has a copy elsewhere. Its detail is the key's fingerprint.
    KeySaved,
    /// An admin says that anyone is meant to be able to sign up.
    OpenSignUpConfirmed,
    ChecklistHidden,
    /// Its detail is JSON: the events of each of the server's webhooks, by name.
    WebhooksDeclared,
    /// A row for [`write_ballast`].
    Ballast,
}

impl Milestone {
    fn name(self) -> &'static str {
        match self {
            Self::Moved => "moved",
            Self::BackedUp => "backed_up",
            Self::BackupSeriesBegun => "backup_series_begun",
            Self::MailTested => "mail_tested",
            Self::KeySaved => "key_saved",
            Self::OpenSignUpConfirmed => "open_sign_up_confirmed",
            Self::ChecklistHidden => "checklist_hidden",
            Self::WebhooksDeclared => "webhooks_declared",
            Self::Ballast => "ballast",
        }
    }
}

#[derive(FromRow)]
pub struct Reached {
    pub detail: String,
    pub at: Millis,
}

pub async fn get(conn: &mut Conn, milestone: Milestone) -> Result<Option<Reached>> {
    conn.fetch_optional(sql!("SELECT detail, at FROM milestones WHERE name = $1", milestone.name()))
        .await
}

/// Its detail, from a SQLite file that is not open, if that can be read.
pub fn peek(file: &Path, milestone: Milestone) -> Option<String> {
    super::db::peek(file, "SELECT detail FROM milestones WHERE name = $1", milestone.name()).ok()?
}

pub async fn set(db: &Db, milestone: Milestone, detail: &str, now: Millis) -> Result<()> {
    let upsert = "INSERT INTO milestones (name, detail, at) VALUES ($1, $2, $3)
                  ON CONFLICT (name) DO UPDATE SET detail = excluded.detail, at = excluded.at";
    db.run(sql!(upsert, milestone.name(), detail, now)).await.map(drop)
}

pub async fn delete(tx: &mut Conn, milestone: Milestone) -> Result<()> {
    tx.execute(sql!("DELETE FROM milestones WHERE name = $1", milestone.name())).await
}

/// Begins a write and takes it back, which costs the disk nothing; unless the disk has failed.
pub async fn probe_writing(db: &Db) -> Result<()> {
    if db.faults().has_disk_failed() {
        return write_ballast(db).await.map(|()| db.faults().forget_disk_failure());
    }
    delete(&mut db.write().await?, Milestone::Ballast).await
}

/// Writes more than a login does, and removes it. A small write may still fit on a full disk.
pub async fn write_ballast(db: &Db) -> Result<()> {
    // Random, or PostgreSQL would compress it.
    let ballast: String = (0..256 * 1024).map(|_| rand::random_range('!'..='~')).collect();
    set(db, Milestone::Ballast, &ballast, 0).await?;
    let mut tx = db.write().await?;
    delete(&mut tx, Milestone::Ballast).await?;
    tx.commit().await
}
