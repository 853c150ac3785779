//! Logging out: by the header's button, or at an app's request. That arrives at `/oauth/logout`,
//! and resumes at a page of our own if the user has to be asked.

#[cfg(feature = "ssr")]
use latchkey_auth::apps::oidc::LogoutOutcome;

use super::home::HomePage;
use super::prelude::*;
use crate::components::{ButtonForm, Card};
#[cfg(feature = "ssr")]
use crate::{LoginPage, routing::parse_query};

#[derive(Serialize, Deserialize)]
pub struct LogoutPage {
    email: String,
    /// The app's, as a query.
    request: String,
}

#[cfg(feature = "ssr")]
impl LogoutPage {
    pub const ENDPOINT: Path = Path::new("/oauth/logout");
}

impl Page for LogoutPage {
    const PATH: Path = Path::new("/logout");

    #[cfg(feature = "ssr")]
    async fn load(request: &PageRequest) -> Result<Self, Rejection> {
        let cx = &request.cx;
        match cx.auth.logout_for_app(cx.caller()?, &request.query, false).await? {
            LogoutOutcome::Confirm { .. } if Self::PATH.matches(&request.path) => Ok(Self {
                email: cx.caller()?.any_session()?.user.email.clone(),
                request: request.raw_query.clone(),
            }),
            outcome => Err(Rejection::Redirect(finish(cx, outcome))),
        }
    }

    fn title(&self) -> Msg {
        msg::LOGOUT_TITLE
    }

    fn view(self) -> impl IntoView {
        let (Self { email, request }, action) = (self, FormAction::of::<LogoutForApp>());
        view! {
            <Card>
                <p class="lead">{fill(msg::LOGOUT_TEXT, &[("email", &email)])}</p>
                <ButtonForm action label=msg::LOGOUT_SUBMIT class="button primary" field=("request", request) />
                <p class="foot"><a href=HomePage::PATH>{t(msg::LOGOUT_STAY)}</a></p>
            </Card>
        }
    }
}

#[server(prefix = "/api/ui", endpoint = "logout-for-app", input = FormInput)]
pub async fn logout_for_app(request: String) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    let outcome = cx.auth.logout_for_app(cx.caller()?, &parse_query(&request), true).await?;
    Ok(Reply::Go { url: finish(&cx, outcome), notice: None })
}

/// Clears the cookies if the session has ended, and says where the browser goes.
#[cfg(feature = "ssr")]
fn finish(cx: &RequestContext, outcome: LogoutOutcome) -> String {
    match outcome {
        LogoutOutcome::Confirm { resume } => resume,
        LogoutOutcome::Done(address) => {
            cx.response().logged_out = true;
            address.unwrap_or_else(|| {
                cx.set_flash(msg::NOTICE_LOGGED_OUT, "");
                LoginPage::PATH.into()
            })
        }
    }
}

#[server(prefix = "/api/ui", endpoint = "logout", input = FormInput)]
pub async fn logout(next: String) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    let caller = cx.caller()?;
    // Whoever has no session any more has what they asked for.
    if caller.session.is_some() {
        cx.auth.logout(caller).await?;
    }
    Ok(after_logout(&cx, msg::NOTICE_LOGGED_OUT, &next))
}

/// Clears the cookies, and leads to `next` or to the start.
#[cfg(feature = "ssr")]
pub fn after_logout(cx: &RequestContext, notice: Msg, next: &str) -> Reply {
    cx.response().logged_out = true;
    let start = if cx.auth.settings.site.home_page { HomePage::PATH } else { LoginPage::PATH };
    cx.redirect(cx.auth.safe_next(next).unwrap_or(start.as_str()), notice)
}
