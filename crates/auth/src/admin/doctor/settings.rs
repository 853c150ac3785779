//! Settings that are valid, and still unlikely to be what is wanted.

use latchkey_contract::User;

use super::{Check, Finding, Subject};
use crate::settings::{Location, POSTGRES_PARAMETERS, is_loopback_host};
use crate::store::users;

pub(super) const SETTINGS: Check = Check("settings");

impl Subject<'_> {
    pub(super) async fn settings(&self) -> Vec<Finding> {
        let (settings, mut findings) = (self.settings, Vec::new());
        if let Err(error) = settings.check_exposure() {
            findings.push(SETTINGS.error(error));
        } else if !settings.is_https() && !is_loopback_host(&settings.host()) {
            let advice = "Put a proxy with HTTPS in front, and make public_url https";
            findings.push(SETTINGS.warn("Passwords cross the network in the clear", advice));
        }
        for (id, _) in settings.apps.iter().filter(|(id, app)| app.details(id).is_closed()) {
            let advice = format!("Set apps.{id}.roles; [\"*\"] admits every account");
            findings.push(SETTINGS.warn(format!("The app {id} admits nobody"), advice));
        }
        if matches!(settings.location(), Ok(Location::Postgres(_))) && settings.secret_key.is_none()
        {
            let advice = "Set secret_key to the text of secret.key before you start a second node";
            findings.push(SETTINGS.warn("Only this node has the key", advice));
        }
        if settings.location().is_ok_and(|location| location.has_unknown_parameter()) {
            let advice = format!("Those that count are {}", POSTGRES_PARAMETERS.join(", "));
            findings.push(SETTINGS.warn("A parameter of database_url is ignored", advice));
        }
        if let Some(db) = self.db
            && users::has_role_besides(&mut db.read(), User::ADMIN, "").await.is_ok_and(|has| !has)
        {
            let advice = "Open the link that the server prints as it starts, or run: latchkey user add ADDRESS --role admin";
            findings.push(SETTINGS.warn("There is no admin", advice));
        }
        if findings.is_empty() {
            findings.push(SETTINGS.ok("The settings are valid"));
        }
        findings
    }
}
