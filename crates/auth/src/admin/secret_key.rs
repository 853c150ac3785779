//! Whether the master key is the one that the database was made with, and changing it. Under
//! another, second factors, signing keys and waiting mail cannot be read, and what is written
//! cannot be read later.

use std::path::{Path, PathBuf};

use latchkey_contract::{Code, Refusal};

use crate::Auth;
use crate::model::clock::file_stamp;
use crate::model::private_files::rename_durably;
use crate::model::{Caller, Event, Result, Secret, StartError, secret};
use crate::security::keys::Keys;
use crate::security::master_key;
use crate::store::{
    Conn, app_tokens, authorizations, flow_states, key_check, links, sealed, sessions,
    signing_keys, trusted_devices,
};

/// Reads a key from a file that an operator names.
pub fn read_key_file(file: &Path) -> std::io::Result<Secret> {
    master_key::read(file)
}

impl Auth {
    async fn stored_fingerprint(&self) -> Result<Option<String>> {
        key_check::fingerprint(&mut self.db.read()).await
    }

    /// The first key that a database is used with becomes its own.
    pub async fn check_key(&self) -> Result<(), StartError> {
        let (ours, mut stored) = (self.keys.fingerprint(), self.stored_fingerprint().await?);
        if stored.is_none() {
            key_check::insert(&self.db, &ours).await?;
            stored = self.stored_fingerprint().await?;
        }
        if stored.as_ref() == Some(&ours) {
            return Ok(());
        }
        master_key::verify(&self.settings, &stored.unwrap_or_default())?;
        Err(StartError("the key was changed a moment ago; try again".into()))
    }

    /// Makes the present key the database's own, or a new one if its file is missing, and ends what
    /// rested on the old one. Second factors stay, unreadable, so that their accounts are shut
    /// until an admin clears them.
    pub async fn adopt_key(&self, caller: &Caller) -> Result<bool> {
        let admin = caller.admin()?;
        let refused = |StartError(why)| Refusal::new(Code::Forbidden, why);
        let mut tx = self.begin_alone().await.map_err(refused)?;
        let stored = key_check::fingerprint(&mut tx).await?;
        let Some(stored) = stored.filter(|stored| *stored != self.keys.fingerprint()) else {
            return Ok(false);
        };
        master_key::require_no_change_under_way(&self.settings, &stored).map_err(refused)?;
        let adopted = master_key::create(&self.settings).and_then(|master| Keys::derive(&master));
        let adopted = adopted.map_err(refused)?;
        sessions::delete_all(&mut tx).await?;
        links::delete_all(&mut tx).await?;
        flow_states::delete_all(&mut tx).await?;
        trusted_devices::delete_all(&mut tx).await?;
        authorizations::delete_all(&mut tx).await?;
        app_tokens::delete_all(&mut tx).await?;
        signing_keys::delete_all(&mut tx).await?;
        sealed::delete_retired_keys(&mut tx).await?;
        key_check::replace(&mut tx, &adopted.fingerprint()).await?;
        self.audit.record(&mut tx, caller, Event::SecretKeyAdopted.of("", None).by(admin)).await?;
        tx.commit().await.map(|()| true)
    }

    /// Encrypts everything anew under `new`, in one transaction. A key in the data folder is
    /// replaced, and the place of the old one returned. This `Auth` is then of no further use.
    pub async fn change_key(
        &self,
        caller: &Caller,
        new: &Secret,
    ) -> Result<Option<PathBuf>, StartError> {
        let admin = caller.admin()?;
        self.check_key().await?;
        if Keys::matching(new.expose(), &self.keys.fingerprint()).is_some() {
            return Err(StartError("that is the present key; nothing was changed".into()));
        }
        let (successor, mut tx) = (Keys::derive(new.expose())?, self.begin_alone().await?);
        if key_check::fingerprint(&mut tx).await? != Some(self.keys.fingerprint()) {
            return Err(StartError("another command has just changed the key".into()));
        }
        // First, so that its webhooks are encrypted anew with the rest.
        self.audit.record(&mut tx, caller, Event::SecretKeyChanged.of("", None).by(admin)).await?;
        self.encrypt_anew(&mut tx, &successor).await?;
        let Some(file) = master_key::file(&self.settings) else {
            return Ok(tx.commit().await.map(|()| None)?);
        };
        // Both keys are on the disk before the commit, so that no crash leaves the database without its own.
        let waiting = master_key::successor_of(&file);
        let former = file.with_added_extension(format!("until-{}", file_stamp(self.now())));
        let failed = |error: std::io::Error| StartError(format!("{}: {error}", file.display()));
        master_key::write(&waiting, new)?;
        std::fs::hard_link(&file, &former).map_err(failed)?;
        tx.commit().await?;
        rename_durably(&waiting, &file).map_err(failed).map(|()| Some(former))
    }

    async fn encrypt_anew(&self, tx: &mut Conn, successor: &Keys) -> Result<()> {
        for column in sealed::COLUMNS {
            let mut last = String::new();
            loop {
                let page = column.page_after(tx, &last).await?;
                if page.is_empty() {
                    break;
                }
                for (id, owner, value) in page {
                    // What `keys adopt` left unreadable stays so.
                    if let Ok(plain) = self.keys.unseal(&owner, &value) {
                        column.set(tx, &id, &successor.seal(&owner, &plain)?).await?;
                    }
                    last = id;
                }
            }
        }
        let id = secret::new_id();
        sealed::retire_key(tx, &id, &self.keys.retire(successor, &id)?).await?;
        // These are found by a signature, which the old key must no longer be good for.
        flow_states::delete_all(tx).await?;
        authorizations::delete_all(tx).await?;
        key_check::replace(tx, &successor.fingerprint()).await
    }

    /// Where the key comes from, for an operator to read.
    pub fn key_place(&self) -> String {
        master_key::place(&self.settings)
    }
}
