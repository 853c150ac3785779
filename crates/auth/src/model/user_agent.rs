//! Names for devices. Not by a crate: the well-kept ones compile hundreds of regular expressions,
//! which costs megabytes of memory, and a label in a list needs these few marks alone.

use latchkey_contract::{Messages, msg};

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

/// "Firefox on Windows", or a program's own name.
pub(crate) fn device_name(text: &Messages, user_agent: &str) -> String {
    let find = |table: &[(&str, &'static str)]| {
        table.iter().find(|(mark, _)| user_agent.contains(mark)).map(|row| row.1)
    };
    match (find(BROWSERS), find(SYSTEMS), user_agent.split(['/', ' ']).next()) {
        (Some(browser), Some(system), _) => {
            text.fill(msg::DEVICE_NAME, &[("browser", browser), ("system", system)])
        }
        (Some(name), ..) | (_, Some(name), _) => name.to_owned(),
        (.., Some(program)) if is_plain(program) => program.chars().take(40).collect(),
        _ => text.get(msg::DEVICE_UNKNOWN),
    }
}

/// Whoever logs in chooses this name, and the owner is mailed it. With a dot, a mail reader might
/// make a link of it.
fn is_plain(program: &str) -> bool {
    !program.is_empty() && program.bytes().all(|b| b.is_ascii_alphanumeric() || b"-_".contains(&b))
}

pub(crate) fn is_browser(user_agent: &str) -> bool {
    BROWSERS.iter().any(|(mark, _)| user_agent.contains(mark))
}
