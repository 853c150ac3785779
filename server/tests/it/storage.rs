use latchkey_auth::store::{Db, Location, TABLES};

use crate::support::*;

#[tokio::test]
async fn a_backup_restores_sessions_locks_links_and_waiting_mail() {
    let app = App::with_user("").await;
    let client = app.logged_in().await;
    let rows: String = (0..1100).map(|n| format!("u{n}@example.com\n")).collect();
    app.import(&format!("email\n{rows}")).await;
    app.fail("nobody", 5).await;
    app.client().post("/api/auth/send-magic-link", json!({ "email": EMAIL })).await.ok();
    app.auth.flush().await.unwrap();
    let file = app.folder.path().join("backup.db");
    app.auth.backup(&file).await.unwrap();
    assert!(app.auth.backup(&file).await.unwrap_err().0.contains("exists already"));

    let mut settings = app.auth.settings.clone();
    settings.database_url = Some(format!("sqlite:{}", file.display()));
    let from_file = app.restarted_with(settings.clone()).await;
    let url = fresh_postgres()
        .await
        .unwrap_or(format!("sqlite:{}", app.folder.path().join("copy.db").display()));
    let target: Location = url.parse().unwrap();
    from_file.auth.copy_database(&target, |_, _| ()).await.unwrap();
    assert!(
        from_file.auth.copy_database(&target, |_, _| ()).await.unwrap_err().0.contains("not empty")
    );
    settings.database_url = Some(url);
    let restored = app.restarted_with(settings).await;

    // That there has been a backup is recorded after it.
    for (table, _) in TABLES.iter().filter(|(table, _)| *table != "milestones") {
        assert_eq!(restored.count(table).await, app.count(table).await, "{table}");
    }
    assert!(client.copied_to(&restored).is_logged_in().await);
    restored.login("nobody", WRONG).await.refused(423, "locked");
    restored.client().use_link(&restored.only_mail().await.token()).await.ok();
    restored.login(EMAIL, PASSWORD).await.ok();
}

#[tokio::test]
async fn a_copy_knows_every_table() {
    let folder = tempfile::tempdir().unwrap();
    let db = Db::open(&Location::Sqlite(folder.path().join("db"))).await.unwrap();
    let tables =
        sql!("SELECT name FROM sqlite_schema WHERE type = 'table' AND name <> 'schema_versions'");
    for table in db.read().all(tables, |row| row.get::<String>("name")).await.unwrap() {
        let key = sql!("SELECT name FROM pragma_table_info($1) WHERE pk > 0 ORDER BY pk", &table);
        let key: Vec<String> = db.read().all(key, |row| row.get("name")).await.unwrap();
        assert!(TABLES.iter().any(|known| known.0 == table && known.1 == key), "{table} {key:?}");
    }
}

#[tokio::test]
async fn a_database_from_a_newer_release_is_refused_untouched() {
    let app = App::with_user("").await;
    app.db.run(sql!("INSERT INTO schema_versions (version) VALUES (999)")).await.unwrap();
    app.stop().await;
    let location = app.auth.settings.database().unwrap();
    let content = || {
        if let Location::Sqlite(file) = &location { std::fs::read(file).unwrap() } else { vec![] }
    };
    let before = content();
    assert!(Db::open(&location).await.err().unwrap().0.contains("newer release"));
    assert!(content() == before);
}

#[tokio::test(flavor = "multi_thread")]
async fn nodes_may_migrate_at_once() {
    let folder = tempfile::tempdir().unwrap();
    let location = fresh_postgres()
        .await
        .map_or(Location::Sqlite(folder.path().join("db")), Location::Postgres);
    let starts: tokio::task::JoinSet<_> = vec![location; 4]
        .into_iter()
        .map(|location| async move { Db::open(&location).await.map(drop) })
        .collect();
    starts.join_all().await.into_iter().for_each(Result::unwrap);
}
