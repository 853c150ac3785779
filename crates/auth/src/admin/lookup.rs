//! Finding the account that an admin names, and opening a transaction on it.

use latchkey_contract::{Code, Refusal, msg};

use crate::Auth;
use crate::model::{Account, Caller, Event, Result, identifier};
use crate::store::{Conn, users};

impl Auth {
    /// By address, username or id.
    pub(super) async fn look_up(&self, who: &str) -> Result<Option<Account>> {
        // What looks like an id is never a username: anyone may choose a deleted user's id as theirs.
        match who.trim().parse::<uuid::fmt::Hyphenated>() {
            Ok(id) => users::by_id(&mut self.db.read(), &id.to_string()).await,
            Err(_) => users::by_key(&mut self.db.read(), &identifier::key(who)).await,
        }
    }

    pub async fn find_user(&self, caller: &Caller, who: &str) -> Result<Account> {
        caller.admin()?;
        let missing = || {
            Refusal::new(
                Code::NotFound,
                self.text().fill(msg::ERROR_NO_SUCH_USER, &[("identifier", who)]),
            )
        };
        self.look_up(who).await?.ok_or_else(|| missing().into())
    }

    pub(super) async fn lock_user(&self, caller: &Caller, who: &str) -> Result<(Conn, Account)> {
        let id = self.find_user(caller, who).await?.user.id;
        let mut tx = self.db.write_for(&id).await?;
        let account = users::by_id(&mut tx, &id).await?.ok_or(Code::NotFound)?;
        Ok((tx, account))
    }

    /// Opens the transaction of an admin's action, with its audit row already in it.
    pub(super) async fn begin_admin_action(
        &self,
        caller: &Caller,
        who: &str,
        event: Event,
    ) -> Result<(Conn, Account)> {
        let (mut tx, account) = self.lock_user(caller, who).await?;
        self.audit.record(&mut tx, caller, event.on(&account.user).by(caller.admin()?)).await?;
        Ok((tx, account))
    }
}
