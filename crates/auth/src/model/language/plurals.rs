//! CLDR's plural rules, from ICU4X, as a table that is small enough to send to a browser.

use icu_plurals::{PluralCategory, PluralRules};

/// Each category's name in a Fluent file, with its letter in the table.
pub(super) const CATEGORIES: [(&str, &str); 6] =
    [("zero", "z"), ("one", "o"), ("two", "t"), ("few", "f"), ("many", "m"), ("other", "*")];

/// See `Translation::plurals`. A language that CLDR does not know has "other" alone.
pub(super) fn table(tag: &str) -> String {
    let locale = tag.parse().unwrap_or(icu_locale_core::Locale::UNKNOWN);
    let rules = PluralRules::try_new_cardinal(locale.into()).ok();
    let letter = |number: usize| {
        let category = rules.as_ref().map(|rules| rules.category_for(number));
        let index = match category.unwrap_or(PluralCategory::Other) {
            PluralCategory::Zero => 0,
            PluralCategory::One => 1,
            PluralCategory::Two => 2,
            PluralCategory::Few => 3,
            PluralCategory::Many => 4,
            PluralCategory::Other => 5,
        };
        CATEGORIES[index].1
    };
    (0..200).map(letter).collect()
}
