//! The page of the set-up link, which makes the first admin.

use latchkey_auth::admin::{FirstAdmin, SETUP_PATH};
use latchkey_auth::{Result, Secret};
use latchkey_contract::validate::checklist;
use latchkey_contract::{Code, Fields, Method, Msg, Refusal, msg};
use leptos::prelude::*;

use super::login::outcome::apply;
use crate::components::{ADMIN_PATH, Alert, Hidden};
use crate::form::IDEMPOTENCY_FIELD;
use crate::routing::{Access, Page, PageView, Path};
use crate::server::{Answer, PageRequest, RequestContext, plain_card};
use crate::{Loaded, StepUpPage};

pub const PATH: Path = Path::new(SETUP_PATH);

pub fn page(access: Access) -> PageView {
    PageView::plain(access, |request, form| Box::pin(serve(request, form)))
}

async fn serve(request: &PageRequest, form: Option<Fields>) -> Result<Answer> {
    let cx = &request.cx;
    let token = form.as_ref().unwrap_or(&request.query).text("token");
    cx.auth.open_setup_link(&token).await?;
    let Some(form) = form else {
        return Ok(draw(cx, token, &Fields::default(), None));
    };
    match submit(cx, &token, &form).await {
        Ok(url) => Ok(Answer::Other(Loaded::Redirect(url))),
        Err(error) if error.is_fault() || error.code() == Code::NotFound => Err(error),
        Err(error) => Ok(draw(cx, token, &form, Some(cx.refuse(error)))),
    }
}

/// Where the new admin goes: to the offer of a second factor, and from there to the checklist.
async fn submit(cx: &RequestContext, token: &str, form: &Fields) -> Result<String> {
    let password = form.text("password");
    if password != form.text("confirmPassword") {
        let mismatch = cx.auth.refusal(Code::InvalidInput, msg::PASSWORD_MISMATCH);
        return Err(mismatch.about("confirmPassword").into());
    }
    let first = FirstAdmin {
        token: token.into(),
        email: form.text("email"),
        name: form.text("name"),
        password,
        next: match cx.auth.site.factors.is_empty() {
            true => ADMIN_PATH.into(),
            false => StepUpPage::PATH.with_next(ADMIN_PATH.as_str()),
        },
    };
    apply(cx, cx.auth.complete_setup(cx.caller()?, &first).await).map(|(url, _)| url)
}

fn draw(cx: &RequestContext, token: String, typed: &Fields, refusal: Option<Refusal>) -> Answer {
    let (site, text) = (cx.site(), cx.auth.text());
    let field = |name: &'static str, label: Msg, kind: &'static str, autocomplete: &'static str| {
        let problem = refusal.as_ref().and_then(|it| it.fields.find(name)).map(str::to_owned);
        let value = (kind != "password").then(|| typed.text(name));
        let (is_wrong, problem_id) = (problem.is_some(), format!("{name}-error"));
        let is_first = refusal.as_ref().map_or(name == "email", |it| {
            it.fields.iter().next().is_some_and(|(first, _)| first == name)
        });
        view! {
            <div class="field">
                <div class="label-row"><label for=name>{text.get(label)}</label></div>
                <div class="control">
                    <input id=name dir=if name == "name" { "auto" } else { "ltr" } type=kind name=name value=value autocomplete=autocomplete autofocus=is_first spellcheck="false"
                        aria-invalid=is_wrong.then_some("true") aria-describedby=is_wrong.then(|| problem_id.clone()) />
                </div>
                {problem.map(|problem| view! { <p class="field-error" id=problem_id.clone()>{problem}</p> })}
            </div>
        }
    };
    let body = Owner::new().with(|| {
        let rules = checklist("", &site.password, text).into_iter().map(|(rule, _)| rule);
        let secret = match site.offers(Method::Password) {
            true => view! {
                {field("password", msg::PASSWORD_LABEL, "password", "new-password")}
                <ul class="checklist">{rules.map(|rule| view! { <li>{rule}</li> }).collect_view()}</ul>
                {field("confirmPassword", msg::CONFIRM_PASSWORD_LABEL, "password", "new-password")}
            }.into_any(),
            false => view! { <p class="hint">{text.get(msg::SETUP_NO_PASSWORDS)}</p> }.into_any(),
        };
        let general = refusal.as_ref().filter(|it| it.fields.is_empty()).map(|it| it.message.clone());
        let content = view! {
            <p class="lead">{text.get(msg::SETUP_TEXT)}</p>
            {general.map(|text| view! { <Alert text is_error=true /> })}
            <form method="post" action=PATH class="stack" novalidate>
                <Hidden name="token" value=token />
                <Hidden name=IDEMPOTENCY_FIELD value=Secret::random().expose().to_owned() />
                {field("email", msg::EMAIL_LABEL, "email", "username")}
                {field("name", msg::NAME_LABEL, "text", "name")}
                {secret}
                <button class="button primary" type="submit">{text.get(msg::SETUP_SUBMIT)}</button>
            </form>
        };
        plain_card(site, msg::SETUP_TITLE, content)
    });
    Answer::Page { title: text.get(msg::SETUP_TITLE), body }
}
