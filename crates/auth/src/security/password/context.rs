//! Words that anyone who guesses at this site, or at this user, would try first.

use latchkey_contract::User;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::settings::Settings;

/// Of a whole name, and of one of several words in it. Shorter ones are in too many good passwords.
const SHORTEST_NAME: usize = 3;
const SHORTEST_PART: usize = 4;
/// From this length a word is not inside another by chance, as "mark" is in "supermarket".
const DISTINCTIVE: usize = 6;

pub(crate) struct ContextWords {
    refuses_names: bool,
    site_name: String,
    listed: Vec<String>,
}

impl ContextWords {
    pub fn new(settings: &Settings) -> Self {
        let listed = settings.password.context_words.iter().map(|word| fold(word.trim()));
        Self {
            refuses_names: settings.password.refuse_names,
            site_name: settings.site.name.clone(),
            listed: listed.collect(),
        }
    }

    pub fn are_in(&self, password: &str, user: &User) -> bool {
        let (folded, own_words) = (fold(password), words(password));
        let (undisguised, is_long) =
            (skeleton(&folded), |word: &str| word.chars().count() >= DISTINCTIVE);
        let is_hidden_in =
            |word: &str| is_long(&skeleton(word)) && undisguised.contains(&skeleton(word));
        let mailbox = user.email.split(['+', '@']).next().unwrap_or_default();
        let names =
            [&self.site_name, &user.name, user.username.as_deref().unwrap_or_default(), mailbox];
        let is_listed = |word: &String| folded.contains(word) || is_hidden_in(word);
        self.listed.iter().any(is_listed)
            || names
                .into_iter()
                .filter(|_| self.refuses_names)
                .flat_map(guessable)
                .any(|word| own_words.contains(&word) || is_hidden_in(&word))
    }
}

/// The name without its spaces and punctuation, and each of its words.
fn guessable(name: &str) -> impl Iterator<Item = String> {
    let whole: String = fold(name).chars().filter(|c| c.is_alphanumeric()).collect();
    let is_part =
        |word: &String| word.chars().count() >= SHORTEST_PART && !word.contains(char::is_numeric);
    let whole = Some(whole).filter(|whole| whole.chars().count() >= SHORTEST_NAME);
    words(name).into_iter().filter(is_part).chain(whole)
}

/// In lower case, and without accents.
fn fold(text: &str) -> String {
    text.nfkd().filter(|c| !is_combining_mark(*c)).flat_map(char::to_lowercase).collect()
}

/// Folded: what stands between punctuation and, within that, between digits and before capitals.
fn words(text: &str) -> Vec<String> {
    let plain: String = text.nfkd().filter(|c| !is_combining_mark(*c)).collect();
    let mut spaced = String::new();
    for c in plain.chars() {
        spaced.extend((c.is_uppercase() && spaced.ends_with(char::is_lowercase)).then_some(' '));
        spaced.push(c);
    }
    let wholes = plain.split(|c: char| !c.is_alphanumeric());
    wholes.chain(spaced.split(|c: char| !c.is_alphabetic())).map(fold).collect()
}

/// The same for `latchkey`, `latch-key` and `l4tchk3y`.
fn skeleton(folded: &str) -> String {
    let letter = |c: char| match c {
        '4' | '@' => Some('a'),
        '3' => Some('e'),
        '1' | '!' | 'l' => Some('i'),
        '0' => Some('o'),
        '5' | '$' => Some('s'),
        '7' => Some('t'),
        _ => Some(c).filter(|c| c.is_alphanumeric()),
    };
    folded.chars().filter_map(letter).collect()
}
