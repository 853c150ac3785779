//! Hashing, and setting a password.

mod argon;
mod format;
mod hasher;

use latchkey_contract::validate::Check;
use latchkey_contract::{Code, Refusal, msg};

pub(crate) use format::MAX_PASSES_KIB;
pub use format::Stored;
pub use hasher::{Hasher, Match};

use crate::Auth;
use crate::model::Result;
use crate::store::users::Account;
use crate::store::{Conn, sql};

impl Auth {
    /// Checks the rules and then the history, and returns the hash.
    pub(crate) async fn hash_new_password(
        &self,
        account: Option<&Account>,
        password: &str,
    ) -> Result<String> {
        self.validate(&[("newPassword", password, Check::NewPassword)])?;
        let Some(account) = account else {
            return self.hasher.hash(password).await;
        };
        let history = self.settings.password.history;
        let earlier = sql!(
            "SELECT password_hash FROM password_history WHERE user_id = $1 ORDER BY generation DESC LIMIT $2",
            &account.user.id,
            i64::from(history.saturating_sub(1)),
        );
        let earlier: Vec<String> =
            self.db.read().all(earlier, |row| row.get("password_hash")).await?;
        // Even with no history kept, a forced change must be a change.
        let forced = self.account_must_change(account).is_some();
        let current = account.password_hash.iter().filter(|_| history > 0 || forced);
        for hash in current.chain(&earlier) {
            let _permit = self.hasher.permit(Some(hash)).await?;
            if self.hasher.verify(password, Some(hash)).await? != Match::No {
                let message = if history > 1 {
                    msg::ERROR_PASSWORD_REUSED
                } else {
                    msg::ERROR_PASSWORD_UNCHANGED
                };
                let text = self.text().fill(message, &[("count", &history.to_string())]);
                return Err(Refusal::new(Code::PasswordReused, text).about("newPassword").into());
            }
        }
        self.hasher.hash(password).await
    }

    /// Stores the hash and revokes all that the old password stood behind, but for the session `keep`.
    pub(crate) async fn set_password(
        &self,
        tx: &mut Conn,
        account: &mut Account,
        hash: Option<String>,
        keep: Option<&str>,
    ) -> Result<()> {
        let id = &account.user.id;
        if let Some(old) = &account.password_hash {
            let remember = "INSERT INTO password_history (user_id, generation, password_hash) VALUES ($1, $2, $3)";
            tx.run(sql!(remember, id, account.generation, old)).await?;
        }
        account.generation += 1;
        let oldest_kept = account.generation + 1 - i64::from(self.settings.password.history);
        tx.run(sql!(
            "DELETE FROM password_history WHERE user_id = $1 AND generation < $2",
            id,
            oldest_kept
        ))
        .await?;
        account.password_hash = hash;
        account.password_changed_at = self.now();
        account.ordered_change = None;
        tx.run(sql!(
            "UPDATE users SET password_hash = $1, password_changed_at = $2, generation = $3, must_change = NULL WHERE id = $4",
            account.password_hash.as_deref(), account.password_changed_at, account.generation, id,
        ))
        .await?;
        self.revoke_all(tx, account, keep).await
    }
}
