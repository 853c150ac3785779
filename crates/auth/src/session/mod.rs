//! Sessions: one row each, read afresh on every request, so that ending one takes effect at once
//! on every node.

mod last_seen;
mod reader;
mod revoke;
mod tokens;

use latchkey_contract::{ChangeReason, Code};

pub(crate) use revoke::end_grants;
pub use tokens::SessionKey;

use crate::Auth;
use crate::model::clock::Millis;
use crate::model::{Account, AuthMethod, Caller, Result, Session};
use crate::store::sessions::{self, Cutoffs};
use crate::store::{Conn, Db, users};

pub(crate) struct Sessions {
    reader: reader::Reader,
    touches: last_seen::Touches,
}

impl Sessions {
    pub fn start(db: Db) -> Self {
        Self { reader: reader::Reader::start(db), touches: last_seen::Touches::default() }
    }
}

impl Auth {
    pub async fn session_by_cookie(&self, key: SessionKey) -> Result<Option<Session>> {
        Ok(self.session(key.id()).await?.map(|session| Session { by_cookie: true, ..session }))
    }

    /// The live session with this id. Reading it counts as using it.
    pub(crate) async fn session(&self, id: String) -> Result<Option<Session>> {
        let Some(stored) = self.sessions.reader.load(id.clone()).await? else {
            return Ok(None);
        };
        let now = self.now();
        let last_seen_at = self.last_seen(&id, stored.last_seen_at);
        if now >= self.session_end(stored.created_at, last_seen_at, stored.remember) {
            return Ok(None);
        }
        // The setting, or the user's roles, may have changed since the login.
        if !stored.second_factor && self.requires_second_factor(&stored.user) {
            return Ok(None);
        }
        self.touch(&id, stored.last_seen_at, self.idle_limit(stored.remember)).await?;
        Ok(Some(Session {
            must_change: self.session_must_change(
                stored.method,
                stored.ordered_change,
                stored.password_changed_at,
            ),
            expires_at: self.session_end(stored.created_at, now, stored.remember),
            id,
            user: stored.user,
            created_at: stored.created_at,
            method: stored.method,
            second_factor: stored.second_factor,
            by_cookie: false,
        }))
    }

    pub(crate) fn idle_limit(&self, remember: bool) -> Millis {
        let limits = &self.settings.session;
        limits.remember.0.filter(|_| remember).unwrap_or(limits.idle.0)
    }

    fn session_end(&self, created_at: Millis, last_seen_at: Millis, remember: bool) -> Millis {
        (last_seen_at + self.idle_limit(remember)).min(created_at + self.settings.session.max_age.0)
    }

    pub(crate) fn session_must_change(
        &self,
        method: AuthMethod,
        ordered: Option<ChangeReason>,
        changed_at: Option<Millis>,
    ) -> Option<ChangeReason> {
        let temporary =
            (method == AuthMethod::TemporaryPassword).then_some(ChangeReason::Temporary);
        self.must_change(temporary.or(ordered), changed_at)
    }

    pub(crate) fn is_recent(&self, session: &Session) -> bool {
        self.now() - session.created_at < self.settings.session.recent.0
    }

    /// For changes to how the account logs in, which a password alone must not allow.
    pub(crate) fn recent_session<'a>(&self, caller: &'a Caller) -> Result<&'a Session> {
        let session = caller.full_session()?;
        if self.is_recent(session) { Ok(session) } else { Err(Code::RecentLoginRequired.into()) }
    }

    /// The session's account, under the user's lock, provided that the session has not been ended
    /// since the request began.
    pub(crate) async fn live_account(&self, tx: &mut Conn, session: &Session) -> Result<Account> {
        let live = sessions::exists(tx, &session.id).await?;
        let account = users::by_id(tx, &session.user.id).await?;
        account.filter(|_| live).ok_or(Code::Unauthenticated.into())
    }

    pub(crate) async fn begin_as(&self, session: &Session) -> Result<(Conn, Account)> {
        let mut tx = self.db.write_for(&session.user.id).await?;
        let account = self.live_account(&mut tx, session).await?;
        Ok((tx, account))
    }

    /// For last-seen times that are known to be complete up to `settled`.
    pub(crate) fn session_cutoffs(&self, settled: Millis) -> Cutoffs {
        Cutoffs {
            created_at: self.now() - self.settings.session.max_age.0,
            last_seen_at: settled - self.idle_limit(false),
            last_seen_at_if_remembered: settled - self.idle_limit(true),
        }
    }
}
