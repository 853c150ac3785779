//! The OpenID Connect clients.

use latchkey_auth::apps::registry::{Client, ClientDetails};
use latchkey_auth::{Result, Secret};
use latchkey_contract::{Code, Fields, msg};
use leptos::prelude::*;

use super::parts::{action, badge, checkbox, fact, input, lines, section, t, table};
use super::{AdminPage, Content, Outcome, Request};
use crate::form::ACTION_FIELD;
use crate::routing::Path;
use crate::server::RequestContext;

fn read_details(form: &Fields) -> ClientDetails {
    let list = |name| form.text(name).split_whitespace().map(str::to_owned).collect();
    ClientDetails {
        name: form.text("name"),
        redirect_uris: list("redirectUris"),
        logout_uris: list("logoutUris"),
        trusted: form.find("trusted").is_some(),
        role: form.text("role"),
    }
}

fn details_fields(details: ClientDetails) -> AnyView {
    let texts = [
        ("name", details.name),
        ("redirectUris", details.redirect_uris.join("\n")),
        ("logoutUris", details.logout_uris.join("\n")),
        ("role", details.role),
    ];
    let values = Fields(texts.map(|(name, text)| (name.to_owned(), text)).into());
    view! {
        <div class="row">{input(msg::ADMIN_NAME, "name", "text", &values)}{input(msg::ADMIN_APP_ROLE, "role", "text", &values)}</div>
        {lines(msg::ADMIN_APP_REDIRECT_URIS, "redirectUris", &values)}
        {lines(msg::ADMIN_APP_LOGOUT_URIS, "logoutUris", &values)}
        {checkbox(msg::ADMIN_APP_TRUSTED, "trusted", details.trusted)}
    }
    .into_any()
}

fn credentials(issuer: String, id: String, secret: Option<Secret>) -> AnyView {
    let code = |text: String| view! { <code>{text}</code> };
    let secret = secret.map(|secret| fact(msg::ADMIN_APP_SECRET, code(secret.expose().into())));
    view! { <dl class="facts">{fact(msg::ADMIN_APP_ISSUER, code(issuer))}{fact(msg::ADMIN_APP_ID, code(id))}{secret}</dl> }.into_any()
}

pub struct AppsPage;

impl AdminPage for AppsPage {
    const PATH: Path = Path::new("/admin/apps");

    async fn load(request: &Request<'_>) -> Result<Content> {
        let (auth, typed) = (&request.cx.auth, request.refused.clone());
        let clients = auth.list_clients(request.cx.caller()?).await?;
        let intro = auth.text().fill(msg::ADMIN_APPS_TEXT, &[("issuer", &auth.settings.origin())]);
        Ok(Content::new(auth.text().get(msg::ADMIN_APPS), move || {
            let row = |Client { id, details, public, .. }| {
                let trust = badge(
                    if details.trusted { msg::STATUS_TRUSTED } else { msg::STATUS_ASKS_CONSENT },
                    "badge",
                );
                [
                    view! { <a href=AppPage::PATH.fill(&id)>{details.name}</a> }.into_any(),
                    id.into_any(),
                    details.role.into_any(),
                    view! { <span class="badges">{trust}{public.then(|| badge(msg::STATUS_PUBLIC, "badge"))}</span> }.into_any(),
                ]
            };
            let columns =
                [msg::ADMIN_NAME, msg::ADMIN_APP_ID, msg::DASHBOARD_ROLES, msg::ADMIN_STATUS];
            let form = view! {
                <form method="post" class="stack">
                    {details_fields(read_details(&typed))}
                    {checkbox(msg::ADMIN_APP_PUBLIC, "public", typed.find("public").is_some())}
                    {action("add", msg::ADMIN_APP_ADD, "button primary")}
                </form>
            };
            view! {
                <div class="card"><p class="hint">{intro}</p>{table(columns, clients.into_iter().map(row).collect())}</div>
                {section(msg::ADMIN_APP_ADD_TITLE, form)}
            }
        }))
    }

    async fn submit(request: &Request<'_>, form: &Fields) -> Result<Outcome> {
        let (cx, details) = (request.cx, read_details(form));
        Ok(
            match cx.auth.add_client(cx.caller()?, &details, form.find("public").is_some()).await? {
                (id, Some(secret)) => show_secret(cx, details.name, id, secret),
                (id, None) => Outcome::Go(AppPage::PATH.fill(&id), msg::NOTICE_APP_SAVED),
            },
        )
    }
}

pub struct AppPage;

impl AdminPage for AppPage {
    const PATH: Path = Path::new("/admin/apps/{id}");

    async fn load(request: &Request<'_>) -> Result<Content> {
        let (auth, typed) = (&request.cx.auth, &request.refused);
        let (client, issuer) =
            (auth.find_client(request.cx.caller()?, request.id).await?, auth.settings.origin());
        let details =
            if typed.find("name").is_some() { read_details(typed) } else { client.details.clone() };
        Ok(Content::new(client.details.name.clone(), move || {
            let renew = (!client.public).then(|| view! { <form method="post" class="stack">{action("new_secret", msg::ADMIN_APP_NEW_SECRET, "button")}</form> });
            let settings = view! { <form method="post" class="stack">{details_fields(details)}{action("save", msg::ADMIN_APP_SAVE, "button primary")}</form> };
            let delete = view! {
                <form method="post" class="stack">
                    {checkbox(msg::ADMIN_DELETE_CONFIRM, "understood", false)}
                    {action("delete", msg::ADMIN_APP_DELETE, "button danger")}
                </form>
            };
            view! {
                <div class="card">{credentials(issuer, client.id, None)}{renew}</div>
                {section(msg::ADMIN_APP_SETTINGS, settings)}
                {section(msg::ADMIN_APP_DELETE_TITLE, delete)}
            }
        }))
    }

    async fn submit(request: &Request<'_>, form: &Fields) -> Result<Outcome> {
        let Request { cx, id, .. } = *request;
        let (auth, caller) = (&cx.auth, cx.caller()?);
        match form.find(ACTION_FIELD).unwrap_or_default() {
            "save" => auth
                .update_client(caller, id, &read_details(form))
                .await
                .map(|()| Outcome::Stay(msg::NOTICE_APP_SAVED)),
            "new_secret" => {
                let name = auth.find_client(caller, id).await?.details.name;
                Ok(show_secret(cx, name, id.into(), auth.renew_client_secret(caller, id).await?))
            }
            "delete" if form.find("understood").is_none() => {
                Err(auth.refusal(Code::MissingFields, msg::DELETE_CONFIRM_REQUIRED).into())
            }
            "delete" => auth
                .delete_client(caller, id)
                .await
                .map(|()| Outcome::Go(AppsPage::PATH.into(), msg::NOTICE_APP_DELETED)),
            _ => Err(Code::MissingFields.into()),
        }
    }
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
