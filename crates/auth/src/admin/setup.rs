//! The set-up link, which makes the first admin of an installation that has no accounts.

use latchkey_contract::{Code, Method, User, msg};
use serde::{Deserialize, Serialize};

use super::NewUser;
use crate::Auth;
use crate::flows::login::{LoginContext, LoginOutcome};
use crate::model::clock::HOUR;
use crate::model::{AuthMethod, Caller, Event, Result, Secret};
use crate::security::flow_state::FlowState;
use crate::store::{Conn, flow_states, users};

pub const SETUP_PATH: &str = "/setup";

#[derive(Serialize, Deserialize)]
struct SetupLink;

impl FlowState for SetupLink {
    const KIND: &str = "setup";
}

#[derive(Default)]
pub struct FirstAdmin {
    pub token: String,
    pub email: String,
    pub name: String,
    /// Ignored where passwords are off.
    pub password: String,
    /// Where the login leads.
    pub next: String,
}

impl Auth {
    /// A new link, good for an hour; `None` if there is an account. Those of other nodes stay good.
    pub async fn issue_setup_link(&self) -> Result<Option<String>> {
        if users::any(&mut self.db.read()).await? {
            return Ok(None);
        }
        let (token, mut tx) = (Secret::random(), self.db.write().await?);
        self.flow_states.save(&mut tx, token.expose(), None, &SetupLink, HOUR).await?;
        tx.commit().await?;
        Ok(Some(format!("{}{SETUP_PATH}?token={}", self.settings.origin(), token.expose())))
    }

    /// Spends nothing.
    pub async fn open_setup_link(&self, token: &str) -> Result<()> {
        self.require_setup_link(&mut self.db.read(), token).await
    }

    async fn require_setup_link(&self, conn: &mut Conn, token: &str) -> Result<()> {
        if users::any(conn).await? {
            return Err(Code::NotFound.into());
        }
        match self.flow_states.load::<SetupLink>(conn, token.trim()).await? {
            Some(SetupLink) => Ok(()),
            None => Err(self.refusal(Code::LinkInvalid, msg::ERROR_SETUP_LINK).into()),
        }
    }

    /// Makes the admin, and logs them in.
    pub async fn complete_setup(
        &self,
        caller: &Caller,
        first: &FirstAdmin,
    ) -> Result<LoginOutcome> {
        self.throttle.check(caller)?;
        self.open_setup_link(&first.token).await?;
        let (email, name) = (first.email.clone(), first.name.clone());
        let roles = vec![User::ADMIN.into()];
        let mut account =
            self.validate_new_user(&NewUser { email, name, roles, ..NewUser::default() })?;
        let mut method = AuthMethod::MagicLink;
        if self.site.offers(Method::Password) {
            self.check_new_password("password", &first.password, &account.user).await?;
            account.password_hash = Some(self.hasher.hash(&first.password).await?);
            method = AuthMethod::Password;
        }

        let mut tx = self.db.write_for("setup").await?;
        self.require_setup_link(&mut tx, &first.token).await?;
        // With them goes every set-up link, which would else come alive if the accounts were deleted.
        flow_states::delete_all(&mut tx).await?;
        self.insert_user(&mut tx, &account).await?;
        let record = Event::UserCreated.on(&account.user).by("setup").detail(User::ADMIN);
        self.audit.record(&mut tx, caller, record).await?;
        let login = LoginContext::new(method, &account.user.email, false, &first.next);
        let outcome = self.complete_login(&mut tx, caller, &account, login).await;
        tx.commit_unless_fault(outcome).await
    }
}
