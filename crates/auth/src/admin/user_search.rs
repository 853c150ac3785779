//! Finding and listing accounts, for admins.

use latchkey_contract::{Code, SessionInfo, User, msg};
use serde::Serialize;
use utoipa::ToSchema;

use crate::Auth;
use crate::model::clock::rfc3339;
use crate::model::{Attributes, Caller, Result, Scope, UserState, is_role};
use crate::security::lockout::{Failures, LockState};
use crate::store::Conn;
use crate::store::users::{self, Summary, UserFilter};

#[derive(Clone, Debug, Serialize, ToSchema)]
#[schema(as = Account)]
#[serde(rename_all = "camelCase")]
pub struct Listing {
    #[serde(flatten)]
    pub user: User,
    pub verified: bool,
    pub disabled: bool,
    /// Cannot log in until an admin approves.
    pub approval_pending: bool,
    pub locked: bool,
    pub need_reset_authp: bool,
    pub has_password: bool,
    pub has_second_factor: bool,
    /// Had a second factor that could not be imported, and has yet to add another.
    pub must_enrol: bool,
    /// When an imported ban ends.
    #[schema(required, format = DateTime)]
    pub disabled_until: Option<String>,
    #[schema(required, format = DateTime)]
    pub created_at: String,
    #[schema(required, format = DateTime)]
    pub last_login_at: Option<String>,
    pub attributes: Attributes,
    /// The user's own choice, if they have made one.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    pub language: Option<String>,
    /// Where the next page starts.
    #[serde(skip)]
    pub cursor: String,
}

#[derive(Clone, Default)]
pub struct Search {
    pub text: String,
    /// Match anywhere in the address, username or name. That reads every row; a match at the
    /// start of an address or a username is found by an index.
    pub anywhere: bool,
    pub after: String,
}

impl Auth {
    /// In the order of their addresses.
    pub async fn list_users(
        &self,
        caller: &Caller,
        search: &Search,
        limit: usize,
    ) -> Result<Vec<Listing>> {
        self.filter_users(caller, search, &UserFilter::default(), limit).await
    }

    pub async fn filter_users(
        &self,
        caller: &Caller,
        search: &Search,
        filter: &UserFilter,
        limit: usize,
    ) -> Result<Vec<Listing>> {
        self.permit(caller, Scope::UsersRead)?;
        if !filter.role.is_empty() && !is_role(&filter.role) {
            return Err(self
                .refusal(Code::InvalidInput, msg::ERROR_ROLE_INVALID)
                .about("role")
                .into());
        }
        let (conn, mut after, mut listings) =
            (&mut self.db.read(), search.after.clone(), Vec::new());
        loop {
            let found = match search.anywhere {
                true => users::search_anywhere(conn, &search.text, filter, &after, limit).await?,
                false => users::search_by_prefix(conn, &search.text, filter, &after, limit).await?,
            };
            let is_last = found.len() < limit;
            for summary in found {
                let listing = self.listing(summary)?;
                after.clone_from(&listing.cursor);
                match filter.state {
                    Some(UserState::Active) if listing.locked => {}
                    Some(UserState::Locked) if !listing.locked => {}
                    _ => listings.push(listing),
                }
            }
            if is_last || listings.len() >= limit {
                listings.truncate(limit);
                return Ok(listings);
            }
        }
    }

    pub async fn show_user(&self, caller: &Caller, who: &str) -> Result<Listing> {
        self.permit(caller, Scope::UsersRead)?;
        self.listing_of(&mut self.db.read(), &self.named_user(who).await?.user.id).await
    }

    pub async fn user_details(
        &self,
        caller: &Caller,
        who: &str,
    ) -> Result<(Listing, Vec<SessionInfo>)> {
        let id = self.find_user(caller, who).await?.user.id;
        let listing = self.listing_of(&mut self.db.read(), &id).await?;
        let current = caller.session.as_ref().map_or("", |session| &session.id);
        Ok((listing, self.sessions.of_user(&id, current, self.text()).await?))
    }

    pub(super) async fn listing_of(&self, conn: &mut Conn, id: &str) -> Result<Listing> {
        self.listing(users::summary(conn, id).await?.ok_or(Code::NotFound)?)
    }

    pub(super) async fn commit_with_listing(&self, mut tx: Conn, id: &str) -> Result<Listing> {
        let listing = self.listing_of(&mut tx, id).await?;
        tx.commit().await.map(|()| listing)
    }

    fn listing(&self, summary: Summary) -> Result<Listing> {
        let account = summary.account;
        let locked = |stored: Option<String>| {
            Failures::parse(stored.as_deref())
                .map(|failures| failures.lock_state(self.now()).is_some_and(LockState::is_lock))
        };
        Ok(Listing {
            verified: account.verified,
            disabled: account.disabled,
            approval_pending: account.approval_pending,
            locked: locked(summary.password_failures)? || locked(summary.code_failures)?,
            has_second_factor: summary.has_second_factor,
            must_enrol: account.must_enrol.is_some(),
            disabled_until: account.disabled_until.map(rfc3339),
            need_reset_authp: self.forced_change.of_account(&account).is_some(),
            has_password: account.password_hash.is_some(),
            created_at: rfc3339(account.created_at),
            last_login_at: account.last_login_at.map(rfc3339),
            language: account.language,
            attributes: account.attributes,
            cursor: account.email_key,
            user: account.user,
        })
    }
}
