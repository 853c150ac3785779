//! The authorization endpoint.

use latchkey_contract::{Code, Fields, Refusal, msg};

use super::request::Request;
use super::{Denial, FormPost, deny, scopes, with_parameters};
use crate::Auth;
use crate::model::app::App;
use crate::model::clock::{MINUTE, Millis};
use crate::model::{Caller, Error, Result, Session};
use crate::store::authorizations::Authorization;
use crate::store::consents;

const CODE_TTL: Millis = MINUTE;
const ENDPOINT: &str = "authorize";
const LACKS_ROLE: Denial =
    Denial { error: "access_denied", description: "the user lacks the role that this app needs" };

/// `resume` is the page that takes the request up again.
pub enum AuthorizationResponse {
    /// Back to the app, with a code or an error. For `form_post`, by way of [`super::FORM_POST_PATH`].
    Return(String),
    /// `again` although there is a session.
    LogIn {
        resume: String,
        again: bool,
        /// Who the app expects; may be empty.
        hint: String,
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
        /// What the app will be able to do, in words.
        abilities: Vec<String>,
    },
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
        let id = parameters.text("client_id");
        let client =
            self.openid_client(&id).await?.ok_or_else(|| self.unknown_app(ENDPOINT, &id))?;
        let Some(request) = Request::new(&client, parameters) else {
            let cause = "the redirect_uri is not one of the app's";
            return Err(self.unknown_address(
                &client,
                ENDPOINT,
                cause,
                &parameters.text("redirect_uri"),
            ));
        };
        let outcome = self.evaluate(caller, &request, consent).await;
        match outcome.inspect_err(|error| self.report(&client, ENDPOINT, parameters, error)) {
            Err(Error::Denied(Denial { error, description })) => self.answer_app(
                &request,
                None,
                &[("error", error), ("error_description", description)],
            ),
            outcome => outcome,
        }
    }

    pub(super) fn unknown_app(&self, endpoint: &'static str, id: &str) -> Error {
        // An app that has its two values the wrong way round sends its secret here.
        let shown = if id.len() < 16 { id.into() } else { format!("{id:.8}…") };
        self.app_refusals.record(None, endpoint, super::client_auth::UNKNOWN, &shown);
        self.refusal(Code::InvalidInput, msg::ERROR_APP_UNKNOWN).into()
    }

    pub(super) fn unknown_address(
        &self,
        client: &App,
        endpoint: &'static str,
        description: &'static str,
        address: &str,
    ) -> Error {
        // Its query may hold a secret.
        let address = address.split(['?', '#']).next().unwrap_or_default();
        let denial = Denial { error: "invalid_request", description };
        self.app_refusals.record(Some(client), endpoint, denial, address);
        self.refusal(Code::InvalidInput, msg::ERROR_APP_ADDRESS).into()
    }

    /// For the user's eyes.
    pub(super) fn lacks_role(&self, client: &App, endpoint: &'static str) -> Error {
        self.app_refusals.record(Some(client), endpoint, LACKS_ROLE, "");
        let text = self.text().fill(msg::ERROR_APP_ROLE, &[("app", &client.details.name)]);
        Refusal::new(Code::Forbidden, text).into()
    }

    async fn evaluate(
        &self,
        caller: &Caller,
        request: &Request<'_>,
        consent: Option<bool>,
    ) -> Result<AuthorizationResponse> {
        request.check()?;
        let (now, client, resume) = (self.now(), request.client, request.resume());
        let resources = scopes::resources_of_user(client, request.parameters)?;
        let ask = |error, description, response| match request.prompts("none") {
            true => Err(deny(error, description)),
            false => Ok(response),
        };
        if caller.session.as_ref().is_some_and(|session| session.must_change.is_some()) {
            let cause = "the user must change their password, and prompt is none";
            return ask(
                "interaction_required",
                cause,
                AuthorizationResponse::ChangePassword { resume },
            );
        }
        let Some(session) = caller.session.as_ref().filter(|it| request.is_fresh(it, now)) else {
            let login = AuthorizationResponse::LogIn {
                resume: request.resume_after_login(now),
                again: caller.session.is_some(),
                hint: request
                    .get("login_hint")
                    .filter(|it| it.len() <= 255)
                    .unwrap_or_default()
                    .into(),
            };
            return ask("login_required", "the user must log in, and prompt is none", login);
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
            self.record_denied_app(caller, session, &client.id).await;
            return Err(match request.prompts("none") {
                true => Error::Denied(LACKS_ROLE),
                false => self.lacks_role(client, ENDPOINT),
            });
        }
        if client.details.second_factor && !session.second_factor {
            let cause = "the user must add a second factor, and prompt is none";
            return ask("interaction_required", cause, AuthorizationResponse::StepUp { resume });
        }
        let scope = scopes::asked_of_user(client, request.parameters);
        let agreed = consents::scope(&mut self.db.read(), &session.user.id, &client.id).await?;
        // A public app has no secret, so another program on the user's device can pass for it.
        let is_remembered = !client.public || self.settings.oidc.remember_public_consent;
        let covered = client.details.trusted
            || agreed.is_some_and(|it| is_remembered && scopes::covers(&it, &scope));
        match consent {
            Some(false) => Err(deny("access_denied", "the user said no")),
            None if !covered || request.prompts("consent") => {
                let question = AuthorizationResponse::Consent {
                    resume,
                    app: client.details.name.clone(),
                    scopes: scope.split_whitespace().map(str::to_owned).collect(),
                    abilities: self.abilities(client, &scope),
                };
                ask("consent_required", "the user must consent, and prompt is none", question)
            }
            _ => {
                let authorization = Authorization {
                    scope,
                    resources,
                    redirect_uri: request.parameters.text("redirect_uri"),
                    code_challenge: request.parameters.text("code_challenge"),
                    nonce: request.get("nonce").map(str::to_owned),
                    ..self.new_authorization(session, client, now + CODE_TTL)
                };
                self.throttle.check(caller)?;
                let tx =
                    self.begin_authorization(caller, client, &authorization, consent.is_some());
                tx.await?.commit().await?;
                let code = self.generation_token(&authorization.id, 0);
                self.answer_app(request, Some(session), &[("code", &code)])
            }
        }
    }

    /// `session` is the one that the answer is for, if it holds a code.
    fn answer_app(
        &self,
        request: &Request<'_>,
        session: Option<&Session>,
        answer: &[(&str, &str)],
    ) -> Result<AuthorizationResponse> {
        let issuer = self.settings.origin();
        let always = [("state", request.get("state").unwrap_or_default()), ("iss", &issuer)];
        let pairs = answer.iter().copied().chain(always).filter(|(_, value)| !value.is_empty());
        Ok(AuthorizationResponse::Return(match request.wants_form_post() {
            true => {
                let fields =
                    Fields(pairs.map(|(name, value)| (name.into(), value.into())).collect());
                self.form_post_address(
                    FormPost { action: request.redirect_uri.into(), fields },
                    session,
                )?
            }
            false => with_parameters(request.redirect_uri, pairs),
        }))
    }
}
