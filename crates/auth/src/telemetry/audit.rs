//! Who did what: a table, and a line in the log once the transaction has committed.

use serde::Serialize;

use crate::Auth;
use crate::model::clock::{Millis, rfc3339};
use crate::model::csv::csv_line;
use crate::model::{Caller, Result};
use crate::store::{Conn, Row, sql};

const IDENTIFIER_MAX: usize = 255;

macro_rules! events {
    ($($event:ident $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Event { $($event,)* }

        impl Event {
            pub const ALL: &[Self] = &[$(Self::$event,)*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$event => $name,)* }
            }
        }
    };
}

events! {
    LoginSuccess "LOGIN_SUCCESS",
    WrongPassword "LOGIN_FAILED_WRONG_PASSWORD",
    UnknownUser "LOGIN_FAILED_UNKNOWN_USER",
    LoginLocked "LOGIN_FAILED_LOCKED",
    LoginWait "LOGIN_FAILED_WAIT",
    LoginDisabled "LOGIN_FAILED_DISABLED",
    LoginUnverified "LOGIN_FAILED_UNVERIFIED",
    LoginBadLink "LOGIN_FAILED_LINK",
    WrongSecondFactor "LOGIN_FAILED_SECOND_FACTOR",
    WrongPasskey "LOGIN_FAILED_PASSKEY",
    LoginProviderFailed "LOGIN_FAILED_PROVIDER",
    SecondFactorAsked "SECOND_FACTOR_ASKED",
    Logout "LOGOUT",
    SessionRevoked "SESSION_REVOKED",
    SessionsEnded "SESSIONS_ENDED",
    AccountLocked "ACCOUNT_LOCKED",
    AccountUnlocked "ACCOUNT_UNLOCKED",
    MagicLinkRequested "MAGIC_LINK_REQUESTED",
    SignUp "SIGNUP_REQUESTED",
    EmailVerified "EMAIL_VERIFIED",
    PasswordReset "PASSWORD_RESET",
    PasswordResetFailed "PASSWORD_RESET_FAILED",
    PasswordResetWrongCode "PASSWORD_RESET_WRONG_CODE",
    PasswordResetCompleted "PASSWORD_RESET_COMPLETED",
    PasswordChanged "PASSWORD_CHANGED",
    PasswordChangeOrdered "PASSWORD_CHANGE_ORDERED",
    NameChanged "NAME_CHANGED",
    EmailChangeRequested "EMAIL_CHANGE_REQUESTED",
    EmailChangeCancelled "EMAIL_CHANGE_CANCELLED",
    EmailChanged "EMAIL_CHANGED",
    FactorAdded "FACTOR_ADDED",
    FactorRenamed "FACTOR_RENAMED",
    FactorRemoved "FACTOR_REMOVED",
    FactorsCleared "FACTORS_CLEARED",
    RecoveryCodeUsed "RECOVERY_CODE_USED",
    RecoveryCodesRenewed "RECOVERY_CODES_RENEWED",
    DeviceRemembered "DEVICE_REMEMBERED",
    DeviceForgotten "DEVICE_FORGOTTEN",
    IdentityLinked "IDENTITY_LINKED",
    IdentityUnlinked "IDENTITY_UNLINKED",
    AppLogin "APP_LOGIN",
    ConsentGiven "CONSENT_GIVEN",
    ConsentWithdrawn "CONSENT_WITHDRAWN",
    TokenReused "TOKEN_REUSED",
    ClientCreated "CLIENT_CREATED",
    ClientChanged "CLIENT_CHANGED",
    ClientSecretRenewed "CLIENT_SECRET_RENEWED",
    ClientDeleted "CLIENT_DELETED",
    SigningKeyRotated "SIGNING_KEY_ROTATED",
    SecretKeyAdopted "SECRET_KEY_ADOPTED",
    UserCreated "USER_CREATED",
    UserDisabled "USER_DISABLED",
    UserEnabled "USER_ENABLED",
    UserSecured "USER_SECURED",
    UserDeleted "USER_DELETED",
    UserInvited "USER_INVITED",
    RolesChanged "ROLES_CHANGED",
    UsersImported "USERS_IMPORTED",
    UsersExported "USERS_EXPORTED",
}

/// A row to be written. It never holds a password, a code or a token.
pub(crate) struct Record<'a> {
    event: Event,
    identifier: &'a str,
    user_id: Option<&'a str>,
    actor: Option<&'a str>,
    detail: Option<&'a str>,
}

impl Event {
    /// About an identifier as it was typed.
    pub(crate) fn of<'a>(self, identifier: &'a str, user_id: Option<&'a str>) -> Record<'a> {
        Record { event: self, identifier, user_id, actor: None, detail: None }
    }

    pub(crate) fn on(self, user: &latchkey_contract::User) -> Record<'_> {
        self.of(&user.email, Some(&user.id))
    }
}

impl<'a> Record<'a> {
    pub fn by(self, admin: &'a str) -> Self {
        Self { actor: Some(admin), ..self }
    }

    pub fn detail(self, detail: &'a str) -> Self {
        Self { detail: Some(detail), ..self }
    }
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Entry {
    pub id: i64,
    pub at: String,
    pub event: String,
    pub identifier: String,
    pub user_id: Option<String>,
    pub ip: String,
    pub user_agent: String,
    /// The admin who did it, or `console`.
    pub actor: Option<String>,
    pub detail: Option<String>,
}

impl Entry {
    pub const CSV_HEADER: &str = "at,event,identifier,userId,ip,userAgent,actor,detail\n";

    pub fn csv(&self) -> String {
        let [user_id, actor, detail] = [&self.user_id, &self.actor, &self.detail]
            .map(|text| text.as_deref().unwrap_or_default());
        let cells = [
            &self.at,
            &self.event,
            &self.identifier,
            user_id,
            &self.ip,
            &self.user_agent,
            actor,
            detail,
        ];
        csv_line(cells.map(crate::model::printable))
    }

    pub(crate) fn read(row: &Row) -> Result<Self> {
        Ok(Self {
            id: row.get("id")?,
            at: rfc3339(row.get("at")?),
            event: row.get("event")?,
            identifier: row.get("identifier")?,
            user_id: row.get("user_id")?,
            ip: row.get("ip")?,
            user_agent: row.get("user_agent")?,
            actor: row.get("actor")?,
            detail: row.get("detail")?,
        })
    }
}

#[derive(Clone, Default)]
pub struct Filter {
    pub event: Option<String>,
    /// An account's address, username or id; failing that, an identifier as it was typed.
    pub user: Option<String>,
    pub ip: Option<String>,
    pub since: Option<Millis>,
    pub until: Option<Millis>,
}

/// Where a page of the log starts, and so which way it runs.
#[derive(Clone, Copy)]
pub enum Cursor {
    OlderThan(i64),
    NewerThan(i64),
}

/// As typed, unless its margins would push it out of the record, or hide it from a search, which
/// trims plain spaces alone.
pub(crate) fn recorded(identifier: &str) -> String {
    let fits = identifier.chars().count() <= IDENTIFIER_MAX
        && identifier.trim_matches(' ') == identifier.trim();
    if fits { identifier.into() } else { identifier.trim().chars().take(IDENTIFIER_MAX).collect() }
}

impl Auth {
    pub(crate) async fn audit(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        record: Record<'_>,
    ) -> Result<()> {
        let Record { event, user_id, actor, detail, .. } = record;
        let identifier = recorded(record.identifier);
        let (ip, user_agent) = (caller.address(), caller.user_agent.clone());
        tx.run(sql!(
            "INSERT INTO audit (at, event, identifier, user_id, actor, detail, ip, user_agent)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
            self.now(),
            event.name(),
            &identifier,
            user_id,
            actor,
            detail,
            &ip,
            &user_agent,
        ))
        .await?;
        let [user_id, actor, detail] = [user_id, actor, detail].map(|text| text.map(str::to_owned));
        // Recorded as strings, these are quoted and escaped: a line break cannot forge a line.
        let counts = self.events.clone();
        tx.after_commit(move || {
            counts.add(event);
            tracing::info!(target: "audit", event = event.name(), identifier, userId = user_id, ip, userAgent = user_agent, actor, detail);
        });
        Ok(())
    }

    /// Audits something that changes nothing else.
    pub(crate) async fn audit_alone(&self, caller: &Caller, record: Record<'_>) -> Result<()> {
        let mut tx = self.db.write().await?;
        self.audit(&mut tx, caller, record).await?;
        tx.commit().await
    }

    pub async fn audit_log(
        &self,
        caller: &Caller,
        filter: &Filter,
        cursor: Cursor,
        limit: i64,
    ) -> Result<Vec<Entry>> {
        caller.admin()?;
        let (mut query, order) = match cursor {
            Cursor::OlderThan(id) => {
                (sql!("SELECT * FROM audit WHERE id < $1", id), " ORDER BY id DESC LIMIT ?")
            }
            Cursor::NewerThan(id) => {
                (sql!("SELECT * FROM audit WHERE id > $1", id), " ORDER BY id LIMIT ?")
            }
        };
        if let Some(event) = &filter.event {
            query.push(" AND event = ?", event.to_uppercase());
        }
        if let Some(user) = &filter.user {
            match self.look_up(user).await? {
                Some(account) => query.push(" AND user_id = ?", account.user.id),
                None => query.push(" AND (trim(identifier) = ? OR user_id = ?)", user),
            }
        }
        if let Some(ip) = &filter.ip {
            query.push(" AND ip = ?", ip);
        }
        if let Some(since) = filter.since {
            query.push(" AND at >= ?", since);
        }
        if let Some(until) = filter.until {
            query.push(" AND at < ?", until);
        }
        query.push(order, limit);
        self.db.read().all(query, Entry::read).await
    }
}
