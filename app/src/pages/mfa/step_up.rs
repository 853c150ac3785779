//! An app demands a second factor of a session that has not passed one. A login always asks for
//! one that the user has, so here they add their first. The first admin is offered one here too.

use super::challenge::ChooseMethod;
use crate::LoginPage;
use crate::components::Card;
use crate::pages::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct StepUpPage {
    /// Whether the login is recent enough to add a factor.
    recent: bool,
    next: String,
    lead: String,
    /// The text of a link straight to `next`, where that demands nothing.
    skip: Option<String>,
}

impl Page for StepUpPage {
    const PATH: Path = Path::new("/profile/second-factor");

    #[cfg(feature = "ssr")]
    async fn load(request: &PageRequest) -> Result<Self, Rejection> {
        let (auth, caller) = (&request.cx.auth, request.cx.caller()?);
        let session = caller.full_session()?;
        let next = auth.destination(&session.user, &request.next, false);
        if session.has_second_factor() {
            return Err(Rejection::Redirect(next));
        }
        if !auth.own_factors(caller).await?.factors.is_empty() {
            return Err(Rejection::Redirect(LoginPage::again(&next)));
        }
        let is_offer = crate::components::ADMIN_PATH.matches(&next);
        Ok(Self {
            recent: auth.overview(caller).await?.recent,
            lead: auth.text().get(if is_offer {
                msg::SETUP_FACTOR_TEXT
            } else {
                msg::STEP_UP_TEXT
            }),
            skip: is_offer.then(|| auth.text().get(msg::SETUP_FACTOR_SKIP)),
            next,
        })
    }

    fn title(&self) -> Msg {
        msg::ENROL_TITLE
    }

    fn view(self) -> impl IntoView {
        let Self { recent, next, lead, skip } = self;
        let skip = skip.map(
            |label| view! { <p class="foot"><a href=next.clone() rel="external">{label}</a></p> },
        );
        let action = match recent {
            true => view! { <ChooseMethod next /> }.into_any(),
            false => view! { <a class="button primary" href=LoginPage::again(&next)>{t(msg::STEP_UP_LOG_IN)}</a> }.into_any(),
        };
        view! { <Card><div class="emblem key"></div><p class="lead">{lead}</p>{action}{skip}</Card> }
    }
}
