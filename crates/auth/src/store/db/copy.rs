//! Copying a whole installation to another database.

use crate::model::{Result, StartError};
use crate::settings::Location;
use crate::store::milestones::{self, Milestone};
use crate::store::{Conn, Db, Row, Value, servers, sql};

/// Each table with its primary key, and after the tables that it refers to.
pub const TABLES: &[(&str, &[&str])] = &[
    ("imports", &["id"]),
    ("users", &["id"]),
    ("password_history", &["user_id", "generation"]),
    ("invitations", &["id"]),
    ("signups", &["id"]),
    ("sessions", &["id"]),
    ("links", &["token_hash"]),
    ("lockouts", &["subject"]),
    ("counters", &["name"]),
    ("captchas", &["id"]),
    ("outbox", &["id"]),
    ("audit", &["id"]),
    ("analytics", &["day", "event"]),
    ("factors", &["id"]),
    ("recovery_codes", &["user_id", "code_hash"]),
    ("trusted_devices", &["id"]),
    ("tickets", &["token_hash"]),
    ("identities", &["issuer", "subject"]),
    ("clients", &["id"]),
    ("consents", &["user_id", "client_id"]),
    ("authorizations", &["id"]),
    ("app_tokens", &["id"]),
    ("api_keys", &["id"]),
    ("app_sessions", &["app_id", "sid"]),
    ("device_codes", &["code_hash"]),
    ("app_refusals", &["app_id", "endpoint", "description"]),
    ("signing_keys", &["id"]),
    ("key_check", &["id"]),
    ("retired_keys", &["id"]),
    ("hash_keys", &["id"]),
    ("milestones", &["name"]),
    ("servers", &["id"]),
];

impl Db {
    pub(crate) async fn copy_to(
        &self,
        to: &Location,
        copied: impl Fn(&str, usize),
    ) -> Result<(), StartError> {
        let target = Db::open(to).await?;
        let mut tx = target.write().await?;
        // A start on the target has left rows in these.
        for table in ["key_check", "milestones", "servers", "tickets"] {
            tx.run(sql!(format!("DELETE FROM {table}"))).await?;
        }
        for (table, _) in TABLES {
            if tx.exists(sql!(format!("SELECT 1 FROM {table} LIMIT 1"))).await? {
                return Err(StartError(format!(
                    "the target is not empty ({table} has rows); nothing was copied"
                )));
            }
        }
        self.copy_into(&mut tx, copied).await?;
        tx.commit().await?;
        target.close_whole().await
    }

    /// Replaces all that a PostgreSQL database holds, within `tx`.
    pub(crate) async fn copy_over(&self, tx: &mut Conn) -> Result<()> {
        let tables: Vec<&str> = TABLES.iter().map(|(table, _)| *table).collect();
        tx.script(format!("TRUNCATE {}", tables.join(", "))).await?;
        self.copy_into(tx, |_, _| ()).await
    }

    async fn copy_into(&self, tx: &mut Conn, copied: impl Fn(&str, usize)) -> Result<()> {
        let mut source = self.snapshot().await?;
        for (table, key) in TABLES {
            copied(table, copy_table(&mut source, tx, table, key).await?);
        }
        if tx.is_postgres() {
            tx.run(sql!(
                "SELECT setval(pg_get_serial_sequence('audit', 'id'), MAX(id)) FROM audit"
            ))
            .await?;
        }
        // Neither is true of the copy.
        servers::delete_all(tx).await?;
        milestones::delete(tx, Milestone::Moved).await
    }
}

async fn copy_table(
    source: &mut Conn,
    target: &mut Conn,
    table: &str,
    key: &[&str],
) -> Result<usize> {
    let describe = if source.is_postgres() {
        "SELECT column_name::text AS name, data_type::text AS type FROM information_schema.columns
         WHERE table_schema = current_schema() AND table_name = $1"
    } else {
        "SELECT name, type FROM pragma_table_info($1)"
    };
    let column =
        |row: &Row| Ok((row.get("name")?, row.get::<String>("type")?.eq_ignore_ascii_case("text")));
    let columns: Vec<(String, bool)> = source.all(sql!(describe, table), column).await?;
    let values = |row: &Row| -> Result<Vec<Value>> {
        columns
            .iter()
            .map(|(name, is_text)| {
                if *is_text {
                    row.get(name).map(Value::Text)
                } else {
                    row.get(name).map(Value::Int)
                }
            })
            .collect()
    };
    let names: Vec<&str> = columns.iter().map(|(name, _)| &**name).collect();
    let (order, mut last, mut total) = (key.join(", "), None::<Vec<Value>>, 0);
    loop {
        let mut page = sql!(format!("SELECT * FROM {table}"));
        if let Some(last) = last {
            page.text.to_mut().push_str(&format!(" WHERE ({order}) > "));
            page.push_list(key.iter().filter_map(|part| {
                Some(last[names.iter().position(|name| name == part)?].clone())
            }));
        }
        page.text.to_mut().push_str(&format!(" ORDER BY {order} LIMIT 1000"));
        let rows = source.all(page, values).await?;
        if rows.is_empty() {
            return Ok(total);
        }
        (total, last) = (total + rows.len(), rows.last().cloned());
        let mut insert = sql!(format!("INSERT INTO {table} ({}) VALUES ", names.join(", ")));
        insert.push_rows(rows);
        target.run(insert).await?;
    }
}
