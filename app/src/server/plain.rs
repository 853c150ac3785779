//! The frame of a narrow page that has no script, and so costs the wasm nothing.

use std::sync::Arc;

use latchkey_contract::{Msg, Site, msg};
use leptos::prelude::*;

use super::{Answer, RequestContext};
use crate::components::Brand;

/// The HTML of the document's body.
pub fn plain_card(site: &Site, title: Msg, content: impl IntoView) -> String {
    let body = view! {
        <header class="site-header"><Brand site=Arc::new(site.clone()) /></header>
        <main>
            <div class="narrow">
                <h1>{site.messages.get(title)}</h1>
                <div class="card">{content}</div>
            </div>
        </main>
    };
    body.to_html()
}

pub(crate) fn plain_page<V: IntoView>(
    cx: &RequestContext,
    title: Msg,
    draw: impl FnOnce() -> V,
) -> Answer {
    let text = cx.auth.text();
    Answer::Page {
        title: text.fill(msg::PAGE_TITLE, &[("page", &text.get(title))]),
        body: Owner::new().with(|| plain_card(cx.site(), title, draw())),
    }
}
