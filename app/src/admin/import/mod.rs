//! An uploaded export: its preview, the import's progress, and the outcome.

mod options;
mod summary;

use latchkey_auth::Result;
use latchkey_auth::admin::import::{Progress, Stage, Upload};
use latchkey_contract::{Code, Fields, Msg, msg};
use leptos::prelude::*;

use super::parts::{action, section, site, t};
use super::users::UsersPage;
use super::{AdminPage, Content, Outcome, Request};
use crate::components::{Alert, Hidden};
use crate::form::ACTION_FIELD;
use crate::routing::Path;

/// Takes the files as they arrive, and so is no page.
pub const UPLOAD_PATH: &str = "/admin/users/import";

pub fn upload_page(id: &str) -> String {
    ImportPage::PATH.fill(id)
}

pub(super) fn upload_form() -> AnyView {
    let form = view! {
        <p class="hint">{t(msg::IMPORT_TEXT)}</p>
        <form method="post" action=UPLOAD_PATH enctype="multipart/form-data" class="row roomy">
            <label class="field control">
                <span class="label-row">{t(msg::IMPORT_FILES)}</span>
                <input type="file" name="files" multiple required />
            </label>
            <button class="button">{t(msg::IMPORT_UPLOAD)}</button>
        </form>
    };
    section(msg::IMPORT_TITLE, form)
}

pub struct ImportPage;

impl AdminPage for ImportPage {
    const PATH: Path = Path::new("/admin/users/import/{id}");
    const HAS_DANGEROUS_FORMS: bool = true;

    async fn load(request: &Request<'_>) -> Result<Content> {
        let (auth, caller, id) = (&request.cx.auth, request.cx.caller()?, request.id.to_owned());
        if request.query.find("skipped").is_some() {
            let (name, content) = auth.skipped_rows(caller, &id).await?;
            return Ok(Content::Download { name, content });
        }
        let (upload, title) = (auth.upload(caller, &id).await?, auth.text().get(msg::IMPORT_TITLE));
        let refused = request.refused.clone();
        Ok(match upload.stage {
            Stage::Checking(step) => {
                Content::new(title, move || progress(msg::IMPORT_CHECKING, step, &id)).refreshing()
            }
            Stage::Importing(step) => {
                Content::new(title, move || progress(msg::IMPORT_IMPORTING, step, &id)).refreshing()
            }
            _ => Content::new(title, move || settled(&upload, &id, &refused)),
        })
    }

    async fn submit(request: &Request<'_>, form: &Fields) -> Result<Outcome> {
        let (auth, caller, id) = (&request.cx.auth, request.cx.caller()?, request.id);
        let previewed = auth.upload(caller, id).await?.options;
        let chosen = options::read(form, &previewed);
        match form.find(ACTION_FIELD).ok_or(Code::MissingFields)? {
            "discard" => {
                auth.discard_upload(caller, id).await?;
                return Ok(Outcome::Go(UsersPage::PATH.into(), msg::NOTICE_UPLOAD_DISCARDED));
            }
            // With other options, the admin has yet to see what would be imported.
            "import" if chosen == previewed => {
                auth.import_upload(caller, id, &form.text("run")).await?
            }
            _ => auth.check_upload_again(caller, id, chosen).await?,
        }
        Ok(Outcome::Reload)
    }
}

fn progress(title: Msg, step: Progress, id: &str) -> AnyView {
    let (text, done, total) = match step {
        Progress::Reading(rows) => (msg::IMPORT_PROGRESS_READING, rows, None),
        Progress::Checking(done, total) => (msg::IMPORT_PROGRESS_CHECKING, done, Some(total)),
        Progress::Writing(done, total) => (msg::IMPORT_PROGRESS_WRITING, done, Some(total)),
    };
    let figures = [("done", &*done.to_string()), ("total", &total.unwrap_or(0).to_string())];
    let content = view! {
        <label class="work">{site().messages.fill(text, &figures)}<progress max=total value=total.map(|_| done)></progress></label>
        <p class="hint">{t(msg::IMPORT_PROGRESS_TEXT)}" "<a href=upload_page(id)>{t(msg::IMPORT_REFRESH)}</a></p>
    };
    section(title, content)
}

fn settled(upload: &Upload, id: &str, refused: &Fields) -> AnyView {
    let failure = |text: String| view! { <Alert text is_error=true /> }.into_any();
    let (top, found) = match &upload.stage {
        Stage::Imported(found) => {
            let download =
                upload.has_skipped_rows().then(|| format!("{}?skipped=1", upload_page(id)));
            return summary::outcome(found, download);
        }
        Stage::Checked(found) => (summary::preview(found), Some(found)),
        Stage::Failed(cause) => {
            (failure(site().messages.fill(msg::IMPORT_FAILED, &[("cause", cause)])), None)
        }
        _ => (failure(t(msg::IMPORT_INTERRUPTED)), None),
    };
    let confirm = found.filter(|found| found.may_import()).map(|found| {
        let label = site()
            .messages
            .fill(msg::IMPORT_CONFIRM, &[("count", &found.counts.users.to_string())]);
        view! { <button class="button primary" name=ACTION_FIELD value="import">{label}</button> }
    });
    let previewed = &upload.options;
    let shown = if refused.0.is_empty() { previewed } else { &options::read(refused, previewed) };
    // Enter presses the first button, which must not be the import's.
    view! {
        {top}
        <form method="post" class="stack" novalidate>
            <Hidden name="run" value=upload.run.clone() />
            {found.map(|found| options::columns(found, shown))}
            <section class="card">
                <h2>{t(msg::IMPORT_OPTIONS)}</h2>
                <p class="hint">{t(msg::IMPORT_OPTIONS_TEXT)}</p>
                {options::fields(shown, previewed)}
                <div class="row">
                    {action("check", msg::IMPORT_CHECK_AGAIN, "button")}
                    {confirm}
                    <button class="button" name=ACTION_FIELD value="discard">{t(msg::IMPORT_DISCARD)}</button>
                </div>
            </section>
        </form>
    }
    .into_any()
}
