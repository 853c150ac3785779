//! App tokens, for programs that cannot log in. Each opens one app, as its owner.

use latchkey_contract::request::CreateAppToken;
use latchkey_contract::validate::Check;
use latchkey_contract::{AppToken, Code, Fields, Refusal, User, msg};

use super::Visitor;
use crate::Auth;
use crate::apps::registry::WebApp;
use crate::model::clock::{DAY, MINUTE, Millis};
use crate::model::{Caller, Event, Result, Secret, secret};
use crate::store::app_tokens::{self, NewToken};
use crate::store::{Conn, users};

/// Tells our tokens from an app's own, and lets secret scanners find them.
pub const APP_TOKEN_PREFIX: &str = "latchkey_app_";
const MOST_TOKENS: usize = 50;
const MOST_DAYS: u32 = 3650;
/// So that a busy program does not write with each request.
const LAST_USE_PRECISION: Millis = MINUTE;

impl Auth {
    /// The id and the name of each app that the user can make a token for.
    pub async fn apps_for_tokens(&self, caller: &Caller) -> Result<Fields> {
        let user = &caller.full_session()?.user;
        let apps = self.apps.web_apps().await?;
        let open = apps.iter().filter(|web| web.policy.admits_anywhere(user));
        Ok(Fields(open.map(|web| (web.app.id.clone(), web.app.details.name.clone())).collect()))
    }

    pub async fn app_tokens(&self, caller: &Caller) -> Result<Vec<AppToken>> {
        app_tokens::of_user(&mut self.db.read(), &caller.full_session()?.user.id, self.now()).await
    }

    /// Returns its id, and the token, which cannot be had again.
    pub async fn create_app_token(
        &self,
        caller: &Caller,
        request: &CreateAppToken,
    ) -> Result<(String, Secret)> {
        let session = self.sessions.require_recent(caller)?;
        self.throttle.check(caller)?;
        self.validate_token_request(request)?;
        let web = self.web_app(&request.app).await?;
        let web = web.ok_or_else(|| {
            self.refuse_app(Code::NotFound, msg::ERROR_NO_SUCH_CLIENT, &request.app)
        })?;
        let (app, name) = (&web.app.details, request.name.trim());
        let refuse = |message| {
            Err(Refusal::new(Code::Forbidden, self.text().fill(message, &[("app", &app.name)]))
                .into())
        };
        if !web.policy.admits_anywhere(&session.user) {
            self.record_denied_app(caller, session, &web.app.id).await;
            return refuse(msg::ERROR_APP_ROLE);
        }
        if app.second_factor && !session.second_factor {
            return refuse(msg::ERROR_APP_SECOND_FACTOR);
        }

        let (mut tx, account) = self.sessions.begin(session).await?;
        let (user, now) = (&account.user, self.now());
        if app_tokens::of_user(&mut tx, &user.id, now).await?.len() >= MOST_TOKENS {
            let text =
                self.text().fill(msg::ERROR_TOO_MANY_TOKENS, &[("max", &MOST_TOKENS.to_string())]);
            return Err(Refusal::new(Code::Forbidden, text).into());
        }
        let id = secret::new_id();
        let token = Secret::presented(&[APP_TOKEN_PREFIX, Secret::random().expose()].concat());
        let expires_at = request.expires_in_days.map(|days| now + Millis::from(days) * DAY);
        let new = NewToken {
            id: &id,
            hash: token.hashed(),
            app_id: &web.app.id,
            session,
            name,
            expires_at,
        };
        self.ensure_app_row(&mut tx, &web.app).await?;
        app_tokens::insert(&mut tx, new, now).await?;
        let label = format!("{name} ({})", app.name);
        self.audit.record(&mut tx, caller, Event::AppTokenCreated.on(user).detail(&label)).await?;
        self.mailer
            .send_credentials_changed(&mut tx, caller, user, msg::MAIL_APP_TOKEN_BODY, &label)
            .await?;
        tx.commit().await.map(|()| (id, token))
    }

    fn validate_token_request(&self, request: &CreateAppToken) -> Result<()> {
        self.validator.check(&[
            ("app", &request.app, Check::Required(msg::TOKEN_APP_REQUIRED)),
            ("name", &request.name, Check::Required(msg::TOKEN_NAME_REQUIRED)),
        ])?;
        self.validator.check(&[("name", &request.name, Check::Name)])?;
        if request.expires_in_days.is_none_or(|days| (1..=MOST_DAYS).contains(&days)) {
            return Ok(());
        }
        let text = self.text().fill(msg::ERROR_TOKEN_DAYS, &[("max", &MOST_DAYS.to_string())]);
        Err(Refusal::new(Code::InvalidInput, text).about("expiresInDays").into())
    }

    pub async fn revoke_app_token(&self, caller: &Caller, id: &str) -> Result<()> {
        let (mut tx, account) = self.sessions.begin(caller.full_session()?).await?;
        match self.remove_app_token(&mut tx, caller, &account.user, id, None).await? {
            true => tx.commit().await,
            false => Err(Code::NotFound.into()),
        }
    }

    /// Whether the user had it.
    pub(crate) async fn remove_app_token(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        user: &User,
        id: &str,
        admin: Option<&str>,
    ) -> Result<bool> {
        let Some(name) = app_tokens::delete_own(tx, &user.id, id).await? else {
            return Ok(false);
        };
        let mut record = Event::AppTokenRevoked.on(user).detail(&name);
        if let Some(admin) = admin {
            record = record.by(admin);
        }
        self.audit.record(tx, caller, record).await.map(|()| true)
    }

    pub(super) async fn use_app_token(&self, web: &WebApp, token: &str) -> Result<Option<Visitor>> {
        let (conn, hash, now) =
            (&mut self.db.read(), Secret::presented(token).hashed(), self.now());
        let Some(token) = app_tokens::live(conn, hash, &web.app.id, now).await? else {
            return Ok(None);
        };
        let Some(account) = users::by_id(conn, &token.user_id).await?.filter(|account| {
            !account.disabled
                && (token.second_factor
                    || !self.settings.second_factor.is_required_for(&account.user))
        }) else {
            return Ok(None);
        };
        if token.last_used_at.is_none_or(|at| now - at >= LAST_USE_PRECISION) {
            app_tokens::set_last_use(&self.db, &token.id, now).await?;
        }
        let must_change = self.forced_change.of_account(&account).is_some();
        Ok(Some(Visitor { user: account.user, second_factor: token.second_factor, must_change }))
    }
}
