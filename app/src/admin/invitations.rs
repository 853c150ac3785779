use latchkey_auth::Result;
use latchkey_auth::admin::{Invitation, NewInvitation};
use latchkey_contract::{Code, Fields, msg};
use leptos::prelude::*;

use super::parts::{
    action, input, moment, or_nothing, pager, row_action, section, shown_once, site, t, table,
};
use super::{AdminPage, Content, Outcome, Request};
use crate::form::ACTION_FIELD;
use crate::routing::Path;

const PAGE: usize = 50;

pub struct InvitationsPage;

impl AdminPage for InvitationsPage {
    const PATH: Path = Path::new("/admin/invitations");
    const HAS_DANGEROUS_FORMS: bool = true;

    async fn load(request: &Request<'_>) -> Result<Content> {
        let (auth, query) = (&request.cx.auth, request.query.clone());
        let all =
            auth.list_invitations(request.cx.caller()?, &query.text("after"), PAGE + 1).await?;
        let next = (all.len() > PAGE).then(|| all[PAGE - 1].id.clone());
        let (mut typed, usual) = (request.refused.clone(), NewInvitation::default());
        if typed.find("uses").is_none() {
            typed.set("uses", usual.uses.to_string());
            typed.set("expiresIn", usual.expires_in.to_string());
        }
        Ok(Content::new(auth.text().get(msg::ADMIN_INVITATIONS), move || {
            let columns = [
                msg::ADMIN_INVITATION_NOTE,
                msg::DASHBOARD_ROLES,
                msg::ADMIN_INVITATION_USED,
                msg::ADMIN_MADE_BY,
                msg::ADMIN_EXPIRES,
                msg::ADMIN_ACTIONS,
            ];
            let form = view! {
                <form method="post" class="stack" novalidate>
                    <div class="row roomy">
                        {input(msg::ADMIN_INVITATION_NOTE_LABEL, "note", "text", &typed)}
                        {input(msg::ADMIN_ROLES_LABEL, "roles", "text", &typed)}
                    </div>
                    <div class="row roomy">
                        {input(msg::ADMIN_INVITATION_USES, "uses", "number", &typed)}
                        {input(msg::ADMIN_INVITATION_EXPIRES_IN, "expiresIn", "text", &typed)}
                    </div>
                    {action("add", msg::ADMIN_INVITATION_ADD, "button primary")}
                </form>
            };
            view! {
                <div class="card">
                    <p class="hint">{t(msg::ADMIN_INVITATIONS_TEXT)}</p>
                    {table(columns, all.into_iter().take(PAGE).map(row).collect())}
                    {pager(Self::PATH, &query, next)}
                </div>
                {section(msg::ADMIN_INVITATION_ADD_TITLE, form)}
            }
        }))
    }

    async fn submit(request: &Request<'_>, form: &Fields) -> Result<Outcome> {
        let (auth, caller) = (&request.cx.auth, request.cx.caller()?);
        let refuse = |message| auth.refusal(Code::InvalidInput, message);
        match form.find(ACTION_FIELD).unwrap_or_default() {
            "add" => {
                let new = NewInvitation {
                    note: form.text("note"),
                    roles: vec![form.text("roles")],
                    uses: form
                        .text("uses")
                        .trim()
                        .parse()
                        .map_err(|_| refuse(msg::ERROR_INVITATION_USES))?,
                    expires_in: form
                        .text("expiresIn")
                        .trim()
                        .parse()
                        .map_err(|_| refuse(msg::ERROR_INVITATION_LIFE))?,
                };
                let (_, url) = auth.add_invitation(caller, &new).await?;
                Ok(Outcome::Show(Content::new(
                    auth.text().get(msg::ADMIN_INVITATION_NEW),
                    move || {
                        shown_once(
                            msg::ADMIN_INVITATION_ONCE,
                            msg::ADMIN_INVITATION_LINK,
                            url,
                            Self::PATH,
                        )
                    },
                )))
            }
            "delete" => auth
                .delete_invitation(caller, &form.text("id"))
                .await
                .map(|()| Outcome::Stay(msg::NOTICE_INVITATION_DELETED)),
            _ => Err(Code::MissingFields.into()),
        }
    }
}

fn row(invitation: Invitation) -> [AnyView; 6] {
    let (used, uses) = (invitation.used.to_string(), invitation.uses.to_string());
    [
        or_nothing(invitation.note),
        or_nothing(invitation.roles.join(", ")),
        site()
            .messages
            .fill(msg::ADMIN_INVITATION_COUNT, &[("used", &used), ("uses", &uses)])
            .into_any(),
        invitation.created_by.into_any(),
        moment(&invitation.expires_at),
        row_action("delete", msg::ADMIN_INVITATION_DELETE, "button danger", invitation.id),
    ]
}
