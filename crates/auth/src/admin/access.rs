//! What an admin, the command line and an API key may each do.

use latchkey_contract::{Code, Refusal, User, msg};

use crate::Auth;
use crate::model::{Caller, Result, Scope};

impl Auth {
    /// Lets in an admin, or a key that has the scope, and returns their name for the audit log.
    pub fn permit<'a>(&self, caller: &'a Caller, scope: Scope) -> Result<&'a str> {
        if lacks(caller, scope) {
            let text = self.text().fill(msg::ERROR_KEY_LACKS_SCOPE, &[("scope", scope.name())]);
            return Err(Refusal::new(Code::Forbidden, text).into());
        }
        caller.actor()
    }

    pub(super) fn permit_changing(&self, caller: &Caller, user: &User) -> Result<()> {
        match user.has_role(User::ADMIN) && lacks(caller, Scope::AdminsWrite) {
            true => Err(self.refusal(Code::Forbidden, msg::ERROR_KEY_AND_ADMINS).into()),
            false => Ok(()),
        }
    }

    /// For giving someone an account or roles. `roles` have been validated, and so split.
    pub(super) fn permit_granting(&self, caller: &Caller, roles: &[String]) -> Result<()> {
        if roles.iter().any(|role| role == User::ADMIN) && lacks(caller, Scope::AdminsWrite) {
            let refusal = self.refusal(Code::Forbidden, msg::ERROR_KEY_AND_ADMINS);
            return Err(refusal.about("roles").into());
        }
        self.require_recent_login(caller)
    }

    /// For what hands out access or cannot be undone, which a browser left open must not be enough
    /// for. Keys and the command line have no login to be old.
    pub fn require_recent_login(&self, caller: &Caller) -> Result<()> {
        match caller.session {
            Some(_) => self.sessions.require_recent(caller).map(drop),
            None => caller.actor().map(drop),
        }
    }

    pub(super) fn recent_admin<'a>(&self, caller: &'a Caller) -> Result<&'a str> {
        let admin = caller.admin()?;
        self.require_recent_login(caller).map(|()| admin)
    }
}

fn lacks(caller: &Caller, scope: Scope) -> bool {
    caller.scopes().is_some_and(|scopes| !scopes.contains(&scope))
}
