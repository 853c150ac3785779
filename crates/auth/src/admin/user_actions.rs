//! What an admin does to one account, or to several at once.

use latchkey_contract::{ChangeReason, Code, Method, Refusal, User, msg};

use super::Listing;
use crate::Auth;
use crate::model::{Account, Caller, Error, Event, Result, Scope};
use crate::store::app_sessions::Ended;
use crate::store::{Conn, lockouts, users};

/// They share a transaction, and on SQLite logins wait for it.
const MOST_AT_ONCE: usize = 100;

#[derive(Clone)]
pub enum UserAction {
    Disable,
    Enable,
    Unlock,
    /// Takes hold of the user's present sessions too.
    ForceReset,
    EndSessions,
    /// For a user who has lost every factor. Their sessions end: the lost phone may hold one.
    ClearFactors,
    /// Leaves the mailbox as the only credential, and mails it a link. A disabled account stays so.
    Secure,
    ResendInvitation,
    Approve,
    /// Deletes an account that waits for approval, and tells its owner.
    Decline,
    AddRole(String),
    RemoveRole(String),
    Delete,
}

impl Auth {
    /// Returns the account as it then is or, if it is deleted, as it was.
    pub async fn act_on_user(
        &self,
        caller: &Caller,
        who: &str,
        action: &UserAction,
    ) -> Result<Listing> {
        let (mut tx, account) = self.lock_user(caller, who).await?;
        let before = self.listing_of(&mut tx, &account.user.id).await?;
        self.act(&mut tx, caller, account, action).await?;
        match action {
            UserAction::Delete | UserAction::Decline => tx.commit().await.map(|()| before),
            _ => self.commit_with_listing(tx, &before.user.id).await,
        }
    }

    /// On all of them, or on none. A refusal names the user whom it is about.
    pub async fn act_on_users(
        &self,
        caller: &Caller,
        whom: &[&str],
        action: &UserAction,
    ) -> Result<()> {
        self.permit(caller, Scope::UsersWrite)?;
        if !(1..=MOST_AT_ONCE).contains(&whom.len()) {
            let text =
                self.text().fill(msg::ERROR_SELECTION, &[("max", &MOST_AT_ONCE.to_string())]);
            return Err(Refusal::new(Code::InvalidInput, text).into());
        }
        // Locked in one order, and all before the lock on the admins, so that two cannot deadlock.
        let mut ids = std::collections::BTreeSet::new();
        for who in whom {
            ids.insert(self.named_user(who).await?.user.id);
        }
        let (mut tx, mut accounts) = (self.db.write().await?, Vec::new());
        for id in &ids {
            accounts.push(self.hold_user(&mut tx, caller, id).await?);
        }
        for account in accounts {
            let email = account.user.email.clone();
            self.act(&mut tx, caller, account, action).await.map_err(|error| match error {
                Error::Refused(refusal) if refusal.code == Code::Forbidden => {
                    let values = [("email", &*email), ("cause", &refusal.message)];
                    Refusal::new(
                        refusal.code,
                        self.text().fill(msg::ERROR_ONE_OF_SELECTION, &values),
                    )
                    .into()
                }
                other => other,
            })?;
        }
        tx.commit().await
    }

    async fn act(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        mut account: Account,
        action: &UserAction,
    ) -> Result<()> {
        let user = account.user.clone();
        match action {
            UserAction::Disable => self.edit_disabled(tx, caller, &account, true, None).await,
            UserAction::Enable => self.edit_disabled(tx, caller, &account, false, None).await,
            UserAction::Unlock => {
                lockouts::delete_of_user(tx, &user.id).await?;
                self.record_action(tx, caller, Event::AccountUnlocked.on(&user)).await
            }
            UserAction::ForceReset => {
                self.require_method(Method::Password)?;
                users::set_must_change(tx, &user.id, Some(ChangeReason::Admin)).await?;
                self.record_action(tx, caller, Event::PasswordChangeOrdered.on(&user)).await
            }
            UserAction::EndSessions => {
                self.sessions.end_all(tx, &account, None).await?;
                self.record_action(tx, caller, Event::SessionsEnded.on(&user)).await
            }
            UserAction::ClearFactors => self.remove_factors(tx, caller, &account).await,
            UserAction::Secure => self.secure(tx, caller, account).await,
            UserAction::ResendInvitation => self.send_invitation(tx, caller, &account).await,
            UserAction::Approve => self.approve(tx, caller, &account).await,
            UserAction::Decline => self.decline(tx, caller, &account).await,
            UserAction::AddRole(role) => {
                let roles =
                    self.validator.roles(&[user.roles, self.named_roles(role)?].concat())?;
                self.edit_roles(tx, caller, &mut account, roles).await
            }
            UserAction::RemoveRole(role) => {
                let (named, mut roles) = (self.named_roles(role)?, user.roles);
                roles.retain(|held| !named.contains(held));
                self.edit_roles(tx, caller, &mut account, roles).await
            }
            UserAction::Delete => {
                self.require_recent_login(caller)?;
                self.record_action(tx, caller, Event::UserDeleted.on(&user)).await?;
                self.remove_user(tx, &account).await
            }
        }
    }

    /// At least one.
    fn named_roles(&self, text: &str) -> Result<Vec<String>> {
        let roles = Some(self.validator.roles(&[text.into()])?).filter(|roles| !roles.is_empty());
        roles.ok_or_else(|| {
            self.refusal(Code::InvalidInput, msg::ERROR_ROLE_INVALID).about("roles").into()
        })
    }

    pub(crate) async fn remove_user(&self, tx: &mut Conn, account: &Account) -> Result<()> {
        self.keep_an_admin(tx, account, None).await?;
        self.sessions.log_out_of_apps(tx, &account.user.id, Ended::AllBut(None)).await?;
        users::delete(tx, &account.user.id).await
    }

    pub async fn disable_user(&self, caller: &Caller, who: &str) -> Result<User> {
        Ok(self.act_on_user(caller, who, &UserAction::Disable).await?.user)
    }

    pub async fn enable_user(&self, caller: &Caller, who: &str) -> Result<User> {
        Ok(self.act_on_user(caller, who, &UserAction::Enable).await?.user)
    }

    pub async fn unlock_user(&self, caller: &Caller, who: &str) -> Result<User> {
        Ok(self.act_on_user(caller, who, &UserAction::Unlock).await?.user)
    }

    pub async fn force_reset(&self, caller: &Caller, who: &str) -> Result<User> {
        Ok(self.act_on_user(caller, who, &UserAction::ForceReset).await?.user)
    }

    pub async fn end_user_sessions(&self, caller: &Caller, who: &str) -> Result<User> {
        Ok(self.act_on_user(caller, who, &UserAction::EndSessions).await?.user)
    }

    pub async fn clear_factors(&self, caller: &Caller, who: &str) -> Result<User> {
        Ok(self.act_on_user(caller, who, &UserAction::ClearFactors).await?.user)
    }

    pub async fn secure_user(&self, caller: &Caller, who: &str) -> Result<User> {
        Ok(self.act_on_user(caller, who, &UserAction::Secure).await?.user)
    }

    pub async fn delete_user(&self, caller: &Caller, who: &str) -> Result<User> {
        Ok(self.act_on_user(caller, who, &UserAction::Delete).await?.user)
    }
}
