//! The `captchas` table.

use latchkey_contract::CaptchaKind;
use sqlx::FromRow;

use super::{Conn, Db, sql};
use crate::model::Result;
use crate::model::clock::Millis;

const IMAGE: &str = "image";

#[derive(FromRow)]
pub struct StoredCaptcha {
    kind: String,
    /// The digits of a picture, or the challenge of a proof of work.
    pub secret: String,
    pub expires_at: Millis,
}

impl StoredCaptcha {
    pub fn is_image(&self) -> bool {
        self.kind == IMAGE
    }
}

pub async fn insert(
    db: &Db,
    id: &str,
    kind: CaptchaKind,
    secret: &str,
    expires_at: Millis,
) -> Result<()> {
    let kind = if kind == CaptchaKind::Image { IMAGE } else { "proof_of_work" };
    let insert = "INSERT INTO captchas (id, kind, secret, expires_at) VALUES ($1, $2, $3, $4)";
    db.run(sql!(insert, id, kind, secret, expires_at)).await.map(drop)
}

pub async fn digits_of_image(conn: &mut Conn, id: &str, now: Millis) -> Result<Option<String>> {
    let query = "SELECT secret FROM captchas WHERE id = $1 AND kind = $2 AND expires_at > $3";
    conn.fetch_text(sql!(query, id, IMAGE, now)).await
}

pub async fn take(tx: &mut Conn, id: &str) -> Result<Option<StoredCaptcha>> {
    tx.fetch_optional(sql!("DELETE FROM captchas WHERE id = $1 RETURNING *", id)).await
}

pub async fn purge(db: &Db, expired_by: Millis) -> Result<()> {
    db.purge("captchas", "id", "expires_at <= $1", expired_by).await
}
