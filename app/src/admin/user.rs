use latchkey_auth::{Attributes, Result, UserAction, UserChanges};
use latchkey_contract::{Code, Fields, Method, SessionInfo, msg};
use leptos::prelude::*;

use super::audit::AuditPage;
use super::parts::{action, checkbox, fact, input, lines, moment, section, site, t, table, time};
use super::{AdminPage, Content, Outcome, Request, credentials, users};
use crate::form::ACTION_FIELD;
use crate::routing::Path;

pub struct UserPage;

impl AdminPage for UserPage {
    const PATH: Path = Path::new("/admin/users/{id}");
    const HAS_DANGEROUS_FORMS: bool = true;

    async fn load(request: &Request<'_>) -> Result<Content> {
        let (listing, sessions) =
            request.cx.auth.user_details(request.cx.caller()?, request.id).await?;
        let credentials =
            request.cx.auth.user_credentials(request.cx.caller()?, request.id).await?;
        let user = &listing.user;
        let present = [
            ("name", user.name.clone()),
            ("username", user.username.clone().unwrap_or_default()),
            ("email", user.email.clone()),
            ("roles", user.roles.join(", ")),
            ("attributes", listing.attributes.to_lines().join("\n")),
        ];
        // What was just refused comes first, and so is shown.
        let mut values = request.refused.clone();
        values.0.extend(present.map(|(name, text)| (name.into(), text)));
        Ok(Content::new(listing.user.email.clone(), move || {
            let user = &listing.user;
            let texts = [
                (msg::ADMIN_NAME, user.name.clone()),
                (msg::DASHBOARD_USERNAME, user.username.clone().unwrap_or_default()),
                (msg::ADMIN_ID, user.id.clone()),
                (
                    msg::ADMIN_DISABLED_UNTIL,
                    listing.disabled_until.as_deref().map(time).unwrap_or_default(),
                ),
                (msg::ADMIN_CREATED, time(&listing.created_at)),
                (
                    msg::ADMIN_LAST_LOGIN,
                    listing.last_login_at.as_deref().map(time).unwrap_or_default(),
                ),
            ];
            let facts = texts
                .into_iter()
                .filter(|(_, text)| !text.is_empty())
                .map(|(label, text)| fact(label, text))
                .collect_view();
            let (switch, switch_label) = if listing.disabled {
                ("enable", msg::ADMIN_ENABLE)
            } else {
                ("disable", msg::ADMIN_DISABLE)
            };
            let is_invited = !listing.disabled
                && !listing.approval_pending
                && !listing.has_password
                && listing.last_login_at.is_none();
            let actions = view! {
                <form method="post" class="row">
                    {is_invited.then(|| action("resend_invitation", msg::ADMIN_RESEND_INVITATION, "button"))}
                    {action(switch, switch_label, "button")}
                    {action("unlock", msg::ADMIN_UNLOCK, "button")}
                    {site().offers(Method::Password).then(|| action("force_reset", msg::ADMIN_FORCE_RESET, "button"))}
                    {action("end_sessions", msg::ADMIN_END_SESSIONS, "button")}
                    {(listing.has_second_factor || listing.must_enrol).then(|| action("clear_factors", msg::ADMIN_CLEAR_FACTORS, "button"))}
                </form>
            };
            let approval = view! {
                <p class="hint">{t(msg::ADMIN_APPROVAL_TEXT)}</p>
                <form method="post" class="row">
                    {action("approve", msg::ADMIN_APPROVE, "button primary")}
                    {action("decline", msg::ADMIN_DECLINE, "button danger")}
                </form>
            };
            let profile = view! {
                <form method="post" class="row">
                    {input(msg::ADMIN_NAME, "name", "text", &values)}
                    {input(msg::DASHBOARD_USERNAME, "username", "text", &values)}
                    {action("set_names", msg::ADMIN_NAMES_SAVE, "button")}
                </form>
                <form method="post" class="row">
                    {input(msg::ADMIN_ROLES_LABEL, "roles", "text", &values)}
                    {action("set_roles", msg::ADMIN_ROLES_SAVE, "button")}
                </form>
                <form method="post" class="row" novalidate>
                    {input(msg::ADMIN_EMAIL_LABEL, "email", "email", &values)}
                    {action("set_email", msg::ADMIN_EMAIL_SAVE, "button")}
                </form>
            };
            let attributes = view! {
                <form method="post" class="stack">
                    {lines(msg::ADMIN_ATTRIBUTES_LABEL, "attributes", &values)}
                    {action("set_attributes", msg::ADMIN_ATTRIBUTES_SAVE, "button")}
                </form>
            };
            let session = |session: SessionInfo| {
                [session.device.into_any(), session.ip.into_any(), moment(&session.last_used_at)]
            };
            let secure = view! {
                <form method="post" class="stack">
                    <p class="hint">{site().messages.fill(msg::ADMIN_SECURE_TEXT, &[("email", &user.email)])}</p>
                    {checkbox(msg::ADMIN_SECURE_CONFIRM, "understood", false)}
                    {action("secure", msg::ADMIN_SECURE, "button danger")}
                </form>
            };
            let delete = view! {
                <form method="post" class="stack">
                    {checkbox(msg::ADMIN_DELETE_CONFIRM, "understood", false)}
                    {action("delete", msg::ADMIN_DELETE, "button danger")}
                </form>
            };
            view! {
                <div class="card">
                    <dl class="facts">{fact(msg::ADMIN_STATUS, users::status(&listing))}{facts}</dl>
                    <a class="button" href=AuditPage::PATH.with(&[("user", &user.id)])>{t(msg::ADMIN_USER_AUDIT)}</a>
                </div>
                {listing.approval_pending.then(|| section(msg::ADMIN_APPROVAL_TITLE, approval))}
                {section(msg::ADMIN_ACTIONS, actions)}
                {section(msg::ADMIN_PROFILE, profile)}
                {section(msg::ADMIN_ATTRIBUTES, attributes)}
                {section(msg::ADMIN_CREDENTIALS, credentials::list(credentials))}
                {section(msg::SESSIONS_TITLE, table([msg::ADMIN_DEVICE, msg::ADMIN_IP, msg::ADMIN_LAST_USE], sessions.into_iter().map(session).collect()))}
                {section(msg::ADMIN_SECURE_TITLE, secure)}
                {section(msg::DELETE_TITLE, delete)}
            }
        }))
    }

    async fn submit(request: &Request<'_>, form: &Fields) -> Result<Outcome> {
        let Request { cx, id, .. } = *request;
        let (auth, caller) = (&cx.auth, cx.caller()?);
        let require_ticked = || {
            form.find("understood")
                .ok_or_else(|| auth.refusal(Code::MissingFields, msg::DELETE_CONFIRM_REQUIRED))
        };
        match form.find(ACTION_FIELD).unwrap_or_default() {
            "disable" => auth.disable_user(caller, id).await?,
            "enable" => auth.enable_user(caller, id).await?,
            "unlock" => auth.unlock_user(caller, id).await?,
            "force_reset" => auth.force_reset(caller, id).await?,
            "end_sessions" => auth.end_user_sessions(caller, id).await?,
            "clear_factors" => auth.clear_factors(caller, id).await?,
            "set_names" => {
                let [name, username] =
                    ["name", "username"].map(|it| form.find(it).map(str::to_owned));
                let changes = UserChanges { name, username, ..UserChanges::default() };
                auth.update_user(caller, id, changes).await?.user
            }
            "approve" => {
                auth.act_on_user(caller, id, &UserAction::Approve).await?;
                return Ok(Outcome::Stay(msg::NOTICE_APPROVED));
            }
            "decline" => {
                auth.act_on_user(caller, id, &UserAction::Decline).await?;
                return Ok(Outcome::Go(users::UsersPage::PATH.into(), msg::NOTICE_DECLINED));
            }
            "set_roles" => auth.set_roles(caller, id, &[form.text("roles")]).await?,
            "set_attributes" => {
                let attributes =
                    Attributes::from_lines(form.text("attributes").lines(), auth.text())?;
                auth.set_attributes(caller, id, &attributes).await?
            }
            "set_email" => auth.set_email(caller, id, &form.text("email")).await?,
            "unlink" => auth.unlink_user(caller, id, &form.text("provider")).await?,
            "disconnect_app" => auth.disconnect_user_app(caller, id, &form.text("app")).await?,
            "revoke_app_token" => {
                auth.revoke_user_app_token(caller, id, &form.text("token")).await?
            }
            "resend_invitation" => {
                auth.resend_invitation(caller, id).await?;
                return Ok(Outcome::Stay(msg::NOTICE_INVITED));
            }
            "secure" => {
                require_ticked()?;
                auth.secure_user(caller, id).await?;
                return Ok(Outcome::Stay(msg::NOTICE_SECURED));
            }
            "delete" => {
                require_ticked()?;
                auth.delete_user(caller, id).await?;
                return Ok(Outcome::Go(users::UsersPage::PATH.into(), msg::NOTICE_USER_DELETED));
            }
            _ => return Err(Code::MissingFields.into()),
        };
        Ok(Outcome::Stay(msg::NOTICE_ACCOUNT_UPDATED))
    }
}
