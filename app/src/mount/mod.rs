//! Starting the app in a browser.

#[cfg(feature = "hydrate")]
mod hydration;

#[cfg(feature = "hydrate")]
pub use hydration::hydrate;

/// Draws the app from nothing, asking the server for the first page.
#[cfg(feature = "csr")]
pub async fn render() -> Option<()> {
    use leptos::prelude::*;

    use crate::{App, browser};

    let root: web_sys::HtmlElement = browser::find("#app")?;
    match crate::routing::get_initial_state(browser::address()).await {
        Ok(Ok(mut initial)) => {
            if let Ok((tag, texts)) = crate::routing::get_texts().await {
                let html = document().document_element()?;
                html.set_attribute("lang", &tag).ok()?;
                html.set_attribute("dir", if texts.is_right_to_left { "rtl" } else { "ltr" })
                    .ok()?;
                initial.site.messages.translation = texts.into();
            }
            document().set_title(&initial.page.document_title(&initial.site));
            leptos::mount::mount_to(root, move || view! { <App initial /> }).forget();
            browser::after(0, browser::focus_page);
        }
        Ok(Err(redirect)) => browser::load_document(&redirect, true),
        Err(_) => root.set_text_content(Some(latchkey_contract::msg::ERROR_NETWORK.default)),
    }
    Some(())
}
