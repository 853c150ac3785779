//! Deciding on the accounts that wait under `registration.approval`.

use latchkey_contract::{Code, msg};

use crate::Auth;
use crate::model::{Account, Caller, Event, Result};
use crate::store::{Conn, users};

impl Auth {
    pub async fn count_approvals_pending(&self, caller: &Caller) -> Result<i64> {
        caller.admin()?;
        users::count_approvals_pending(&mut self.db.read()).await
    }

    /// Nothing happens to an account that does not wait: another admin may have been quicker.
    pub(super) async fn approve(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        account: &Account,
    ) -> Result<()> {
        if !account.approval_pending {
            return Ok(());
        }
        self.require_recent_login(caller)?;
        users::approve(tx, &account.user.id).await?;
        if !account.disabled {
            self.mailer.send_approved(tx, &account.user).await?;
        }
        self.record_action(tx, caller, Event::UserApproved.on(&account.user)).await
    }

    pub(super) async fn decline(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        account: &Account,
    ) -> Result<()> {
        if !account.approval_pending {
            return Err(self.refusal(Code::Forbidden, msg::ERROR_NOT_PENDING).into());
        }
        self.require_recent_login(caller)?;
        for event in [Event::UserDeclined, Event::UserDeleted] {
            self.record_action(tx, caller, event.on(&account.user)).await?;
        }
        let texts =
            [msg::MAIL_DECLINED_SUBJECT, msg::MAIL_DECLINED_BODY, msg::MAIL_DECLINED_FOOTER];
        self.mailer.send_notice(tx, &account.user, texts, &[]).await?;
        self.remove_user(tx, account).await
    }
}
