//! Second factors: authenticator apps, passkeys, recovery codes and remembered devices.

mod challenge;
mod enrolment;
mod passkey;
mod recovery_codes;
mod totp;
mod trusted_devices;

use latchkey_contract::{Code, Factor, FactorKind, Factors, User};

pub use challenge::Challenge;
pub use enrolment::Enrolled;
pub(crate) use enrolment::drop_factors;
pub use passkey::Ceremony;
pub(crate) use trusted_devices::tie_device_to_session;

use crate::Auth;
use crate::model::clock::rfc3339;
use crate::model::{Caller, Result};
use crate::store::{Conn, Row, sql};

fn read(row: &Row) -> Result<Factor> {
    let is_passkey = row.get::<String>("kind")? == FactorKind::Passkey.as_str();
    Ok(Factor {
        id: row.get("id")?,
        kind: if is_passkey { FactorKind::Passkey } else { FactorKind::Totp },
        name: row.get("name")?,
        created_at: rfc3339(row.get("created_at")?),
        last_used_at: row.get::<Option<i64>>("last_used_at")?.map(rfc3339),
    })
}

pub(crate) async fn of_user(conn: &mut Conn, user_id: &str) -> Result<Vec<Factor>> {
    conn.all(
        sql!("SELECT * FROM factors WHERE user_id = $1 ORDER BY created_at, id", user_id),
        read,
    )
    .await
}

impl Auth {
    pub async fn own_factors(&self, caller: &Caller) -> Result<Factors> {
        self.factors_of(caller, &caller.full_session()?.user).await
    }

    pub(crate) async fn factors_of(&self, caller: &Caller, user: &User) -> Result<Factors> {
        let conn = &mut self.db.read();
        Ok(Factors {
            factors: of_user(conn, &user.id).await?,
            recovery_codes_left: recovery_codes::left(conn, &user.id).await?,
            devices: self.trusted_devices(conn, caller, &user.id).await?,
            required: self.requires_second_factor(user),
        })
    }

    pub(crate) fn requires_second_factor(&self, user: &User) -> bool {
        let policy = &self.settings.second_factor;
        policy.required || policy.required_roles.iter().any(|role| user.has_role(role))
    }

    /// For adding a factor. One that a user has already guards their account whatever is offered.
    fn require_factor_kind(&self, kind: FactorKind) -> Result<()> {
        if self.site.factors.contains(&kind) { Ok(()) } else { Err(Code::MethodDisabled.into()) }
    }
}
