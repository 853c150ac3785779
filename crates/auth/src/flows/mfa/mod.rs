//! Second factors: authenticator apps, passkeys, recovery codes and remembered devices.

mod challenge;
mod enrolment;
mod lost_on_import;
mod passkey;
mod passkey_offer;
mod recovery_codes;
mod totp;
mod trusted_devices;

use latchkey_contract::{Code, FactorKind, Factors, User};

pub use enrolment::Enrolled;
pub(crate) use enrolment::drop_factors;
pub use passkey::Ceremony;
pub(crate) use totp::Seed;

use crate::Auth;
use crate::model::{Caller, Result};
use crate::store::factors;

impl Auth {
    pub async fn own_factors(&self, caller: &Caller) -> Result<Factors> {
        self.factors_of(caller, &caller.full_session()?.user).await
    }

    pub(crate) async fn factors_of(&self, caller: &Caller, user: &User) -> Result<Factors> {
        let conn = &mut self.db.read();
        Ok(Factors {
            factors: factors::of_user(conn, &user.id).await?,
            recovery_codes_left: crate::store::recovery_codes::count(conn, &user.id).await?,
            devices: self.trusted_devices(conn, caller, &user.id).await?,
            required: self.settings.second_factor.is_required_for(user),
        })
    }

    /// For adding a factor. One that a user has already guards their account whatever is offered.
    pub(crate) fn require_factor_kind(&self, kind: FactorKind) -> Result<()> {
        if self.site.factors.contains(&kind) { Ok(()) } else { Err(Code::MethodDisabled.into()) }
    }
}
