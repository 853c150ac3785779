use latchkey_auth::{Listing, NewUser, Result, Search, UserFilter, UserState};
use latchkey_contract::{Fields, Msg, msg};
use leptos::prelude::*;

use super::parts::{
    action, badge, checkbox, input, moment, or_nothing, pager, section, select, t, table,
};
use super::user::UserPage;
use super::{AdminPage, Content, Outcome, Request, bulk};
use crate::form::ACTION_FIELD;
use crate::routing::Path;

const PAGE: usize = 50;

const STATES: [(&str, Option<UserState>, Msg); 7] = [
    ("", None, msg::ADMIN_ANY_EVENT),
    ("active", Some(UserState::Active), msg::STATUS_ACTIVE),
    ("pending", Some(UserState::Pending), msg::ADMIN_STATE_PENDING),
    ("invited", Some(UserState::Invited), msg::STATUS_INVITED),
    ("disabled", Some(UserState::Disabled), msg::STATUS_DISABLED),
    ("locked", Some(UserState::Locked), msg::STATUS_LOCKED),
    ("unverified", Some(UserState::Unverified), msg::STATUS_UNVERIFIED),
];

pub struct UsersPage;

impl AdminPage for UsersPage {
    const PATH: Path = Path::new("/admin/users");
    const HAS_DANGEROUS_FORMS: bool = true;

    async fn load(request: &Request<'_>) -> Result<Content> {
        let (auth, caller) = (&request.cx.auth, request.cx.caller()?);
        let (mut query, typed) = (request.query.clone(), request.refused.clone());
        let mut search = Search {
            text: query.text("q"),
            anywhere: query.find("anywhere").is_some(),
            after: query.text("after"),
        };
        let state = STATES.iter().find(|(name, ..)| query.find("state") == Some(name));
        let filter =
            UserFilter { role: query.text("role").trim().into(), state: state.and_then(|it| it.1) };
        let mut users = auth.filter_users(caller, &search, &filter, PAGE + 1).await?;
        if users.is_empty() && !search.anywhere && !search.text.is_empty() {
            search.anywhere = true;
            query.set("anywhere", "on".into());
            users = auth.filter_users(caller, &search, &filter, PAGE + 1).await?;
        }
        let next = (users.len() > PAGE).then(|| users[PAGE - 1].cursor.clone());
        users.truncate(PAGE);
        Ok(Content::new(auth.text().get(msg::ADMIN_USERS), move || {
            let columns = [
                msg::DASHBOARD_EMAIL,
                msg::ADMIN_NAME,
                msg::DASHBOARD_ROLES,
                msg::ADMIN_STATUS,
                msg::ADMIN_LAST_LOGIN,
            ];
            let controls = (!users.is_empty()).then(|| bulk::controls(&users, &typed));
            let invitation = view! {
                <form method="post" class="row" novalidate>
                    {input(msg::EMAIL_LABEL, "email", "email", &typed)}
                    {input(msg::NAME_LABEL, "name", "text", &typed)}
                    {input(msg::ADMIN_ROLES_LABEL, "roles", "text", &typed)}
                    {action("invite", msg::ADMIN_INVITE, "button primary")}
                </form>
            };
            view! {
                <div class="card">
                    <form role="search" class="stack">
                        <div class="row filters">
                            {input(msg::ADMIN_SEARCH_LABEL, "q", "search", &query)}
                            {input(msg::ADMIN_ROLE, "role", "text", &query)}
                            {select(msg::ADMIN_STATUS, "state", &STATES.map(|(name, _, label)| (name, label)), &query.text("state"))}
                            <button class="button">{t(msg::ADMIN_SEARCH)}</button>
                        </div>
                        {checkbox(msg::ADMIN_SEARCH_ANYWHERE, "anywhere", search.anywhere)}
                    </form>
                    <form method="post" class="stack">
                        {table(columns, users.into_iter().map(|listing| row(listing, &typed)).collect())}
                        {controls}
                    </form>
                    {pager(Self::PATH, &query, next)}
                </div>
                {section(msg::ADMIN_INVITE_TITLE, invitation)}
                {super::import::upload_form()}
            }
        }))
    }

    async fn submit(request: &Request<'_>, form: &Fields) -> Result<Outcome> {
        if form.find(ACTION_FIELD) == Some(bulk::APPLY) {
            return bulk::submit(request, form).await;
        }
        let cx = request.cx;
        let new = NewUser {
            email: form.text("email"),
            name: form.text("name"),
            roles: vec![form.text("roles")],
            ..NewUser::default()
        };
        let user = cx.auth.invite_user(cx.caller()?, &new).await?;
        Ok(Outcome::Go(UserPage::PATH.fill(&user.id), msg::NOTICE_INVITED))
    }
}

fn row(listing: Listing, refused: &Fields) -> [AnyView; 5] {
    let (status, tick_box, user) =
        (status(&listing), bulk::tick_box(&listing, refused), listing.user);
    [
        view! { <span class="pick">{tick_box}<a href=UserPage::PATH.fill(&user.id)>{user.email}</a></span> }.into_any(),
        or_nothing(user.name),
        or_nothing(user.roles.join(", ")),
        status,
        listing.last_login_at.as_deref().map(moment).into_any(),
    ]
}

pub fn status(listing: &Listing) -> AnyView {
    let states = [
        (
            !listing.disabled && !listing.locked && listing.verified && !listing.approval_pending,
            msg::STATUS_ACTIVE,
            "badge good",
        ),
        (listing.approval_pending, msg::STATUS_PENDING, "badge warning"),
        (listing.disabled, msg::STATUS_DISABLED, "badge bad"),
        (listing.locked, msg::STATUS_LOCKED, "badge bad"),
        (!listing.verified, msg::STATUS_UNVERIFIED, "badge"),
        (listing.need_reset_authp, msg::STATUS_MUST_CHANGE, "badge"),
        (listing.has_second_factor, msg::STATUS_SECOND_FACTOR, "badge"),
        (listing.must_enrol, msg::STATUS_MUST_ENROL, "badge"),
        (!listing.has_password, msg::STATUS_NO_PASSWORD, "badge"),
    ];
    let badges =
        states.into_iter().filter(|state| state.0).map(|(_, label, class)| badge(label, class));
    view! { <span class="badges">{badges.collect_view()}</span> }.into_any()
}
