//! The launcher: a tile for each app that the user may open, above their account.

#[cfg(feature = "ssr")]
use latchkey_auth::settings::PasskeyOffer;
use latchkey_contract::{Tile, User};

use super::mfa::passkey_offer;
use super::prelude::*;
use super::profile::ProfilePage;

#[derive(Serialize, Deserialize)]
pub struct DashboardPage {
    user: User,
    tiles: Vec<Tile>,
    offers_passkey: bool,
}

impl Page for DashboardPage {
    const PATH: Path = Path::new("/dashboard");
    const NOTICE_AS_TOAST: bool = true;

    #[cfg(feature = "ssr")]
    async fn load(request: &PageRequest) -> Result<Self, Rejection> {
        let (auth, caller) = (&request.cx.auth, request.cx.caller()?);
        Ok(Self {
            user: caller.full_session()?.user.clone(),
            tiles: auth.tiles(caller).await?,
            offers_passkey: auth.take_passkey_offer(caller, PasskeyOffer::Dashboard).await?,
        })
    }

    fn title(&self) -> Msg {
        msg::DASHBOARD_TITLE
    }

    fn view(self) -> impl IntoView {
        let Self { user, tiles, offers_passkey } = self;
        let tiles: Vec<AnyView> = tiles.into_iter().map(tile).collect();
        let tiles = (!tiles.is_empty())
            .then(|| view! { <ul class="tiles" aria-label=t(msg::DASHBOARD_APPS)>{tiles}</ul> });
        let name = user.display_name().to_owned();
        let initial: String = name.chars().take(1).collect();
        let fact = |label: Msg, value: String| {
            (!value.is_empty())
                .then(|| view! { <div><dt>{t(label)}</dt><dd><bdi>{value}</bdi></dd></div> })
        };
        view! {
            <div class="wide">
                <h1 tabindex="-1">{t(msg::DASHBOARD_TITLE)}</h1>
                {offers_passkey.then(passkey_offer::dashboard_card)}
                {tiles}
                <section class="card">
                    <div class="person">
                        <span class="avatar" aria-hidden="true">{initial}</span>
                        <div>
                            <h2>{fill(msg::DASHBOARD_GREETING, &[("name", &name)])}</h2>
                            <p class="hint">{t(msg::DASHBOARD_TEXT)}</p>
                        </div>
                    </div>
                    <dl class="facts">
                        {fact(msg::DASHBOARD_EMAIL, user.email)}
                        {fact(msg::DASHBOARD_USERNAME, user.username.unwrap_or_default())}
                        {fact(msg::DASHBOARD_ROLES, user.roles.join(", "))}
                    </dl>
                    <a class="button" href=ProfilePage::PATH>{t(msg::DASHBOARD_MANAGE)}</a>
                </section>
            </div>
        }
    }
}

fn tile(Tile { name, url, image, symbol }: Tile) -> AnyView {
    let icon = match image {
        Some(image) => view! { <img src=image alt="" /> }.into_any(),
        None => symbol.into_any(),
    };
    view! { <li><a class="card" href=url rel="external"><span class="tile-icon" aria-hidden="true">{icon}</span>{name}</a></li> }.into_any()
}
