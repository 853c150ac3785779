//! Authenticator apps: RFC 6238 with SHA-1, six digits and 30 seconds, which all of them support.

use base64::Engine;
use base64::prelude::BASE64_STANDARD as BASE64;
use latchkey_contract::request::ConfirmAuthenticator;
use latchkey_contract::validate::Check;
use latchkey_contract::{AuthenticatorSetup, Code, FactorKind, msg};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use qrcodegen::{QrCode, QrCodeEcc};
use serde::{Deserialize, Serialize};

use super::Enrolled;
use super::challenge::ENROL_TTL;
use super::enrolment::Stage;
use crate::Auth;
use crate::model::clock::SECOND;
use crate::model::{Caller, Error, Result, code};
use crate::security::flow_state::FlowState;
use crate::store::Conn;
use crate::store::factors::{self, NewFactor};

/// Ours have 20 bytes. An imported one may have fewer than RFC 4226 asks for.
#[derive(Serialize, Deserialize)]
pub(crate) struct Seed(pub Vec<u8>);

impl Seed {
    /// 80 bits are the least that authenticator apps were ever given.
    pub const USABLE_BYTES: std::ops::RangeInclusive<usize> = 10..=128;
}

impl FlowState for Seed {
    const KIND: &str = "authenticator";
}

impl Auth {
    /// The step that `code` belongs to, if that is the present one or, with drift, next to it.
    fn totp_step(&self, Seed(secret): &Seed, code: &str) -> Option<i64> {
        let skew = self.settings.second_factor.totp_drift.into();
        let totp = totp_rs::Builder::new()
            .with_secret(secret.clone())
            .with_skew(skew)
            .build_noncompliant();
        totp.check(&code::normalise(code), u64::try_from(self.now() / SECOND).ok()?)?
            .try_into()
            .ok()
    }

    /// Asked again by the same session, it gives the same secret: a scanned code outlives a reload.
    pub async fn start_authenticator(
        &self,
        caller: &Caller,
        challenge: &str,
    ) -> Result<AuthenticatorSetup> {
        let mut enrolment =
            self.begin_enrolment(caller, challenge, FactorKind::Totp, Stage::Start).await?;
        let (tx, user, holder) = (&mut enrolment.tx, &enrolment.account.user, &enrolment.holder);
        let seed = self
            .flow_states
            .load(tx, holder)
            .await?
            .unwrap_or_else(|| Seed(rand::random::<[u8; 20]>().into()));
        self.flow_states.save(tx, holder, Some(&user.id), &seed, ENROL_TTL).await?;
        enrolment.tx.commit().await?;

        let secret = totp_rs::Secret::from(seed.0).to_base32();
        // Apps split the label at its first colon.
        let [issuer, account] = [&self.settings.site.name, &user.email]
            .map(|text| utf8_percent_encode(&text.replace(':', " "), NON_ALPHANUMERIC).to_string());
        let uri = format!("otpauth://totp/{issuer}:{account}?secret={secret}&issuer={issuer}");
        Ok(AuthenticatorSetup { qr: qr_picture(&uri)?, secret, uri })
    }

    /// Replaces the account's authenticator app, if it has one.
    pub async fn confirm_authenticator(
        &self,
        caller: &Caller,
        request: &ConfirmAuthenticator,
    ) -> Result<Enrolled> {
        let kind = FactorKind::Totp;
        let mut enrolment =
            self.begin_enrolment(caller, &request.challenge, kind, Stage::Finish).await?;
        self.validator.check(&[(
            "code",
            &request.code,
            Check::Required(msg::FACTOR_CODE_REQUIRED),
        )])?;
        let secret: Seed = (self.flow_states.load(&mut enrolment.tx, &enrolment.holder).await?)
            .ok_or_else(|| self.refusal(Code::InvalidInput, msg::ERROR_SETUP_EXPIRED))?;
        let last_step = self
            .totp_step(&secret, &request.code)
            .ok_or_else(|| self.refusal(Code::CodeInvalid, msg::ERROR_FACTOR_CODE).about("code"))?;
        self.flow_states.spend::<Seed>(&mut enrolment.tx, &enrolment.holder).await?;
        let name = self.text().get(msg::AUTHENTICATOR_NAME);
        let sealed_secret = self.keys.seal_json(&enrolment.account.user.id, &secret)?;
        let new = NewFactor { kind, name: &name, credential_id: None, sealed_secret, last_step };
        self.finish_enrolment(caller, enrolment, new).await
    }

    /// A code works once, and so voids those before it.
    pub(super) async fn spend_totp(
        &self,
        tx: &mut Conn,
        user_id: &str,
        code: &str,
    ) -> Result<bool> {
        let sealed = factors::totp_secret(tx, user_id).await?;
        let seed =
            sealed.map(|sealed| self.keys.unseal_json::<Seed>(user_id, &sealed)).transpose()?;
        let Some(step) = seed.and_then(|seed| self.totp_step(&seed, code)) else {
            return Ok(false);
        };
        factors::use_totp_step(tx, user_id, step, self.now()).await
    }
}

/// An SVG picture as a `data:` URL, with the margin that scanners need.
fn qr_picture(text: &str) -> Result<String> {
    let code = QrCode::encode_text(text, QrCodeEcc::Low).map_err(Error::internal)?;
    let (size, side) = (code.size(), code.size() + 8);
    let path: String = (0..size * size)
        .map(|cell| (cell % size, cell / size))
        .filter(|&(x, y)| code.get_module(x, y))
        .map(|(x, y)| format!("M{x} {y}h1v1h-1z"))
        .collect();
    let svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='-4 -4 {side} {side}' shape-rendering='crispEdges'>\
         <path fill='#fff' d='M-4-4h{side}v{side}H-4z'/><path d='{path}'/></svg>"
    );
    Ok(format!("data:image/svg+xml;base64,{}", BASE64.encode(svg)))
}
