//! The page that posts a login's outcome to an app.

use latchkey_auth::apps::oidc::FormPost;
use latchkey_contract::{Site, msg};
use leptos::prelude::*;

use super::{Head, plain_card};

/// `script` is the HTML of what sends the form. Without script, the user does.
pub fn render_form_post(site: &Site, head: &Head, script: &str, form: FormPost) -> String {
    let FormPost { action, fields } = form;
    let inputs = fields
        .0
        .into_iter()
        .map(|(name, value)| view! { <input type="hidden" name=name value=value /> });
    let content = view! {
        <form method="post" action=action>
            {inputs.collect_view()}
            <button class="button primary">{site.messages.get(msg::ONWARD_LINK)}</button>
        </form>
    };
    // Under our usual policy the app would see `Origin: null`.
    let script = format!("<meta name=\"referrer\" content=\"strict-origin\">{script}");
    head.without_switcher().document(
        site.messages.get(msg::ONWARD_TITLE),
        &script,
        &plain_card(site, msg::ONWARD_TITLE, content),
    )
}
