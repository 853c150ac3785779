//! A magic link or a recovery proves a mailbox too, and so can complete a sign-up.

use latchkey_contract::Code;

use crate::Auth;
use crate::model::{Account, Caller, Result, identifier};
use crate::store::Conn;
use crate::store::links::{self, Link, Purpose};

impl Auth {
    /// A draft for the address's account or, if it has only signed up, for the address as `typed`
    /// now: a stranger may have chosen the sign-up's spelling. `None` with neither, or if disabled.
    pub(crate) async fn draft_link_for_address(
        &self,
        tx: &mut Conn,
        purpose: Purpose,
        caller: &Caller,
        typed: &str,
        account: Option<&Account>,
    ) -> Result<Option<Link>> {
        Ok(match account {
            Some(account) if account.disabled => None,
            Some(account) => {
                Some(self.links.draft(purpose, caller, &account.user.email, Some(&account.user.id)))
            }
            None => (self.confirmable_signup(tx, caller, &identifier::key(typed)).await?).map(
                |signup| Link {
                    // For the mail's language alone.
                    signup_id: signup.is_of(caller).then_some(signup.id),
                    ..self.links.draft(purpose, caller, &identifier::normalise(typed), None)
                },
            ),
        })
    }

    /// Spends a magic link or a recovery, and returns the account whose mailbox it proves.
    /// Nothing that a sign-up chose carries over but its invitation, and no password from before the proof.
    pub(crate) async fn prove_mailbox(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        link: &Link,
        account: Option<Account>,
    ) -> Result<Account> {
        links::spend(tx, link).await?;
        let Some(mut account) = account else {
            let signup = self.confirmable_signup(tx, caller, &link.email_key).await?;
            let signup =
                signup.ok_or_else(|| self.links.refuse(link.purpose, Code::LinkInvalid))?;
            let account = Account::new(&link.email, "", "", self.now());
            return self.admit_verified(tx, caller, account, &signup).await;
        };
        if !account.verified {
            self.set_password(tx, &mut account, None, None).await?;
            self.mark_verified(tx, caller, &mut account).await?;
        }
        self.lockout.lift_password_locks(tx, &account).await?;
        Ok(account)
    }
}
