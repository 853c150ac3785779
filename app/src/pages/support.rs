use latchkey_contract::Method;

use super::login::LoginPage;
use super::prelude::*;
use super::recovery::ForgotPasswordPage;
use crate::components::Card;

#[derive(Serialize, Deserialize)]
pub struct SupportPage;

impl Page for SupportPage {
    const PATH: Path = Path::new("/support");

    #[cfg(feature = "ssr")]
    async fn load(_: &PageRequest) -> Result<Self, Rejection> {
        Ok(Self)
    }

    fn title(&self) -> Msg {
        msg::SUPPORT_TITLE
    }

    fn view(self) -> impl IntoView {
        let site = site();
        let topic = |title: Msg, text: Msg| view! { <h2>{t(title)}</h2><p>{t(text)}</p> };
        let passwords = site.offers(Method::Password).then(|| {
            view! {
                {topic(msg::SUPPORT_PASSWORD_TITLE, msg::SUPPORT_PASSWORD_TEXT)}
                <a class="aside-link start" href=ForgotPasswordPage::PATH>{t(msg::LOGIN_FORGOT)}</a>
                {topic(msg::SUPPORT_LOCKED_TITLE, msg::SUPPORT_LOCKED_TEXT)}
            }
        });
        let contact = match site.support_url.clone() {
            Some(url) => view! { <a class="button primary" href=url rel="external">{t(msg::SUPPORT_CONTACT)}</a> }.into_any(),
            None => view! { <p class="lead">{t(msg::SUPPORT_NO_CONTACT)}</p> }.into_any(),
        };
        view! {
            <Card>
                <div class="prose">{topic(msg::SUPPORT_MAIL_TITLE, msg::SUPPORT_MAIL_TEXT)}{passwords}</div>
                {contact}
                <p class="foot"><a href=LoginPage::PATH>{t(msg::BACK_TO_LOGIN)}</a></p>
            </Card>
        }
    }
}
