//! Completing a login: the one function that every method ends in.

use latchkey_contract::analytics::Step;
use latchkey_contract::{ChangeReason, Code, User};

use crate::Auth;
use crate::model::clock::Millis;
use crate::model::{Account, AuthMethod, Caller, Event, Result, Secret};
use crate::security::device_cookie;
use crate::security::lockout::LockState;
use crate::session::SessionKey;
use crate::settings::PasskeyOffer;
use crate::store::{Conn, users};

#[derive(Clone, Copy)]
pub(crate) struct LoginContext<'a> {
    pub method: AuthMethod,
    pub typed: &'a str,
    pub remember: bool,
    pub next: &'a str,
    /// Which one, for [`AuthMethod::Provider`].
    pub provider: Option<&'a str>,
}

impl<'a> LoginContext<'a> {
    pub fn new(method: AuthMethod, typed: &'a str, remember: bool, next: &'a str) -> Self {
        Self { method, typed, remember, next, provider: None }
    }

    /// For the audit log.
    pub fn audit_detail(&self) -> String {
        let method = self.method.name();
        self.provider.map_or_else(|| method.into(), |provider| format!("{method}:{provider}"))
    }
}

/// A new session, and all that the client is to be given with it.
pub struct LoginOutcome {
    pub key: SessionKey,
    /// The bearer token for the same session.
    pub token: String,
    /// The cookie for protected apps, if `session.cookie_domain` is set.
    pub app_cookie: Option<String>,
    pub device_cookie: String,
    /// Set if the user asked to skip the second factor on this device.
    pub trusted_cookie: Option<Secret>,
    /// How long the browser should keep the cookies; until it closes if `None`.
    pub keep_for: Option<Millis>,
    pub user: User,
    pub must_change: Option<ChangeReason>,
    /// Where the user goes, after any forced change.
    pub destination: String,
    /// Whether to show first the credentials that a reset left.
    pub review_due: bool,
    /// Whether to show first the page that offers a passkey.
    pub passkey_offer_due: bool,
    /// Whether this login proved the address, and so dropped a password that was chosen before.
    pub password_dropped: bool,
}

impl Auth {
    /// Starts a session for `account`, which was read inside `tx` under the user's lock.
    pub(crate) async fn complete_login(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        account: &Account,
        login: LoginContext<'_>,
    ) -> Result<LoginOutcome> {
        self.require_login_allowed(tx, caller, account, login.typed).await?;
        let second_factor = self.require_second_factor(tx, caller, account, login).await?;
        self.start_session(tx, caller, account, login, second_factor).await
    }

    /// What stops every login method.
    pub(crate) async fn require_login_allowed(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        account: &Account,
        typed: &str,
    ) -> Result<()> {
        let (event, refusal) = if account.disabled {
            (Event::LoginDisabled, Code::AccountDisabled.into())
        } else if account.approval_pending {
            (Event::LoginUnapproved, Code::ApprovalPending.into())
        } else if self.lockout.account_lock(tx, account).await? == Some(LockState::LockedUntilAdmin)
        {
            (Event::LoginLocked, self.lockout.refuse_locked(LockState::LockedUntilAdmin))
        } else {
            return Ok(());
        };
        self.audit.record(tx, caller, event.of(typed, Some(&account.user.id))).await?;
        Err(refusal)
    }

    /// For [`Self::complete_login`], and for the answer to the challenge that it made.
    pub(crate) async fn start_session(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        account: &Account,
        login: LoginContext<'_>,
        second_factor: bool,
    ) -> Result<LoginOutcome> {
        let (user, now) = (&account.user, self.now());
        let limits = &self.settings.session;
        let remember = login.remember && limits.remember.0.is_some();
        let key =
            self.sessions.create(tx, caller, user, login.method, remember, second_factor).await?;
        users::set_last_login(tx, &user.id, now).await?;
        self.alert_if_new_device(tx, caller, account).await?;
        self.note_language_of_login(tx, caller, account).await?;
        let record = Event::LoginSuccess.of(login.typed, Some(&user.id));
        self.audit.record(tx, caller, record.detail(&login.audit_detail())).await?;
        self.analytics.count(Step::LoginSucceeded);

        let changed_at = account.password_hash.as_ref().map(|_| account.password_changed_at);
        Ok(LoginOutcome {
            token: self.sessions.bearer_token(key, &user.id, now)?,
            app_cookie: self.app_cookie(&key.id()),
            device_cookie: device_cookie::renewed(&self.keys, caller, account),
            trusted_cookie: None,
            keep_for: remember.then_some(limits.max_age.0),
            must_change: self.forced_change.of_session(
                login.method,
                account.ordered_change,
                changed_at,
            ),
            destination: self.destination(user, login.next, account.last_login_at.is_none()),
            review_due: account.review_due && login.method.is_password_or_link(),
            passkey_offer_due: self
                .is_passkey_offer_due(tx, &user.id, login.method, PasskeyOffer::Page)
                .await?,
            password_dropped: false,
            user: user.clone(),
            key,
        })
    }
}
