//! The apps that a user may open, as tiles.

use std::time::Duration;

use latchkey_contract::Tile;
use url::Url;

use crate::Auth;
use crate::model::app::Decision;
use crate::model::{Caller, Result};
use crate::settings::is_web_url;

/// A page that needs no database is to stay quick while that is down.
const REFRESH_LIMIT: Duration = Duration::from_millis(250);

impl Auth {
    /// By name. One that demands a second factor is among them, and asks for it when opened.
    pub async fn tiles(&self, caller: &Caller) -> Result<Vec<Tile>> {
        let user = &caller.full_session()?.user;
        let apps = self.apps.web_apps().await?;
        let open = apps
            .iter()
            .filter(|web| web.policy.at(web.url.path()).decide(user, true) == Decision::Allow);
        let tile = open.map(|web| {
            let details = &web.app.details;
            let image = is_web_url(&details.icon).then(|| details.icon.clone());
            let symbol = match details.icon.is_empty() || image.is_some() {
                true => details.name.chars().take(1).collect(),
                false => details.icon.clone(),
            };
            Tile { name: details.name.clone(), url: web.url.to_string(), image, symbol }
        });
        Ok(tile.collect())
    }

    /// Where the tiles' images come from, for the content security policy.
    pub fn icon_origins(&self) -> Vec<String> {
        let apps = self.apps.last_copy();
        let icons = apps.iter().map(|web| &web.app.details.icon).filter(|icon| is_web_url(icon));
        let origin = |icon: &String| Some(Url::parse(icon).ok()?.origin().ascii_serialization());
        let mut origins: Vec<String> = icons.filter_map(origin).collect();
        origins.sort_unstable();
        origins.dedup();
        origins
    }

    /// Brings [`Self::icon_origins`] and [`Self::safe_next`] up to date, if the database answers.
    pub async fn refresh_apps(&self) {
        let _ = tokio::time::timeout(REFRESH_LIMIT, self.apps.web_apps()).await;
    }
}
