//! The keys by which programs use the admin API.

use latchkey_contract::validate::Check;
use latchkey_contract::{Code, Msg, Refusal, msg};

use crate::Auth;
use crate::model::clock::{MINUTE, Millis};
use crate::model::{Caller, Error, Event, Result, Scope, Secret, Session, secret};
use crate::settings::Span;
use crate::store::Conn;
use crate::store::api_keys::{self, ApiKey, NewKey};

/// By this a secret scanner knows a key, and we tell one from a user's token.
const PREFIX: &str = "lkey_";
const LAST_USE_EVERY: Millis = MINUTE;

impl Auth {
    /// Returns its id and the key, which cannot be had again.
    pub async fn add_api_key(
        &self,
        caller: &Caller,
        name: &str,
        scopes: &[String],
        expires_in: Option<Span>,
    ) -> Result<(String, Secret)> {
        let (admin, name) = (self.recent_admin(caller)?, name.trim());
        self.validator.check(&[("name", name, Check::Required(msg::ERROR_KEY_NAME))])?;
        self.validator.check(&[("name", name, Check::Name)])?;
        let scopes = self.validate_scopes(scopes)?;
        if expires_in.is_some_and(|span| span.0 <= 0) {
            return Err(self.refuse_key("expiresIn", msg::ERROR_EXPIRY, ""));
        }
        let (id, key) =
            (secret::new_id(), Secret::presented(&[PREFIX, Secret::random().expose()].concat()));
        let new = NewKey {
            id: &id,
            hash: key.hashed(),
            name,
            scopes: &scopes,
            created_by: admin,
            creator_id: caller.actor_id(),
            expires_at: expires_in.map(|span| self.now() + span.0),
        };
        let mut tx = self.begin_as_admin(caller).await?;
        if !api_keys::insert(&mut tx, new, self.now()).await? {
            return Err(self.refuse_key("name", msg::ERROR_KEY_NAME_TAKEN, name));
        }
        self.record_action(&mut tx, caller, Event::ApiKeyCreated.of(name, None).detail(&scopes))
            .await?;
        if let Some(Session { user, .. }) = &caller.session {
            self.mailer
                .send_credentials_changed(&mut tx, caller, user, msg::MAIL_API_KEY_BODY, name)
                .await?;
        }
        tx.commit().await.map(|()| (id, key))
    }

    /// For what would outlast the session: if that has just been ended, it must not come too late
    /// to be removed with the rest.
    pub(super) async fn begin_as_admin(&self, caller: &Caller) -> Result<Conn> {
        match &caller.session {
            Some(session) => Ok(self.sessions.begin(session).await?.0),
            None => self.db.write().await,
        }
    }

    /// Returns them as they are to be stored.
    fn validate_scopes(&self, given: &[String]) -> Result<String> {
        let words =
            given.iter().flat_map(|list| list.split([',', ' '])).filter(|word| !word.is_empty());
        let scopes: Vec<Scope> = words
            .map(|word| {
                Scope::named(word)
                    .ok_or_else(|| self.refuse_key("scopes", msg::ERROR_KEY_SCOPE, word))
            })
            .collect::<Result<_>>()?;
        if scopes.is_empty() {
            return Err(self.refuse_key("scopes", msg::ERROR_KEY_NO_SCOPE, ""));
        }
        if scopes.contains(&Scope::AdminsWrite) && !scopes.contains(&Scope::UsersWrite) {
            return Err(self.refuse_key("scopes", msg::ERROR_KEY_ADMINS_ALONE, ""));
        }
        let held = Scope::ALL.into_iter().filter(|scope| scopes.contains(scope));
        Ok(held.map(Scope::name).collect::<Vec<_>>().join(","))
    }

    fn refuse_key(&self, field: &str, message: Msg, value: &str) -> Error {
        let all = Scope::ALL.map(Scope::name).join(", ");
        let text =
            self.text().fill(message, &[("value", &format!("{value:.100}")), ("scopes", &all)]);
        Refusal::new(Code::InvalidInput, text).about(field).into()
    }

    pub async fn list_api_keys(&self, caller: &Caller) -> Result<Vec<ApiKey>> {
        caller.admin()?;
        api_keys::all(&mut self.db.read(), self.now()).await
    }

    /// It stops working at once, on every node, and so do the invitation links that it has made.
    /// Returns its name.
    pub async fn delete_api_key(&self, caller: &Caller, id: &str) -> Result<String> {
        self.recent_admin(caller)?;
        let mut tx = self.db.write().await?;
        let name = self.remove_api_key(&mut tx, caller, id.trim(), caller.actor()?).await?;
        let name = name.ok_or_else(|| self.refusal(Code::NotFound, msg::ERROR_NO_SUCH_KEY))?;
        tx.commit().await.map(|()| name)
    }

    /// The API keys and the invitation links that a user has made.
    pub(crate) async fn delete_handed_out(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        user_id: &str,
        actor: &str,
    ) -> Result<()> {
        for id in api_keys::made_by(tx, user_id).await? {
            self.remove_api_key(tx, caller, &id, actor).await?;
        }
        self.delete_invitations_made_by(tx, caller, user_id, actor).await
    }

    async fn remove_api_key(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        id: &str,
        actor: &str,
    ) -> Result<Option<String>> {
        let name = api_keys::delete(tx, id).await?;
        if let Some(name) = &name {
            self.audit.record(tx, caller, Event::ApiKeyDeleted.of(name, None).by(actor)).await?;
            self.delete_invitations_made_by(tx, caller, id, actor).await?;
        }
        Ok(name)
    }

    /// The caller at `peer`'s address who holds the key, and has no session.
    pub async fn caller_by_api_key(&self, peer: &Caller, presented: &str) -> Result<Caller> {
        let (hash, now) = (Secret::presented(presented).hashed(), self.now());
        let key = match presented.starts_with(PREFIX) {
            true => api_keys::by_hash(&mut self.db.read(), hash).await?,
            false => None,
        };
        let key =
            key.ok_or_else(|| self.refusal(Code::Unauthenticated, msg::ERROR_KEY_REQUIRED))?;
        if key.expires_at.is_some_and(|end| end <= now) {
            return Err(self.refusal(Code::Unauthenticated, msg::ERROR_KEY_EXPIRED).into());
        }
        if key.last_used_at.is_none_or(|last| now - last >= LAST_USE_EVERY)
            && let Err(error) = api_keys::set_last_use(&self.db, &key.id, now).await
        {
            tracing::warn!(%error, "an API key's last use was not saved");
        }
        Ok(peer.with_key(
            key.id,
            &key.name,
            key.scopes.split(',').filter_map(Scope::named).collect(),
        ))
    }
}
