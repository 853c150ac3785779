//! The list of apps, and each app's page.

mod form;
mod proxy_config;
mod refusals;

use latchkey_auth::apps::registry::{App, AppDetails};
use latchkey_auth::{Result, Secret};
use latchkey_contract::{Code, Fields, msg};
use leptos::prelude::*;

use self::proxy_config::ProxyConfigs;
use super::parts::{action, badge, checkbox, fact, or_nothing, section, t, table};
use super::{AdminPage, Content, Outcome, Request};
use crate::form::ACTION_FIELD;
use crate::routing::Path;
use crate::server::RequestContext;

fn credentials(issuer: String, id: String, secret: Option<Secret>) -> AnyView {
    let code = |text: String| view! { <code>{text}</code> };
    let secret = secret.map(|secret| fact(msg::ADMIN_APP_SECRET, code(secret.expose().into())));
    view! { <dl class="facts">{fact(msg::ADMIN_APP_ISSUER, code(issuer))}{fact(msg::ADMIN_APP_ID, code(id))}{secret}</dl> }.into_any()
}

/// The form's values: what was typed, if that has just been refused.
fn shown(request: &Request<'_>, details: &AppDetails) -> Fields {
    let typed = &request.refused;
    if typed.find("name").is_some() { typed.clone() } else { form::values(details) }
}

pub struct AppsPage;

impl AdminPage for AppsPage {
    const PATH: Path = Path::new("/admin/apps");
    const HAS_DANGEROUS_FORMS: bool = true;

    async fn load(request: &Request<'_>) -> Result<Content> {
        let (auth, typed) = (&request.cx.auth, shown(request, &AppDetails::default()));
        let apps = auth.list_apps(request.cx.caller()?).await?;
        let intro = auth.text().fill(msg::ADMIN_APPS_TEXT, &[("issuer", &auth.settings.origin())]);
        Ok(Content::new(auth.text().get(msg::ADMIN_APPS), move || {
            let columns = [
                msg::ADMIN_NAME,
                msg::ADMIN_ID,
                msg::ADMIN_APP_URL,
                msg::DASHBOARD_ROLES,
                msg::ADMIN_STATUS,
            ];
            let form = view! {
                <form method="post" class="stack">
                    {form::fields(&typed, true)}
                    {action("add", msg::ADMIN_APP_ADD, "button primary")}
                </form>
            };
            view! {
                <div class="card"><p class="hint">{intro}</p>{table(columns, apps.into_iter().map(row).collect())}</div>
                {section(msg::ADMIN_APP_ADD_TITLE, form)}
            }
        }))
    }

    async fn submit(request: &Request<'_>, form: &Fields) -> Result<Outcome> {
        let cx = request.cx;
        let (details, public) =
            (form::read(&cx.auth, form, AppDetails::default())?, form.find("public").is_some());
        Ok(match cx.auth.add_app(cx.caller()?, form.text("id").trim(), &details, public).await? {
            (id, Some(secret)) => show_secret(cx, details.name, id, secret),
            (id, None) => Outcome::Go(AppPage::PATH.fill(&id), msg::NOTICE_APP_SAVED),
        })
    }
}

fn row(App { id, details, public, declared, .. }: App) -> [AnyView; 5] {
    let openid = details.uses_openid();
    let badges = [
        (details.is_closed(), msg::STATUS_NOBODY, "badge bad"),
        (declared, msg::STATUS_DECLARED, "badge"),
        (details.second_factor, msg::STATUS_SECOND_FACTOR, "badge"),
        (openid && details.trusted, msg::STATUS_TRUSTED, "badge"),
        (openid && !details.trusted, msg::STATUS_ASKS_CONSENT, "badge"),
        (openid && public, msg::STATUS_PUBLIC, "badge"),
    ];
    let badges: Vec<_> = badges
        .into_iter()
        .filter(|(shown, ..)| *shown)
        .map(|(_, label, class)| badge(label, class))
        .collect();
    [
        view! { <a href=AppPage::PATH.fill(&id)>{details.name}</a> }.into_any(),
        id.into_any(),
        or_nothing(details.url),
        or_nothing(details.roles.join(", ")),
        (!badges.is_empty()).then(|| view! { <span class="badges">{badges}</span> }).into_any(),
    ]
}

pub struct AppPage;

impl AdminPage for AppPage {
    const PATH: Path = Path::new("/admin/apps/{id}");
    const HAS_DANGEROUS_FORMS: bool = true;

    async fn load(request: &Request<'_>) -> Result<Content> {
        let auth = &request.cx.auth;
        let (app, issuer) =
            (auth.find_app(request.cx.caller()?, request.id).await?, auth.settings.origin());
        let values = shown(request, &app.details);
        let refusals = auth.app_refusals(request.cx.caller()?, request.id).await?;
        let configs = match app.details.url.is_empty() {
            true => None,
            false => Some(ProxyConfigs::load(request).await?),
        };
        Ok(Content::new(app.details.name.clone(), move || {
            let warning = app.details.is_closed().then(
                || view! { <div class="alert warning"><p>{t(msg::ADMIN_APP_NO_ROLES)}</p></div> },
            );
            let renew = (!app.public && !app.declared).then(|| view! { <form method="post" class="stack">{action("new_secret", msg::ADMIN_APP_NEW_SECRET, "button")}</form> });
            let refusals = app.details.uses_openid().then(|| refusals::view(refusals));
            let openid = app.details.uses_openid().then(
                || view! { <div class="card">{credentials(issuer, app.id, None)}{renew}</div> },
            );
            let configs = configs.map(|configs| section(msg::ADMIN_APP_CONFIG, configs.view()));
            let settings = if app.declared { read_only(&values) } else { editable(&values) };
            view! { {warning}{openid}{refusals}{configs}{settings} }
        }))
    }

    async fn submit(request: &Request<'_>, form: &Fields) -> Result<Outcome> {
        let Request { cx, id, .. } = *request;
        let (auth, caller) = (&cx.auth, cx.caller()?);
        match form.find(ACTION_FIELD).unwrap_or_default() {
            "save" => {
                let details = form::read(auth, form, auth.find_app(caller, id).await?.details)?;
                auth.update_app(caller, id, &details)
                    .await
                    .map(|()| Outcome::Stay(msg::NOTICE_APP_SAVED))
            }
            "new_secret" => {
                let name = auth.find_app(caller, id).await?.details.name;
                Ok(show_secret(cx, name, id.into(), auth.renew_client_secret(caller, id).await?))
            }
            "delete" if form.find("understood").is_none() => {
                Err(auth.refusal(Code::MissingFields, msg::DELETE_CONFIRM_REQUIRED).into())
            }
            "delete" => auth
                .delete_app(caller, id)
                .await
                .map(|()| Outcome::Go(AppsPage::PATH.into(), msg::NOTICE_APP_DELETED)),
            _ => Err(Code::MissingFields.into()),
        }
    }
}

fn read_only(values: &Fields) -> AnyView {
    let settings = view! {
        <p class="hint">{t(msg::ADMIN_APP_DECLARED)}</p>
        <fieldset class="stack" disabled>{form::fields(values, false)}</fieldset>
    };
    section(msg::ADMIN_APP_SETTINGS, settings)
}

fn editable(values: &Fields) -> AnyView {
    let settings = view! { <form method="post" class="stack">{form::fields(values, false)}{action("save", msg::ADMIN_APP_SAVE, "button primary")}</form> };
    let delete = view! {
        <form method="post" class="stack">
            {checkbox(msg::ADMIN_DELETE_CONFIRM, "understood", false)}
            {action("delete", msg::ADMIN_APP_DELETE, "button danger")}
        </form>
    };
    view! { {section(msg::ADMIN_APP_SETTINGS, settings)}{section(msg::ADMIN_APP_DELETE_TITLE, delete)} }.into_any()
}

fn show_secret(cx: &RequestContext, name: String, id: String, secret: Secret) -> Outcome {
    let (issuer, href) = (cx.auth.settings.origin(), AppPage::PATH.fill(&id));
    Outcome::Show(Content::new(name, move || {
        view! {
            <div class="card">
                <div class="alert warning"><p>{t(msg::ADMIN_APP_SECRET_ONCE)}</p></div>
                {credentials(issuer, id, Some(secret))}
                <a class="button" href=href>{t(msg::ADMIN_APP_SETTINGS)}</a>
            </div>
        }
    }))
}
