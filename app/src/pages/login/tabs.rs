use latchkey_contract::Method;

use super::LoginPage;
use crate::browser;
use crate::pages::prelude::*;

/// The login methods. They are links until script adds the roles and the arrow keys.
#[component]
pub fn Tabs(
    current: RwSignal<Method>,
    next: String,
    /// Whether the user has a session, and is asked to log in all the same.
    again: bool,
    on_select: Callback<Method>,
    children: Children,
) -> impl IntoView {
    let (methods, live) = (site().methods.clone(), use_app().live);
    let tabbed = methods.len() > 1;
    let id = |method: Method| ["tab-", method.as_str()].concat();
    let role = move |role: &'static str| move || (tabbed && live.get()).then_some(role);
    let next = StoredValue::new(next);
    let address = move |method: Method| {
        LoginPage::PATH.with(&[
            ("method", method.as_str()),
            ("prompt", if again { "login" } else { "" }),
            ("next", &next.read_value()),
        ])
    };
    let select = move |method: Method, focus: String| {
        if method != current.get_untracked() {
            on_select.run(method);
            // While the next page loads, the address is that page's already.
            let path = location().pathname().unwrap_or_default();
            if LoginPage::PATH.matches(&path) || LoginPage::ALIAS.matches(&path) {
                browser::rewrite_address(&address(method));
            }
        }
        browser::after(0, move || _ = browser::focus(&focus));
    };
    let on_key = move |event: leptos::ev::KeyboardEvent| {
        let methods = &site().methods;
        let target = match &*event.key() {
            "ArrowLeft" | "ArrowRight" => {
                methods.iter().find(|method| **method != current.get_untracked())
            }
            "Home" => methods.first(),
            "End" => methods.last(),
            " " => methods.iter().find(|method| **method == current.get_untracked()),
            _ => None,
        };
        if let Some(&method) = target {
            event.prevent_default();
            select(method, ["#", &id(method)].concat());
        }
    };
    let tab = move |method: Method| {
        let open = move || current.get() == method;
        let on_click = move |event: leptos::ev::MouseEvent| {
            event.prevent_default();
            select(method, "#login-panel [autofocus]".into());
        };
        view! {
            <a
                id=id(method)
                href=address(method)
                class=move || if open() { "tab open" } else { "tab" }
                role=role("tab")
                aria-current=move || (open() && !live.get()).then_some("true")
                aria-selected=move || live.get().then(|| if open() { "true" } else { "false" })
                aria-controls=move || live.get().then_some("login-panel")
                tabindex=move || (live.get() && !open()).then_some("-1")
                on:click=on_click
                on:keydown=on_key
            >
                {t(if method == Method::MagicLink { msg::LOGIN_TAB_MAGIC_LINK } else { msg::LOGIN_TAB_PASSWORD })}
            </a>
        }
    };
    let list = tabbed.then(|| {
        view! {
            <div class="tabs" role=role("tablist") aria-label=move || live.get().then(|| t(msg::LOGIN_TABS_LABEL))>
                {methods.into_iter().map(tab).collect_view()}
            </div>
        }
    });
    view! {
        {list}
        <div id="login-panel" role=role("tabpanel") aria-labelledby=move || (tabbed && live.get()).then(|| id(current.get()))>
            {children()}
        </div>
    }
}
