//! The `milestones` table: when something was last done to the installation as a whole.

use sqlx::FromRow;

use super::{Conn, Db, sql};
use crate::model::Result;
use crate::model::clock::Millis;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Milestone {
    /// By `db copy`. Its detail says where to.
    Moved,
    BackedUp,
    /// Its detail is the server that took the mail.
    MailTested,
    /// An admin says that the key has a copy elsewhere.
    KeySaved,
    /// An admin says that anyone is meant to be able to sign up.
    OpenSignUpConfirmed,
    ChecklistHidden,
    /// A row for [`write_ballast`].
    Ballast,
}

impl Milestone {
    fn name(self) -> &'static str {
        match self {
            Self::Moved => "moved",
            Self::BackedUp => "backed_up",
            Self::MailTested => "mail_tested",
            Self::KeySaved => "key_saved",
            Self::OpenSignUpConfirmed => "open_sign_up_confirmed",
            Self::ChecklistHidden => "checklist_hidden",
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

pub async fn set(db: &Db, milestone: Milestone, detail: &str, now: Millis) -> Result<()> {
    let upsert = "INSERT INTO milestones (name, detail, at) VALUES ($1, $2, $3)
                  ON CONFLICT (name) DO UPDATE SET detail = excluded.detail, at = excluded.at";
    db.run(sql!(upsert, milestone.name(), detail, now)).await.map(drop)
}

pub async fn delete(tx: &mut Conn, milestone: Milestone) -> Result<()> {
    tx.execute(sql!("DELETE FROM milestones WHERE name = $1", milestone.name())).await
}

/// Begins a write and takes it back, which costs the disk nothing.
pub async fn try_writing(db: &Db) -> Result<()> {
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
