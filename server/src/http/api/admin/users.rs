use latchkey_auth::Scope::{UsersRead, UsersWrite};
use latchkey_auth::{
    Attributes, Listing, NewUser, Result, Search, UserAction, UserChanges, UserFilter, UserState,
};
use latchkey_contract::msg;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::Method::{Delete, Get, Patch, Post};
use super::paging::Paging;
use super::{Api, Call, NoFields, Route, given};

/// Each is named as its `user` command is.
const ACTIONS: &[(&str, &str, UserAction, &str)] = &[
    (
        "disable",
        "disableUser",
        UserAction::Disable,
        "Stop a user from logging in, and end their sessions",
    ),
    ("enable", "enableUser", UserAction::Enable, "Let a disabled user log in again"),
    ("unlock", "unlockUser", UserAction::Unlock, "Lift every lock"),
    ("force-reset", "forceReset", UserAction::ForceReset, "Make a user change their password"),
    ("end-sessions", "endSessions", UserAction::EndSessions, "Log a user out everywhere"),
    ("clear-factors", "clearFactors", UserAction::ClearFactors, "Remove a user's second factors"),
    (
        "secure",
        "secureUser",
        UserAction::Secure,
        "Remove every credential, and mail the owner a link",
    ),
    (
        "resend-invite",
        "resendInvite",
        UserAction::ResendInvitation,
        "Mail an invited user a new link",
    ),
    ("approve", "approveUser", UserAction::Approve, "Let in a user who waits for approval"),
    (
        "decline",
        "declineUser",
        UserAction::Decline,
        "Delete a user who waits for approval, and tell them",
    ),
];

pub fn declare(api: &mut Api) {
    let route = |method, path, name, scope, summary| Route { method, path, name, scope, summary };
    api.admin(route(Get, "/users", "listUsers", UsersRead, "List users, by address"), list);
    api.admin(route(Post, "/users", "createUser", UsersWrite, "Make or invite a user"), create);
    api.admin(
        route(Get, "/users/{id}", "getUser", UsersRead, "Read a user, by id, address or username"),
        show,
    );
    api.admin(
        route(Patch, "/users/{id}", "updateUser", UsersWrite, "Change the fields that are given"),
        update,
    );
    let delete = |call, _: NoFields| act(call, &UserAction::Delete);
    api.admin(
        route(Delete, "/users/{id}", "deleteUser", UsersWrite, "Remove a user for good"),
        delete,
    );
    for (command, name, action, summary) in ACTIONS {
        let path = &format!("/users/{{id}}/{command}");
        let route = Route { method: Post, path, name, scope: UsersWrite, summary };
        api.admin(route, move |call, _: NoFields| act(call, action));
    }
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct UserQuery {
    /// Anywhere in the address, username, name or roles. This may read every account.
    search: Option<String>,
    /// The start of an address or a username. This uses an index.
    prefix: Option<String>,
    role: Option<String>,
    state: Option<UserState>,
    #[schema(value_type = Option<u32>, minimum = 1, maximum = 1000, default = 100)]
    limit: Option<String>,
    /// The `next` of the page before.
    after: Option<String>,
}

#[derive(Serialize, ToSchema)]
struct UserList {
    users: Vec<Listing>,
    /// Absent on the last page.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    next: Option<String>,
}

async fn list(call: Call, query: UserQuery) -> Result<UserList> {
    if query.search.is_some() && query.prefix.is_some() {
        return Err(call.refuse("prefix", msg::ERROR_SEARCH_AND_PREFIX));
    }
    let paging = Paging::read(&call, "users", query.limit, query.after)?;
    let search = Search {
        anywhere: query.search.is_some(),
        text: query.search.or(query.prefix).unwrap_or_default(),
        after: paging.after.clone().unwrap_or_default(),
    };
    let filter = UserFilter { role: query.role.unwrap_or_default(), state: query.state };
    let mut users =
        call.auth.filter_users(&call.caller, &search, &filter, paging.to_fetch()).await?;
    Ok(UserList { next: paging.cut(&mut users, |user| user.cursor.clone()), users })
}

#[derive(Serialize, ToSchema)]
struct OneUser {
    user: Listing,
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[schema(example = json!({ "email": "grace@example.com", "roles": ["member"], "invite": true }))]
struct CreateUser {
    #[schema(value_type = String, required)]
    email: Option<String>,
    name: Option<String>,
    username: Option<String>,
    roles: Option<Vec<String>>,
    attributes: Option<Attributes>,
    /// Without one, the user comes in by their invitation, a magic link or a recovery.
    password: Option<String>,
    /// Make the user replace `password` at their first login.
    must_change: Option<bool>,
    /// Mail a link to set the account up. It is good for a week.
    invite: Option<bool>,
    /// Of the user's pages and mail, such as `de`.
    language: Option<String>,
}

async fn create(call: Call, body: CreateUser) -> Result<OneUser> {
    let must_change = body.must_change == Some(true);
    if must_change && body.password.is_none() {
        return Err(call.refuse("mustChange", msg::ERROR_NO_PASSWORD_TO_CHANGE));
    }
    let new = NewUser {
        email: body.email.unwrap_or_default(),
        username: body.username.unwrap_or_default(),
        name: body.name.unwrap_or_default(),
        roles: body.roles.unwrap_or_default(),
        must_change,
        password: body.password,
        language: body.language.unwrap_or_default(),
    };
    let (attributes, invite) = (body.attributes.unwrap_or_default(), body.invite == Some(true));
    Ok(OneUser { user: call.auth.create_user(&call.caller, &new, &attributes, invite).await? })
}

async fn show(Call { auth, caller, id }: Call, _: NoFields) -> Result<OneUser> {
    Ok(OneUser { user: auth.show_user(&caller, &id).await? })
}

/// All of it is done, or none.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({ "name": "Grace", "attributes": { "team": "ops" } }))]
struct UpdateUser {
    /// A change ends the user's sessions.
    #[serde(default, deserialize_with = "given")]
    #[schema(nullable = false)]
    email: Option<String>,
    #[serde(default, deserialize_with = "given")]
    #[schema(nullable = false)]
    name: Option<String>,
    /// Null removes it.
    #[serde(default, deserialize_with = "given")]
    #[schema(value_type = Option<String>)]
    username: Option<Option<String>>,
    /// Replaces them all.
    #[serde(default, deserialize_with = "given")]
    #[schema(nullable = false)]
    roles: Option<Vec<String>>,
    /// Replaces them all.
    #[serde(default, deserialize_with = "given")]
    #[schema(nullable = false)]
    attributes: Option<Attributes>,
    #[serde(default, deserialize_with = "given")]
    #[schema(nullable = false)]
    disabled: Option<bool>,
    /// Such as `de`. Null has it follow the user's browser.
    #[serde(default, deserialize_with = "given")]
    #[schema(value_type = Option<String>)]
    language: Option<Option<String>>,
}

async fn update(Call { auth, caller, id }: Call, body: UpdateUser) -> Result<OneUser> {
    let UpdateUser { email, name, username, roles, attributes, disabled, language } = body;
    let [username, language] =
        [username, language].map(|given| given.map(Option::unwrap_or_default));
    let changes = UserChanges { email, name, username, roles, attributes, disabled, language };
    Ok(OneUser { user: auth.update_user(&caller, &id, changes).await? })
}

async fn act(Call { auth, caller, id }: Call, action: &UserAction) -> Result<OneUser> {
    Ok(OneUser { user: auth.act_on_user(&caller, &id, action).await? })
}
