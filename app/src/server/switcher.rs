//! The language switcher. It is a plain form outside the app's root, so it needs no script and
//! costs the wasm nothing. It leads back by the `Referer`, as the router changes the address.

use latchkey_auth::{Language, Languages};
use latchkey_contract::msg;
use leptos::prelude::*;

use crate::routing::Path;

pub const LANGUAGE_PATH: Path = Path::new("/language");
/// In that form, and in any page's query.
pub const LANGUAGE_FIELD: &str = "lang";

/// Empty if there is nothing to choose from.
pub fn render_switcher(languages: &Languages, current: &Language) -> String {
    if languages.offered().len() == 1 {
        return String::new();
    }
    let choice = |Language { id, tag, name, .. }: &Language| {
        let is_current = (*id == current.id).then_some("true");
        view! { <button name=LANGUAGE_FIELD value=tag.clone() lang=tag.clone() aria-current=is_current>{name.clone()}</button> }
    };
    let label = current.text().get(msg::LANGUAGE_LABEL);
    let switcher = view! {
        <footer class="languages">
            <details>
                <summary><span class="unseen">{format!("{label}: ")}</span>{current.name.clone()}</summary>
                <form method="post" action=LANGUAGE_PATH aria-label=label>
                    {languages.offered().iter().map(choice).collect_view()}
                </form>
            </details>
        </footer>
    };
    switcher.to_html()
}
