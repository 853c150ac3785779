//! Pages, refusals and mail in other languages.

mod choice;
mod files;
mod mail;
mod settings;

use latchkey_contract::Msg;

use crate::support::*;

const SHIPPED: [&str; 13] =
    ["en", "de", "es", "fr", "it", "nl", "pl", "pt-BR", "tr", "ru", "ar", "zh-CN", "ja"];

impl App {
    fn speaking(&self, languages: &str) -> Client {
        self.client().with("accept-language", languages)
    }

    fn words(&self, tag: &str, message: Msg) -> String {
        self.auth.languages.find(tag).unwrap().text().get(message)
    }
}

impl Answer {
    fn language(&self) -> &str {
        self.text.split("<html lang=\"").nth(1).unwrap().split('"').next().unwrap()
    }
}

impl Client {
    /// As the switcher at the foot of `page` does.
    async fn switch_to(&self, tag: &str, page: &str) -> Answer {
        let page = format!("http://localhost:3000{page}");
        self.with("referer", &page).submit("/language", &[("lang", tag)]).await
    }
}
