//! The one record that every source is mapped to.

use latchkey_contract::ChangeReason;
use serde::{Deserialize, Serialize};

use crate::admin::export::{ExportedFactor, ExportedIdentity};
use crate::model::clock::Millis;
use crate::model::{Attributes, Error, Result, identifier};

/// A struct whose JSON leaves out the fields that are empty, which most are.
macro_rules! sparse {
    ($(#[$doc:meta])* pub struct $name:ident { $($(#[$field_doc:meta])* pub $field:ident: $type:ty,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Default, Serialize, Deserialize)]
        #[serde(default)]
        pub struct $name {
            $($(#[$field_doc])* #[serde(skip_serializing_if = "is_empty")] pub $field: $type,)*
        }
    };
}

fn is_empty<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// The file, the number of the record in it, and its line.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Place(pub usize, pub usize, pub usize);

sparse! {
    /// What one row, or several, say of a user.
    pub struct Person {
        pub places: Vec<Place>,
        /// Rows that share one are of the same person.
        pub aliases: Vec<String>,
        /// What other rows refer to: the person's id in the old system, or a group that they are in.
        pub keys: Vec<String>,
        /// Why they cannot come in.
        pub problem: Option<String>,
        /// What does not carry over as it was. Each is counted in the summary.
        pub notes: Vec<String>,

        pub email: String,
        /// For want of `email`.
        pub other_email: String,
        pub username: String,
        pub name: String,
        pub first_name: String,
        pub last_name: String,
        /// In a form that `Stored` reads.
        pub password_hash: String,
        pub plain_password: String,
        pub must_change: Option<ChangeReason>,
        pub verified: Option<bool>,
        pub disabled: bool,
        pub banned_until: Option<Millis>,
        pub roles: Vec<String>,
        pub attributes: Attributes,
        /// What the old system says. Where it says no, a secret is of an unfinished enrolment.
        pub second_factor: Option<bool>,
        pub totp_secret: Vec<u8>,
        /// The old system's name for a provider, and the subject there.
        pub links: Vec<(String, String)>,

        /// These come from our own export alone.
        pub id: String,
        pub approval_pending: bool,
        pub factors: Vec<ExportedFactor>,
        pub identities: Vec<ExportedIdentity>,
        pub created_at: Option<Millis>,
        pub password_changed_at: Option<Millis>,
        pub password_expires_at: Option<Millis>,
        pub language: Option<String>,
        pub last_language: Option<String>,
        pub last_login_at: Option<Millis>,
    }
}

/// Keeps what was there first.
pub fn fill(place: &mut String, text: impl Into<String>) {
    if place.is_empty() {
        *place = text.into();
    }
}

impl Person {
    pub fn with_roles(roles: impl IntoIterator<Item = String>) -> Self {
        Self { roles: roles.into_iter().collect(), ..Self::default() }
    }

    pub fn refuse(&mut self, problem: impl Into<String>) {
        self.problem.get_or_insert_with(|| problem.into());
    }

    pub fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }

    /// One no outweighs any yes.
    pub fn set_verified(&mut self, is_verified: bool) {
        self.verified = Some(self.verified.unwrap_or(true) && is_verified);
    }

    /// One yes outweighs any no.
    pub fn set_second_factor(&mut self, has_one: bool) {
        self.second_factor = self.second_factor.max(Some(has_one));
    }

    pub fn ban_until(&mut self, end: Millis) {
        self.banned_until = self.banned_until.max(Some(end));
    }

    pub fn order_password_change(&mut self) {
        self.must_change.get_or_insert(ChangeReason::FirstLogin);
    }

    /// Whether it holds what must go to one person, and to no other.
    pub fn has_credentials(&self) -> bool {
        self.second_factor == Some(true)
            || !self.totp_secret.is_empty()
            || !self.password_hash.is_empty()
            || !self.links.is_empty()
    }

    /// Takes in another row of the same person. Where they differ on access, the stricter holds.
    pub fn merge(&mut self, other: Self) {
        let differ =
            |ours: &str, theirs: &str| !ours.is_empty() && !theirs.is_empty() && ours != theirs;
        if differ(&self.email, &other.email)
            && identifier::key(&self.email) != identifier::key(&other.email)
        {
            self.refuse(format!(
                "its rows give two addresses, {:.255} and {:.255}",
                self.email, other.email
            ));
        }
        if differ(&self.password_hash, &other.password_hash) {
            self.refuse("its rows give two different passwords");
        }
        other.problem.into_iter().for_each(|problem| self.refuse(problem));
        other.verified.into_iter().for_each(|is_verified| self.set_verified(is_verified));
        self.second_factor = self.second_factor.max(other.second_factor);
        self.banned_until = self.banned_until.max(other.banned_until);
        self.disabled |= other.disabled;
        self.approval_pending |= other.approval_pending;
        self.must_change = self.must_change.or(other.must_change);
        for (ours, theirs) in [
            (&mut self.email, other.email),
            (&mut self.other_email, other.other_email),
            (&mut self.username, other.username),
            (&mut self.name, other.name),
            (&mut self.first_name, other.first_name),
            (&mut self.last_name, other.last_name),
            (&mut self.password_hash, other.password_hash),
            (&mut self.plain_password, other.plain_password),
        ] {
            fill(ours, theirs);
        }
        if self.totp_secret.is_empty() {
            self.totp_secret = other.totp_secret;
        }
        self.attributes.0.extend(other.attributes.0);
        self.places.extend(other.places);
        for (ours, theirs) in [
            (&mut self.keys, other.keys),
            (&mut self.roles, other.roles),
            (&mut self.notes, other.notes),
        ] {
            add_new(ours, theirs);
        }
        add_new(&mut self.links, other.links);
    }

    pub fn to_json(&self) -> Result<String> {
        serde_json::to_string(self).map_err(Error::internal)
    }

    pub fn from_json(json: &str) -> Result<Self> {
        serde_json::from_str(json).map_err(Error::internal)
    }
}

/// Whoever would have more is refused for their roles anyway.
fn add_new<T: PartialEq>(list: &mut Vec<T>, more: Vec<T>) {
    const MOST: usize = 1000;
    for item in more {
        if list.len() < MOST && !list.contains(&item) {
            list.push(item);
        }
    }
}
