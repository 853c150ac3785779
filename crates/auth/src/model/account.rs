//! A user, with all that is stored beside their profile.

use latchkey_contract::{ChangeReason, User};
use serde::Deserialize;
use utoipa::ToSchema;

use super::clock::Millis;
use super::{Attributes, identifier, secret};

#[derive(Clone)]
pub struct Account {
    pub user: User,
    pub email_key: String,
    pub password_hash: Option<String>,
    pub password_changed_at: Millis,
    pub generation: i64,
    /// Ordered by someone; a password can also expire.
    pub ordered_change: Option<ChangeReason>,
    pub verified: bool,
    pub disabled: bool,
    pub created_at: Millis,
    pub last_login_at: Option<Millis>,
    /// Whether a reset left credentials that the owner has yet to be shown.
    pub review_due: bool,
    pub attributes: Attributes,
    /// Whether the password's hash is an imported one that is quick to crack.
    pub(crate) weak_hash: bool,
    /// When an imported ban ends.
    pub(crate) disabled_until: Option<Millis>,
    pub(crate) must_enrol: Option<MustEnrol>,
    pub(crate) approval_pending: bool,
    /// The tag of the language that the user chose.
    pub(crate) language: Option<String>,
    /// That of the one which their own browser last asked for.
    pub(crate) last_language: Option<String>,
    /// The earliest generation whose browsers are not new to it. `None` before its first login here.
    pub(crate) known_devices_since: Option<i64>,
    /// When a password that an admin handed out stops working.
    pub(crate) password_expires_at: Option<Millis>,
}

/// What a list of users can be narrowed to. An account may be in more than one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum UserState {
    /// In none of the states that stop a login.
    Active,
    /// Waits for approval, and has not been disabled to keep it out.
    Pending,
    /// Has no password, and has never logged in.
    Invited,
    Disabled,
    Locked,
    Unverified,
}

/// When a user may replace a second factor that could not be imported.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum MustEnrol {
    AfterMailbox,
    /// A reset has proved the mailbox, so the password that it set is enough.
    Now,
}

impl Account {
    /// A verified account without a password, not yet stored.
    pub(crate) fn new(email: &str, username: &str, name: &str, now: Millis) -> Self {
        let username = Some(identifier::normalise(username)).filter(|name| !name.is_empty());
        Self {
            user: User {
                id: secret::new_id(),
                name: name.trim().to_owned(),
                email: identifier::normalise(email),
                username,
                roles: Vec::new(),
            },
            email_key: identifier::key(email),
            password_hash: None,
            password_changed_at: now,
            generation: 0,
            ordered_change: None,
            verified: true,
            disabled: false,
            created_at: now,
            last_login_at: None,
            review_due: false,
            attributes: Attributes::default(),
            weak_hash: false,
            disabled_until: None,
            must_enrol: None,
            approval_pending: false,
            language: None,
            last_language: None,
            known_devices_since: None,
            password_expires_at: None,
        }
    }

    pub(crate) fn username_key(&self) -> Option<String> {
        self.user.username.as_deref().map(identifier::key)
    }
}
