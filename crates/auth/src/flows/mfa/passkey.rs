//! Passkeys, by WebAuthn. A ceremony's state travels encrypted with its options, so showing the
//! login page writes nothing; finishing one leaves a mark that stops a replay.

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD as BASE64;
use latchkey_contract::request::AddPasskey;
use latchkey_contract::validate::Check;
use latchkey_contract::{Code, FactorKind, Messages, msg};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use webauthn_rs::prelude::{Passkey, PublicKeyCredential, RegisterPublicKeyCredential, Url};
use webauthn_rs::{Webauthn, WebauthnBuilder};

use super::Enrolled;
use super::challenge::ENROL_TTL;
use super::enrolment::Stage;
use crate::Auth;
use crate::model::clock::Millis;
use crate::model::{Account, Caller, Error, Event, Result, Secret, device_name};
use crate::security::flow_state::FlowState;
use crate::store::Conn;
use crate::store::factors::{self, NewFactor};

const MOST_PER_ACCOUNT: usize = 20;
/// What a login's ceremony is sealed for; an enrolment's is sealed for its holder.
const LOGIN: &str = "login";

pub struct Ceremony {
    /// For `PublicKeyCredential.parseCreationOptionsFromJSON` or `parseRequestOptionsFromJSON`.
    pub options: Value,
    /// To be sent back with the credential.
    pub state: String,
}

#[derive(Serialize, Deserialize)]
struct Sealed<S> {
    id: String,
    expires_at: Millis,
    state: S,
}

#[derive(Serialize, Deserialize)]
struct Finished;

impl FlowState for Finished {
    const KIND: &str = "ceremony";
}

fn failed(cause: impl std::fmt::Display) -> Error {
    tracing::info!(cause = ?cause.to_string(), "passkey refused");
    Code::PasskeyFailed.into()
}

async fn credential_descriptors(conn: &mut Conn, user_id: &str) -> Result<Vec<Value>> {
    let ids = factors::credential_ids(conn, user_id).await?;
    Ok(ids.iter().map(|id| json!({ "type": "public-key", "id": id })).collect())
}

impl Auth {
    fn relying_party(&self) -> Result<Webauthn> {
        let (host, origin) =
            (self.settings.host(), Url::parse(&self.settings.origin()).map_err(Error::internal)?);
        let party = WebauthnBuilder::new(&host, &origin)
            .and_then(|party| party.rp_name(&self.settings.site.name).build());
        party.map_err(failed)
    }

    fn open_ceremony(
        &self,
        holder: &str,
        options: Value,
        state: impl Serialize,
    ) -> Result<Ceremony> {
        let sealed = Sealed {
            id: Secret::random().expose().into(),
            expires_at: self.now() + ENROL_TTL,
            state,
        };
        Ok(Ceremony {
            options,
            state: self.keys.seal_json(&format!("ceremony {holder}"), &sealed)?,
        })
    }

    async fn close_ceremony<S: DeserializeOwned>(
        &self,
        tx: &mut Conn,
        holder: &str,
        state: &str,
    ) -> Result<S> {
        let sealed: Sealed<S> = self
            .keys
            .unseal_json(&format!("ceremony {holder}"), state)
            .map_err(|_| failed("unknown ceremony"))?;
        // The mark outlasts the ceremony, even by a clock that differs between nodes.
        if self.now() >= sealed.expires_at
            || !self.flow_states.save(tx, &sealed.id, None, &Finished, 2 * ENROL_TTL).await?
        {
            return Err(failed("the ceremony is over"));
        }
        Ok(sealed.state)
    }

    pub(super) fn passkey_name(&self, caller: &Caller, given: &str) -> String {
        if given.trim().is_empty() {
            Messages::without_isolates(&device_name(self.text(), &caller.user_agent))
        } else {
            given.trim().into()
        }
    }

    pub async fn start_passkey(&self, caller: &Caller, challenge: &str) -> Result<Ceremony> {
        let mut enrolment =
            self.begin_enrolment(caller, challenge, FactorKind::Passkey, Stage::Start).await?;
        let user = &enrolment.account.user;
        let held = self.room_for_passkey(&mut enrolment.tx, &user.id).await?;
        let handle = user.id.parse().map_err(Error::internal)?;
        let (options, state) = (self.relying_party()?)
            .start_passkey_registration(handle, &user.email, user.display_name(), None)
            .map_err(Error::internal)?;
        let mut options = json!(options.public_key);
        options["excludeCredentials"] = held.into();
        // Kept on the authenticator where it has room, so that it can log in without a username.
        options["authenticatorSelection"]["residentKey"] = "preferred".into();
        self.open_ceremony(&enrolment.holder, options, state)
    }

    async fn room_for_passkey(&self, conn: &mut Conn, user_id: &str) -> Result<Vec<Value>> {
        let held = credential_descriptors(conn, user_id).await?;
        if held.len() >= MOST_PER_ACCOUNT {
            return Err(self.refusal(Code::InvalidInput, msg::ERROR_TOO_MANY_PASSKEYS).into());
        }
        Ok(held)
    }

    pub async fn add_passkey(&self, caller: &Caller, request: &AddPasskey) -> Result<Enrolled> {
        let kind = FactorKind::Passkey;
        let mut enrolment =
            self.begin_enrolment(caller, &request.challenge, kind, Stage::Finish).await?;
        self.validator.check(&[("name", &request.name, Check::Name)])?;
        self.room_for_passkey(&mut enrolment.tx, &enrolment.account.user.id).await?;
        let state =
            self.close_ceremony(&mut enrolment.tx, &enrolment.holder, &request.ceremony).await?;
        let credential =
            RegisterPublicKeyCredential::deserialize(&request.credential).map_err(failed)?;
        let secret = self
            .relying_party()?
            .finish_passkey_registration(&credential, &state)
            .map_err(failed)?;
        let (name, id) =
            (self.passkey_name(caller, &request.name), BASE64.encode(secret.cred_id()));
        let sealed_secret = self.keys.seal_json(&enrolment.account.user.id, &secret)?;
        let new =
            NewFactor { kind, name: &name, credential_id: Some(&id), sealed_secret, last_step: 0 };
        self.finish_enrolment(caller, enrolment, new).await
    }

    /// With a `challenge`, for its user's passkeys; without, for any that the browser can offer.
    pub async fn passkey_options(&self, challenge: &str) -> Result<Ceremony> {
        let mut allowed = Vec::new();
        if challenge.is_empty() {
            self.require_factor_kind(FactorKind::Passkey)?;
        } else {
            let user_id = self.pending_login(&mut self.db.read(), challenge).await?.user_id;
            allowed = credential_descriptors(&mut self.db.read(), &user_id).await?;
        }
        let (options, state) =
            self.relying_party()?.start_discoverable_authentication().map_err(Error::internal)?;
        let mut options = json!(options.public_key);
        options["allowCredentials"] = allowed.into();
        self.open_ceremony(LOGIN, options, state)
    }

    /// A failure is audited but not counted: a signature cannot be guessed.
    pub(crate) async fn verify_passkey(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        account: &Account,
        ceremony: &str,
        credential: &Value,
    ) -> Result<()> {
        match self.check_signature(tx, &account.user.id, ceremony, credential).await {
            Err(error) if !error.is_fault() => self
                .audit
                .record(tx, caller, Event::WrongPasskey.on(&account.user))
                .await
                .and(Err(error)),
            outcome => outcome,
        }
    }

    async fn check_signature(
        &self,
        tx: &mut Conn,
        user_id: &str,
        ceremony: &str,
        credential: &Value,
    ) -> Result<()> {
        let credential = PublicKeyCredential::deserialize(credential).map_err(failed)?;
        let id = BASE64.encode(credential.get_credential_id());
        let sealed = factors::passkey_secret(tx, user_id, &id).await?;
        let sealed = sealed.ok_or_else(|| failed("not this account's passkey"))?;
        let mut passkey: Passkey = self.keys.unseal_json(user_id, &sealed)?;
        let state = self.close_ceremony(tx, LOGIN, ceremony).await?;
        let proof = self
            .relying_party()?
            .finish_discoverable_authentication_v2(&credential, state, &passkey)
            .map_err(failed)?;
        passkey.update_credential(&proof);
        factors::use_passkey(tx, &id, &self.keys.seal_json(user_id, &passkey)?, self.now()).await
    }
}
