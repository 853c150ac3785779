//! Logging in by a mailed link.

use latchkey_contract::analytics::Step;
use latchkey_contract::request::SendMagicLink;
use latchkey_contract::validate::Check;
use latchkey_contract::{Code, Method};

use super::{LoginContext, LoginOutcome};
use crate::Auth;
use crate::model::{Account, AuthMethod, Caller, Error, Event, Result, Secret, identifier};
use crate::security::timing::with_constant_duration;
use crate::store::links::{self, Link, Purpose};
use crate::store::users;

impl Auth {
    /// For a caller that has no use for the code.
    pub async fn send_magic_link(&self, caller: &Caller, request: &SendMagicLink) -> Result<()> {
        self.request_magic_link(caller, request).await.map(drop)
    }

    /// Answers alike for every address: with `magic_link.code`, by a new secret that the mailed
    /// code must come back with.
    pub async fn request_magic_link(
        &self,
        caller: &Caller,
        request: &SendMagicLink,
    ) -> Result<Option<Secret>> {
        self.require_method(Method::MagicLink)?;
        self.throttle.check(caller)?;
        self.validator.check(&[("email", &request.email, Check::Email)])?;
        let secret = self.settings.magic_link.code.then(Secret::random);
        with_constant_duration(async {
            let key = identifier::key(&request.email);
            let (mut tx, account) = users::begin_for_address(&self.db, &key).await?;
            self.mailer
                .check_limit(&mut tx, Purpose::MagicLink.name(), &key, caller, account.as_ref())
                .await?;
            if let Some(draft) = self
                .draft_link_for_address(
                    &mut tx,
                    Purpose::MagicLink,
                    caller,
                    &request.email,
                    account.as_ref(),
                )
                .await?
            {
                let next = self.safe_next(&request.next).map(str::to_owned);
                let mut link = Link { next, ..draft };
                let code = secret.as_ref().map(|secret| self.add_code(&mut link, secret));
                self.links.send(&mut tx, &link, code.as_ref()).await?;
            } else if let Some(secret) = &secret {
                // Nobody gets this link, and it has no code. Guesses at it cost what those at a real one do.
                let decoy = Link {
                    request_hash: Some(secret.hashed().as_str().into()),
                    ..self.links.draft(
                        Purpose::MagicLink,
                        caller,
                        &identifier::normalise(&request.email),
                        None,
                    )
                };
                self.links.issue(&mut tx, &decoy).await?;
            }
            let user_id = account.as_ref().map(|account| &*account.user.id);
            self.audit
                .record(&mut tx, caller, Event::MagicLinkRequested.of(&request.email, user_id))
                .await?;
            tx.commit().await.inspect(|()| self.analytics.count(Step::MagicLinkSent))
        })
        .await?;
        Ok(secret)
    }

    /// The address that the link would log in as. Spends nothing.
    pub async fn preview_magic_link(&self, caller: &Caller, token: &str) -> Result<String> {
        Ok(self.open_magic_link(caller, token).await?.email)
    }

    /// For a link that is opened in a browser. A dead one gets no further, so it is a failed login.
    pub async fn visit_magic_link(&self, caller: &Caller, token: &str) -> Result<()> {
        let Err(error) = self.open_magic_link(caller, token).await else {
            return Ok(());
        };
        self.analytics.count(Step::MagicLinkClicked);
        self.analytics.count_attempt(self.refuse_dead_link(caller, token, error).await)
    }

    /// Whether the link's user chose a password before proving the address, which it would drop.
    pub async fn magic_link_drops_password(&self, caller: &Caller, token: &str) -> Result<bool> {
        let link = self.open_magic_link(caller, token).await?;
        let id = link.user_id.as_deref().unwrap_or_default();
        Ok(self.drops_password(users::by_id(&mut self.db.read(), id).await?.as_ref()))
    }

    fn drops_password(&self, account: Option<&Account>) -> bool {
        self.site.offers(Method::Password)
            && account.is_none_or(|account| !account.verified && account.password_hash.is_some())
    }

    pub async fn login_by_magic_link(&self, caller: &Caller, token: &str) -> Result<LoginOutcome> {
        self.analytics.count(Step::MagicLinkClicked);
        let outcome = match self.open_magic_link(caller, token).await {
            Ok(link) => {
                let next = link.next.as_deref().unwrap_or_default();
                let login = LoginContext::new(AuthMethod::MagicLink, &link.email, false, next);
                self.login_by_link(caller, &link, login).await
            }
            Err(error) => self.refuse_dead_link(caller, token, error).await,
        };
        self.analytics.count_attempt(outcome)
    }

    async fn refuse_dead_link<T>(&self, caller: &Caller, token: &str, error: Error) -> Result<T> {
        if error.is_fault() {
            return Err(error);
        }
        // Only failures are throttled, since each writes a row.
        self.throttle.check(caller)?;
        let token_hash = Secret::presented(token).hashed();
        let link =
            links::by_token(&mut self.db.read(), Purpose::MagicLink, token_hash.as_str()).await?;
        let record = match &link {
            Some(link) => Event::LoginBadLink.of(&link.email, link.user_id.as_deref()),
            None => Event::LoginBadLink.of("", None),
        };
        self.audit.record_alone(caller, record).await.and(Err(error))
    }

    async fn open_magic_link(&self, caller: &Caller, token: &str) -> Result<Link> {
        let link = self.links.open(Purpose::MagicLink, token).await;
        if !self.site.offers(Method::MagicLink) && !self.leads_to_enrolment(&link).await? {
            self.require_method(Method::MagicLink)?;
        }
        let link = link?;
        if !self.may_use_from(caller, &link) {
            return Err(self.links.refuse(Purpose::MagicLink, Code::LinkInvalid));
        }
        Ok(link)
    }

    pub(super) fn may_use_from(&self, caller: &Caller, link: &Link) -> bool {
        !self.settings.magic_link.bind_ip || link.ip == caller.address()
    }

    /// The link that lets an imported user enrol works where magic links are off, too.
    async fn leads_to_enrolment(&self, link: &Result<Link>) -> Result<bool> {
        let Ok(Link { user_id: Some(id), .. }) = link else {
            return Ok(false);
        };
        let account = users::by_id(&mut self.db.read(), id).await?;
        Ok(account.is_some_and(|account| account.must_enrol.is_some()))
    }

    pub(crate) async fn login_by_link(
        &self,
        caller: &Caller,
        link: &Link,
        login: LoginContext<'_>,
    ) -> Result<LoginOutcome> {
        let (mut tx, account) = self.links.begin(link).await?;
        if let Some(account) = &account
            && let Err(refusal) =
                self.require_login_allowed(&mut tx, caller, account, login.typed).await
        {
            // The link is not spent, so each replay would write an audit row.
            self.throttle.check(caller)?;
            return tx.commit_unless_fault(Err(refusal)).await;
        }
        let password_dropped = self.drops_password(account.as_ref());
        let account = self.prove_mailbox(&mut tx, caller, link, account).await?;
        let result = self.complete_login(&mut tx, caller, &account, login).await;
        tx.commit_unless_fault(result.map(|outcome| LoginOutcome { password_dropped, ..outcome }))
            .await
    }
}
