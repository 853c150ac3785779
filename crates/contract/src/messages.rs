use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::{Fields, Translation, msg};

/// One entry of the catalogue in [`crate::msg`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Msg {
    pub(crate) name: &'static str,
    pub default: &'static str,
}

impl Msg {
    /// The key under `[messages]`.
    pub fn key(&self) -> String {
        self.name.to_ascii_lowercase()
    }

    /// The key in a [`Translation`].
    pub fn name(&self) -> &'static str {
        self.name
    }
}

/// The catalogue as one installation words it, in one language.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Messages {
    /// Fills `{site}` in any text.
    pub site: String,
    /// The operator's own words, which come before the translation.
    pub overrides: Fields,
    /// A browser fetches it apart from the page, and so only once.
    #[serde(skip)]
    pub translation: Arc<Translation>,
}

impl Messages {
    /// Unicode's "first strong isolate", and the mark that ends it.
    const ISOLATES: [&str; 2] = ["\u{2068}", "\u{2069}"];

    pub fn get(&self, message: Msg) -> String {
        self.fill(message, &[])
    }

    /// Not yet filled, in the plural form that `values` call for.
    pub fn template(&self, message: Msg, values: &[(&str, &str)]) -> &str {
        let own = self.overrides.iter().find(|(key, _)| key.eq_ignore_ascii_case(message.name));
        (own.map(|(_, text)| text))
            .or_else(|| self.translation.text(message.name, values))
            .unwrap_or(message.default)
    }

    /// Fills each `{name}` in one pass, so that braces in a user's text stay text.
    pub fn fill(&self, message: Msg, values: &[(&str, &str)]) -> String {
        let mut rest = self.template(message, values);
        let mut filled = String::new();
        while let Some((before, after)) = rest.split_once('{') {
            filled.push_str(before);
            let known = after.split_once('}').and_then(|(name, tail)| {
                let value = values.iter().find(|(key, _)| *key == name).map(|p| p.1);
                Some((value.or((name == "site").then_some(&*self.site))?, tail))
            });
            match known {
                Some((value, _)) => self.push_value(&mut filled, value),
                None => filled.push('{'),
            }
            rest = known.map_or(after, |(_, tail)| tail);
        }
        filled + rest
    }

    /// In right-to-left text a value is isolated, or its neighbours would reorder an address.
    fn push_value(&self, text: &mut String, value: &str) {
        if self.translation.is_right_to_left && !value.bytes().all(|byte| byte.is_ascii_digit()) {
            text.extend([Self::ISOLATES[0], value, Self::ISOLATES[1]]);
        } else {
            text.push_str(value);
        }
    }

    /// For a text that is to be stored as a name, say, which may hold no such marks.
    pub fn without_isolates(text: &str) -> String {
        Self::ISOLATES.iter().fold(text.into(), |text, mark| text.replace(mark, ""))
    }

    pub fn list(&self, items: &[String]) -> String {
        items.join(&self.get(msg::LIST_SEPARATOR))
    }

    /// An RFC 3339 time in UTC, in words and to the minute.
    pub fn date_time(&self, rfc3339: &str) -> String {
        let part = |range| rfc3339.get(range).unwrap_or_default();
        let (months, number) = (self.get(msg::DATE_MONTHS), part(5..7));
        let name =
            number.parse().ok().and_then(|n: usize| months.split(',').nth(n.checked_sub(1)?));
        let values = [
            ("year", part(0..4)),
            ("month", name.map_or(number, str::trim)),
            ("day", part(8..10).trim_start_matches('0')),
            ("time", part(11..16)),
        ];
        // An isolated month would not count for the date's own direction, and "UTC" would decide it.
        Self::without_isolates(&self.fill(msg::DATE_TIME, &values))
    }

    pub fn count(&self, n: u64, one: Msg, many: Msg) -> String {
        self.fill(if n == 1 { one } else { many }, &[("count", &n.to_string())])
    }

    /// A length of time in words, rounded up to its largest sensible unit.
    pub fn duration(&self, seconds: u64) -> String {
        let (unit, one, many) = match seconds {
            0..60 => (1, msg::TIME_SECOND, msg::TIME_SECONDS),
            3600 => (3600, msg::TIME_HOUR, msg::TIME_HOURS),
            60..7200 => (60, msg::TIME_MINUTE, msg::TIME_MINUTES),
            7200..172_800 => (3600, msg::TIME_HOUR, msg::TIME_HOURS),
            _ => (86_400, msg::TIME_DAY, msg::TIME_DAYS),
        };
        self.count(seconds.div_ceil(unit), one, many)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn braces_in_a_value_are_not_filled_again() {
        let overrides = Fields(vec![("login_title".into(), "{a} {b} {site} {c".into())]);
        let messages = Messages { site: "Acme".into(), overrides, ..Messages::default() };
        let text = messages.fill(msg::LOGIN_TITLE, &[("a", "{b}"), ("b", "{site}")]);
        assert_eq!(text, "{b} {site} Acme {c");
    }

    #[test]
    fn a_date_has_its_month_in_words() {
        let words = Messages::default().date_time("2027-01-05T09:30:59.000Z");
        assert_eq!(words, "Jan 5, 2027, 09:30 UTC");
    }

    #[test]
    fn durations_round_up() {
        let words = |seconds| Messages::default().duration(seconds);
        assert_eq!(words(1), "1 second");
        assert_eq!(words(60), "1 minute");
        assert_eq!(words(899), "15 minutes");
        assert_eq!(words(3600), "1 hour");
        assert_eq!(words(86_400), "24 hours");
        assert_eq!(words(30 * 86_400), "30 days");
    }
}
