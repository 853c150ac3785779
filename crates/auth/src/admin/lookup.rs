//! Finding the account that an admin names, and opening a transaction on it.

use latchkey_contract::{Code, Refusal, msg};

use crate::Auth;
use crate::model::{Account, Caller, Result, Scope, identifier};
use crate::store::{Conn, users};
use crate::telemetry::audit::Record;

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
        self.named_user(who).await
    }

    /// For a caller who has been let in.
    pub(super) async fn named_user(&self, who: &str) -> Result<Account> {
        let missing = || {
            Refusal::new(
                Code::NotFound,
                self.text().fill(msg::ERROR_NO_SUCH_USER, &[("identifier", who)]),
            )
        };
        self.look_up(who).await?.ok_or_else(|| missing().into())
    }

    pub(super) async fn lock_user(&self, caller: &Caller, who: &str) -> Result<(Conn, Account)> {
        self.permit(caller, Scope::UsersWrite)?;
        let id = self.named_user(who).await?.user.id;
        let mut tx = self.db.write().await?;
        self.hold_user(&mut tx, caller, &id).await.map(|account| (tx, account))
    }

    /// Every change to an account begins here, so it is here that admins are kept from a key.
    pub(super) async fn hold_user(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        id: &str,
    ) -> Result<Account> {
        tx.lock(id).await?;
        let account = users::by_id(tx, id).await?.ok_or(Code::NotFound)?;
        self.permit_changing(caller, &account.user).map(|()| account)
    }

    pub(crate) async fn record_action(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        record: Record<'_>,
    ) -> Result<()> {
        self.audit.record(tx, caller, record.by(caller.actor()?)).await
    }
}
