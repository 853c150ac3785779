//! Telling the owner of a login from a browser that their account has not used.

use serde::{Deserialize, Serialize};

use crate::Auth;
use crate::model::clock::DAY;
use crate::model::{Account, Caller, Result, is_browser};
use crate::security::device_cookie;
use crate::security::flow_state::FlowState;
use crate::security::rate_limit::subscriber;
use crate::store::Conn;
use crate::store::links::Purpose;

/// That the owner has been told of logins from one address with one user agent.
#[derive(Serialize, Deserialize)]
struct Told;

impl FlowState for Told {
    const KIND: &str = "new device";
}

impl Auth {
    /// `account` is as it was before this login.
    pub(super) async fn alert_if_new_device(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        account: &Account,
    ) -> Result<()> {
        let since = account.known_devices_since.filter(|_| self.settings.login.new_device_alerts);
        let Some(since) =
            since.filter(|_| !device_cookie::has_logged_in(&self.keys, caller, account))
        else {
            return Ok(());
        };
        let (user, is_browser) = (&account.user, is_browser(&caller.user_agent));
        // The owner's scripts do not use up the browsers' allowance, nor an intruder that for after a recovery.
        let allowance = format!("{} {since} {is_browser}", user.id);
        // What keeps no cookies is new each time, and is told of once.
        let source = format!("{} {:?} {}", user.id, caller.ip.map(subscriber), caller.user_agent);
        if self.flow_states.load::<Told>(tx, &source).await?.is_some()
            || self.mailer.try_limit(tx, Told::KIND, &allowance).await?.is_err()
        {
            return Ok(());
        }
        // Shorter for a browser, as a whole office may share its address and its user agent.
        let quiet_for = if is_browser { DAY } else { 30 * DAY };
        self.flow_states.save(tx, &source, Some(&user.id), &Told, quiet_for).await?;
        let link = self.links.draft(Purpose::SecureAccount, caller, &user.email, Some(&user.id));
        let url = self.links.issue(tx, &link).await?;
        self.mailer.send_new_device_alert(tx, caller, &link, url).await
    }
}
