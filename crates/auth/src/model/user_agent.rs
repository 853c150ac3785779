use latchkey_contract::msg;

use crate::Auth;

/// In order: most browsers also claim to be the ones after them.
const BROWSERS: &[(&str, &str)] = &[
    ("Edg", "Edge"),
    ("OPR/", "Opera"),
    ("SamsungBrowser/", "Samsung Internet"),
    ("Firefox/", "Firefox"),
    ("FxiOS/", "Firefox"),
    ("CriOS/", "Chrome"),
    ("Chrome/", "Chrome"),
    ("Safari/", "Safari"),
];
const SYSTEMS: &[(&str, &str)] = &[
    ("iPhone", "iPhone"),
    ("iPad", "iPad"),
    ("Android", "Android"),
    ("Windows", "Windows"),
    ("Mac OS X", "macOS"),
    ("CrOS", "ChromeOS"),
    ("Linux", "Linux"),
];

impl Auth {
    /// "Firefox on Windows", or a program's own name.
    pub(crate) fn device_name(&self, user_agent: &str) -> String {
        let find = |table: &[(&str, &'static str)]| {
            table.iter().find(|(mark, _)| user_agent.contains(mark)).map(|row| row.1)
        };
        match (find(BROWSERS), find(SYSTEMS), user_agent.split(['/', ' ']).next()) {
            (Some(browser), Some(system), _) => {
                self.text().fill(msg::DEVICE_NAME, &[("browser", browser), ("system", system)])
            }
            (Some(name), ..) | (_, Some(name), _) => name.to_owned(),
            (.., Some("") | None) => self.text().get(msg::DEVICE_UNKNOWN),
            (.., Some(program)) => program.chars().take(40).collect(),
        }
    }
}
