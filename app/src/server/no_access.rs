//! The page for someone who lacks a protected app's role. It has no script, and is served from
//! that app's host, so its addresses are based on ours.

use latchkey_contract::{Site, msg};
use leptos::prelude::*;

use super::Head;
use crate::pages::logout::LogoutPage;
use crate::pages::support::SupportPage;
use crate::routing::Page;

pub fn render_no_access(site: &Site, head: &Head, origin: &str, email: &str) -> String {
    let text = &site.messages;
    let body = view! {
        <main>
            <div class="narrow">
                <h1>{text.get(msg::NO_ACCESS_TITLE)}</h1>
                <div class="card">
                    <p class="lead">{text.fill(msg::NO_ACCESS_TEXT, &[("email", email)])}</p>
                    <a class="button primary" href=LogoutPage::PATH>{text.get(msg::LOGOUT_SUBMIT)}</a>
                    <p class="foot"><a href=SupportPage::PATH>{text.get(msg::SUPPORT_CONTACT)}</a></p>
                </div>
            </div>
        </main>
    };
    let base = view! { <base href=origin.to_owned() /> }.to_html();
    let head =
        Head { language: head.language.clone(), style: base + &head.style, script: String::new() };
    head.document(text.get(msg::NO_ACCESS_TITLE), "", &body.to_html())
}
