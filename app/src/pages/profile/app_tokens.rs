//! App tokens. A new one is shown once: by the form that made it.

use latchkey_contract::validate::Check;
use latchkey_contract::{AppToken, Fields};

use super::ProfilePage;
use super::activity::{plain_entry, with_time};
use super::credentials::log_in_again;
use crate::components::{ButtonForm, Card, Field, Form, FormState, Rule, Submit};
#[cfg(feature = "ssr")]
use crate::pages::interstitial::Interstitial;
use crate::pages::prelude::*;

/// `apps` are those that a token can be made for, by id and name.
pub fn section(tokens: Vec<AppToken>, apps: Fields, recent: bool) -> AnyView {
    let list = (!tokens.is_empty()).then(
        || view! { <ul class="entries">{tokens.into_iter().map(row).collect::<Vec<_>>()}</ul> },
    );
    let add = (!apps.is_empty()).then(|| if recent { create_form(apps) } else { log_in_again() });
    view! { <p class="hint">{t(msg::TOKENS_TEXT)}</p>{list}{add} }.into_any()
}

fn row(token: AppToken) -> AnyView {
    let AppToken { id, name, app_name, expires_at, last_used_at, .. } = token;
    let detail = move || {
        let used = last_used_at.as_ref().map(|at| with_time(msg::FACTORS_USED, at, ""));
        let mut parts = vec![app_name.clone(), used.unwrap_or_else(|| t(msg::TOKENS_UNUSED))];
        parts.extend(expires_at.as_ref().map(|at| with_time(msg::TOKENS_EXPIRES, at, "")));
        parts.join(" \u{b7} ")
    };
    let revoke = view! { <ButtonForm action={FormAction::of::<RevokeAppToken>()} label=msg::TOKENS_REVOKE field=("id", id) /> };
    plain_entry(name, detail.into_any(), revoke.into_any())
}

fn create_form(apps: Fields) -> AnyView {
    let form = FormState::new::<CreateAppToken>();
    let chosen = form.refill("app");
    let option = |(id, name): (String, String)| {
        let selected = chosen.as_ref() == Some(&id);
        view! { <option value=id selected=selected>{name}</option> }.into_any()
    };
    let options: Vec<AnyView> = apps.0.into_iter().map(option).collect();
    view! {
        <Form form label=msg::TOKEN_CREATE>
            <label class="field control">
                <span class="label-row">{t(msg::TOKEN_APP_LABEL)}</span>
                <select name="app">{options}</select>
            </label>
            <Field form name="name" label=msg::TOKEN_NAME_LABEL rule=Check::Required(msg::TOKEN_NAME_REQUIRED) autocomplete="off" />
            <Field form name="expiresInDays" label=msg::TOKEN_DAYS_LABEL rule=Rule::Optional autocomplete="off" numeric=true />
            <Submit form label=msg::TOKEN_CREATE class="button" />
        </Form>
    }
    .into_any()
}

pub fn new_token(token: String) -> AnyView {
    view! {
        <Card>
            <p class="lead">{t(msg::TOKEN_TEXT)}</p>
            <p class="codes token"><code>{token}</code></p>
            <a class="button primary" href=ProfilePage::PATH>{t(msg::BACK_TO_PROFILE)}</a>
        </Card>
    }
    .into_any()
}

#[server(prefix = "/api/ui", endpoint = "create-app-token", input = FormInput)]
pub async fn create_app_token(
    app: String,
    name: String,
    expires_in_days: String,
) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    // What is not a number is refused as zero is, with the range.
    let days = Some(expires_in_days.trim()).filter(|days| !days.is_empty());
    let request = request::CreateAppToken {
        app,
        name,
        expires_in_days: days.map(|days| days.parse().unwrap_or(0)),
    };
    let (_, token) = cx.auth.create_app_token(cx.caller()?, &request).await?;
    Ok(Reply::Show(Box::new(cx.interstitial(Interstitial::AppToken(token.expose().into())))))
}

#[server(prefix = "/api/ui", endpoint = "revoke-app-token", input = FormInput)]
pub async fn revoke_app_token(id: String) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    cx.auth.revoke_app_token(cx.caller()?, &id).await?;
    Ok(cx.redirect(ProfilePage::PATH, msg::NOTICE_TOKEN_REVOKED))
}
