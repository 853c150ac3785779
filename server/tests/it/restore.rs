use std::fs;
use std::path::{Path, PathBuf};

use latchkey_auth::admin::installation::{BackupFile, Installation, Restored};
use latchkey_auth::store::{Db, Location};
use latchkey_auth::{Secret, StartError};

use crate::support::*;
use crate::upgrade::{CONTENTS, secret};

const LATER: &str = "later@example.com";

/// With `EMAIL` in its backup, and `LATER` added since.
async fn backed_up() -> (App, PathBuf) {
    let app = App::with_user("").await;
    app.auth.check_key().await.unwrap();
    let file = app.folder.path().join("backup.db");
    app.auth.backup(&file).await.unwrap();
    app.add(new_user(LATER)).await;
    (app, file)
}

async fn restore(app: &App, file: &Path, key: Option<&str>) -> Result<Restored, StartError> {
    let installation = Installation::find(app.auth.settings.clone()).await?;
    installation.restore(BackupFile::open(file)?, key.map(Secret::presented), app.clock()).await
}

fn key_of(app: &App) -> String {
    fs::read_to_string(app.auth.settings.data_dir.join("secret.key")).unwrap()
}

async fn emails(app: &App) -> Vec<String> {
    let node = app.another_node().await;
    node.auth.check_key().await.unwrap();
    let emails = node.column("SELECT email AS it FROM users ORDER BY email").await;
    node.stop().await;
    emails
}

#[tokio::test]
async fn what_a_restore_replaces_can_itself_be_restored() {
    let (app, file) = backed_up().await;
    let bytes = fs::read(&file).unwrap();
    // The other connection stays open, so that as after a crash the newest rows are in the log alone.
    app.auth.close().await;
    let restored = restore(&app, &file, None).await.unwrap();
    assert_eq!((restored.accounts, emails(&app).await), (1, vec![EMAIL.into()]));
    assert!(fs::read(&file).unwrap() == bytes);

    let undone =
        restore(&app, &restored.replaced.unwrap().join("latchkey.db"), None).await.unwrap();
    assert_eq!((undone.accounts, emails(&app).await), (2, vec![EMAIL.into(), LATER.into()]));
    let node = app.another_node().await;
    node.login(LATER, PASSWORD).await.ok();
    assert_eq!(node.events().await[2..], ["DATABASE_RESTORED", "LOGIN_SUCCESS"]);
}

#[tokio::test]
async fn a_file_that_is_not_whole_not_ours_newer_or_empty_replaces_nothing() {
    let (app, file) = backed_up().await;
    app.stop().await;
    let (bytes, bad) = (fs::read(&file).unwrap(), app.folder.path().join("bad.db"));
    let edited = async |statement: &'static str| {
        let copy = app.folder.path().join(format!("{}.db", statement.len()));
        fs::write(&copy, &bytes).unwrap();
        let db = Db::open(&Location::Sqlite(copy.clone())).await.unwrap();
        db.run(sql!(statement)).await.unwrap();
        db.close().await;
        fs::read(copy).unwrap()
    };
    let mut holed = bytes.clone();
    holed[8192..16384].fill(0);
    for (content, cause) in [
        (vec![], "a backup is a SQLite file"),
        (b"-- PostgreSQL database dump\n".repeat(10), "a backup is a SQLite file"),
        (bytes[..bytes.len() - 1].to_vec(), "cut off"),
        (bytes[..4096].to_vec(), "cut off"),
        (holed, "damaged"),
        (edited("DROP TABLE lockouts").await, "another program's"),
        (edited("INSERT INTO schema_versions (version) VALUES (999)").await, "newer release"),
        (edited("DELETE FROM users").await, "no account"),
    ] {
        fs::write(&bad, content).unwrap();
        let refused = restore(&app, &bad, None).await.err().expect(cause);
        assert!(refused.0.contains(cause), "{cause}: {refused}");
    }
    assert_eq!(emails(&app).await, [EMAIL, LATER]);
    let mut entries = fs::read_dir(&app.auth.settings.data_dir).unwrap();
    assert!(entries.all(|entry| entry.unwrap().path().is_file()), "no folder is left over");
}

#[tokio::test]
async fn a_backup_needs_its_own_key_which_then_replaces_the_present_one() {
    let ((old, file), new) = (backed_up().await, App::new("").await);
    new.auth.check_key().await.unwrap();
    new.stop().await;
    let present = key_of(&new);
    for (key, cause) in [(None, "name that with --key"), (Some(&*present), "--key is not its key")]
    {
        assert!(restore(&new, &file, key).await.err().unwrap().0.contains(cause));
    }
    let aside = restore(&new, &file, Some(&key_of(&old))).await.unwrap().replaced.unwrap();
    assert_eq!(emails(&new).await, [EMAIL]);
    assert_eq!(fs::read_to_string(aside.join("secret.key")).unwrap(), present);
}

#[tokio::test]
async fn a_backup_of_format_version_1_is_restored() {
    let app = App::new("").await;
    app.stop().await;
    let file = Path::new("tests/fixtures/version-1/latchkey.db");
    let restored = restore(&app, file, Some(secret("/secretKey"))).await.unwrap();
    assert_eq!(restored.accounts, CONTENTS["rows"]["users"]);
    app.another_node().await.login(EMAIL, PASSWORD).await.challenge();
}

#[tokio::test]
async fn a_database_behind_a_link_is_locked_and_replaced_where_it_really_is() {
    let (source, file) = backed_up().await;
    let folder = tempfile::tempdir().unwrap();
    let [real, link] = ["real.db", "link.db"].map(|name| folder.path().join(name));
    std::os::unix::fs::symlink("real.db", &link).unwrap();
    let toml = |database: &Path| format!("database_url = 'sqlite:{}'", database.display());
    let by_link = load_settings(&folder, &toml(&link)).unwrap();
    let app = App::open(load_settings(&folder, &toml(&real)).unwrap(), folder, 0).await;
    let key = Secret::presented(&key_of(&source));
    let restore = async || {
        let installation = Installation::find(by_link.clone()).await?;
        installation.restore(BackupFile::open(&file)?, Some(key.clone()), app.clock()).await
    };
    assert!(restore().await.err().unwrap().0.contains("stop the server first"));
    app.stop().await;
    restore().await.unwrap();
    assert_eq!((link.is_symlink(), emails(&app).await), (true, vec![EMAIL.into()]));
}
