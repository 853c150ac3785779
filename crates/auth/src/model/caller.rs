//! Who makes a request.

use std::net::IpAddr;

use latchkey_contract::{Code, User};

use super::{Result, Scope, Secret, Session};

/// Who is asking, as far as the request shows.
#[derive(Clone, Debug, Default)]
pub struct Caller {
    pub ip: Option<IpAddr>,
    pub user_agent: String,
    pub session: Option<Session>,
    /// The device cookie.
    pub devices: String,
    /// The cookie that ties a sign-up, or a login at a provider, to the browser that began it.
    pub browser: Option<Secret>,
    /// The cookie of "Remember this device".
    pub trusted: Option<Secret>,
    /// The cookie of a login that waits for its second factor.
    pub challenge: Option<Secret>,
    /// The token of the invitation link that the caller came by.
    pub invitation: Option<Secret>,
    /// The tag of the language that the request asks for, if it asks for one on offer.
    pub language: Option<String>,
    console: bool,
    key: Option<Key>,
}

/// An API key that has been checked.
#[derive(Clone, Debug)]
struct Key {
    id: String,
    actor: String,
    scopes: Vec<Scope>,
}

impl Caller {
    pub fn at(ip: IpAddr, user_agent: &str) -> Self {
        Self { ip: Some(ip), user_agent: user_agent.chars().take(300).collect(), ..Self::default() }
    }

    /// The command line, which may do whatever an admin may.
    pub fn console() -> Self {
        Self { console: true, ..Self::default() }
    }

    /// The same address, and nothing else of this caller.
    pub(crate) fn with_key(&self, id: String, name: &str, scopes: Vec<Scope>) -> Self {
        let key = Some(Key { id, actor: format!("key:{name}"), scopes });
        Self { ip: self.ip, user_agent: self.user_agent.clone(), key, ..Self::default() }
    }

    /// `None` unless it is a key.
    pub(crate) fn scopes(&self) -> Option<&[Scope]> {
        self.key.as_ref().map(|key| &key.scopes[..])
    }

    /// The name of the admin or of the key, for the audit log. It says nothing of a key's scopes.
    pub(crate) fn actor(&self) -> Result<&str> {
        self.key.as_ref().map_or_else(|| self.admin(), |key| Ok(&key.actor))
    }

    /// Of the user or the key.
    pub(crate) fn actor_id(&self) -> Option<&str> {
        let user = self.session.as_ref().map(|session| &*session.user.id);
        user.or(self.key.as_ref().map(|key| &*key.id))
    }

    pub(crate) fn is_console(&self) -> bool {
        self.console
    }

    pub(crate) fn address(&self) -> String {
        self.ip.map(|ip| ip.to_string()).unwrap_or_default()
    }

    /// The session, even if it must change its password first.
    pub fn any_session(&self) -> Result<&Session> {
        self.session.as_ref().ok_or(Code::Unauthenticated.into())
    }

    /// The session, if nothing stands between it and the site.
    pub fn full_session(&self) -> Result<&Session> {
        let session = self.any_session()?;
        match session.must_change {
            Some(_) => Err(Code::PasswordChangeRequired.into()),
            None => Ok(session),
        }
    }

    /// The admin's name, for the audit log. A key is no admin, whatever its scopes.
    pub fn admin(&self) -> Result<&str> {
        if self.console {
            return Ok("console");
        }
        let user = &self.full_session()?.user;
        if user.has_role(User::ADMIN) { Ok(&user.email) } else { Err(Code::Forbidden.into()) }
    }
}
