//! Starting the app in a browser.

#[cfg(feature = "hydrate")]
mod hydration;

#[cfg(feature = "hydrate")]
pub use hydration::hydrate;

/// Draws the app from nothing, asking the server for the first screen.
#[cfg(feature = "csr")]
pub async fn render() -> Option<()> {
    use leptos::prelude::*;

    use crate::{App, browser};

    let root: web_sys::HtmlElement = browser::find("#app")?;
    match crate::actions::load_boot(browser::address()).await {
        Ok(Ok(boot)) => {
            document().set_title(&boot.screen.document_title(&boot.site));
            leptos::mount::mount_to(root, move || view! { <App boot /> }).forget();
            browser::after(0, browser::focus_page);
        }
        Ok(Err(redirect)) => browser::leave_for(&redirect, true),
        Err(_) => root.set_text_content(Some(latchkey_contract::msg::ERROR_NETWORK.default)),
    }
    Some(())
}
