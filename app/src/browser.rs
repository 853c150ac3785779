//! The calls into the browser. None runs on the server: only effects and event handlers make them.

use std::cell::{Cell, RefCell};
use std::time::Duration;

use latchkey_contract::Fields;
use latchkey_contract::analytics::Step;
use leptos::prelude::*;
use leptos::{ev, task};
use wasm_bindgen::JsCast;
use web_sys::{FormData, HtmlElement, HtmlFormElement, HtmlInputElement};

thread_local! {
    static PRESSING: Cell<bool> = const { Cell::new(false) };
    static AFTER_PRESS: RefCell<Vec<Box<dyn FnOnce()>>> = const { RefCell::new(Vec::new()) };
}

/// Starts the listeners that last as long as the page.
pub fn watch_page() {
    window_event_listener(ev::mousedown, |event| PRESSING.set(event.button() == 0));
    let released = || {
        PRESSING.set(false);
        // Next turn: the click comes after the release.
        after(0, || AFTER_PRESS.take().into_iter().for_each(|work| work()));
    };
    window_event_listener(ev::mouseup, move |_| released());
    window_event_listener(ev::dragend, move |_| released());
    // A page restored by Back may belong to a session that has ended since.
    window_event_listener(ev::pageshow, |event| {
        if event.persisted() {
            reload();
        }
    });
    if let Some(root) = document().document_element() {
        let _ = root.set_attribute("data-hydrated", "true");
    }
}

/// Runs `work` once no button is held, so that what it draws cannot move what is being clicked.
pub fn when_not_pressing(work: impl FnOnce() + 'static) {
    if PRESSING.get() {
        AFTER_PRESS.with_borrow_mut(|queue| queue.push(Box::new(work)))
    } else {
        work()
    }
}

pub fn after(milliseconds: u32, work: impl FnOnce() + 'static) {
    set_timeout(Box::new(work) as Box<dyn FnOnce()>, Duration::from_millis(milliseconds.into()));
}

/// Runs `work` after each period while the calling component lives, and starts over when a signal
/// behind the period changes. It goes by the clock, as timers stand still while a device sleeps.
pub fn every(period_ms: impl Fn() -> u32 + 'static, work: impl Fn() + Clone + 'static) {
    Effect::new(move |_| {
        // Disposed of when the effect runs again, or its component goes.
        let alive = StoredValue::new(());
        let (period, mut last, work) = (f64::from(period_ms()), now(), work.clone());
        task::spawn_local(async move {
            while !alive.is_disposed() {
                if now() - last >= period {
                    last = now();
                    work();
                }
                sleep(250).await;
            }
        });
    });
}

pub async fn sleep(milliseconds: i32) {
    let timer = js_sys::Promise::new(&mut |resolve, _| {
        let _ =
            window().set_timeout_with_callback_and_timeout_and_arguments_0(&resolve, milliseconds);
    });
    let _ = wasm_bindgen_futures::JsFuture::from(timer).await;
}

/// Milliseconds by the browser's clock; good for differences only.
pub fn now() -> f64 {
    js_sys::Date::now()
}

pub fn address() -> String {
    location().pathname().unwrap_or_default() + &location().search().unwrap_or_default()
}

pub fn rewrite_address(url: &str) {
    let _ = window().history().and_then(|history| {
        history.replace_state_with_url(&wasm_bindgen::JsValue::NULL, "", Some(url))
    });
}

pub fn load_document(url: &str, replace: bool) {
    let _ = if replace { location().replace(url) } else { location().assign(url) };
}

pub fn reload() {
    let _ = location().reload();
}

pub fn find<T: JsCast>(selector: &str) -> Option<T> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

pub fn input(id: &str) -> Option<HtmlInputElement> {
    document().get_element_by_id(id)?.dyn_into().ok()
}

pub fn value_of(id: &str) -> String {
    input(id).map(|input| input.value()).unwrap_or_default()
}

pub fn focus(selector: &str) -> bool {
    find::<HtmlElement>(selector).is_some_and(|element| element.focus().is_ok())
}

pub fn has_focus(id: &str) -> bool {
    document().active_element().is_some_and(|element| element.id() == id)
}

/// Where a new page starts: its first field, or else its heading.
pub fn focus_page() {
    let _ = focus("main [autofocus]") || focus("h1");
}

/// Read from the inputs themselves: autofill, and typing before hydration, fire no events.
pub fn read_form(form: &HtmlFormElement) -> Fields {
    let entries =
        FormData::new_with_form(form).ok().and_then(|data| js_sys::try_iter(&data).ok()?);
    let pair = |entry: wasm_bindgen::JsValue| {
        let entry: js_sys::Array = entry.unchecked_into();
        Some((entry.get(0).as_string()?, entry.get(1).as_string()?))
    };
    Fields(entries.into_iter().flatten().flatten().filter_map(pair).collect())
}

/// NFC, as the server counts a password's characters.
pub fn normalise(text: &str) -> String {
    js_sys::JsString::from(text).normalize("NFC").into()
}

pub fn local_time(rfc3339: &str) -> String {
    let language = document().document_element().and_then(|root| root.get_attribute("lang"));
    let style =
        js_sys::JSON::parse(r#"{"dateStyle":"medium","timeStyle":"short"}"#).unwrap_or_default();
    js_sys::Date::new(&rfc3339.into())
        .to_locale_string(language.as_deref().unwrap_or("en"), &style)
        .into()
}

/// Counts a click. The request names the step and carries no cookie.
pub fn report(step: Step) {
    if crate::state::site().analytics {
        task::spawn_local(async move {
            let request = gloo_net::http::Request::post("/api/ui/step")
                .credentials(web_sys::RequestCredentials::Omit);
            if let Ok(request) = request.body(step.name()) {
                let _ = request.send().await;
            }
        });
    }
}
