//! Recovery codes, which are shown once: by the form that made them.

use crate::components::Card;
use crate::pages::prelude::*;
#[cfg(feature = "ssr")]
use crate::pages::{interstitial::Interstitial, profile::credentials::origin};
use crate::routes::is_own_page;

#[component]
pub fn RecoveryCodes(codes: Vec<String>, next: String) -> impl IntoView {
    let file = ["data:text/plain,", &codes.join("%0A"), "%0A"].concat();
    let rel = (!is_own_page(&next)).then_some("external");
    view! {
        <Card>
            <p class="lead">{t(msg::CODES_TEXT)}</p>
            <ul class="codes">{codes.into_iter().map(|code| view! { <li><code>{code}</code></li> }).collect_view()}</ul>
            <a class="button" href=file download="recovery-codes.txt" rel="external">{t(msg::CODES_DOWNLOAD)}</a>
            <a class="button primary" href=next rel=rel>{t(msg::CODES_SAVED)}</a>
        </Card>
    }
}

#[server(prefix = "/api/ui", endpoint = "renew-codes", input = FormInput)]
pub async fn renew_codes(next: Option<String>) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    let codes = cx.auth.renew_recovery_codes(cx.caller()?).await?;
    Ok(show_codes(&cx, codes, origin(next)))
}

#[cfg(feature = "ssr")]
pub fn show_codes(cx: &RequestContext, codes: Vec<String>, next: String) -> Reply {
    Reply::Show(Box::new(cx.interstitial(Interstitial::RecoveryCodes { codes, next })))
}
