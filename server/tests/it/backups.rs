//! The backups that Latchkey makes unasked. They are of SQLite, whichever database the other tests use.

use std::fs;
use std::path::Path;

use latchkey_auth::Auth;
use latchkey_auth::admin::installation::Installation;
use latchkey_auth::store::{Db, Location};

use crate::support::*;
use crate::upgrade::secret;

/// 2027-01-15, 08:00 UTC.
const START: i64 = 1_800_000_000_000;

async fn on_sqlite(toml: &str) -> App {
    let folder = tempfile::tempdir().unwrap();
    App::open(load_settings(&folder, toml).unwrap(), folder, START).await
}

fn names(folder: &Path) -> Vec<String> {
    let files = fs::read_dir(folder).into_iter().flatten();
    let mut names: Vec<String> =
        files.map(|file| file.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[tokio::test]
async fn one_is_made_each_day_and_only_the_oldest_of_ours_are_removed() {
    let app = on_sqlite("backup.keep = 2").await;
    let folder = app.auth.settings.data_dir.join("backups");
    let backs_up = async || app.auth.back_up_if_due().await.unwrap().is_some();
    assert!(!backs_up().await, "there is no account yet");
    app.add(new_user(EMAIL)).await;
    assert!(backs_up().await);
    let series = names(&folder)[0].strip_prefix("latchkey-20270115T080000Z-").unwrap().to_owned();
    let others = ["latchkey-20200101T000000Z-another.db", "latchkey-by-hand.db"];
    for name in [others[0], others[1], &format!("latchkey-20270101T000000Z-{series}.x.partial")] {
        fs::write(folder.join(name), "").unwrap();
    }
    for _ in 0..2 {
        app.pass(DAY - 1);
        assert!(!backs_up().await);
        app.pass(1);
        assert!(backs_up().await);
    }
    let kept = [16, 17].map(|day| format!("latchkey-202701{day}T080000Z-{series}"));
    assert_eq!(names(&folder), [others[0], &kept[0], &kept[1], others[1]]);
    let newest = Db::open(&Location::Sqlite(folder.join(&kept[1]))).await.unwrap();
    assert!(newest.read().exists(sql!("SELECT 1 FROM users")).await.unwrap());

    // A clock that was ahead neither stops the backups, nor makes a new one the first to go.
    app.pass(-30 * DAY);
    assert!(app.auth.back_up_if_due().await.unwrap().unwrap().exists());
}

#[tokio::test]
async fn none_is_made_when_that_is_off() {
    let app = on_sqlite("backup.every = 'off'").await;
    app.add(new_user(EMAIL)).await;
    assert_eq!(app.auth.back_up_if_due().await.unwrap(), None);
}

#[tokio::test]
async fn an_upgrade_backs_up_first_or_does_not_happen() {
    let (folder, clock) = (tempfile::tempdir().unwrap(), on_sqlite("").await.clock());
    let settings =
        load_settings(&folder, &format!("secret_key = '{}'", secret("/secretKey"))).unwrap();
    let [database, backups] = ["latchkey.db", "backups"].map(|name| settings.data_dir.join(name));
    fs::create_dir(&settings.data_dir).unwrap();
    fs::copy("tests/fixtures/version-1/latchkey.db", &database).unwrap();
    let version = |file: &Path| {
        let query = "SELECT MAX(version), (SELECT COUNT(*) > 0 FROM users) FROM schema_versions";
        let output = std::process::Command::new("sqlite3").arg(file).arg(query).output();
        String::from_utf8(output.expect("sqlite3 reads the file").stdout).unwrap()
    };

    fs::write(&backups, "a file in the folder's place").unwrap();
    let refused = Auth::open(settings.clone(), clock.clone()).await.err().unwrap();
    assert!(refused.0.contains("backup.before_upgrade"), "{refused}");
    assert_eq!(version(&database), "4|1\n");

    fs::remove_file(&backups).unwrap();
    for _ in 0..2 {
        Auth::open(settings.clone(), clock.clone()).await.unwrap().close().await;
        assert_eq!(names(&backups), ["latchkey-before-upgrade-from-schema-4.db"]);
    }
    assert_eq!(version(&backups.join(&names(&backups)[0])), "4|1\n");
    assert_ne!(version(&database), "4|1\n");
}

#[tokio::test]
async fn a_backup_on_another_disk_or_a_setting_shows_that_a_database_is_lost() {
    let elsewhere = tempfile::tempdir().unwrap();
    let toml = format!("secret_key = '{}'\nbackup.dir = {:?}", "k".repeat(32), elsewhere.path());
    let on_a_new_disk = async |toml: &str| {
        let found = Installation::find(load_settings(&tempfile::tempdir().unwrap(), toml).unwrap());
        found.await.unwrap().require_not_lost().map_err(|error| error.0)
    };
    on_a_new_disk(&toml).await.unwrap();
    on_sqlite(&toml).await.auth.back_up_now(&console()).await.unwrap();
    assert!(on_a_new_disk(&toml).await.unwrap_err().contains("shows that there was one"));
    assert!(on_a_new_disk("require_database = true").await.unwrap_err().contains("is set"));
}
