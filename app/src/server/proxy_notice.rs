//! What a proxy shows in place of a protected app. These pages have no script, and are served
//! from that app's host, so their addresses are based on ours.

use latchkey_contract::{Msg, Site, msg};
use leptos::prelude::*;

use super::{Head, plain_card};
use crate::LoginPage;
use crate::pages::dashboard::DashboardPage;
use crate::pages::logout::LogoutPage;
use crate::pages::support::SupportPage;
use crate::routing::Page;

pub enum ProxyNotice {
    NoAccess {
        email: String,
        /// Whether the user may open other parts of the app.
        in_part: bool,
        /// Where a login as someone else leads, if that is known.
        next: Option<String>,
    },
    NoCookie {
        app: String,
        host: String,
        retry: String,
    },
    Problem(String),
}

/// The first link is the page's button.
struct Parts {
    title: Msg,
    lead: String,
    hint: Option<Msg>,
    links: Vec<(String, Msg)>,
}

impl ProxyNotice {
    fn parts(self, site: &Site) -> Parts {
        let text = &site.messages;
        match self {
            Self::NoAccess { email, in_part, next } => {
                let lead = if in_part { msg::NO_ACCESS_PART } else { msg::NO_ACCESS_TEXT };
                let links = match next {
                    Some(next) => vec![
                        (LoginPage::again(&next), msg::NO_ACCESS_SWITCH),
                        (DashboardPage::PATH.into(), msg::DASHBOARD_APPS),
                        (LogoutPage::PATH.into(), msg::NAV_LOGOUT),
                    ],
                    None => vec![(LogoutPage::PATH.into(), msg::LOGOUT_SUBMIT)],
                };
                let lead = text.fill(lead, &[("email", &email)]);
                Parts { title: msg::NO_ACCESS_TITLE, lead, hint: None, links }
            }
            Self::NoCookie { app, host, retry } => Parts {
                title: msg::NO_COOKIE_TITLE,
                lead: text.fill(msg::NO_COOKIE_TEXT, &[("app", &app), ("host", &host)]),
                hint: Some(msg::NO_COOKIE_HINT),
                links: vec![(retry, msg::NO_COOKIE_RETRY)],
            },
            Self::Problem(lead) => {
                Parts { title: msg::PROBLEM_TITLE, lead, hint: None, links: Vec::new() }
            }
        }
    }

    pub fn render(self, site: &Site, head: &Head, origin: &str) -> String {
        let (text, Parts { title, lead, hint, links }) = (&site.messages, self.parts(site));
        let mut links = links.into_iter();
        let button = links.next().map(
            |(href, label)| view! { <a class="button primary" href=href>{text.get(label)}</a> },
        );
        let others = links.chain([(SupportPage::PATH.into(), msg::SUPPORT_CONTACT)]);
        let content = view! {
            <p class="lead">{lead}</p>
            {hint.map(|hint| view! { <p class="lead hint">{text.get(hint)}</p> })}
            {button}
            <p class="foot">{others.map(|(href, label)| view! { <a href=href>{text.get(label)}</a> }).collect_view()}</p>
        };
        let base = view! { <base href=origin.to_owned() /> }.to_html();
        let head = Head {
            language: head.language.clone(),
            style: base + &head.style,
            script: String::new(),
            footer: String::new(),
        };
        head.document(text.get(title), "", &plain_card(site, title, content))
    }
}

pub fn render_no_access(site: &Site, head: &Head, origin: &str, email: &str) -> String {
    ProxyNotice::NoAccess { email: email.into(), in_part: false, next: None }
        .render(site, head, origin)
}
