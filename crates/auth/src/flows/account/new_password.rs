//! Setting a password, for a change, a reset and an admin alike.

use latchkey_contract::validate::Check;
use latchkey_contract::{Code, Refusal, User, msg};

use crate::Auth;
use crate::model::{Account, MustEnrol, Result, Secret};
use crate::security::password::Match;
use crate::store::{Conn, password_history, users};

impl Auth {
    /// Every rule for a password that `user` is to have, but the history. It may call the breach
    /// service, so never hold a transaction meanwhile.
    pub(crate) async fn check_new_password(
        &self,
        field: &str,
        password: &str,
        user: &User,
    ) -> Result<()> {
        self.validator.check(&[(field, password, Check::NewPassword)])?;
        let message = if self.context_words.are_in(password, user) {
            msg::ERROR_PASSWORD_CONTEXT
        } else if self.breach_check.has_leaked(password).await {
            msg::ERROR_PASSWORD_BREACHED
        } else {
            return Ok(());
        };
        Err(self.refusal(Code::WeakPassword, message).about(field).into())
    }

    /// A random one that spells none of these names, nor any other context word, by chance.
    pub fn generate_password(&self, email: &str, username: &str, name: &str) -> Secret {
        let user = Account::new(email, username, name, self.now()).user;
        loop {
            let password = Secret::readable();
            if !self.context_words.are_in(password.expose(), &user) {
                return password;
            }
        }
    }

    /// Checks the rules and then the history, and returns the hash.
    pub(crate) async fn hash_new_password(
        &self,
        account: &Account,
        password: &str,
    ) -> Result<String> {
        self.check_new_password("newPassword", password, &account.user).await?;
        let history = self.settings.password.history;
        let earlier = password_history::newest(
            &mut self.db.read(),
            &account.user.id,
            history.saturating_sub(1),
        )
        .await?;
        // Even with no history kept, a forced change must be a change.
        let forced = self.forced_change.of_account(account).is_some();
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
        // A weak hash would stay open to cracking there.
        if let Some(old) = account.password_hash.as_ref().filter(|_| !account.weak_hash) {
            password_history::insert(tx, id, account.generation, old).await?;
        }
        account.generation += 1;
        let oldest_kept = account.generation + 1 - i64::from(self.settings.password.history);
        password_history::delete_before(tx, id, oldest_kept).await?;
        account.password_hash = hash;
        account.weak_hash = false;
        account.password_changed_at = self.now();
        account.ordered_change = None;
        account.password_expires_at = None;
        users::set_password(tx, account).await?;
        // That the mailbox was proved held for the old password alone.
        if account.must_enrol == Some(MustEnrol::Now) {
            account.must_enrol = Some(MustEnrol::AfterMailbox);
            users::set_must_enrol(tx, &account.user.id, account.must_enrol).await?;
        }
        self.sessions.revoke_all(tx, account, keep).await
    }
}
