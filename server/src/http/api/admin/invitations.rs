use latchkey_auth::Result;
use latchkey_auth::Scope::{UsersRead, UsersWrite};
use latchkey_auth::admin::{Invitation, NewInvitation};
use latchkey_auth::model::clock::SECOND;
use latchkey_auth::settings::Span;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::Method::{Delete, Get, Post};
use super::paging::{PageQuery, Paging};
use super::{Api, Call, NoFields, Route};
use crate::http::api::Empty;

pub fn declare(api: &mut Api) {
    let route = |method, path, name, scope, summary| Route { method, path, name, scope, summary };
    api.admin(
        route(
            Get,
            "/invitations",
            "listInvitations",
            UsersRead,
            "List invitation links, oldest first",
        ),
        list,
    );
    api.admin(
        route(Post, "/invitations", "createInvitation", UsersWrite, "Make an invitation link"),
        create,
    );
    api.admin(
        route(
            Delete,
            "/invitations/{id}",
            "deleteInvitation",
            UsersWrite,
            "Withdraw an invitation link",
        ),
        delete,
    );
}

#[derive(Serialize, ToSchema)]
struct InvitationList {
    invitations: Vec<Invitation>,
    /// Absent on the last page.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    next: Option<String>,
}

async fn list(call: Call, query: PageQuery) -> Result<InvitationList> {
    let paging = Paging::read(&call, "invitations", query.limit, query.after)?;
    let after = paging.after.as_deref().unwrap_or_default();
    let mut invitations =
        call.auth.list_invitations(&call.caller, after, paging.to_fetch()).await?;
    Ok(InvitationList { next: paging.cut(&mut invitations, |it| it.id.clone()), invitations })
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct CreateInvitation {
    /// For admins alone.
    note: Option<String>,
    roles: Option<Vec<String>>,
    /// How many accounts it may make; 1 if it is left out.
    #[schema(minimum = 1, maximum = 100_000)]
    uses: Option<u32>,
    /// Seconds; a week if it is left out.
    #[schema(minimum = 1, maximum = 31_536_000)]
    expires_in: Option<u32>,
}

#[derive(Serialize, ToSchema)]
struct CreatedInvitation {
    invitation: Invitation,
    /// It cannot be had again.
    url: String,
}

async fn create(
    Call { auth, caller, .. }: Call,
    body: CreateInvitation,
) -> Result<CreatedInvitation> {
    let usual = NewInvitation::default();
    let new = NewInvitation {
        note: body.note.unwrap_or_default(),
        roles: body.roles.unwrap_or_default(),
        uses: body.uses.unwrap_or(usual.uses),
        expires_in: body
            .expires_in
            .map_or(usual.expires_in, |seconds| Span(i64::from(seconds) * SECOND)),
    };
    let (invitation, url) = auth.add_invitation(&caller, &new).await?;
    Ok(CreatedInvitation { invitation, url })
}

async fn delete(Call { auth, caller, id }: Call, _: NoFields) -> Result<Empty> {
    auth.delete_invitation(&caller, &id).await.map(|()| Empty {})
}
