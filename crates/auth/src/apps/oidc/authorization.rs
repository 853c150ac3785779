//! One login at one app. Its code is generation 0, and each refresh token the next. A token is
//! `id.generation.signature`, so none is stored, and the reuse of an earlier one is detected.

use super::{deny, lists, scopes};
use crate::Auth;
use crate::model::app::App;
use crate::model::clock::Millis;
use crate::model::{Account, Caller, Event, Result, Session, secret};
use crate::store::authorizations::{self, Authorization};
use crate::store::{Conn, users};

impl Auth {
    pub(super) fn new_authorization(
        &self,
        session: &Session,
        client: &App,
        expires_at: Millis,
    ) -> Authorization {
        Authorization {
            id: secret::new_id(),
            user_id: session.user.id.clone(),
            client_id: client.id.clone(),
            session_id: session.id.clone(),
            sid: Some(self.session_alias(&session.id)),
            auth_time: session.created_at,
            second_factor: session.second_factor,
            expires_at,
            ..Authorization::default()
        }
    }

    /// Opens a transaction that stores it, for the caller's session.
    pub(super) async fn begin_authorization(
        &self,
        caller: &Caller,
        client: &App,
        authorization: &Authorization,
        consented: bool,
    ) -> Result<Conn> {
        let (mut tx, Account { user, .. }) = self.sessions.begin(caller.full_session()?).await?;
        self.ensure_app_row(&mut tx, client).await?;
        if consented {
            self.record_consent(&mut tx, caller, &user, client, &authorization.scope).await?;
        }
        authorizations::insert(&mut tx, authorization).await?;
        let record = Event::AppLogin.on(&user).detail(&client.details.name);
        self.audit.record(&mut tx, caller, record).await.map(|()| tx)
    }

    /// What apps know a session by.
    pub(super) fn session_alias(&self, session_id: &str) -> String {
        self.keys.sign(&["sid", session_id])
    }

    pub(super) fn sid(&self, authorization: &Authorization) -> String {
        authorization.sid.clone().unwrap_or_else(|| self.session_alias(&authorization.session_id))
    }

    pub(super) fn generation_token(&self, id: &str, generation: i64) -> String {
        format!(
            "{id}.{generation}.{}",
            self.keys.sign(&["authorization", id, &generation.to_string()])
        )
    }

    /// The id and the generation of a token that we made.
    fn read_generation_token<'a>(&self, token: &'a str) -> Option<(&'a str, i64)> {
        let (id, (generation, signature)) =
            token.split_once('.').and_then(|(id, rest)| Some((id, rest.split_once('.')?)))?;
        Some((id, generation.parse().ok()?))
            .filter(|_| self.keys.verify(&["authorization", id, generation], signature))
    }

    /// For a code or a refresh token of this app's, with its generation.
    pub(super) async fn own_authorization(
        &self,
        client: &App,
        token: &str,
    ) -> Result<Option<(Authorization, i64)>> {
        let Some((id, generation)) = self.read_generation_token(token) else {
            return Ok(None);
        };
        let found = authorizations::by_id(&mut self.db.read(), id).await?;
        Ok(found.filter(|found| found.client_id == client.id).map(|found| (found, generation)))
    }

    /// When each refresh token that may still be used again was first used, the newest first.
    pub(super) fn uses_within_grace(&self, authorization: &Authorization) -> Vec<Millis> {
        let (now, grace) = (self.now(), self.settings.oidc.refresh_grace.0);
        let times = authorization.refreshed_at.split_whitespace().map_while(|it| it.parse().ok());
        // Another node's clock may be ahead, which must not make a grace where there is none.
        times.take_while(|at: &Millis| (now - at).max(0) < grace).collect()
    }

    /// Whether the token of this generation is the latest, or was replaced within the grace period.
    pub(super) fn is_usable(&self, authorization: &Authorization, generation: i64) -> bool {
        let behind = authorization.generation - generation;
        (0..=self.uses_within_grace(authorization).len() as i64).contains(&behind)
    }

    /// The user, if nothing has come between them and the app since; otherwise a refusal as `error`.
    /// It may write, so never call it inside a transaction.
    pub(super) async fn still_authorized(
        &self,
        authorization: &Authorization,
        client: &App,
        error: &'static str,
    ) -> Result<Account> {
        let offline = authorization.generation > 0
            && lists(&scopes::known(client, &authorization.scope), "offline_access");
        if self.now() >= authorization.expires_at {
            return Err(deny(
                error,
                match authorization.generation {
                    0 => "the code has expired",
                    _ => "the login at the app is older than oidc.refresh_ttl",
                },
            ));
        }
        if !offline && self.sessions.by_id(authorization.session_id.clone()).await?.is_none() {
            return Err(deny(error, "the session has ended; only offline_access outlives it"));
        }
        let account = users::by_id(&mut self.db.read(), &authorization.user_id).await?;
        let Some(account) = account.filter(|account| !account.disabled) else {
            return Err(deny(error, "the user is disabled or deleted"));
        };
        let needs_factor = client.details.second_factor
            || self.settings.second_factor.is_required_for(&account.user);
        if self.forced_change.of_account(&account).is_some() {
            Err(deny(error, "the user must change their password"))
        } else if !client.details.admits(&account.user) {
            Err(deny(error, "the user no longer has the role that this app needs"))
        } else if needs_factor && !authorization.second_factor {
            Err(deny(error, "the login had no second factor, and one is now demanded"))
        } else {
            Ok(account)
        }
    }
}
