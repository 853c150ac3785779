//! Where an invitation link leads. Its token goes into a cookie, so that it holds on the sign-up page,
//! at a provider, and after a corrected address.

use latchkey_auth::admin::INVITATION_PATH;
use latchkey_auth::{Result, Secret};
use latchkey_contract::msg;
use leptos::prelude::*;

use super::login::providers::ProviderLogin;
use super::signup::SignupPage;
use crate::Loaded;
use crate::routing::{Access, Page, PageView, Path, with_query};
use crate::server::{Answer, PageRequest, plain_page};

pub const PATH: Path = Path::new(INVITATION_PATH);

pub fn page(access: Access) -> PageView {
    PageView::plain(access, |request, _| Box::pin(serve(request)))
}

async fn serve(request: &PageRequest) -> Result<Answer> {
    let (cx, token) = (&request.cx, Secret::presented(&request.query.text("token")));
    cx.auth.open_invitation(&token).await?;
    cx.response().invitation = Some(token);
    let (site, signup) = (cx.site(), SignupPage::PATH.with_next(&request.next));
    if site.providers.is_empty() {
        cx.set_flash(msg::NOTICE_INVITATION, "");
        return Ok(Answer::Other(Loaded::Redirect(signup)));
    }
    let provider = |(name, label): (&str, &str)| {
        let href = with_query(&ProviderLogin::PATH.fill(name), &[("next", &request.next)]);
        view! { <a class="button" href=href>{site.messages.fill(msg::PROVIDER_LOGIN, &[("provider", label)])}</a> }
    };
    Ok(plain_page(cx, msg::INVITATION_TITLE, || {
        view! {
            <p class="lead">{site.messages.get(msg::INVITATION_TEXT)}</p>
            {site.providers.iter().map(provider).collect_view()}
            <a class="button" href=signup>{site.messages.get(msg::INVITATION_BY_EMAIL)}</a>
        }
    }))
}
