//! The step after the first factor.

use latchkey_contract::FactorKind;
use latchkey_contract::validate::Check;

use super::authenticator::{AppCode, AuthenticatorPage, LoginAuthenticatorPage};
use super::passkey::AddPasskeyForm;
use crate::components::{Card, Checkbox, Field, Form, FormState, Submit};
#[cfg(feature = "ssr")]
use crate::pages::login::outcome::after_login;
use crate::pages::prelude::*;
use crate::passkey;

#[derive(Serialize, Deserialize)]
pub struct ChallengePage {
    /// The user has no second factor, and must add one.
    enrol: bool,
    /// `None` for a recovery code.
    asks: Option<FactorKind>,
    held: Vec<FactorKind>,
    next: String,
}

impl Page for ChallengePage {
    const PATH: Path = Path::new("/login/second-factor");

    #[cfg(feature = "ssr")]
    async fn load(request: &PageRequest) -> Result<Self, Rejection> {
        let (cx, method) = (&request.cx, request.query.find("method"));
        let (held, enrol) = cx.auth.preview_challenge(&cx.challenge(true)?).await?;
        let asked = held.iter().find(|kind| method == Some(kind.as_str())).or(held.first());
        let asks = asked.copied().filter(|_| method != Some("recovery"));
        Ok(Self { enrol, asks, held, next: request.next.clone() })
    }

    fn title(&self) -> Msg {
        if self.enrol { msg::ENROL_TITLE } else { msg::FACTOR_TITLE }
    }

    fn view(self) -> impl IntoView {
        match self {
            Self { enrol: true, .. } => view! { <Card><div class="emblem key"></div><p class="lead">{t(msg::ENROL_TEXT)}</p><ChooseMethod next=String::new() /></Card> }.into_any(),
            Self { asks, held, next, .. } => view! { <ChallengeForm asks held next /> }.into_any(),
        }
    }
}

/// Either `code`, or a passkey's `ceremony` and `credential`.
#[server(prefix = "/api/ui", endpoint = "second-factor", input = FormInput)]
pub async fn answer_challenge(
    code: Option<Redacted>,
    ceremony: Redacted,
    credential: Redacted,
    remember_device: bool,
) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    let request = request::SecondFactor {
        challenge: cx.challenge(true)?,
        credential: if code.is_some() { Default::default() } else { cx.credential(&credential)? },
        code: code.map(|code| code.0).unwrap_or_default(),
        ceremony: ceremony.0,
        remember_device,
    };
    after_login(&cx, cx.auth.answer_challenge(cx.caller()?, &request).await)
}

#[component]
fn ChallengeForm(asks: Option<FactorKind>, held: Vec<FactorKind>, next: String) -> impl IntoView {
    let form = FormState::new::<AnswerChallenge>();
    let (form, text, proof, label) = match asks {
        Some(FactorKind::Totp) => (
            form,
            msg::FACTOR_CODE_TEXT,
            view! { <AppCode form autofocus=true /> }.into_any(),
            msg::FACTOR_SUBMIT,
        ),
        Some(FactorKind::Passkey) => (
            form.prepared_by(passkey::for_challenge),
            msg::FACTOR_PASSKEY_TEXT,
            ().into_any(),
            msg::FACTOR_PASSKEY_SUBMIT,
        ),
        None => {
            let rule = Check::Required(msg::FACTOR_CODE_REQUIRED);
            let field = view! { <Field form name="code" label=msg::FACTOR_RECOVERY_LABEL rule autocomplete="off" autofocus=true /> };
            (form, msg::FACTOR_RECOVERY_TEXT, field.into_any(), msg::FACTOR_SUBMIT)
        }
    };
    let remember = site().trust_for.map(|seconds| {
        let time = site().messages.duration(seconds.into());
        view! { <Checkbox form name="rememberDevice" label=msg::FACTOR_REMEMBER time hint=msg::LOGIN_REMEMBER_HINT /> }
    });
    let other_method = |kind: Option<FactorKind>| {
        let label = match kind {
            Some(FactorKind::Totp) => msg::FACTOR_USE_APP,
            Some(FactorKind::Passkey) => msg::FACTOR_USE_PASSKEY,
            None => msg::FACTOR_USE_RECOVERY,
        };
        let href = ChallengePage::PATH
            .with(&[("method", kind.map_or("recovery", FactorKind::as_str)), ("next", &next)]);
        (kind != asks).then(|| view! { <a href=href>{t(label)}</a> })
    };
    let others = held.into_iter().map(Some).chain([None]).filter_map(other_method).collect_view();
    view! {
        <Card>
            <div class="emblem key"></div>
            <Form form>
                <p class="lead">{t(text)}</p>
                {proof}
                {remember}
                <Submit form label />
            </Form>
            <p class="foot">{others}</p>
        </Card>
    }
}

/// For a login that waits or, with a `next`, for the session.
#[component]
pub fn ChooseMethod(next: String) -> impl IntoView {
    let (offers, at_login) = (|kind| site().factors.contains(&kind), next.is_empty());
    let href = if at_login { LoginAuthenticatorPage::PATH } else { AuthenticatorPage::PATH }
        .with_next(&next);
    let app = offers(FactorKind::Totp)
        .then(|| view! { <a class="button primary" href=href>{t(msg::AUTHENTICATOR_ADD)}</a> });
    let passkey = offers(FactorKind::Passkey).then(|| view! { <AddPasskeyForm at_login next /> });
    view! { {app}{passkey} }
}
