//! Acting on the users that are ticked in the list.

use latchkey_auth::{Listing, Result, UserAction};
use latchkey_contract::{Code, Fields, Method, Msg, msg};
use leptos::prelude::*;

use super::parts::{action, ask_before_deleting, input, select, site, t};
use super::users::UsersPage;
use super::{AdminPage, Content, Outcome, Request};

pub const APPLY: &str = "bulk";
/// Each holds an id, or several with commas between.
const USER_FIELD: &str = "user";

const CHOICES: [(&str, Msg); 11] = [
    ("", msg::ADMIN_BULK_CHOOSE),
    ("approve", msg::ADMIN_APPROVE),
    ("decline", msg::ADMIN_DECLINE),
    ("disable", msg::ADMIN_DISABLE),
    ("enable", msg::ADMIN_ENABLE),
    ("unlock", msg::ADMIN_UNLOCK),
    ("force_reset", msg::ADMIN_FORCE_RESET),
    ("end_sessions", msg::ADMIN_END_SESSIONS),
    ("add_role", msg::ADMIN_BULK_ADD_ROLE),
    ("remove_role", msg::ADMIN_BULK_REMOVE_ROLE),
    ("delete", msg::ADMIN_BULK_DELETE),
];

fn selected(form: &Fields) -> Vec<&str> {
    let ticked = form.iter().filter(|(name, _)| *name == USER_FIELD);
    let mut ids: Vec<&str> = ticked.flat_map(|(_, ids)| ids.split(',')).collect();
    ids.sort_unstable();
    ids.dedup();
    ids
}

pub fn tick_box(listing: &Listing, refused: &Fields) -> AnyView {
    let (id, checked) = (listing.user.id.clone(), selected(refused).contains(&&*listing.user.id));
    let label = site().messages.fill(msg::ADMIN_BULK_SELECT, &[("email", &listing.user.email)]);
    view! { <label class="checkbox"><input type="checkbox" name=USER_FIELD value=id checked=checked aria-label=label /></label> }.into_any()
}

pub fn controls(shown: &[Listing], refused: &Fields) -> AnyView {
    let everyone = shown.iter().map(|listing| &*listing.user.id).collect::<Vec<_>>().join(",");
    let waiting = shown.iter().filter(|listing| listing.approval_pending).count();
    let applies = |(name, _): &(&str, Msg)| match *name {
        "approve" | "decline" => waiting > 0,
        "force_reset" => site().offers(Method::Password),
        _ => true,
    };
    let choices: Vec<_> = CHOICES.into_iter().filter(applies).collect();
    let chosen =
        refused.find("choice").unwrap_or(if waiting == shown.len() { "approve" } else { "" });
    view! {
        <label class="checkbox"><input type="checkbox" name=USER_FIELD value=everyone /><span>{t(msg::ADMIN_BULK_ALL)}</span></label>
        <div class="row roomy">
            {select(msg::ADMIN_BULK_LABEL, "choice", &choices, chosen)}
            {input(msg::ADMIN_BULK_ROLE, "role", "text", refused)}
            {action(APPLY, msg::ADMIN_BULK_APPLY, "button")}
        </div>
    }
    .into_any()
}

pub async fn submit(request: &Request<'_>, form: &Fields) -> Result<Outcome> {
    let (auth, ids) = (&request.cx.auth, selected(form));
    let choice = form.find("choice").unwrap_or_default();
    if !form.text("role").trim().is_empty() && !["", "add_role", "remove_role"].contains(&choice) {
        return Err(auth.refusal(Code::InvalidInput, msg::ERROR_BULK_ROLE).into());
    }
    let action = match choice {
        "approve" => UserAction::Approve,
        "disable" => UserAction::Disable,
        "enable" => UserAction::Enable,
        "unlock" => UserAction::Unlock,
        "force_reset" => UserAction::ForceReset,
        "end_sessions" => UserAction::EndSessions,
        "add_role" => UserAction::AddRole(form.text("role")),
        "remove_role" => UserAction::RemoveRole(form.text("role")),
        "decline" | "delete" if form.find("understood").is_none() && !ids.is_empty() => {
            return question(request, form).await.map(Outcome::Show);
        }
        "decline" => UserAction::Decline,
        "delete" => UserAction::Delete,
        _ => return Err(auth.refusal(Code::MissingFields, msg::ERROR_BULK_CHOICE).into()),
    };
    auth.act_on_users(request.cx.caller()?, &ids, &action).await?;
    Ok(Outcome::Go(request.keeping_query(UsersPage::PATH), msg::NOTICE_BULK_DONE))
}

async fn question(request: &Request<'_>, form: &Fields) -> Result<Content> {
    let (auth, caller, mut emails) = (&request.cx.auth, request.cx.caller()?, Vec::new());
    auth.require_recent_login(caller)?;
    for id in selected(form) {
        emails.push(auth.show_user(caller, id).await?.user.email);
    }
    emails.sort();
    let (form, list) = (form.clone(), request.keeping_query(UsersPage::PATH));
    Ok(Content::new(auth.text().get(msg::ADMIN_BULK_DELETE_TITLE), move || {
        ask_before_deleting(emails, &form, list)
    }))
}
