use serde::{Deserialize, Serialize};

use crate::Fields;

/// One language's texts, in the form that the server and the browser both look them up in.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Translation {
    /// Sorted by key. A key is a message's name, and for a plural form [`Self::form_key`].
    pub texts: Fields,
    /// The initial of the CLDR plural category of each number below 200; `*` for "other".
    pub plurals: String,
    pub is_right_to_left: bool,
}

impl Translation {
    /// Of the form that a message takes when `variable` is this number, or is of this category.
    pub fn form_key(name: &str, variable: &str, form: &str) -> String {
        [name, variable, form].join(" ")
    }

    /// The message in the form that `values` call for.
    pub fn text(&self, name: &str, values: &[(&str, &str)]) -> Option<&str> {
        let form = values.iter().find_map(|&(variable, value)| {
            let category = self.category(value.parse().ok()?)?;
            let find = |form| self.find(&Self::form_key(name, variable, form));
            find(value).or_else(|| find(category))
        });
        form.or_else(|| self.find(name))
    }

    fn find(&self, key: &str) -> Option<&str> {
        let index = self.texts.0.binary_search_by(|(held, _)| held.as_str().cmp(key)).ok()?;
        Some(&self.texts.0[index].1)
    }

    /// From 100 on, the last two digits decide. Only round thousands and millions are exceptions,
    /// in a few languages, and no text counts so high.
    fn category(&self, number: usize) -> Option<&str> {
        let index = if number < 100 { number } else { 100 + number % 100 };
        self.plurals.get(index..=index)
    }
}

/// By its script if the tag names one, and otherwise by its language.
pub fn is_right_to_left(tag: &str) -> bool {
    const SCRIPTS: &[&str] = &["adlm", "arab", "hebr", "nkoo", "rohg", "syrc", "thaa"];
    const LANGUAGES: &[&str] = &["ar", "ckb", "dv", "fa", "he", "ps", "sd", "ug", "ur", "yi"];
    let mut subtags = tag.split('-');
    let (list, subtag) = match (subtags.next(), subtags.next()) {
        (_, Some(script)) if script.len() == 4 => (SCRIPTS, script),
        (language, _) => (LANGUAGES, language.unwrap_or_default()),
    };
    list.iter().any(|listed| listed.eq_ignore_ascii_case(subtag))
}
