//! The one offer of a passkey: a card on the dashboard, or a page on the way to `next`.

use super::passkey::AddPasskeyForm;
use crate::components::Card;
use crate::pages::dashboard::DashboardPage;
use crate::pages::prelude::*;
use crate::routes::is_own_page;

/// Both its button and its link lead to `next`, which no longer makes the offer.
fn offer(next: String) -> AnyView {
    let rel = (!is_own_page(&next)).then_some("external");
    view! {
        <p>{t(msg::PASSKEY_OFFER_TEXT)}</p>
        <AddPasskeyForm at_login=false next=next.clone() />
        <p class="foot"><a href=next rel=rel>{t(msg::PASSKEY_OFFER_SKIP)}</a></p>
    }
    .into_any()
}

pub fn dashboard_card() -> AnyView {
    let offer = offer(DashboardPage::PATH.into());
    view! { <section class="card offer scripted"><h2>{t(msg::PASSKEY_OFFER_TITLE)}</h2>{offer}</section> }.into_any()
}

#[derive(Serialize, Deserialize)]
pub struct PasskeyOfferPage {
    next: String,
}

impl Page for PasskeyOfferPage {
    const PATH: Path = Path::new("/profile/add-passkey");

    #[cfg(feature = "ssr")]
    async fn load(request: &PageRequest) -> Result<Self, Rejection> {
        let (auth, caller) = (&request.cx.auth, request.cx.caller()?);
        let next = auth.destination(&caller.full_session()?.user, &request.next, false);
        match auth.take_passkey_offer(caller, latchkey_auth::settings::PasskeyOffer::Page).await? {
            true => Ok(Self { next }),
            false => Err(Rejection::Redirect(next)),
        }
    }

    fn title(&self) -> Msg {
        msg::PASSKEY_OFFER_TITLE
    }

    fn view(self) -> impl IntoView {
        view! { <Card><div class="emblem key"></div>{offer(self.next)}</Card> }
    }
}
