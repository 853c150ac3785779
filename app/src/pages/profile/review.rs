//! After a reset: what else opens the account, as an intruder may have added it.

use super::ProfilePage;
use super::connections::provider_entry;
use super::credentials::{log_in_again, mfa_entries};
use crate::components::Card;
use crate::pages::prelude::*;
use crate::routes::is_own_page;

#[derive(Serialize, Deserialize)]
pub struct ReviewPage {
    profile: ProfilePage,
    next: String,
}

impl Page for ReviewPage {
    const PATH: Path = Path::new("/profile/review");

    #[cfg(feature = "ssr")]
    async fn load(request: &PageRequest) -> Result<Self, Rejection> {
        let (auth, caller) = (&request.cx.auth, request.cx.caller()?);
        auth.complete_review(caller).await?;
        let next = auth.destination(&caller.full_session()?.user, &request.next, false);
        Ok(Self { profile: ProfilePage::load(request).await?, next })
    }

    fn title(&self) -> Msg {
        msg::REVIEW_TITLE
    }

    fn view(self) -> impl IntoView {
        let Self { profile: ProfilePage { recent, mfa, linked, .. }, next } = self;
        let providers = linked.into_iter().filter(|account| account.email.is_some());
        let mut entries: Vec<AnyView> =
            providers.map(|account| provider_entry(account, recent, Some(next.clone()))).collect();
        if let Some(held) = mfa {
            entries.extend(mfa_entries(
                held.factors,
                held.recovery_codes_left,
                recent,
                Some(next.clone()),
            ));
        }
        let list = match entries.is_empty() {
            true => view! { <p class="lead">{t(msg::REVIEW_NONE)}</p> }.into_any(),
            false => view! {
                <p class="intro">{t(msg::REVIEW_TEXT)}</p>
                <ul class="entries">{entries}</ul>
                {(!recent).then(log_in_again)}
            }
            .into_any(),
        };
        let rel = (!is_own_page(&next)).then_some("external");
        view! { <Card>{list}<a class="button primary" href=next rel=rel>{t(msg::REVIEW_DONE)}</a></Card> }
    }
}
