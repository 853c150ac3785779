//! Sign-ups. Each is a pending row until its link is confirmed; see `verification`.

mod verification;

use latchkey_contract::request::Register;
use latchkey_contract::validate::Check;
use latchkey_contract::{Code, Method};

pub use verification::Verified;

use crate::Auth;
use crate::model::{Account, Caller, Result, Secret, secret};
use crate::security::links::{Link, Purpose, with_constant_duration};
use crate::security::password::Match;
use crate::store::{Conn, Row, sql, users};
use crate::telemetry::audit::Event;

/// How many of an address's newest sign-ups a login is checked against.
const CHECKED_AT_LOGIN: i64 = 3;

pub(crate) struct Signup {
    pub id: String,
    pub email: String,
    pub username: Option<String>,
    pub name: String,
    pub password_hash: Option<String>,
    pub next: Option<String>,
    pub browser_hash: String,
}

impl Signup {
    pub fn read(row: &Row) -> Result<Self> {
        Ok(Self {
            id: row.get("id")?,
            email: row.get("email")?,
            username: row.get("username")?,
            name: row.get("name")?,
            password_hash: row.get("password_hash")?,
            next: row.get("next")?,
            browser_hash: row.get("browser_hash")?,
        })
    }

    pub fn was_made_by(&self, caller: &Caller) -> bool {
        caller
            .browser
            .as_ref()
            .is_some_and(|browser| browser.hashed().as_str() == self.browser_hash)
    }
}

/// Removes an address's sign-ups and the live links that were mailed for them.
pub(crate) async fn discard(tx: &mut Conn, email_key: &str) -> Result<()> {
    tx.run(sql!("DELETE FROM signups WHERE email_key = $1", email_key)).await?;
    tx.run(sql!(
        "DELETE FROM links WHERE email_key = $1 AND user_id IS NULL AND used = 0",
        email_key
    ))
    .await
    .map(drop)
}

/// A browser's newest sign-up for an address replaces its earlier ones. It takes over their links,
/// since the limit on mail may keep it from getting one of its own.
async fn supersede(tx: &mut Conn, email_key: &str, browser: &Secret, new_id: &str) -> Result<()> {
    tx.run(sql!(
        "UPDATE links SET signup_id = $3 WHERE email_key = $1
         AND signup_id IN (SELECT id FROM signups WHERE email_key = $1 AND browser_hash = $2)",
        email_key,
        browser.hashed(),
        new_id,
    ))
    .await?;
    let earlier = "DELETE FROM signups WHERE email_key = $1 AND browser_hash = $2";
    tx.run(sql!(earlier, email_key, browser.hashed())).await.map(drop)
}

impl Auth {
    /// Answers the same for every address, with the cookie that lets this browser confirm.
    pub async fn register(&self, caller: &Caller, request: &Register) -> Result<Secret> {
        self.require_open_registration()?;
        self.throttle(caller)?;
        let with_password = self.site.offers(Method::Password);
        let mut fields = vec![
            ("email", &*request.email, Check::Email),
            ("name", &request.name, Check::Name),
            ("username", &request.username, Check::Username),
        ];
        fields.extend(with_password.then_some((
            "password",
            &*request.password,
            Check::NewPassword,
        )));
        self.validate(&fields)?;
        self.require_plain_typed_address("email", &request.email)?;
        let mut wanted = Account::new(&request.email, &request.username, &request.name, self.now());
        if with_password {
            wanted.password_hash = Some(self.hasher.hash(&request.password).await?);
        }
        let browser = caller.browser.clone().unwrap_or_else(Secret::random);
        with_constant_duration(self.store_signup(caller, &wanted, &browser, &request.next)).await?;
        Ok(browser)
    }

    async fn store_signup(
        &self,
        caller: &Caller,
        wanted: &Account,
        browser: &Secret,
        next: &str,
    ) -> Result<()> {
        let (user, key, id) = (&wanted.user, &wanted.email_key, secret::new_id());
        let (mut tx, owner) = self.begin_for_address(key).await?;
        let username_key = wanted.username_key();
        if let Some(username) = &username_key {
            let reserved = sql!(
                "SELECT 1 FROM signups WHERE username_key = $1 AND email_key <> $2 AND expires_at > $3",
                username,
                key,
                self.now(),
            );
            if tx.exists(reserved).await? || users::by_key(&mut tx, username).await?.is_some() {
                return Err(self.refuse_field(Code::UsernameTaken, "username"));
            }
        }
        supersede(&mut tx, key, browser, &id).await?;
        let link = Link {
            signup_id: Some(id.clone()),
            ..self.draft_link(Purpose::Verification, caller, &user.email, None)
        };
        tx.run(sql!(
            "INSERT INTO signups (id, email, email_key, username, username_key, name, password_hash, browser_hash,
                                  decoy, next, created_at, expires_at)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12)",
            id, &user.email, key, user.username.as_deref(), username_key.as_deref(), &user.name,
            wanted.password_hash.as_deref(), browser.hashed(), owner.is_some(), self.safe_next(next), self.now(), link.expires_at,
        ))
        .await?;
        // Counted for a taken address too, or a resend would tell the two apart. Past the limit
        // only the mail is left out: the sign-up stands, and its owner can ask for a resend.
        let may_mail =
            self.try_mail_limit(&mut tx, Purpose::Verification.name(), key).await?.is_ok();
        match &owner {
            Some(owner) => self.mail_address_taken(&mut tx, owner).await?,
            None if may_mail => self.mail_link(&mut tx, &link, None).await?,
            None => {}
        }
        let user_id = owner.as_ref().map(|owner| &*owner.user.id);
        self.audit(&mut tx, caller, Event::SignUp.of(&user.email, user_id)).await?;
        tx.commit().await
    }

    /// Whether the browser with this cookie has a sign-up that waits for its link.
    pub async fn has_signed_up(&self, browser: &Secret) -> Result<bool> {
        let query = sql!("SELECT 1 FROM signups WHERE browser_hash = $1 LIMIT 1", browser.hashed());
        self.db.read().exists(query).await
    }

    pub(crate) fn require_open_registration(&self) -> Result<()> {
        if self.settings.registration.open { Ok(()) } else { Err(Code::RegistrationClosed.into()) }
    }

    /// The sign-up that this browser made for the address or, failing that, the newest. One
    /// that has run out serves until it is purged, so that an expired link can be sent again.
    pub(crate) async fn confirmable_signup(
        &self,
        conn: &mut Conn,
        caller: &Caller,
        key: &str,
    ) -> Result<Option<Signup>> {
        let browser = caller.browser.as_ref().map(Secret::hashed);
        let query = sql!(
            "SELECT * FROM signups WHERE email_key = $1 AND decoy = 0
             ORDER BY CASE WHEN browser_hash = $2 THEN 0 ELSE 1 END, created_at DESC LIMIT 1",
            key,
            browser.as_ref().map_or("", |hash| hash.as_str()),
        );
        Ok(conn.one(query, Signup::read).await?.filter(|_| self.settings.registration.open))
    }

    /// Decoys count like any other sign-up: that is what they are for.
    pub(crate) async fn is_pending_password(&self, key: &str, password: &str) -> Result<bool> {
        let query =
            sql!(
            "SELECT * FROM signups WHERE (email_key = $1 OR username_key = $1) AND expires_at > $2
             ORDER BY created_at DESC LIMIT $3",
            key, self.now(), CHECKED_AT_LOGIN,
        );
        let mut pending = false;
        for signup in self.db.read().all(query, Signup::read).await? {
            pending |=
                self.hasher.verify(password, signup.password_hash.as_deref()).await? != Match::No;
        }
        Ok(pending)
    }

    /// Stores a new account. Sign-ups for its address can never be confirmed now, so they go.
    pub(crate) async fn insert_user(&self, tx: &mut Conn, account: &Account) -> Result<()> {
        if !users::insert(tx, std::slice::from_ref(account), None).await? {
            return Err(match users::holder_of(tx, &account.email_key).await? {
                Some(_) => self.refuse_field(Code::EmailTaken, "email"),
                None => self.refuse_field(Code::UsernameTaken, "username"),
            });
        }
        discard(tx, &account.email_key).await
    }
}
