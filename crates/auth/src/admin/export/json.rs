//! Exporting whole accounts, one JSON object a line.

use std::collections::HashMap;

use latchkey_contract::{ChangeReason, User};
use serde::Serialize;

use super::{ExportedFactor, ExportedIdentity};
use crate::Auth;
use crate::model::clock::rfc3339;
use crate::model::{Account, Attributes, Caller, Error, Event, Result};
use crate::store::factors::StoredFactor;
use crate::store::{Conn, factors, identities, users};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct ExportedUser {
    /// The version of this format, by which an import knows it.
    latchkey_export: u32,
    #[serde(flatten)]
    user: User,
    attributes: Attributes,
    /// With its pepper or signer key, if it has one.
    password_hash: Option<String>,
    password_changed_at: String,
    must_change: Option<ChangeReason>,
    #[serde(skip_serializing_if = "Option::is_none")]
    password_expires_at: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    language: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    last_language: Option<String>,
    verified: bool,
    disabled: bool,
    disabled_until: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    approval_pending: bool,
    must_enrol: bool,
    factors: Vec<ExportedFactor>,
    providers: Vec<ExportedIdentity>,
    created_at: String,
    last_login_at: Option<String>,
}

fn by_user<T>(rows: Vec<T>, user_id: fn(&T) -> &String) -> HashMap<String, Vec<T>> {
    let mut groups: HashMap<String, Vec<T>> = HashMap::new();
    for row in rows {
        groups.entry(user_id(&row).clone()).or_default().push(row);
    }
    groups
}

impl Auth {
    /// Hands `write` a line for each account, all from one moment. They hold every secret in the clear.
    pub async fn export_users_as_json<E: From<Error>>(
        &self,
        caller: &Caller,
        mut write: impl FnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        let record = Event::UsersExported.of("", None).by(caller.admin()?).detail("json");
        self.audit.record_alone(caller, record).await?;
        let (mut snapshot, mut after) = (self.db.snapshot().await?, String::new());
        loop {
            let page = users::page_after(&mut snapshot, &after).await?;
            let Some(last) = page.last() else {
                return Ok(());
            };
            after.clone_from(&last.email_key);
            let ids: Vec<&str> = page.iter().map(|account| &*account.user.id).collect();
            let mut factors =
                by_user(factors::of_users(&mut snapshot, &ids).await?, |row| &row.user_id);
            let mut linked =
                by_user(identities::of_users(&mut snapshot, &ids).await?, |row| &row.user_id);
            for account in page {
                let held = factors.remove(&account.user.id).unwrap_or_default();
                let providers = linked.remove(&account.user.id).into_iter().flatten();
                let providers = providers.map(ExportedIdentity::from_stored).collect();
                let exported = self.exported(&mut snapshot, account, held, providers).await?;
                write(&(serde_json::to_string(&exported).map_err(Error::internal)? + "\n"))?;
            }
        }
    }

    async fn exported(
        &self,
        snapshot: &mut Conn,
        account: Account,
        held: Vec<StoredFactor>,
        providers: Vec<ExportedIdentity>,
    ) -> Result<ExportedUser> {
        let has_factor = !held.is_empty();
        let factors: Vec<_> = held
            .into_iter()
            .filter_map(|row| ExportedFactor::from_stored(row, &self.keys))
            .collect();
        let password_hash = match &account.password_hash {
            Some(hash) => self.hash_keys.open_in(snapshot, hash).await?,
            None => None,
        };
        Ok(ExportedUser {
            latchkey_export: 1,
            user: account.user,
            attributes: account.attributes,
            password_hash,
            password_changed_at: rfc3339(account.password_changed_at),
            must_change: account.ordered_change,
            password_expires_at: account.password_expires_at.map(rfc3339),
            language: account.language,
            last_language: account.last_language,
            verified: account.verified,
            disabled: account.disabled,
            disabled_until: account.disabled_until.map(rfc3339),
            approval_pending: account.approval_pending,
            must_enrol: account.must_enrol.is_some() || (has_factor && factors.is_empty()),
            factors,
            providers,
            created_at: rfc3339(account.created_at),
            last_login_at: account.last_login_at.map(rfc3339),
        })
    }
}
