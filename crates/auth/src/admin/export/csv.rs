//! Exporting users as a CSV file.

use crate::Auth;
use crate::model::csv::csv_line;
use crate::model::{Account, Caller, Event};
use crate::store::users;

const HEADER: [&str; 11] = [
    "email",
    "username",
    "name",
    "roles",
    "password_hash",
    "verified",
    "disabled",
    "must_change",
    "latchkey_id",
    "latchkey_attributes",
    "second_factor",
];

impl Auth {
    /// Hands `write` each line of a CSV file that `import_users` reads back, all from one moment.
    pub async fn export_users<E: From<crate::Error>>(
        &self,
        caller: &Caller,
        mut write: impl FnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        self.audit
            .record_alone(caller, Event::UsersExported.of("", None).by(caller.admin()?))
            .await?;
        let (mut snapshot, mut after) = (self.db.snapshot().await?, String::new());
        // Only then, so that a program that expects the other columns alone gets them alone.
        let with_attributes = users::any_has_attributes(&mut snapshot).await?;
        let width = match users::any_must_enrol(&mut snapshot).await? {
            true => HEADER.len(),
            false => HEADER.len() - 1 - usize::from(!with_attributes),
        };
        write(&csv_line(HEADER.into_iter().take(width)))?;
        loop {
            let page = users::page_after(&mut snapshot, &after).await?;
            let Some(last) = page.last() else {
                return Ok(());
            };
            after.clone_from(&last.email_key);
            for account in &page {
                let Account { user, password_hash, verified, .. } = account;
                let [username, hash] =
                    [&user.username, password_hash].map(|text| text.as_deref().unwrap_or_default());
                // The file has no column for approval, and must not let anyone in.
                let disabled = account.disabled || account.approval_pending;
                let [verified, disabled, must_change] =
                    [*verified, disabled, self.forced_change.of_account(account).is_some()]
                        .map(|flag| if flag { "true" } else { "false" });
                write(&csv_line(
                    [
                        &*user.email,
                        username,
                        &user.name,
                        &user.roles.join(","),
                        hash,
                        verified,
                        disabled,
                        must_change,
                        &user.id,
                        &account.attributes.to_json(),
                        if account.must_enrol.is_some() { "true" } else { "" },
                    ]
                    .into_iter()
                    .take(width),
                ))?;
            }
        }
    }

    /// Whether anyone has a second factor or a provider, which the CSV file leaves out.
    pub async fn csv_export_is_partial(&self) -> crate::Result<bool> {
        users::any_has_more_than_a_password(&mut self.db.read()).await
    }
}
