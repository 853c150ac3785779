//! A form's life: the call to its server function, and what came of it.

use std::pin::Pin;

use latchkey_contract::{Code, ErrorStyle, Fields, Refusal};
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::{Rule, toast_for};
use crate::browser;
use crate::form::{Failure, FormAction, FormFn};
use crate::state::{site, use_app};

/// Past this a request is taken to be lost, and the form is handed back.
const TIMEOUT_MS: u32 = 35_000;

pub type Prepared = Pin<Box<dyn Future<Output = Result<Fields, Failure>>>>;

#[derive(Clone, Copy)]
pub struct FormState {
    pub action: FormAction,
    pub busy: RwSignal<bool>,
    /// False while something that the form needs is being worked out; a submit then waits.
    pub ready: RwSignal<bool>,
    /// How often it has been sent.
    pub sends: RwSignal<u32>,
    /// The last refusal, by the server or by validation.
    pub refusal: RwSignal<Option<Refusal>>,
    pub errors: RwSignal<Fields>,
    /// What a form that was posted without script held.
    posted: StoredValue<Fields>,
    /// The password login, whose refusals the site's settings style.
    pub is_login: bool,
    reloads_when_outdated: bool,
    pub(super) rules: StoredValue<Vec<(&'static str, Rule)>>,
    prepare: Option<fn(Fields) -> Prepared>,
    on_refusal: Option<Callback<Refusal>>,
}

impl FormState {
    /// The state of a form for the server function `F`.
    pub fn new<F: FormFn>() -> Self {
        Self::for_action(FormAction::of::<F>())
    }

    pub fn for_action(action: FormAction) -> Self {
        let submitted = use_app().page.read_value().submitted.clone();
        let (values, refusal) = submitted
            .filter(|sent| sent.action == action.name())
            .map(|sent| (sent.values, sent.refusal))
            .unzip();
        Self {
            action,
            busy: RwSignal::new(false),
            ready: RwSignal::new(true),
            sends: RwSignal::new(0),
            errors: RwSignal::new(refusal.as_ref().map(field_errors).unwrap_or_default()),
            refusal: RwSignal::new(refusal),
            posted: StoredValue::new(values.unwrap_or_default()),
            is_login: false,
            reloads_when_outdated: true,
            rules: StoredValue::new(Vec::new()),
            prepare: None,
            on_refusal: None,
        }
    }

    /// `prepare` adds to the fields before they are sent, and may take as long as the user does.
    pub fn prepared_by(self, prepare: fn(Fields) -> Prepared) -> Self {
        Self { prepare: Some(prepare), ..self }
    }

    /// For a form that has no room to show a refusal, as one inside an alert.
    pub fn refused_by(self, on_refusal: Callback<Refusal>) -> Self {
        Self { on_refusal: Some(on_refusal), ..self }
    }

    pub fn for_login(self) -> Self {
        Self { is_login: true, ..self }
    }

    /// For a form that does not depend on the session, so that no refusal means an outdated page.
    pub fn without_reload(self) -> Self {
        Self { reloads_when_outdated: false, ..self }
    }

    /// What the field held when the form was posted without script and refused. A value that is
    /// never asked for here is not sent back to the browser.
    pub fn refill(self, field: &'static str) -> Option<String> {
        let value = self.posted.read_value().find(field)?.to_owned();
        use_app().refilled.update_value(|fields| fields.push(field));
        Some(value)
    }

    pub fn id(self, field: &str) -> String {
        [&self.action.name(), "-", field].concat()
    }

    pub fn code(self) -> Option<Code> {
        self.refusal.with(|refusal| refusal.as_ref().map(|refusal| refusal.code))
    }

    pub fn error(self, field: &str) -> Option<String> {
        self.errors.with(|errors| errors.find(field).map(str::to_owned))
    }

    /// Whether this is a failed login that the site shows as a dialog.
    pub fn opens_dialog(self, refusal: &Refusal) -> bool {
        self.is_login && refusal.fields.is_empty() && site().errors == ErrorStyle::Dialog
    }

    pub fn submit(self, form: web_sys::HtmlFormElement) {
        if self.busy.get_untracked() {
            return;
        }
        self.errors.set(Fields::default());
        self.refusal.set(None);
        use_app().toast.set(None);
        if let Err(refusal) = self.validate() {
            return self.refuse(refusal);
        }
        self.busy.set(true);
        self.sends.update(|sends| *sends += 1);
        spawn_local(self.gather(form));
    }

    async fn gather(self, form: web_sys::HtmlFormElement) {
        while self.ready.try_get_untracked() == Some(false) {
            browser::sleep(30).await;
        }
        let fields = browser::read_form(&form);
        let prepared = match self.prepare {
            Some(prepare) => prepare(fields).await,
            None => Ok(fields),
        };
        match prepared {
            Ok(fields) => self.send(fields).await,
            Err(_) if self.busy.is_disposed() => {}
            Err(failure) => self.refuse(failure.into_refusal()),
        }
    }

    pub async fn send(self, fields: Fields) {
        let Some(this_send) = self.sends.try_get_untracked() else {
            return;
        };
        let is_latest = move || self.sends.try_get_untracked() == Some(this_send);
        browser::after(TIMEOUT_MS, move || {
            if is_latest() && self.busy.get_untracked() {
                self.refuse(Failure::Network.into_refusal());
            }
        });
        match self.action.call(fields).await {
            // The form stays busy until the next page replaces it.
            Ok(reply) => use_app().follow(reply),
            Err(Failure::Stale) => browser::load_document(&browser::address(), true),
            Err(failure) if is_latest() => self.refuse(failure.into_refusal()),
            Err(_) => {}
        }
    }

    pub fn refuse(self, refusal: Refusal) {
        self.busy.set(false);
        if let Some(on_refusal) = self.on_refusal {
            on_refusal.try_run(refusal);
            return;
        }
        let outdated = matches!(
            refusal.code,
            Code::Unauthenticated | Code::PasswordChangeRequired | Code::ChallengeInvalid
        );
        if outdated && self.reloads_when_outdated {
            return use_app().load(browser::address());
        }
        if self.opens_dialog(&refusal)
            || matches!(
                refusal.code,
                Code::InvalidCredentials
                    | Code::Locked
                    | Code::Wait
                    | Code::AccountDisabled
                    | Code::EmailUnverified
            )
        {
            let passwords = ["password", "currentPassword"]
                .into_iter()
                .filter_map(|field| browser::input(&self.id(field)));
            passwords.for_each(|input| input.set_value(""));
        }
        use_app().toast.set(toast_for(&refusal));
        self.errors.set(field_errors(&refusal));
        self.refusal.set(Some(refusal));
        browser::after(0, move || {
            let within = ["[data-form=", &self.action.name(), "] "].concat();
            let _ = browser::focus(&(within.clone() + "[aria-invalid=true]"))
                || browser::focus(&(within + ".alert"));
        });
    }
}

/// What is shown as a toast is not repeated at its field.
fn field_errors(refusal: &Refusal) -> Fields {
    if toast_for(refusal).is_some() { Fields::default() } else { refusal.fields.clone() }
}
