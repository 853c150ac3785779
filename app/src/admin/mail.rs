use latchkey_auth::Result;
use latchkey_auth::admin::statistics::FailedMail;
use latchkey_contract::{Code, Fields, msg};
use leptos::prelude::*;

use super::parts::{action, badge, moment, row_action, t, table};
use super::{AdminPage, Content, Outcome, Request};
use crate::form::ACTION_FIELD;
use crate::routing::Path;

pub struct MailPage;

impl AdminPage for MailPage {
    const PATH: Path = Path::new("/admin/mail");

    async fn load(request: &Request<'_>) -> Result<Content> {
        let auth = &request.cx.auth;
        let mails = auth.failed_mail(request.cx.caller()?).await?;
        Ok(Content::new(auth.text().get(msg::ADMIN_MAIL), move || {
            let columns = [
                msg::ADMIN_TIME,
                msg::ADMIN_RECIPIENT,
                msg::ADMIN_MAIL_KIND,
                msg::ADMIN_STATUS,
                msg::ADMIN_MAIL_ATTEMPTS,
                msg::ADMIN_DETAIL,
                msg::ADMIN_ACTIONS,
            ];
            let retry_all = mails.iter().any(|mail| mail.can_retry).then(|| {
                view! { <form method="post" class="row">{action("retry_all", msg::ADMIN_MAIL_RETRY_ALL, "button")}</form> }
            });
            let hint = (!mails.is_empty())
                .then(|| view! { <p class="hint">{t(msg::ADMIN_MAIL_RETRY_TEXT)}</p> });
            let list = match mails.is_empty() {
                true => view! { <p class="hint">{t(msg::ADMIN_MAIL_NONE)}</p> }.into_any(),
                false => table(columns, mails.into_iter().map(row).collect()),
            };
            view! { <div class="card mails">{hint}{list}{retry_all}</div> }
        }))
    }

    async fn submit(request: &Request<'_>, form: &Fields) -> Result<Outcome> {
        let id = match form.find(ACTION_FIELD) {
            Some("retry") => Some(form.text("id")),
            Some("retry_all") => None,
            _ => return Err(Code::MissingFields.into()),
        };
        request.cx.auth.retry_mail(request.cx.caller()?, id.as_deref()).await?;
        Ok(Outcome::Stay(msg::NOTICE_MAIL_RETRIED))
    }
}

fn row(mail: FailedMail) -> [AnyView; 7] {
    let status = if mail.given_up {
        badge(msg::ADMIN_MAIL_GIVEN_UP, "badge bad")
    } else {
        badge(msg::ADMIN_MAIL_RETRYING, "badge")
    };
    let retry =
        mail.can_retry.then(|| row_action("retry", msg::ADMIN_MAIL_RETRY, "button", mail.id));
    [
        moment(&mail.created_at),
        mail.recipient.into_any(),
        mail.kind.into_any(),
        status,
        mail.attempts.into_any(),
        mail.error.into_any(),
        retry.into_any(),
    ]
}
