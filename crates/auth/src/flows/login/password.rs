//! Logging in with a password.

use latchkey_contract::request::Login;
use latchkey_contract::validate::{Check, EMAIL_MAX};
use latchkey_contract::{Code, Method, msg};

use super::{Entry, Grant, Proof};
use crate::Auth;
use crate::model::{Caller, Error, Result, identifier};
use crate::security::lockout::{Guess, Hold};
use crate::security::password::Match;
use crate::store::users::{self, Account};
use crate::store::{Conn, sql};
use crate::telemetry::audit::{self, Event};

/// What hashing found, before the verdict.
#[derive(Clone, Copy)]
enum Finding {
    /// Not hashed, because of this hold.
    Held(Hold),
    Wrong,
    /// Right for a sign-up that waits for its link.
    Pending,
    /// Right as of this password generation.
    Right {
        generation: i64,
        outdated: bool,
    },
}

/// Whichever of the three fields names the user, with its value.
fn typed_identifier(request: &Login) -> (&'static str, &str) {
    let named = [
        ("email", &*request.email),
        ("username", &request.username),
        ("account", &request.account),
    ];
    named.into_iter().find(|(_, typed)| !typed.trim().is_empty()).unwrap_or(named[0])
}

impl Auth {
    pub async fn login(&self, caller: &Caller, request: &Login, next: &str) -> Result<Grant> {
        self.require_method(Method::Password)?;
        self.throttle(caller).inspect_err(|_| {
            // In the log alone: a row for each would let a flood write to the database.
            let identifier = audit::recorded(typed_identifier(request).1);
            tracing::info!(identifier, ip = caller.address(), "a login attempt was throttled");
        })?;
        let typed = self.validate_login(request)?;
        self.count_attempt(self.try_password(caller, typed, request, next).await)
    }

    fn validate_login<'a>(&self, request: &'a Login) -> Result<&'a str> {
        let (field, typed) = typed_identifier(request);
        // Whatever the setting, what would not fit the audit log is refused.
        let is_too_long = typed.trim().chars().count() > EMAIL_MAX;
        let check = match self.site.identifier_check() {
            Check::Required(_) if is_too_long => Check::Account,
            check => check,
        };
        self.validate(&[(field, typed, check), ("password", &request.password, Check::Password)])
            .map_err(|error| match error {
            Error::Refused(mut refusal) if refusal.code == Code::MissingFields => {
                refusal.message = self.text().get(msg::LOGIN_MISSING);
                Error::Refused(refusal)
            }
            other => other,
        })?;
        Ok(typed)
    }

    async fn try_password(
        &self,
        caller: &Caller,
        typed: &str,
        request: &Login,
        next: &str,
    ) -> Result<Grant> {
        let key = identifier::key(typed);
        let account = users::by_key(&mut self.db.read(), &key).await?;
        let entry = Entry::new(Proof::Password, typed, request.remember_me, next);
        let address = account.as_ref().map_or(&key, |account| &account.email_key);
        if let Some(link) = self.temporary_password(address, &request.password).await? {
            let entry = Entry { proof: Proof::TemporaryPassword, ..entry };
            return Box::pin(self.login_by_link(caller, &link, entry)).await;
        }
        let guess = Guess { caller, typed, key: &key, account: account.as_ref() };
        let finding = self.examine(&guess, &request.password).await?;
        // Boxed, so that the many logins that wait for a hash do not each hold room for this.
        let outcome = Box::pin(async {
            let (mut tx, account) = self.begin_verdict(&guess).await?;
            let guess = Guess { account: account.as_ref(), ..guess };
            let outcome = self.settle_login(&mut tx, &guess, finding, entry).await;
            tx.settle(outcome).await
        });
        let outcome = outcome.await;
        if let (
            Some(account),
            Finding::Right { outdated: true, .. },
            Ok(_) | Err(Error::Challenged(_)),
        ) = (&account, finding, &outcome)
            && let Err(error) = self.upgrade_hash(account, &request.password).await
        {
            tracing::warn!(%error, "an outdated hash stays until the next login");
        }
        outcome
    }

    /// A right password takes exactly the hashes that a wrong one does. With fewer, it would
    /// overtake the wrong ones of a burst before they were counted; with more, it would stand out.
    async fn examine(&self, guess: &Guess<'_>, password: &str) -> Result<Finding> {
        let found = match self.weigh(guess, password).await? {
            Ok(found) => found,
            Err(hold) => return Ok(Finding::Held(hold)),
        };
        let generation = guess.account.map_or(0, |account| account.generation);
        Ok(match (found, self.is_pending_password(guess.key, password).await?) {
            (Match::No, true) => Finding::Pending,
            (Match::No, false) => Finding::Wrong,
            _ => Finding::Right { generation, outdated: found == Match::Outdated },
        })
    }

    async fn upgrade_hash(&self, account: &Account, password: &str) -> Result<()> {
        let hash = self.hasher.hash(password).await?;
        let update = "UPDATE users SET password_hash = $1 WHERE id = $2 AND generation = $3";
        self.db.run(sql!(update, hash, &account.user.id, account.generation)).await.map(drop)
    }

    async fn settle_login(
        &self,
        tx: &mut Conn,
        guess: &Guess<'_>,
        finding: Finding,
        entry: Entry<'_>,
    ) -> Result<Grant> {
        let mut standing = self.standing(tx, guess).await?;
        let earlier = if let Finding::Held(hold) = finding { Some(hold) } else { None };
        self.refuse_if_held(tx, guess, &mut standing, earlier).await?;

        let login = &self.settings.login;
        let (event, message) = match (guess.account, finding) {
            (Some(account), Finding::Right { generation, .. })
                if generation == account.generation =>
            {
                if account.verified && !account.disabled {
                    self.accept_guess(tx, &standing).await?;
                    return self.admit(tx, guess.caller, account, entry).await;
                }
                let (event, code) = match account.disabled {
                    true => (Event::LoginDisabled, Code::AccountDisabled),
                    false => (Event::LoginUnverified, Code::EmailUnverified),
                };
                if login.reveal_account_status {
                    self.audit_guess(tx, guess, event).await?;
                    return Err(code.into());
                }
                (event, msg::ERROR_INVALID_CREDENTIALS)
            }
            (_, Finding::Pending) => (Event::LoginUnverified, msg::ERROR_INVALID_CREDENTIALS),
            (Some(_), _) => (Event::WrongPassword, msg::ERROR_INVALID_CREDENTIALS),
            (None, _) if login.reveal_unknown_accounts => {
                (Event::UnknownUser, msg::ERROR_UNKNOWN_ACCOUNT)
            }
            (None, _) => (Event::UnknownUser, msg::ERROR_INVALID_CREDENTIALS),
        };
        // A sign-up's password is counted too. Anyone can sign up with a taken address, and
        // would otherwise get a free guess at its real password with each sign-up.
        let refusal = self.refuse_wrong(tx, guess, &mut standing, event, message).await?;
        let told = event == Event::LoginUnverified
            && login.reveal_account_status
            && refusal.code() == Code::InvalidCredentials;
        Err(if told { Code::EmailUnverified.into() } else { refusal })
    }
}
