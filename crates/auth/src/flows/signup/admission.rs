//! Who may join. Every account that its own user makes is made by [`Auth::admit`].

use latchkey_contract::{Code, Refusal, msg};

use crate::Auth;
use crate::model::{Account, Caller, Error, Event, Result, Secret, identifier};
use crate::store::signups::Signup;
use crate::store::{Conn, invitations, users};

/// Of the admins, this many are told of a request.
const MOST_ADMINS_MAILED: i64 = 50;
const MOST_DOMAINS_NAMED: usize = 3;

impl Auth {
    /// Spends nothing.
    pub async fn open_invitation(&self, token: &Secret) -> Result<()> {
        self.invitation_id(&mut self.db.read(), token).await.map(drop)
    }

    async fn invitation_id(&self, conn: &mut Conn, token: &Secret) -> Result<String> {
        invitations::live(conn, token.hashed(), self.now())
            .await?
            .ok_or_else(|| self.dead_invitation())
    }

    fn dead_invitation(&self) -> Error {
        self.refusal(Code::RegistrationClosed, msg::ERROR_INVITATION_INVALID).into()
    }

    /// Refuses unless sign-up is open, or the caller has an invitation.
    pub async fn may_sign_up(&self, caller: &Caller) -> Result<()> {
        self.invitation_of(&mut self.db.read(), caller).await.map(drop)
    }

    /// The same, with the invitation's id.
    pub(crate) async fn invitation_of(
        &self,
        conn: &mut Conn,
        caller: &Caller,
    ) -> Result<Option<String>> {
        match &caller.invitation {
            Some(token) => self.invitation_id(conn, token).await.map(Some),
            None => self.require_open_registration().map(|()| None),
        }
    }

    pub(super) fn require_open_registration(&self) -> Result<()> {
        if self.settings.registration.open { Ok(()) } else { Err(Code::RegistrationClosed.into()) }
    }

    /// It depends on the address alone, and so tells nothing of who has an account.
    pub(crate) fn require_allowed_address(&self, field: &str, address: &str) -> Result<()> {
        if self.settings.registration.allows_address(address) {
            return Ok(());
        }
        let domains = &self.settings.registration.domains;
        // A long list is likely one of customers, and no help in a message.
        let message = if domains.len() <= MOST_DOMAINS_NAMED {
            msg::ERROR_DOMAIN_NOT_ALLOWED
        } else {
            msg::ERROR_DOMAIN_NOT_LISTED
        };
        let values =
            [("email", &*identifier::normalise(address)), ("domains", &domains.join(", "))];
        Err(Refusal::new(Code::InvalidInput, self.text().fill(message, &values))
            .about(field)
            .into())
    }

    /// The rules may have changed since the sign-up, and its invitation may have run out.
    pub(super) async fn require_admissible(&self, conn: &mut Conn, signup: &Signup) -> Result<()> {
        match &signup.invitation_id {
            Some(id) if !invitations::is_live(conn, id, self.now()).await? => {
                return Err(self.dead_invitation());
            }
            Some(_) => {}
            None => self.require_open_registration()?,
        }
        self.require_allowed_address("email", &signup.email)
    }

    /// Stores the account of someone who has proved its address, and uses their invitation.
    /// `provider` is where they came from, if from one.
    pub(crate) async fn admit(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        mut account: Account,
        invitation_id: Option<&str>,
        provider: Option<&str>,
    ) -> Result<Account> {
        let rules = &self.settings.registration;
        self.require_allowed_address("email", &account.user.email)?;
        let invited_as = match invitation_id {
            Some(id) => invitations::spend(tx, id, self.now())
                .await?
                .ok_or_else(|| self.dead_invitation())?,
            None => self.require_open_registration().map(|()| Vec::new())?,
        };
        for role in rules.roles.iter().chain(&invited_as) {
            if !account.user.has_role(role) {
                account.user.roles.push(role.clone());
            }
        }
        account.last_language = account.last_language.or_else(|| caller.language.clone());
        account.approval_pending = rules.approval && invitation_id.is_none();
        self.insert_user(tx, &account).await?;

        let actor = invitation_id.map(|id| format!("invitation:{id}"));
        let mut record = Event::UserCreated.on(&account.user);
        if let Some(actor) = &actor {
            record = record.by(actor);
        }
        if let Some(provider) = provider {
            record = record.detail(provider);
        }
        self.audit.record(tx, caller, record).await?;
        if account.approval_pending {
            self.audit.record(tx, caller, Event::ApprovalRequested.on(&account.user)).await?;
            for admin in users::admins(tx, MOST_ADMINS_MAILED).await? {
                self.mailer.send_approval_request(tx, &admin, &account.user).await?;
            }
        }
        Ok(account)
    }
}
