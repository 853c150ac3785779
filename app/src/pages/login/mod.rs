//! The login page. Each method's form and server function has a file of its own.

mod alternatives;
pub mod magic_code;
pub mod magic_link;
#[cfg(feature = "ssr")]
pub mod outcome;
pub mod passkey;
pub mod password;
#[cfg(feature = "ssr")]
pub mod providers;
mod tabs;

use latchkey_contract::analytics::Step;
use latchkey_contract::{LinkStyle, Method};

use self::alternatives::Alternatives;
use self::magic_link::MagicLinkForm;
use self::password::PasswordForm;
use self::tabs::Tabs;
use super::prelude::*;
use super::signup::SignupPage;
use crate::browser;
use crate::components::{Card, keyed};

#[derive(Serialize, Deserialize)]
pub struct LoginPage {
    method: Method,
    email: String,
    next: String,
    /// Whether the user has a session, and is asked to log in all the same.
    again: bool,
    /// The address of the field for a code that this browser awaits.
    code_page: Option<String>,
}

impl LoginPage {
    pub const ALIAS: Path = Path::new("/auth/login");

    /// The address with this method's tab open.
    pub fn tab(method: Method, next: &str) -> String {
        Self::PATH.with(&[("method", method.as_str()), ("next", next)])
    }

    /// The address that asks for a login even of someone who has a session.
    pub fn again(next: &str) -> String {
        Self::PATH.with(&[("prompt", "login"), ("next", next)])
    }
}

impl Page for LoginPage {
    const PATH: Path = Path::new("/login");

    #[cfg(feature = "ssr")]
    async fn load(request: &PageRequest) -> Result<Self, Rejection> {
        let (cx, methods) = (&request.cx, &request.cx.auth.site.methods);
        if request.query.find("step") == Some("code")
            && let Some(page) = super::interstitial::sent::page_for_code(cx, request.next.clone())
        {
            return Err(Rejection::Show(Box::new(page)));
        }
        cx.auth.count(Step::LoginPageViewed);
        let prompt = request.query.text("prompt");
        let code_query = [("step", "code"), ("prompt", &prompt), ("next", &request.next)];
        let asked =
            methods.iter().find(|method| request.query.find("method") == Some(method.as_str()));
        Ok(Self {
            method: *asked.or(methods.first()).unwrap_or(&Method::Password),
            email: cx
                .flash
                .find("email")
                .or(request.query.find("login_hint"))
                .unwrap_or_default()
                .into(),
            next: request.next.clone(),
            again: cx.caller_or_guest().session.is_some(),
            code_page: cx.awaited_code.as_ref().map(|_| Self::PATH.with(&code_query)),
        })
    }

    fn title(&self) -> Msg {
        msg::LOGIN_TITLE
    }

    fn view(self) -> impl IntoView {
        let Self { method, email, next, again, code_page } = self;
        let current = RwSignal::new(method);
        let (email, stored_next) = (StoredValue::new(email), StoredValue::new(next.clone()));
        let on_select = Callback::new(move |method| {
            // The address that was typed follows the user to the other tab.
            let typed = browser::find::<web_sys::HtmlInputElement>("#login-panel [name=email]");
            email.set_value(typed.map(|input| input.value()).unwrap_or_default());
            browser::report(if method == Method::Password {
                Step::PasswordSelected
            } else {
                Step::MagicLinkSelected
            });
            use_app().page.update_value(|page| page.submitted = None);
            current.set(method);
        });
        let panel = move || {
            let (email, next) = (email.get_value(), stored_next.get_value());
            match current.get() {
                Method::MagicLink => {
                    view! { <MagicLinkForm email next code_page=code_page.clone() /> }.into_any()
                }
                Method::Password => view! { <PasswordForm email next /> }.into_any(),
            }
        };
        view! {
            <Card subtitle=msg::LOGIN_SUBTITLE>
                <Tabs current next again on_select>{keyed(panel)}</Tabs>
                <Alternatives next=stored_next.get_value() />
            </Card>
        }
    }

    fn nav(&self) -> Option<AnyView> {
        (!self.again).then(|| signup_link(&self.next))
    }
}

fn signup_link(next: &str) -> AnyView {
    let offered = site().registration && site().links == LinkStyle::Links;
    let href = SignupPage::PATH.with_next(next);
    let link = |mut question: String| {
        // A phone's header has room only for what follows the question.
        let end = |mark: &str| Some(question.rfind(mark)? + mark.len());
        let action = question.split_off(["? ", "؟ ", "？"].into_iter().find_map(end).unwrap_or(0));
        let question =
            (!question.is_empty()).then(|| view! { <span class="question-part">{question}</span> });
        view! { <a href=href on:click=|_| browser::report(Step::SignUpClicked)>{question}{action}</a> }
    };
    optional(msg::LOGIN_SIGNUP).filter(|_| offered).map(link).into_any()
}
