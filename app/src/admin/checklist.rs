//! The overview's list of what is left to do before going live.

use latchkey_auth::admin::{Checklist, Confirmation};
use latchkey_auth::{Auth, Result};
use latchkey_contract::{Code, Msg, Refusal, msg};
use leptos::prelude::*;

use super::apps::AppsPage;
use super::parts::{action, badge, site, t, time};
use super::{AdminPage, Outcome};
use crate::server::RequestContext;

/// What the texts need beside the checklist itself.
pub struct Facts {
    origin: String,
    key: String,
    backs_up_itself: bool,
}

impl Facts {
    pub fn of(auth: &Auth) -> Self {
        Self {
            origin: auth.settings.origin(),
            key: auth.key_place(),
            backs_up_itself: auth.backs_up_itself(),
        }
    }
}

struct Item {
    title: Msg,
    done: bool,
    text: String,
    /// Lines to copy into the settings or a shell.
    example: Option<&'static str>,
    buttons: AnyView,
}

fn fill(text: Msg, name: &str, value: &str) -> String {
    site().messages.fill(text, &[(name, value)])
}

fn mail(list: &Checklist) -> Item {
    let text = match (&list.mail_server, list.mail_tested) {
        (None, _) => t(msg::CHECKLIST_MAIL_UNSET),
        (Some(server), false) => fill(msg::CHECKLIST_MAIL_UNTESTED, "server", server),
        (Some(server), true) => fill(msg::CHECKLIST_MAIL_TESTED, "server", server),
    };
    let example =
        "mail.smtp_url = \"smtp://USER:PASSWORD@HOST:587\"\nmail.from = \"login@example.com\"";
    Item {
        title: msg::CHECKLIST_MAIL,
        done: list.mail_tested,
        text,
        example: list.mail_server.is_none().then_some(example),
        buttons: action("test_mail", msg::CHECKLIST_MAIL_TEST, "button"),
    }
}

fn https(list: &Checklist, facts: &Facts) -> Item {
    let text = if list.https { msg::CHECKLIST_HTTPS_ON } else { msg::CHECKLIST_HTTPS_OFF };
    let example = "public_url = \"https://login.example.com\"\ntrusted_proxies = [\"127.0.0.1\"]";
    Item {
        title: msg::CHECKLIST_HTTPS,
        done: list.https,
        text: fill(text, "url", &facts.origin),
        example: (!list.https).then_some(example),
        buttons: ().into_any(),
    }
}

fn backups(list: &Checklist, facts: &Facts) -> Item {
    let last = match &list.last_backup {
        Some(at) => fill(msg::CHECKLIST_BACKUPS_LAST, "time", &time(at)),
        None => t(msg::CHECKLIST_BACKUPS_NONE),
    };
    Item {
        title: msg::CHECKLIST_BACKUPS,
        done: list.last_backup.is_some() && list.key_saved,
        text: format!("{last} {}", fill(msg::CHECKLIST_BACKUPS_KEY, "key", &facts.key)),
        example: (!facts.backs_up_itself).then_some("latchkey backup FILE"),
        buttons: view! {
            {facts.backs_up_itself.then(|| action("back_up", msg::CHECKLIST_BACK_UP, "button"))}
            {(!list.key_saved).then(|| action("key_saved", msg::CHECKLIST_KEY_SAVED, "button"))}
        }
        .into_any(),
    }
}

fn app(list: &Checklist) -> Item {
    let add = view! { <a class="button" href=AppsPage::PATH>{t(msg::ADMIN_APP_ADD)}</a> };
    Item {
        title: msg::CHECKLIST_APP,
        done: list.has_app,
        text: t(if list.has_app { msg::CHECKLIST_APP_ADDED } else { msg::CHECKLIST_APP_NONE }),
        example: None,
        buttons: (!list.has_app).then_some(add).into_any(),
    }
}

fn sign_up(list: &Checklist) -> Item {
    let keep = || action("open_sign_up", msg::CHECKLIST_SIGN_UP_KEEP, "button");
    Item {
        title: msg::CHECKLIST_SIGN_UP,
        done: list.sign_up_decided,
        text: t(if list.sign_up_open {
            msg::CHECKLIST_SIGN_UP_OPEN
        } else {
            msg::CHECKLIST_SIGN_UP_CLOSED
        }),
        example: list.sign_up_open.then_some("registration.open = false"),
        buttons: (!list.sign_up_decided).then(keep).into_any(),
    }
}

pub fn view(list: &Checklist, facts: &Facts) -> AnyView {
    let items = [mail(list), https(list, facts), backups(list, facts), app(list), sign_up(list)];
    let [done, all] =
        [items.iter().filter(|item| item.done).count(), items.len()].map(|n| n.to_string());
    let row = |Item { title, done, text, example, buttons }| {
        let state = if done {
            badge(msg::CHECKLIST_DONE, "badge good")
        } else {
            badge(msg::CHECKLIST_TO_DO, "badge")
        };
        view! {
            <li>
                <h3>{t(title)}{state}</h3>
                <p>{text}</p>
                {example.map(|lines| view! { <pre><code>{lines}</code></pre> })}
                <form method="post" class="row">{buttons}</form>
            </li>
        }
    };
    view! {
        <section class="card">
            <h2>{t(msg::CHECKLIST_TITLE)}</h2>
            <p class="hint">{site().messages.fill(msg::CHECKLIST_TEXT, &[("done", &done), ("all", &all)])}</p>
            <ol class="findings">{items.into_iter().map(row).collect_view()}</ol>
            <form method="post">{action("hide_checklist", msg::CHECKLIST_HIDE, "link")}</form>
        </section>
    }
    .into_any()
}

pub async fn submit(cx: &RequestContext, action: &str) -> Result<Outcome> {
    let (auth, caller) = (&cx.auth, cx.caller()?);
    // The cause is the operator's to read, and to mend.
    let failed = |cause: String| Refusal::new(Code::InvalidInput, cause);
    let confirmation = match action {
        "test_mail" => {
            auth.send_test_mail(caller.admin()?).await.map_err(failed)?;
            return Ok(Outcome::Stay(match auth.settings.mail.smtp_url {
                Some(_) => msg::NOTICE_TEST_MAIL_SENT,
                None => msg::NOTICE_TEST_MAIL_FILED,
            }));
        }
        "back_up" => {
            auth.back_up_now(caller).await.map_err(|error| failed(error.0))?;
            return Ok(Outcome::Stay(msg::NOTICE_BACKED_UP));
        }
        "key_saved" => Confirmation::KeySaved,
        "open_sign_up" => Confirmation::OpenSignUp,
        "hide_checklist" => Confirmation::HideChecklist,
        _ => return Err(Code::MissingFields.into()),
    };
    auth.confirm(caller, confirmation).await.map(|()| Outcome::Stay(msg::NOTICE_CHECKLIST_SAVED))
}
