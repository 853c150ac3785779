//! Where a user enters the code that a device shows, and then allows or denies that device.

use latchkey_auth::Result;
use latchkey_auth::apps::oidc::DeviceRequest;
use latchkey_contract::{Code, Fields, msg};
use leptos::prelude::*;

use super::dashboard::DashboardPage;
use crate::components::{Alert, Hidden};
use crate::form::{ACTION_FIELD, IDEMPOTENCY_FIELD};
use crate::routing::{Access, Page, PageView, Path};
use crate::server::{Answer, PageRequest, RequestContext, plain_page};
use crate::{Loaded, StepUpPage};

pub const PATH: Path = Path::new("/device");
const CODE_FIELD: &str = "user_code";

pub fn page(access: Access) -> PageView {
    PageView::plain(access, |request, form| Box::pin(serve(request, form)))
}

/// A GET only asks, so a link with the code in it grants nothing.
async fn serve(request: &PageRequest, form: Option<Fields>) -> Result<Answer> {
    let (cx, caller) = (&request.cx, request.cx.caller()?);
    let code = form.as_ref().unwrap_or(&request.query).text(CODE_FIELD);
    if code.trim().is_empty() {
        return Ok(ask_for_code(cx, code, None));
    }
    let outcome = match form {
        Some(form) => {
            let allow = form.find(ACTION_FIELD) == Some("allow");
            cx.auth.answer_device(caller, &code, allow).await.map(|()| done(cx, allow))
        }
        None => {
            let email = &caller.full_session()?.user.email;
            cx.auth
                .device_request(caller, &code)
                .await
                .map(|device| ask_for_answer(cx, email, device))
        }
    };
    outcome.or_else(|error| match error.code() {
        Code::SecondFactorRequired => {
            let step_up = StepUpPage::PATH.with_next(&PATH.with(&[(CODE_FIELD, &code)]));
            Ok(Answer::Other(Loaded::Redirect(step_up)))
        }
        Code::InvalidInput | Code::Throttled => {
            Ok(ask_for_code(cx, code, Some(cx.refuse(error).message)))
        }
        _ => Err(error),
    })
}

fn ask_for_code(cx: &RequestContext, typed: String, problem: Option<String>) -> Answer {
    let text = cx.auth.text();
    plain_page(cx, msg::DEVICE_TITLE, || {
        view! {
            {problem.map(|text| view! { <Alert text is_error=true /> })}
            <form method="get" action=PATH class="stack">
                <label class="field control">
                    <span class="label-row">{text.get(msg::DEVICE_CODE_LABEL)}</span>
                    <input class="user-code" dir="ltr" type="text" name=CODE_FIELD value=typed required autofocus autocomplete="off" autocapitalize="characters" spellcheck="false" />
                </label>
                <button class="button primary">{text.get(msg::DEVICE_CONTINUE)}</button>
            </form>
        }
    })
}

fn ask_for_answer(cx: &RequestContext, email: &str, device: DeviceRequest) -> Answer {
    let (text, DeviceRequest { user_code, app, abilities, ip }) = (cx.auth.text(), device);
    plain_page(cx, msg::DEVICE_CONFIRM_TITLE, || {
        view! {
            <p class="user-code" dir="ltr">{user_code.clone()}</p>
            <p>{text.fill(msg::CONSENT_TEXT, &[("app", &app), ("email", email)])}</p>
            <ul class="checklist abilities">{abilities.into_iter().map(|text| view! { <li>{text}</li> }).collect_view()}</ul>
            <div class="alert warning"><p>{text.get(msg::DEVICE_WARNING)}" "{text.fill(msg::DEVICE_ADDRESS, &[("ip", &ip)])}</p></div>
            <form method="post" action=PATH class="stack">
                <Hidden name=CODE_FIELD value=user_code />
                <Hidden name=IDEMPOTENCY_FIELD value=latchkey_auth::Secret::random().expose().to_owned() />
                <button class="button primary" name=ACTION_FIELD value="allow">{text.get(msg::CONSENT_ALLOW)}</button>
                <button class="button" name=ACTION_FIELD value="deny">{text.get(msg::CONSENT_DENY)}</button>
            </form>
        }
    })
}

fn done(cx: &RequestContext, allowed: bool) -> Answer {
    let text = cx.auth.text();
    let (title, lead) = match allowed {
        true => (msg::DEVICE_ALLOWED_TITLE, msg::DEVICE_ALLOWED),
        false => (msg::DEVICE_DENIED_TITLE, msg::DEVICE_DENIED),
    };
    plain_page(cx, title, || {
        view! {
            <p class="lead" role="status">{text.get(lead)}</p>
            <p class="foot"><a href=DashboardPage::PATH>{text.get(msg::NAV_DASHBOARD)}</a></p>
        }
    })
}
