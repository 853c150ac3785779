//! What someone is told whose new account waits for an admin.

use latchkey_auth::Result;
use latchkey_contract::msg;
use leptos::prelude::*;

use crate::LoginPage;
use crate::routing::{Access, Page, PageView, Path};
use crate::server::{Answer, PageRequest, plain_page};

pub const PATH: Path = Path::new("/signup/waiting");

pub fn page(access: Access) -> PageView {
    PageView::plain(access, |request, _| Box::pin(serve(request)))
}

async fn serve(PageRequest { cx, next, .. }: &PageRequest) -> Result<Answer> {
    let text = cx.auth.text();
    Ok(plain_page(cx, msg::APPROVAL_TITLE, || {
        view! {
            <div class="emblem mail"></div>
            <p class="lead" role="status">{text.get(msg::ERROR_APPROVAL_PENDING)}</p>
            <p class="foot"><a href=LoginPage::PATH.with_next(next)>{text.get(msg::BACK_TO_LOGIN)}</a></p>
        }
    }))
}
