//! The three ways of saying what happened: in the page, in a dialog, in a toast.

use latchkey_contract::{Code, Refusal, msg};
use leptos::prelude::*;

use crate::state::{t, use_app};
use crate::{Notice, browser};

#[component]
pub fn Alert(
    text: String,
    is_error: bool,
    /// Whether a page that arrives with this alert starts at it.
    #[prop(optional)]
    focus: bool,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    view! {
        <div
            class=if is_error { "alert error" } else { "alert success" }
            role=if is_error { "alert" } else { "status" }
            aria-live=if is_error { "assertive" } else { "polite" }
            tabindex="-1"
            autofocus=focus
        >
            <p>{text}</p>
            {children.map(|children| children())}
        </div>
    }
}

/// Open in the server's HTML, so that it works without script; script makes it modal.
#[component]
pub fn Dialog(text: String, returns_to: String, children: Children) -> impl IntoView {
    let dialog = NodeRef::<leptos::html::Dialog>::new();
    Effect::new(move || {
        if let Some(dialog) = dialog.get().filter(|dialog| dialog.open()) {
            let _ = dialog.remove_attribute("open");
            let _ = dialog.show_modal();
        }
    });
    view! {
        <dialog
            open
            aria-labelledby="dialog-title"
            aria-describedby="dialog-text"
            node_ref=dialog
            on:close=move |_: leptos::ev::Event| { browser::focus(&["#", &returns_to].concat()); }
        >
            <h2 id="dialog-title">{t(msg::LOGIN_FAILED_TITLE)}</h2>
            <p id="dialog-text">{text}</p>
            {children()}
            <form method="dialog">
                <button class="button primary" autofocus>{t(msg::DIALOG_CLOSE)}</button>
            </form>
        </dialog>
    }
}

pub fn toast_for(refusal: &Refusal) -> Option<Notice> {
    matches!(refusal.code, Code::CodeExpired | Code::PasswordReused)
        .then(|| Notice { text: refusal.message.clone(), is_error: true })
}

/// The region is always there, since screen readers announce only changes to one that is.
#[component]
pub fn Toast() -> impl IntoView {
    let app = use_app();
    let show = move |Notice { text, is_error }| {
        view! {
            <div class=if is_error { "toast error" } else { "toast success" } role=is_error.then_some("alert")>
                <p>{text}</p>
                <button
                    type="button"
                    class="icon close"
                    aria-label=t(msg::DISMISS)
                    hidden=move || !app.live.get()
                    on:click=move |_| app.toast.set(None)
                ></button>
            </div>
        }
    };
    view! { <div class="toasts" role="status">{move || app.toast.get().map(show)}</div> }
}
