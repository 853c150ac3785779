//! Invitation links: whoever has one may sign up, even where sign-up is closed, and needs no approval.

use latchkey_contract::validate::Check;
use latchkey_contract::{Code, User, msg};

use crate::Auth;
use crate::model::clock::{DAY, SECOND};
use crate::model::{Caller, Error, Event, Result, Scope, Secret, secret};
use crate::settings::Span;
use crate::store::Conn;
use crate::store::invitations::{self, Invitation, NewRow};

pub const INVITATION_PATH: &str = "/invitation";

pub struct NewInvitation {
    pub note: String,
    /// Beside `registration.roles`.
    pub roles: Vec<String>,
    pub uses: u32,
    pub expires_in: Span,
}

impl Default for NewInvitation {
    fn default() -> Self {
        Self { note: String::new(), roles: Vec::new(), uses: 1, expires_in: Span(7 * DAY) }
    }
}

impl Auth {
    /// Returns it with its link, which cannot be had again.
    pub async fn add_invitation(
        &self,
        caller: &Caller,
        new: &NewInvitation,
    ) -> Result<(Invitation, String)> {
        let actor = self.permit(caller, Scope::UsersWrite)?;
        self.require_recent_login(caller)?;
        let roles = self.validate_invitation(new)?.join(",");
        let (id, token) = (secret::time_ordered_id(self.now()), Secret::random());
        let row = NewRow {
            id: &id,
            hash: token.hashed(),
            note: new.note.trim(),
            roles: &roles,
            uses: new.uses.into(),
            created_by: actor,
            creator_id: caller.actor_id(),
            expires_at: self.now() + new.expires_in.0,
        };
        let mut tx = self.begin_as_admin(caller).await?;
        let invitation = invitations::insert(&mut tx, row, self.now()).await?;
        let invitation = invitation.ok_or_else(|| Error::internal("no invitation was stored"))?;
        self.record_action(&mut tx, caller, Event::InvitationCreated.of(&id, None).detail(&roles))
            .await?;
        tx.commit().await?;
        Ok((
            invitation,
            format!("{}{INVITATION_PATH}?token={}", self.settings.origin(), token.expose()),
        ))
    }

    /// Returns its roles.
    fn validate_invitation(&self, new: &NewInvitation) -> Result<Vec<String>> {
        self.validator.check(&[("note", &new.note, Check::Name)]).map_err(|_| {
            self.refusal(Code::InvalidInput, msg::ERROR_INVITATION_NOTE).about("note")
        })?;
        let roles = self.validator.roles(&new.roles)?;
        let (field, message) = if roles.iter().any(|role| role == User::ADMIN) {
            ("roles", msg::ERROR_INVITATION_ADMIN)
        } else if !(1..=100_000).contains(&new.uses) {
            ("uses", msg::ERROR_INVITATION_USES)
        } else if !(SECOND..=365 * DAY).contains(&new.expires_in.0) {
            ("expiresIn", msg::ERROR_INVITATION_LIFE)
        } else {
            return Ok(roles);
        };
        Err(self.refusal(Code::InvalidInput, message).about(field).into())
    }

    /// Those that have not expired, oldest first. `after` is empty, or the id of the last on the page before.
    pub async fn list_invitations(
        &self,
        caller: &Caller,
        after: &str,
        limit: usize,
    ) -> Result<Vec<Invitation>> {
        self.permit(caller, Scope::UsersRead)?;
        invitations::page(&mut self.db.read(), after, limit, self.now()).await
    }

    /// The sign-ups that it began can no longer be confirmed. The accounts that it made stay.
    pub async fn delete_invitation(&self, caller: &Caller, id: &str) -> Result<()> {
        self.permit(caller, Scope::UsersWrite)?;
        let mut tx = self.db.write().await?;
        if !invitations::delete(&mut tx, id).await? {
            return Err(self.refusal(Code::NotFound, msg::ERROR_NO_SUCH_INVITATION).into());
        }
        self.record_action(&mut tx, caller, Event::InvitationDeleted.of(id, None)).await?;
        tx.commit().await
    }

    pub(super) async fn delete_invitations_made_by(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        creator_id: &str,
        actor: &str,
    ) -> Result<()> {
        for id in invitations::delete_made_by(tx, creator_id).await? {
            self.audit.record(tx, caller, Event::InvitationDeleted.of(&id, None).by(actor)).await?;
        }
        Ok(())
    }
}
