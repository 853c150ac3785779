//! Queueing the back-channel logouts for the apps that a session has logged in to.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::Sessions;
use crate::http_client;
use crate::model::Result;
use crate::model::clock::{DAY, HOUR};
use crate::queue::Channel;
use crate::store::app_sessions::{self, AppSession, Ended};
use crate::store::{Conn, outbox};

pub(super) const CHANNEL: Channel = Channel {
    name: Cow::Borrowed(outbox::LOGOUT),
    timeout: http_client::TIMEOUT,
    longest_pause: HOUR,
    keeps_delivered: false,
};

/// Its recipient is the app's id.
#[derive(Serialize, Deserialize)]
pub(crate) struct AppLogout {
    pub sub: String,
    pub sid: String,
}

impl Sessions {
    /// An app's own session may outlast ours. It is left alone until the user logs out.
    pub async fn log_out_of_apps_left_behind(&self, tx: &mut Conn, user_id: &str) -> Result<()> {
        self.log_out_of_apps(tx, user_id, Ended::Expired(self.cutoffs(self.clock.now()))).await
    }

    pub async fn log_out_of_apps(
        &self,
        tx: &mut Conn,
        user_id: &str,
        ended: Ended<'_>,
    ) -> Result<()> {
        for AppSession { app_id, sid, user_id: sub } in
            app_sessions::take(tx, user_id, ended).await?
        {
            let (logout, expires_at) = (AppLogout { sub, sid }, self.clock.now() + DAY);
            self.logouts.push(tx, "backchannel_logout", &app_id, &logout, expires_at).await?;
        }
        Ok(())
    }
}
