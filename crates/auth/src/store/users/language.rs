//! The languages of a user.

use sqlx::FromRow;

use crate::model::Result;
use crate::store::{Conn, sql};

#[derive(FromRow)]
struct Tags {
    language: Option<String>,
    last_language: Option<String>,
}

/// The one that they chose, and the one that their browser last asked for.
pub async fn languages(conn: &mut Conn, id: &str) -> Result<[Option<String>; 2]> {
    let query = sql!("SELECT language, last_language FROM users WHERE id = $1", id);
    let tags = conn.fetch_optional::<Tags>(query).await?;
    Ok(tags.map(|tags| [tags.language, tags.last_language]).unwrap_or_default())
}

pub async fn set_language(tx: &mut Conn, id: &str, tag: Option<&str>) -> Result<()> {
    tx.execute(sql!("UPDATE users SET language = $1 WHERE id = $2", tag, id)).await
}

pub async fn set_last_language(tx: &mut Conn, id: &str, tag: &str) -> Result<()> {
    tx.execute(sql!("UPDATE users SET last_language = $1 WHERE id = $2", tag, id)).await
}
