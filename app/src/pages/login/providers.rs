//! The way to a provider, and the way back. Neither has a page: each ends in a redirect or a problem.

use latchkey_auth::CallbackOutcome;

use super::{alternatives, outcome};
use crate::pages::prelude::*;
use crate::routes::is_own_page;
use crate::{LoginPage, ProfilePage};

#[derive(Serialize, Deserialize)]
pub enum ProviderLogin {}

impl Page for ProviderLogin {
    const PATH: Path = alternatives::PROVIDER_PATH;

    async fn load(request: &PageRequest) -> Result<Self, Rejection> {
        let PageRequest { cx, parameter: provider, query, .. } = request;
        // A provider that asks nothing would log the visitor in without any act of theirs.
        if !cx.auth.settings.login.direct_provider_links && !cx.is_from_own_page {
            return Err(Rejection::Redirect(LoginPage::PATH.with_next(&request.next)));
        }
        let redirect = cx
            .auth
            .start_provider_login(cx.caller()?, provider, &query.text("next"), query.find("link"))
            .await?;
        cx.response().browser = Some(redirect.browser);
        Err(Rejection::Redirect(redirect.url))
    }

    fn title(&self) -> Msg {
        match *self {}
    }

    fn view(self) -> impl IntoView {}
}

#[derive(Serialize, Deserialize)]
pub enum ProviderCallback {}

impl Page for ProviderCallback {
    const PATH: Path = Path::new("/login/with/{provider}/callback");

    async fn load(request: &PageRequest) -> Result<Self, Rejection> {
        let PageRequest { cx, parameter: provider, query, .. } = request;
        let (auth, caller) = (&cx.auth, cx.caller()?);
        // Where Back leads after the login.
        if let Some(session) = &caller.session
            && !auth.awaits_provider(caller, provider, &query.text("state")).await?
        {
            return Err(Rejection::Redirect(auth.destination(&session.user, "", false)));
        }
        let (callback, next) = auth.finish_provider_login(caller, provider, query).await;
        let applied = match callback {
            Ok(CallbackOutcome::Linked) => Ok((ProfilePage::PATH.into(), Some(msg::NOTICE_LINKED))),
            Ok(CallbackOutcome::LoggedIn(login)) => outcome::apply(cx, Ok(*login)),
            Err(error) => outcome::apply(cx, Err(error)),
        };
        Err(match applied {
            Ok((url, notice)) => {
                if let Some(notice) = notice.filter(|_| is_own_page(&url)) {
                    cx.set_flash(notice, "");
                }
                Rejection::Redirect(url)
            }
            Err(error) if error.code() == Code::ApprovalPending => {
                Rejection::Redirect(crate::pages::approval::PATH.with_next(&next))
            }
            // The way forward needs `next`, which is in the login's state and not in this URL.
            Err(error) => {
                Rejection::Show(Box::new(cx.problem(error, &Self::PATH.with_next(&next))))
            }
        })
    }

    fn title(&self) -> Msg {
        match *self {}
    }

    fn view(self) -> impl IntoView {}
}
