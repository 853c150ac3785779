//! There is always an admin who can log in.

use latchkey_contract::{Code, Refusal, User, msg};

use crate::Auth;
use crate::model::{Account, Result};
use crate::store::{Conn, users};

impl Auth {
    /// Refuses to take `leaving` out of the admins if that would leave none. `field` asked for it.
    pub(super) async fn keep_an_admin(
        &self,
        tx: &mut Conn,
        leaving: &Account,
        field: Option<&str>,
    ) -> Result<()> {
        if !self.is_last_admin(tx, leaving).await? {
            return Ok(());
        }
        let refusal = self.refusal(Code::Forbidden, msg::ERROR_LAST_ADMIN);
        Err(field.into_iter().fold(refusal, Refusal::about).into())
    }

    /// The answer holds until `tx` ends.
    pub(crate) async fn is_last_admin(&self, tx: &mut Conn, account: &Account) -> Result<bool> {
        if !account.user.has_role(User::ADMIN) || account.disabled || account.approval_pending {
            return Ok(false);
        }
        tx.lock("admins").await?;
        Ok(!users::has_role_besides(tx, User::ADMIN, &account.user.id).await?)
    }

    pub async fn has_admin(&self) -> Result<bool> {
        self.is_role_held(User::ADMIN).await
    }

    /// By an enabled account.
    pub async fn is_role_held(&self, role: &str) -> Result<bool> {
        users::has_role_besides(&mut self.db.read(), role, "").await
    }
}
