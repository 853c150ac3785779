//! Backups, by hand and on a schedule, and moving to another database.

use std::path::{Path, PathBuf};

use super::backup_schedule::Schedule;
use crate::Auth;
use crate::model::clock::{Millis, rfc3339};
use crate::model::{Caller, Error, Result, StartError};
use crate::settings::{Location, Settings};
use crate::store::milestones::{self, Milestone};
use crate::store::{Db, users};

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

    /// From now on, [`Self::move_warning`] warns of this database.
    pub async fn record_move(&self, to: &Location) -> Result<()> {
        milestones::set(&self.db, Milestone::Moved, &to.to_string(), self.now()).await
    }

    pub async fn move_warning(&self) -> Result<Option<String>> {
        move_warning(&self.settings, &self.db).await
    }

    /// Makes this the database in use again, after a move.
    pub async fn reclaim_database(&self) -> Result<()> {
        let mut tx = self.db.write().await?;
        milestones::delete(&mut tx, Milestone::Moved).await?;
        tx.commit().await
    }

    /// Writes a SQLite file, whichever database is in use. It appears only when it is whole.
    pub async fn backup(&self, file: &Path) -> Result<(), StartError> {
        self.db.backup(file).await?;
        // A database that cannot be written is one to be backed up all the more.
        let _ = milestones::set(&self.db, Milestone::BackedUp, "", self.now()).await;
        Ok(())
    }

    pub async fn count_accounts(&self) -> Result<i64> {
        users::count(&mut self.db.read()).await
    }

    /// Whether [`Self::back_up_now`] can.
    pub fn backs_up_itself(&self) -> bool {
        Schedule::of(&self.settings).is_some()
    }

    /// Writes one into `backup.dir` now, and removes those beyond `backup.keep`.
    pub async fn back_up_now(&self, caller: &Caller) -> Result<PathBuf, StartError> {
        caller.admin()?;
        let schedule = Schedule::of(&self.settings);
        let schedule =
            schedule.ok_or(StartError("only SQLite is backed up into backup.dir".into()))?;
        let _alone = self.backing_up.lock().await;
        let series = match series(&self.db).await? {
            Some(series) => series,
            None => {
                let new = format!("{:08x}", rand::random::<u32>());
                milestones::set(&self.db, Milestone::BackupSeriesBegun, &new, self.now()).await?;
                new
            }
        };
        let file = schedule.file(&series, self.now());
        if !file.exists() {
            schedule.prepare(&series)?;
            self.backup(&file).await?;
        }
        schedule.prune(&series, &file, self.settings.backup.keep as usize).map(|()| file)
    }

    /// If `backup.every` has passed since the last one. Backups of no accounts would only push out
    /// those that are worth having.
    pub async fn back_up_if_due(&self) -> Result<Option<PathBuf>> {
        let (Some(schedule), Some(every)) =
            (Schedule::of(&self.settings), self.settings.backup.every.0)
        else {
            return Ok(None);
        };
        let made = schedule.backups(&series(&self.db).await?.unwrap_or_default());
        let is_fresh = made.iter().any(|(at, _)| (0..every).contains(&(self.now() - at)));
        if is_fresh || !users::any(&mut self.db.read()).await? {
            return Ok(None);
        }
        let file =
            self.back_up_now(&Caller::console()).await.map_err(|why| Error::Unavailable(why.0))?;
        tracing::info!(file = %file.display(), "backed up");
        Ok(Some(file))
    }
}

pub(super) async fn move_warning(settings: &Settings, db: &Db) -> Result<Option<String>> {
    let here = settings.location().map_err(Error::internal)?;
    Ok(milestones::get(&mut db.read(), Milestone::Moved).await?.map(|moved| {
        format!(
            "{here} was moved to {} by `db copy` at {}. What is done here does not reach a server \
             that runs there: set database_url. If this one is still in use, run: latchkey db reclaim",
            moved.detail,
            rfc3339(moved.at)
        )
    }))
}

async fn series(db: &Db) -> Result<Option<String>> {
    Ok(milestones::get(&mut db.read(), Milestone::BackupSeriesBegun).await?.map(|it| it.detail))
}

/// By hand or on the schedule. A database that was restored knows nothing of its own backup.
pub(super) async fn last_backup(settings: &Settings, db: &Db) -> Option<Millis> {
    let recorded = milestones::get(&mut db.read(), Milestone::BackedUp).await.ok()?;
    let own = Schedule::of(settings).zip(series(db).await.ok()?);
    let scheduled = own.and_then(|(schedule, series)| Some(schedule.backups(&series).first()?.0));
    recorded.map(|backup| backup.at).max(scheduled)
}
