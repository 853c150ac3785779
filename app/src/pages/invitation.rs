//! Where an invitation link leads. Its token goes into a cookie, so that it holds on the sign-up page,
//! at a provider, and after a corrected address.

use latchkey_auth::admin::INVITATION_PATH;
use latchkey_auth::{Result, Secret};
use latchkey_contract::msg;

use super::signup::SignupPage;
use crate::Loaded;
use crate::routing::{Access, Page, PageView, Path};
use crate::server::{Answer, Handler, PageRequest};

pub const PATH: Path = Path::new(INVITATION_PATH);

/// The view for the route table. The router never draws it.
pub fn page(access: Access) -> PageView {
    PageView {
        draw: |_| None,
        handler: Handler::Plain(access, |request, _| Box::pin(serve(request))),
    }
}

async fn serve(request: &PageRequest) -> Result<Answer> {
    let (cx, token) = (&request.cx, Secret::presented(&request.query.text("token")));
    cx.auth.open_invitation(&token).await?;
    cx.response().invitation = Some(token);
    cx.set_flash(msg::NOTICE_INVITATION, "");
    Ok(Answer::Other(Loaded::Redirect(SignupPage::PATH.with_next(&request.next))))
}
