//! Where "This was not me" leads. Opening the link spends nothing; its button does.

use latchkey_auth::{Result, Secret};
use latchkey_contract::{Fields, msg};
use leptos::prelude::*;

use crate::components::Hidden;
use crate::form::IDEMPOTENCY_FIELD;
use crate::routing::{Access, PageView, Path};
use crate::server::{Answer, PageRequest, plain_page};

pub const PATH: Path = Path::new("/secure-account");

pub fn page(access: Access) -> PageView {
    PageView::plain(access, |request, form| Box::pin(serve(request, form)))
}

async fn serve(
    PageRequest { cx, query, .. }: &PageRequest,
    form: Option<Fields>,
) -> Result<Answer> {
    let (text, token) = (cx.auth.text(), query.text("token"));
    if form.is_some() {
        let secured = cx.auth.secure_own_account(cx.caller_or_guest(), &token).await?;
        cx.response().device = secured.device_cookie;
        let done = text.fill(msg::SECURE_DONE, &[("email", &secured.email)]);
        return Ok(plain_page(cx, msg::SENT_TITLE, || {
            view! { <div class="emblem mail"></div><p class="lead" role="status">{done}</p> }
        }));
    }
    let email = cx.auth.preview_securing(&token).await?;
    Ok(plain_page(cx, msg::SECURE_TITLE, || {
        view! {
            <div class="emblem key"></div>
            <p class="lead">{text.fill(msg::SECURE_TEXT, &[("email", &email)])}</p>
            <p class="lead hint">{text.get(msg::SECURE_HINT)}</p>
            <form method="post" class="stack">
                <Hidden name=IDEMPOTENCY_FIELD value=Secret::random().expose().to_owned() />
                <button class="button primary" type="submit">{text.get(msg::SECURE_SUBMIT)}</button>
            </form>
        }
    }))
}
