use super::dashboard::DashboardPage;
use super::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct HomePage {
    logged_in: bool,
}

impl Page for HomePage {
    const PATH: Path = Path::new("/");
    const NOTICE_AS_TOAST: bool = true;

    #[cfg(feature = "ssr")]
    async fn load(request: &PageRequest) -> Result<Self, Rejection> {
        match &request.cx.caller_or_guest().session {
            session if request.cx.auth.settings.site.home_page => {
                Ok(Self { logged_in: session.is_some() })
            }
            Some(session) => Err(request.skip_login(session)),
            None => Err(Rejection::Redirect(crate::LoginPage::PATH.into())),
        }
    }

    fn title(&self) -> Msg {
        msg::HOME_TITLE
    }

    fn view(self) -> impl IntoView {
        let Self { logged_in } = self;
        let dashboard = logged_in
            .then(|| view! { <a class="button primary" href=DashboardPage::PATH>{t(msg::HOME_CONTINUE)}</a> });
        view! {
            <div class="hero">
                <div class="emblem key"></div>
                <h1 tabindex="-1">{t(msg::HOME_TITLE)}</h1>
                <p class="subtitle">{t(if logged_in { msg::DASHBOARD_TEXT } else { msg::HOME_TEXT })}</p>
                {dashboard}
            </div>
        }
    }
}
