use latchkey_auth::Result;
use latchkey_auth::admin::statistics::FailedMail;
use latchkey_contract::msg;
use leptos::prelude::*;

use super::parts::{badge, moment, t, table};
use super::{AdminPage, Content, Request};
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
            ];
            let list = match mails.is_empty() {
                true => view! { <p class="hint">{t(msg::ADMIN_MAIL_NONE)}</p> }.into_any(),
                false => table(columns, mails.into_iter().map(row).collect()),
            };
            view! { <div class="card">{list}</div> }
        }))
    }
}

fn row(mail: FailedMail) -> [AnyView; 6] {
    let status = if mail.given_up {
        badge(msg::ADMIN_MAIL_GIVEN_UP, "badge bad")
    } else {
        badge(msg::ADMIN_MAIL_RETRYING, "badge")
    };
    [
        moment(&mail.created_at),
        mail.recipient.into_any(),
        mail.kind.into_any(),
        status,
        mail.attempts.into_any(),
        mail.error.into_any(),
    ]
}
