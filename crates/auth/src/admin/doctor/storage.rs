//! The database, the key, the files and the backups.

use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use rustix::fs::{Access, access};

use super::{Check, Finding, Subject, in_words};
use crate::admin::backup::{last_backup, move_warning};
use crate::admin::backup_schedule::Schedule;
use crate::model::clock::MINUTE;
use crate::model::private_files::{free_space, with_suffix};
use crate::security::keys::Keys;
use crate::security::master_key;
use crate::settings::{Location, Settings, lock_file_of};
use crate::store::{Db, key_check, milestones, outbox};
use crate::webhooks::channel_name;

pub(super) const DATABASE: Check = Check("database");
const KEY: Check = Check("key");
const FILES: Check = Check("files");
const DISK: Check = Check("disk");
const OUTBOX: Check = Check("outbox");
const WEBHOOK: Check = Check("webhook");
const BACKUP: Check = Check("backup");

const MB: u64 = 1 << 20;

/// With the keys, if they are the database's.
pub(super) async fn key(settings: &Settings, db: Option<&Db>) -> (Option<Finding>, Option<Keys>) {
    let Some(db) = db else {
        return (None, None);
    };
    let Ok(Some(fingerprint)) = key_check::fingerprint(&mut db.read()).await else {
        return (Some(KEY.ok("The database will take the key of its next start")), None);
    };
    match master_key::verify(settings, &fingerprint) {
        Ok(keys) => {
            let message = format!("The database goes with {}", master_key::place(settings));
            (Some(KEY.ok(message)), Some(keys))
        }
        Err(error) => (Some(KEY.error(error)), None),
    }
}

impl Subject<'_> {
    pub(super) async fn storage(&self) -> Vec<Finding> {
        let mut findings: Vec<_> = self.files().into_iter().chain(self.disk()).collect();
        if let Some(db) = self.db {
            findings.extend([self.database(db).await, self.backup(db).await]);
            findings.extend(self.outbox(db).await);
            findings.extend(self.webhooks(db).await);
        }
        findings
    }

    async fn database(&self, db: &Db) -> Finding {
        let place = self.settings.location().map(|it| it.to_string()).unwrap_or_default();
        match db.version().await {
            Err(error) => return DATABASE.error(error),
            Ok(version) if version < Db::VERSION => {
                return DATABASE.warn(
                    format!("{place} has schema {version} of {}", Db::VERSION),
                    "Back it up, and stop every server of the older release. The next start or command migrates it",
                );
            }
            Ok(_) => {}
        }
        if let Err(error) = milestones::probe_writing(db).await {
            return DATABASE.fail(
                format!("{place} cannot be written, so nobody can log in: {}", error.cause()),
                "See that it is not read-only, full, or locked by another program",
            );
        }
        match move_warning(self.settings, db).await {
            Ok(Some(warning)) => DATABASE.error(warning),
            _ => DATABASE
                .ok(format!("{place} can be written, and has all {} migrations", Db::VERSION)),
        }
    }

    /// Those that exist, each with what must be allowed.
    fn own_files(&self) -> Vec<(PathBuf, Access)> {
        let (settings, both) = (self.settings, Access::READ_OK | Access::WRITE_OK);
        let mut files = vec![(settings.data_dir.join("mail"), both)];
        files.extend(master_key::file(settings).map(|file| (file, Access::READ_OK)));
        files.extend(Schedule::of(settings).map(|schedule| (schedule.folder, both)));
        if let Ok(Location::Sqlite(database)) = settings.location() {
            let beside = |suffix| with_suffix(&database, suffix);
            let own = [beside(""), beside("-wal"), beside("-shm"), lock_file_of(&database)];
            files.extend(own.into_iter().chain([settings.data_folder()]).map(|file| (file, both)));
        }
        files.retain(|(file, _)| file.try_exists().unwrap_or(true));
        files
    }

    fn files(&self) -> Option<Finding> {
        let (folder, files) = (self.settings.data_folder(), self.own_files());
        let owner = folder.metadata().ok()?.uid();
        // Root may open anything, so it asks who owns it. A volume of Kubernetes' is root's, and not its files.
        let is_foreign = |file: &Path| {
            rustix::process::geteuid().is_root()
                && owner != 0
                && file.metadata().is_ok_and(|metadata| metadata.uid() != owner)
        };
        if let Some((file, _)) =
            files.iter().find(|(file, needed)| access(file, *needed).is_err() || is_foreign(file))
        {
            return Some(FILES.fail(
                format!("The service's user cannot use {}", file.display()),
                format!(
                    "As root, run: chown -R --reference={0} {0} && chmod -R u+rwX {0}",
                    folder.display()
                ),
            ));
        }
        let is_open = |file: &Path, bits| file.metadata().is_ok_and(|it| it.mode() & bits != 0);
        let exposed = files
            .iter()
            .find(|(file, _)| file.is_file() && is_open(file, 0o006) && is_open(&folder, 0o001));
        Some(match exposed {
            Some((file, _)) => FILES.warn(
                format!("Every user of this machine can read {}", file.display()),
                format!("Run: chmod -R o-rwx {}", folder.display()),
            ),
            None => FILES.ok(format!("The files in {} are usable and private", folder.display())),
        })
    }

    fn disk(&self) -> Option<Finding> {
        let folder = self.settings.data_folder();
        let free = free_space(&folder).ok()?;
        let size = match self.settings.location() {
            Ok(Location::Sqlite(file)) => file.metadata().map_or(0, |metadata| metadata.len()),
            _ => 0,
        };
        let message = format!("{} has {} MB free", folder.display(), free / MB);
        let advice =
            "Make room, or lower backup.keep or audit.retention. On a full disk nobody can log in";
        Some(match free {
            _ if size > 0 && free < 16 * MB => DISK.fail(message, advice),
            _ if free < 256 * MB + 2 * size => DISK.warn(message, advice),
            _ => DISK.ok(message),
        })
    }

    async fn outbox(&self, db: &Db) -> Option<Finding> {
        let (conn, now) = (&mut db.read(), self.clock.now());
        let stuck = outbox::count_stuck(conn, now - 5 * MINUTE).await.ok()?;
        let (_, given_up) = outbox::count_waiting_and_given_up(conn).await.ok()?;
        let last = outbox::failed(conn, now).await.ok()?.into_iter().next();
        let cause = last.map_or("No server has tried".into(), |mail| mail.error);
        let page = format!("{}/admin/mail", self.settings.origin());
        Some(match (stuck, given_up) {
            (0, 0) => OUTBOX.ok("No mail is stuck"),
            (0, _) => OUTBOX.warn(
                format!("Mails given up in the last week: {given_up}. {cause}"),
                format!("See why, and retry them, at {page}"),
            ),
            _ => OUTBOX.fail(
                format!("Mails that are stuck: {stuck}. {cause}"),
                format!(
                    "They go out once the server runs and the mail server takes them; see {page}"
                ),
            ),
        })
    }

    async fn webhooks(&self, db: &Db) -> Vec<Finding> {
        let mut findings = Vec::new();
        for name in self.settings.webhooks.keys() {
            let page = format!("{}/admin/webhooks/{name}", self.settings.origin());
            findings.push(match outbox::count_failing(&mut db.read(), &channel_name(name)).await {
                Ok(0) => WEBHOOK.ok(format!("No message to the webhook {name} is failing")),
                Ok(failing) => WEBHOOK.warn(
                    format!("Messages that the webhook {name} has not taken: {failing}"),
                    format!("See why, and retry them, at {page}"),
                ),
                // The check of the database says why.
                Err(_) => continue,
            });
        }
        findings
    }

    async fn backup(&self, db: &Db) -> Finding {
        let schedule = Schedule::of(self.settings);
        let age = last_backup(self.settings, db).await.map(|at| self.clock.now() - at);
        let message = age.map_or("There has been no backup".into(), |age| {
            format!("The last backup was {} ago", in_words(age))
        });
        let Some(every) = self.settings.backup.every.0 else {
            return BACKUP.ok(format!("{message}; backup.every is off"));
        };
        let advice = match schedule {
            Some(_) => {
                "The server makes them within minutes once there is an account, and logs why if it cannot. For one now, run: latchkey backup FILE"
            }
            None => {
                "Run `latchkey backup FILE` from a timer. If PostgreSQL is backed up in another way, set backup.every = \"off\""
            }
        };
        match (age, schedule) {
            (Some(age), schedule) if age <= every * 2 => BACKUP.ok(match schedule {
                Some(it) => format!("{message}. Copy {} off this machine", it.folder.display()),
                None => message,
            }),
            _ => BACKUP.warn(message, advice),
        }
    }
}
