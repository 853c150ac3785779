//! The files that `latchkey app proxy-config` prints, to copy.

use latchkey_auth::Result;
use latchkey_auth::apps::forward_auth::proxy_config::{Proxy, ProxyOptions};
use latchkey_contract::{Fields, msg};
use leptos::prelude::*;

use crate::admin::Request;
use crate::admin::parts::{input, site, t};
use crate::components::Alert;

const USUAL_UPSTREAM: &str = "127.0.0.1:8080";

pub struct ProxyConfigs {
    id: String,
    upstream: String,
    /// Or why there are none.
    files: Result<Vec<(Proxy, String)>, String>,
}

impl ProxyConfigs {
    pub async fn load(request: &Request<'_>) -> Result<Self> {
        let Request { cx, id, query, .. } = request;
        let upstream = query.find("upstream").unwrap_or(USUAL_UPSTREAM).trim().to_owned();
        let options = ProxyOptions { upstream: upstream.clone(), ..ProxyOptions::default() };
        let mut files = Vec::new();
        for proxy in Proxy::ALL {
            match cx.auth.proxy_config(cx.caller()?, id, proxy, &options).await {
                Ok(text) => files.push((proxy, text)),
                Err(error) if error.is_fault() => return Err(error),
                Err(error) => {
                    return Ok(Self { id: (*id).into(), upstream, files: Err(error.to_string()) });
                }
            }
        }
        Ok(Self { id: (*id).into(), upstream, files: Ok(files) })
    }

    pub fn view(self) -> AnyView {
        let file = |(proxy, text): (Proxy, String)| {
            view! { <details><summary>{proxy.name()}</summary><pre tabindex="0"><code>{text}</code></pre></details> }
        };
        let files = match self.files {
            Ok(files) => {
                view! { <div>{files.into_iter().map(file).collect_view()}</div> }.into_any()
            }
            Err(text) => view! { <Alert text is_error=true /> }.into_any(),
        };
        view! {
            <p class="hint">{site().messages.fill(msg::ADMIN_APP_CONFIG_TEXT, &[("id", &self.id)])}</p>
            <form method="get" class="row">
                {input(msg::ADMIN_APP_UPSTREAM, "upstream", "text", &Fields(vec![("upstream".into(), self.upstream)]))}
                <button class="button">{t(msg::ADMIN_APP_CONFIG_SHOW)}</button>
            </form>
            {files}
        }
        .into_any()
    }
}
