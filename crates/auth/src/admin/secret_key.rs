//! Whether the master key is the one that the database was made with. Under another, second
//! factors, signing keys and waiting mail cannot be read, and what is written cannot be read later.

use crate::Auth;
use crate::model::{Caller, Event, Result, StartError};
use crate::store::{
    app_tokens, authorizations, flow_states, key_check, links, sessions, signing_keys,
    trusted_devices,
};

impl Auth {
    fn key_fingerprint(&self) -> String {
        self.keys.sign(&["key check"])
    }

    async fn stored_fingerprint(&self) -> Result<Option<String>> {
        key_check::fingerprint(&mut self.db.read()).await
    }

    /// The first key that a database is used with becomes its own.
    pub async fn check_key(&self) -> Result<(), StartError> {
        let (ours, mut stored) = (self.key_fingerprint(), self.stored_fingerprint().await?);
        if stored.is_none() {
            key_check::insert(&self.db, &ours).await?;
            stored = self.stored_fingerprint().await?;
        }
        if stored == Some(ours) {
            return Ok(());
        }
        Err(StartError(format!(
            "{} is not the key that this database was made with. Restore that key; every node needs \
             the same one. If it is lost, see: latchkey keys adopt --help",
            self.key_place()
        )))
    }

    /// Makes the present key the database's own, and ends what rested on the old one. Second
    /// factors stay, unreadable, so that their accounts are shut until an admin clears them.
    pub async fn adopt_key(&self, caller: &Caller) -> Result<bool> {
        let admin = caller.admin()?;
        if self.stored_fingerprint().await?.is_none_or(|stored| stored == self.key_fingerprint()) {
            return Ok(false);
        }
        let mut tx = self.db.write_for("signing keys").await?;
        sessions::delete_all(&mut tx).await?;
        links::delete_all(&mut tx).await?;
        flow_states::delete_all(&mut tx).await?;
        trusted_devices::delete_all(&mut tx).await?;
        authorizations::delete_all(&mut tx).await?;
        app_tokens::delete_all(&mut tx).await?;
        signing_keys::delete_all(&mut tx).await?;
        key_check::replace(&mut tx, &self.key_fingerprint()).await?;
        self.audit.record(&mut tx, caller, Event::SecretKeyAdopted.of("", None).by(admin)).await?;
        tx.commit().await.map(|()| true)
    }

    /// Where the key comes from, for an operator to read.
    pub fn key_place(&self) -> String {
        match self.settings.secret_key {
            Some(_) => "the present secret_key".into(),
            None => format!("the text in {}", self.settings.data_dir.join("secret.key").display()),
        }
    }
}
