//! The authorization endpoint. The request is not stored: it travels as the login's `next`, and is
//! evaluated afresh each time that the user comes back with it.

use latchkey_contract::{Code, Fields, Refusal, msg};

use super::{SCOPES, deny, given, has_repeats, lists, with_parameters};
use crate::Auth;
use crate::model::app::App;
use crate::model::clock::{MINUTE, Millis, SECOND};
use crate::model::{Caller, Error, Event, Result, Session, secret};
use crate::store::authorizations::{self, Authorization};
use crate::store::consents;

pub(super) const PROMPTS: [&str; 4] = ["none", "login", "consent", "select_account"];
const CODE_TTL: Millis = MINUTE;
/// Added to the request when a login is asked for; a session from then on is fresh enough.
const ASKED_AT: &str = "login_asked_at";

/// `resume` is the page that takes the request up again.
pub enum AuthorizationResponse {
    /// Back to the app, with a code or an error.
    Return(String),
    /// `again` although there is a session.
    LogIn {
        resume: String,
        again: bool,
    },
    ChangePassword {
        resume: String,
    },
    /// The app demands a second factor, which the session has not passed.
    StepUp {
        resume: String,
    },
    Consent {
        resume: String,
        app: String,
        scopes: Vec<String>,
    },
}

struct Request<'a> {
    parameters: &'a Fields,
    client: App,
    redirect_uri: &'a str,
}

impl Request<'_> {
    fn get(&self, name: &str) -> Option<&str> {
        given(self.parameters, name)
    }

    fn prompts(&self, word: &str) -> bool {
        lists(self.get("prompt").unwrap_or_default(), word)
    }

    /// Scopes that we do not know are left out, as the standard asks.
    fn scopes(&self) -> Vec<&'static str> {
        SCOPES
            .into_iter()
            .filter(|scope| lists(self.get("scope").unwrap_or_default(), scope))
            .collect()
    }

    fn resume(&self, asked_at: &str) -> String {
        let kept = self.parameters.iter().filter(|(name, _)| *name != ASKED_AT);
        with_parameters("/authorize", kept.chain([(ASKED_AT, asked_at)]))
    }

    fn check(&self) -> Result<()> {
        let invalid = |description| Err(deny("invalid_request", description));
        let prompts: Vec<&str> =
            self.get("prompt").unwrap_or_default().split_whitespace().collect();
        if has_repeats(self.parameters) {
            invalid("a parameter is repeated")
        } else if self.resume("").len() > 4000 {
            invalid("the request is longer than 4000 bytes")
        } else if self.get("request").is_some() {
            Err(deny("request_not_supported", "send the parameters in the query"))
        } else if self.get("request_uri").is_some() {
            Err(deny("request_uri_not_supported", "send the parameters in the query"))
        } else if self.get("response_type") != Some("code") {
            Err(deny("unsupported_response_type", "response_type must be code"))
        } else if self.get("response_mode").is_some_and(|mode| mode != "query") {
            invalid("response_mode must be query")
        } else if !self.scopes().contains(&"openid") {
            Err(deny("invalid_scope", "scope must include openid"))
        } else if self.get("code_challenge_method") != Some("S256")
            || self.get("code_challenge").is_none_or(|hash| hash.len() != 43)
        {
            invalid("PKCE is required: send code_challenge, and code_challenge_method=S256")
        } else if !prompts.iter().all(|word| PROMPTS.contains(word))
            || (self.prompts("none") && prompts.len() > 1)
        {
            invalid("prompt must be none alone, or any of login, consent and select_account")
        } else if self.get("max_age").is_some_and(|age| age.parse::<u32>().is_err()) {
            invalid("max_age must be a number of seconds")
        } else {
            Ok(())
        }
    }

    fn is_fresh(&self, session: &Session, now: Millis) -> bool {
        let number = |name| self.get(name).and_then(|text| text.parse::<i64>().ok());
        let too_old = number("max_age").is_some_and(|age| now - session.created_at >= age * SECOND);
        number(ASKED_AT).is_some_and(|at| session.created_at >= at)
            || !(too_old || self.prompts("login") || self.prompts("select_account"))
    }
}

impl Auth {
    /// `consent` is the user's answer, once they have been asked. An error is for the user's eyes:
    /// nobody is sent to an address that the app has not registered.
    pub async fn authorize_app(
        &self,
        caller: &Caller,
        parameters: &Fields,
        consent: Option<bool>,
    ) -> Result<AuthorizationResponse> {
        let client = self.openid_client(&parameters.text("client_id")).await?;
        let client =
            client.ok_or_else(|| self.refusal(Code::InvalidInput, msg::ERROR_APP_UNKNOWN))?;
        let redirect_uri = parameters.find("redirect_uri").unwrap_or_default();
        if !client.details.redirect_uris.iter().any(|uri| uri == redirect_uri) {
            let given: String =
                redirect_uri.split('?').take(1).flat_map(str::chars).take(255).collect();
            tracing::warn!(
                app = client.details.name,
                given,
                "the redirect_uri is not one of the app's"
            );
            return Err(self.refusal(Code::InvalidInput, msg::ERROR_APP_ADDRESS).into());
        }
        let request = Request { parameters, client, redirect_uri };
        match self.evaluate(caller, &request, consent).await {
            Err(Error::Denied(denial)) => Ok(self.answer_app(
                &request,
                &[("error", denial.error), ("error_description", denial.description)],
            )),
            outcome => outcome,
        }
    }

    async fn evaluate(
        &self,
        caller: &Caller,
        request: &Request<'_>,
        consent: Option<bool>,
    ) -> Result<AuthorizationResponse> {
        request.check()?;
        let (now, client) = (self.now(), &request.client);
        let resume = request.resume(request.get(ASKED_AT).unwrap_or_default());
        let ask = |error, response| {
            if request.prompts("none") {
                Err(deny(error, "the user must be asked, and prompt is none"))
            } else {
                Ok(response)
            }
        };
        if caller.session.as_ref().is_some_and(|session| session.must_change.is_some()) {
            return ask("interaction_required", AuthorizationResponse::ChangePassword { resume });
        }
        let Some(session) =
            caller.session.as_ref().filter(|session| request.is_fresh(session, now))
        else {
            return ask(
                "login_required",
                AuthorizationResponse::LogIn {
                    resume: request.resume(&now.to_string()),
                    again: caller.session.is_some(),
                },
            );
        };
        if let Some(hint) = request.get("id_token_hint")
            && self
                .read_id_token(hint)
                .await?
                .is_none_or(|claims| claims["sub"] != *session.user.id)
        {
            return Err(deny(
                "login_required",
                "id_token_hint does not name the user who is logged in",
            ));
        }
        if !client.details.admits(&session.user) {
            if request.prompts("none") {
                return Err(deny("access_denied", "the user lacks the role that this app needs"));
            }
            return Err(Refusal::new(
                Code::Forbidden,
                self.text().fill(msg::ERROR_APP_ROLE, &[("app", &client.details.name)]),
            )
            .into());
        }
        if client.details.second_factor && !session.second_factor {
            return ask("interaction_required", AuthorizationResponse::StepUp { resume });
        }
        let scopes = request.scopes();
        let agreed = consents::scope(&mut self.db.read(), &session.user.id, &client.id).await?;
        let covered = client.details.trusted || scopes.iter().all(|scope| lists(&agreed, scope));
        match consent {
            Some(false) => Err(deny("access_denied", "the user said no")),
            None if !covered || request.prompts("consent") => {
                let scopes = scopes.into_iter().map(str::to_owned).collect();
                ask(
                    "consent_required",
                    AuthorizationResponse::Consent {
                        resume,
                        app: client.details.name.clone(),
                        scopes,
                    },
                )
            }
            _ => self.issue_code(caller, session, request, consent.is_some()).await,
        }
    }

    async fn issue_code(
        &self,
        caller: &Caller,
        session: &Session,
        request: &Request<'_>,
        consented: bool,
    ) -> Result<AuthorizationResponse> {
        self.throttle.check(caller)?;
        let authorization = Authorization {
            id: secret::new_id(),
            user_id: session.user.id.clone(),
            client_id: request.client.id.clone(),
            session_id: session.id.clone(),
            scope: request.scopes().join(" "),
            redirect_uri: request.redirect_uri.into(),
            code_challenge: request.parameters.text("code_challenge"),
            nonce: request.get("nonce").map(str::to_owned),
            auth_time: session.created_at,
            second_factor: session.second_factor,
            generation: 0,
            expires_at: self.now() + CODE_TTL,
        };
        let (mut tx, account) = self.sessions.begin(session).await?;
        self.ensure_app_row(&mut tx, &request.client).await?;
        if consented {
            self.record_consent(
                &mut tx,
                caller,
                &account.user,
                &request.client,
                &authorization.scope,
            )
            .await?;
        }
        authorizations::insert(&mut tx, &authorization).await?;
        self.audit
            .record(
                &mut tx,
                caller,
                Event::AppLogin.on(&account.user).detail(&request.client.details.name),
            )
            .await?;
        tx.commit().await?;
        Ok(self.answer_app(request, &[("code", &self.generation_token(&authorization.id, 0))]))
    }

    fn answer_app(&self, request: &Request<'_>, answer: &[(&str, &str)]) -> AuthorizationResponse {
        let issuer = self.settings.origin();
        let always = [("state", request.get("state").unwrap_or_default()), ("iss", &issuer)];
        AuthorizationResponse::Return(with_parameters(
            request.redirect_uri,
            answer.iter().copied().chain(always),
        ))
    }
}
