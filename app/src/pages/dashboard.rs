use latchkey_contract::User;

use super::prelude::*;
use super::profile::ProfilePage;

#[derive(Serialize, Deserialize)]
pub struct DashboardPage {
    user: User,
}

impl Page for DashboardPage {
    const PATH: Path = Path::new("/dashboard");
    const NOTICE_AS_TOAST: bool = true;

    #[cfg(feature = "ssr")]
    async fn load(request: &PageRequest) -> Result<Self, Rejection> {
        Ok(Self { user: request.cx.caller()?.full_session()?.user.clone() })
    }

    fn title(&self) -> Msg {
        msg::DASHBOARD_TITLE
    }

    fn view(self) -> impl IntoView {
        let Self { user } = self;
        let name = user.display_name().to_owned();
        let initial: String = name.chars().take(1).collect();
        let fact = |label: Msg, value: String| {
            (!value.is_empty()).then(|| view! { <div><dt>{t(label)}</dt><dd>{value}</dd></div> })
        };
        view! {
            <div class="wide">
                <h1 tabindex="-1">{t(msg::DASHBOARD_TITLE)}</h1>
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
