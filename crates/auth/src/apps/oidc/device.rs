//! The device flow (RFC 8628): a device shows a short code, which its user enters in a browser.

use latchkey_contract::{Code, Fields, msg};
use serde_json::{Value, json};

use super::token::unknown_grant;
use super::{ClientCredentials, deny, given, scopes};
use crate::Auth;
use crate::model::app::{App, GrantType};
use crate::model::clock::{MINUTE, Millis, SECOND, seconds};
use crate::model::{Caller, Error, Result, Secret, identifier};
use crate::security::failure_limit::by_address;
use crate::store::authorizations::{self, Authorization};
use crate::store::device_codes::{self, DeviceCode};

const ENDPOINT: &str = "device";
const TTL: Millis = 10 * MINUTE;
const POLL_INTERVAL: Millis = 5 * SECOND;
/// A device's timer and the network are not exact.
const POLL_TOLERANCE: Millis = SECOND;
/// No vowels, so no words; and none that looks like a digit. Eight of them hold 34 bits.
const LETTERS: &[u8] = b"BCDFGHJKLMNPQRSTVWXZ";
const MOST_WRONG_BY_USER: u32 = 10;
/// Higher, so that one user cannot stop a whole office.
const MOST_WRONG_BY_ADDRESS: u32 = 30;

/// What a user is shown before they answer.
pub struct DeviceRequest {
    /// As the device shows it.
    pub user_code: String,
    pub app: String,
    /// What the app will be able to do, in words.
    pub abilities: Vec<String>,
    /// The device's address.
    pub ip: String,
}

/// Case, width, spaces and dashes do not count.
fn letters_of(typed: &str) -> String {
    let plain = identifier::map_width(typed);
    plain.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_uppercase()).collect()
}

fn in_halves(letters: &str) -> String {
    let (first, second) = letters.split_at(letters.len() / 2);
    format!("{first}-{second}")
}

impl Auth {
    /// Keyed, as there are few enough codes to try them all against a plain hash.
    fn user_code_hash(&self, letters: &str) -> String {
        self.keys.sign(&["user code", letters])
    }

    pub async fn authorize_device(
        &self,
        caller: &Caller,
        credentials: &ClientCredentials,
        form: &Fields,
    ) -> Result<Value> {
        let client = self.authenticate_client(caller, ENDPOINT, credentials, form).await?;
        let outcome = self.issue_device_code(caller, &client, form).await;
        outcome.inspect_err(|error| self.report(&client, ENDPOINT, form, error))
    }

    async fn issue_device_code(
        &self,
        caller: &Caller,
        client: &App,
        form: &Fields,
    ) -> Result<Value> {
        if !client.details.allows(GrantType::DeviceCode) {
            return Err(deny("unauthorized_client", "the app's grants lack device_code"));
        }
        self.throttle.check(caller)?;
        let letter = |_| char::from(LETTERS[rand::random_range(..LETTERS.len())]);
        let (device_code, letters) = (Secret::random(), (0..8).map(letter).collect::<String>());
        let row = DeviceCode {
            code_hash: device_code.hashed().as_str().into(),
            user_code_hash: self.user_code_hash(&letters),
            app_id: client.id.clone(),
            scope: scopes::asked_of_user(client, form),
            resources: scopes::resources_of_user(client, form)?,
            ip: caller.address(),
            expires_at: self.now() + TTL,
            ..DeviceCode::default()
        };
        let mut tx = self.db.write().await?;
        self.ensure_app_row(&mut tx, client).await?;
        if !device_codes::insert(&mut tx, &row).await? {
            return Err(Error::Unavailable("another device has drawn the same user code".into()));
        }
        tx.commit().await?;
        let (page, user_code) = (format!("{}/device", self.settings.origin()), in_halves(&letters));
        Ok(json!({
            "device_code": device_code.expose(),
            "verification_uri_complete": format!("{page}?user_code={user_code}"),
            "verification_uri": page,
            "user_code": user_code,
            "expires_in": seconds(TTL),
            "interval": seconds(POLL_INTERVAL),
        }))
    }

    /// The authorization, once the user has said yes.
    pub(super) async fn poll_device_code(
        &self,
        client: &App,
        form: &Fields,
    ) -> Result<Authorization> {
        let code = given(form, "device_code")
            .ok_or_else(|| deny("invalid_request", "device_code is missing"))?;
        let (hash, now) = (Secret::presented(code).hashed(), self.now());
        let found = device_codes::by_code(&mut self.db.read(), hash.as_str(), &client.id).await?;
        let found = found.ok_or_else(unknown_grant)?;
        if now >= found.expires_at {
            return Err(deny("expired_token", "the device code has expired"));
        }
        if let Some(id) = &found.authorization_id {
            return authorizations::by_id(&mut self.db.read(), id).await?.ok_or_else(unknown_grant);
        }
        if found.answered {
            return Err(deny("access_denied", "the user said no"));
        }
        if now - found.polled_at < POLL_INTERVAL - POLL_TOLERANCE {
            return Err(deny("slow_down", "the device asks more often than the interval allows"));
        }
        device_codes::set_polled(&self.db, &found.code_hash, now).await?;
        Err(deny("authorization_pending", "the user has not answered yet"))
    }

    /// Wrong codes count against the user and against their address.
    async fn waiting_device(&self, caller: &Caller, letters: &str) -> Result<(DeviceCode, App)> {
        let (session, hash) = (caller.full_session()?, self.user_code_hash(letters));
        let found = device_codes::waiting(&mut self.db.read(), &hash, self.now()).await?;
        let subjects = [
            (by_address(caller, "user code"), MOST_WRONG_BY_ADDRESS),
            (format!("user code by {}", session.user.id), MOST_WRONG_BY_USER),
        ];
        self.failure_limit.settle(&subjects, found.is_some())?;
        let found = found.ok_or_else(|| self.wrong_user_code())?;
        let client =
            self.openid_client(&found.app_id).await?.ok_or_else(|| self.wrong_user_code())?;
        if !client.details.admits(&session.user) {
            self.record_denied_app(caller, session, &client.id).await;
            return Err(self.lacks_role(&client, ENDPOINT));
        }
        if client.details.second_factor && !session.second_factor {
            return Err(Code::SecondFactorRequired.into());
        }
        Ok((found, client))
    }

    fn wrong_user_code(&self) -> Error {
        self.refusal(Code::InvalidInput, msg::ERROR_USER_CODE).into()
    }

    /// Grants nothing. Fails with [`Code::SecondFactorRequired`] if the user must add one first.
    pub async fn device_request(&self, caller: &Caller, user_code: &str) -> Result<DeviceRequest> {
        let letters = letters_of(user_code);
        let (found, client) = self.waiting_device(caller, &letters).await?;
        Ok(DeviceRequest {
            user_code: in_halves(&letters),
            abilities: self.abilities(&client, &found.scope),
            app: client.details.name,
            ip: found.ip,
        })
    }

    /// The user is asked for a trusted app too: someone else may have sent them the code.
    pub async fn answer_device(&self, caller: &Caller, user_code: &str, allow: bool) -> Result<()> {
        let (found, client) = self.waiting_device(caller, &letters_of(user_code)).await?;
        let authorization = Authorization {
            scope: found.scope,
            resources: found.resources,
            ..self.new_authorization(caller.full_session()?, &client, found.expires_at)
        };
        let mut tx = match allow {
            true => self.begin_authorization(caller, &client, &authorization, true).await?,
            false => self.db.write().await?,
        };
        let granted = allow.then_some(&*authorization.id);
        match device_codes::answer(&mut tx, &found.code_hash, granted).await? {
            true => tx.commit().await,
            false => Err(self.wrong_user_code()),
        }
    }
}
