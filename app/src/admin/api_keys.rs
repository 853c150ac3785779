use latchkey_auth::admin::ApiKey;
use latchkey_auth::{Result, Scope};
use latchkey_contract::{Code, Fields, Msg, msg};
use leptos::prelude::*;

use super::parts::{
    action, ask_before_deleting, badge, input, moment, row_action, section, shown_once, t, table,
};
use super::{AdminPage, Content, Outcome, Request};
use crate::form::ACTION_FIELD;
use crate::routing::Path;

pub struct ApiKeysPage;

impl AdminPage for ApiKeysPage {
    const PATH: Path = Path::new("/admin/api-keys");
    const HAS_DANGEROUS_FORMS: bool = true;

    async fn load(request: &Request<'_>) -> Result<Content> {
        let (auth, typed) = (&request.cx.auth, request.refused.clone());
        let keys = auth.list_api_keys(request.cx.caller()?).await?;
        Ok(Content::new(auth.text().get(msg::ADMIN_API_KEYS), move || {
            let columns = [
                msg::ADMIN_NAME,
                msg::ADMIN_KEY_SCOPES,
                msg::ADMIN_MADE_BY,
                msg::ADMIN_EXPIRES,
                msg::ADMIN_LAST_USE,
                msg::ADMIN_ACTIONS,
            ];
            let scopes = Scope::ALL.map(|scope| {
                let checked = typed.iter().any(|field| field == ("scope", scope.name()));
                view! {
                    <label class="checkbox">
                        <input type="checkbox" name="scope" value=scope.name() checked=checked />
                        <span><span class="badge">{scope.name()}</span>" "{t(scope_label(scope))}</span>
                    </label>
                }
            });
            let form = view! {
                <form method="post" class="stack">
                    <div class="row roomy">
                        {input(msg::ADMIN_NAME, "name", "text", &typed)}
                        {input(msg::ADMIN_KEY_EXPIRES_IN, "expiresIn", "text", &typed)}
                    </div>
                    <fieldset class="stack"><legend>{t(msg::ADMIN_KEY_SCOPES)}</legend>{Vec::from(scopes)}</fieldset>
                    {action("add", msg::ADMIN_KEY_ADD, "button primary")}
                </form>
            };
            view! {
                <div class="card"><p class="hint">{t(msg::ADMIN_API_KEYS_TEXT)}</p>{table(columns, keys.into_iter().map(row).collect())}</div>
                {section(msg::ADMIN_KEY_ADD_TITLE, form)}
            }
        }))
    }

    async fn submit(request: &Request<'_>, form: &Fields) -> Result<Outcome> {
        let (auth, caller) = (&request.cx.auth, request.cx.caller()?);
        match form.find(ACTION_FIELD).unwrap_or_default() {
            "add" => {
                let scopes: Vec<String> = form
                    .iter()
                    .filter(|(name, _)| *name == "scope")
                    .map(|(_, scope)| scope.into())
                    .collect();
                let life = Some(form.text("expiresIn")).filter(|text| !text.trim().is_empty());
                let life = life.map(|text| text.trim().parse()).transpose();
                let life = life.map_err(|_| auth.refusal(Code::InvalidInput, msg::ERROR_EXPIRY))?;
                let (_, key) = auth.add_api_key(caller, &form.text("name"), &scopes, life).await?;
                Ok(Outcome::Show(Content::new(form.text("name"), move || {
                    shown_once(msg::ADMIN_KEY_ONCE, msg::ADMIN_KEY, key.expose().into(), Self::PATH)
                })))
            }
            "delete" if form.find("understood").is_none() => {
                auth.require_recent_login(caller)?;
                let mut keys = auth.list_api_keys(caller).await?.into_iter();
                let key = keys.find(|key| form.find("id") == Some(&key.id));
                let key =
                    key.ok_or_else(|| auth.refusal(Code::NotFound, msg::ERROR_NO_SUCH_KEY))?;
                let form = form.clone();
                Ok(Outcome::Show(Content::new(
                    auth.text().get(msg::ADMIN_KEY_DELETE_TITLE),
                    move || ask_before_deleting(vec![key.name], &form, Self::PATH.into()),
                )))
            }
            "delete" => auth
                .delete_api_key(caller, &form.text("id"))
                .await
                .map(|_| Outcome::Stay(msg::NOTICE_KEY_DELETED)),
            _ => Err(Code::MissingFields.into()),
        }
    }
}

fn scope_label(scope: Scope) -> Msg {
    match scope {
        Scope::UsersRead => msg::ADMIN_SCOPE_USERS_READ,
        Scope::UsersWrite => msg::ADMIN_SCOPE_USERS_WRITE,
        Scope::AdminsWrite => msg::ADMIN_SCOPE_ADMINS_WRITE,
        Scope::AppsRead => msg::ADMIN_SCOPE_APPS_READ,
        Scope::AppsWrite => msg::ADMIN_SCOPE_APPS_WRITE,
        Scope::AuditRead => msg::ADMIN_SCOPE_AUDIT_READ,
    }
}

fn row(key: ApiKey) -> [AnyView; 6] {
    let or_never =
        |at: Option<String>| at.map_or_else(|| t(msg::ADMIN_NEVER).into_any(), |at| moment(&at));
    let scopes = key.scopes.into_iter().map(|scope| view! { <span class="badge">{scope}</span> });
    [
        key.name.into_any(),
        view! { <span class="badges">{scopes.collect_view()}</span> }.into_any(),
        key.created_by.into_any(),
        if key.expired {
            badge(msg::STATUS_EXPIRED, "badge bad")
        } else {
            or_never(key.expires_at)
        },
        or_never(key.last_used_at),
        row_action("delete", msg::ADMIN_KEY_DELETE, "button danger", key.id),
    ]
}
