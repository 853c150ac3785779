//! Writes an import in many short transactions, so that logins go on between them, and yet all at
//! once: the `accounts` view hides its rows for as long as it has a row in `imports`.

use std::time::Duration;

use super::checking::ADDRESS_CLAIMS;
use super::person::Person;
use super::summary::Progress;
use crate::Auth;
use crate::model::clock::Millis;
use crate::model::{Account, Caller, Error, Event, MustEnrol, Result, secret};
use crate::security::password::{KnownKeys, Stored};
use crate::store::factors::{self, StoredFactor};
use crate::store::identities::{self, StoredIdentity};
use crate::store::spool::Spool;
use crate::store::{Conn, imports, signups, users};

const BATCH: usize = 1000;
/// A waiting server only polls SQLite's lock, so it needs a gap to find it free.
const GAP: Duration = Duration::from_millis(10);

/// What one transaction writes.
#[derive(Default)]
struct Batch {
    accounts: Vec<Account>,
    factors: Vec<StoredFactor>,
    identities: Vec<StoredIdentity>,
}

/// Random ids that rise with `index`. The accounts come in the order of their addresses, so each
/// batch then touches few pages of either index.
fn rising_id(index: usize, total: usize) -> String {
    let stride = u64::MAX / total as u64;
    let high = index as u64 * stride + rand::random_range(..stride);
    secret::uuid_from((u128::from(high) << 64 | u128::from(rand::random::<u64>())).to_be_bytes())
}

impl Auth {
    pub(super) async fn store_all(
        &self,
        caller: &Caller,
        spool: &mut Spool,
        total: usize,
        progress: impl Fn(Progress),
    ) -> Result<()> {
        // An earlier run that was interrupted would hold the very addresses that this one brings.
        self.abandon_imports(Millis::MAX).await?;
        let id = secret::new_id();
        imports::insert(&self.db, &id, self.now()).await?;
        let stored = self.stage(caller, &id, spool, total, progress).await;
        if stored.is_err() {
            // If this fails too, the rows stay hidden until the next import or purge.
            let _ = self.remove_import(&id).await;
        }
        stored
    }

    async fn stage(
        &self,
        caller: &Caller,
        id: &str,
        spool: &mut Spool,
        total: usize,
        progress: impl Fn(Progress),
    ) -> Result<()> {
        let (mut last, mut done, mut keys) = (String::new(), 0, KnownKeys::default());
        while done < total {
            let mut batch = Batch::default();
            for (claim, json) in spool.accepted_after(ADDRESS_CLAIMS, &last)? {
                let mut person = Person::from_json(&json)?;
                super::person::fill(&mut person.id, rising_id(done, total));
                self.add_to_batch(&mut batch, person, &mut keys).await?;
                (last, done) = (claim, done + 1);
            }
            self.write_batch(id, batch).await?;
            progress(Progress::Writing(done, total));
            tokio::time::sleep(GAP).await;
        }
        let mut tx = self.resume_import(id).await?;
        imports::delete(&mut tx, id).await?;
        signups::delete_imported(&mut tx, id).await?;
        let count = total.to_string();
        self.audit
            .record(
                &mut tx,
                caller,
                Event::UsersImported.of("", None).by(caller.admin()?).detail(&count),
            )
            .await?;
        tx.commit().await
    }

    async fn add_to_batch(
        &self,
        batch: &mut Batch,
        person: Person,
        keys: &mut KnownKeys,
    ) -> Result<()> {
        let now = self.now();
        let mut account = Account {
            password_changed_at: person.password_changed_at.unwrap_or(now),
            ordered_change: person.must_change,
            verified: person.verified == Some(true),
            disabled: person.disabled,
            approval_pending: person.approval_pending,
            password_expires_at: person.password_expires_at,
            language: person.language.clone(),
            last_language: person.last_language.clone(),
            disabled_until: person.banned_until,
            created_at: person.created_at.unwrap_or(now),
            last_login_at: person.last_login_at,
            attributes: person.attributes,
            weak_hash: Stored::parse(&person.password_hash).is_ok_and(|hash| hash.is_weak()),
            must_enrol: person.second_factor.map(|_| MustEnrol::AfterMailbox),
            ..Account::new(&person.email, &person.username, &person.name, now)
        };
        account.password_hash = match (person.password_hash, &*person.plain_password) {
            (hash, _) if !hash.is_empty() => Some(self.hash_keys.seal(hash, keys).await?),
            (_, "") => None,
            (_, plain) => Some(self.hasher.hash(plain).await?),
        };
        for factor in person.factors {
            batch.factors.push(factor.into_stored(&person.id, &self.keys, now)?);
        }
        batch.identities.extend(
            person.identities.into_iter().map(|linked| linked.into_stored(&person.id, now)),
        );
        (account.user.id, account.user.roles) = (person.id, person.roles);
        batch.accounts.push(account);
        Ok(())
    }

    async fn write_batch(&self, id: &str, batch: Batch) -> Result<()> {
        let rows = users::Batch::new(&batch.accounts, Some(id));
        let mut tx = self.resume_import(id).await?;
        let is_whole = users::insert(&mut tx, rows).await?
            && factors::insert_all(&mut tx, &batch.factors).await?
            && identities::insert_all(&mut tx, &batch.identities).await?;
        match is_whole {
            true => tx.commit().await,
            false => Err(Error::Unavailable(
                "one of these accounts was made meanwhile; nothing was imported".into(),
            )),
        }
    }

    async fn resume_import(&self, id: &str) -> Result<Conn> {
        let mut tx = self.db.write().await?;
        match imports::touch(&mut tx, id, self.now()).await? {
            false => Err(Error::Unavailable(
                "another import has taken over; nothing was imported".into(),
            )),
            true => Ok(tx),
        }
    }

    /// Removes the unfinished imports that have not moved since `idle_since`.
    pub(crate) async fn abandon_imports(&self, idle_since: Millis) -> Result<()> {
        for id in imports::idle_since(&mut self.db.read(), idle_since).await? {
            self.remove_import(&id).await?;
        }
        Ok(())
    }

    async fn remove_import(&self, id: &str) -> Result<()> {
        // No row means that it finished after all, and its accounts are real.
        if !imports::abandon(&self.db, id).await? {
            return Ok(());
        }
        while users::delete_some_of_import(&self.db, id, BATCH).await? {
            tokio::time::sleep(GAP).await;
        }
        let mut tx = self.db.write().await?;
        imports::delete(&mut tx, id).await?;
        tx.commit().await
    }
}
