//! Field validation, run by the page on blur and on submit, and again by the server. Values
//! arrive here Unicode-normalised.

use crate::{CharClass, Code, Messages, Msg, PasswordRules, msg};

pub const EMAIL_MAX: usize = 255;
pub const USERNAME_MAX: usize = 64;
pub const NAME_MAX: usize = 100;

/// What a field must hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    /// Anything but white space alone.
    Required(Msg),
    Email,
    /// An address or a username, as typed at login.
    Account,
    /// Optional.
    Username,
    /// Optional.
    Name,
    /// A password being proved: no rule applies, and white space counts.
    Password,
    NewPassword,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub code: Code,
    pub message: String,
}

impl Check {
    pub fn run(self, value: &str, rules: &PasswordRules, text: &Messages) -> Option<Problem> {
        let trimmed = value.trim();
        let length = trimmed.chars().count();
        let missing = |message: Msg| (Code::MissingFields, text.get(message));
        let invalid = |message: Msg| (Code::InvalidInput, text.get(message));
        let too_long = |max: usize| {
            let message = text.fill(msg::TOO_LONG, &[("max", &max.to_string())]);
            (Code::InvalidInput, message)
        };
        let (code, message) = match self {
            Self::Required(message) if length == 0 => missing(message),
            Self::Email if length == 0 => missing(msg::EMAIL_REQUIRED),
            Self::Email if length > EMAIL_MAX => invalid(msg::EMAIL_LENGTH),
            Self::Email if !is_address(trimmed) => invalid(msg::EMAIL_INVALID),
            Self::Email if length < 6 => invalid(msg::EMAIL_LENGTH),
            Self::Account if length == 0 => missing(msg::ACCOUNT_REQUIRED),
            Self::Account if trimmed.contains('@') => return Self::Email.run(value, rules, text),
            Self::Account if length > EMAIL_MAX => too_long(EMAIL_MAX),
            Self::Username if length > USERNAME_MAX => too_long(USERNAME_MAX),
            Self::Username if trimmed.chars().any(|c| c == '@' || breaks_text(c)) => {
                invalid(msg::USERNAME_INVALID)
            }
            Self::Name if length > NAME_MAX => too_long(NAME_MAX),
            Self::Name if trimmed.chars().any(breaks_text) => invalid(msg::NAME_INVALID),
            Self::Password if value.is_empty() => missing(msg::PASSWORD_REQUIRED),
            Self::NewPassword if value.is_empty() => missing(msg::NEW_PASSWORD_REQUIRED),
            Self::NewPassword => (Code::WeakPassword, unmet_rules(value, rules, text)?),
            _ => return None,
        };
        Some(Problem { code, message })
    }
}

/// Each rule in words, and whether `password` meets it.
pub fn checklist(password: &str, rules: &PasswordRules, text: &Messages) -> Vec<(String, bool)> {
    let (min, max) = (rules.min_length, rules.max_length);
    let length =
        text.fill(msg::RULE_LENGTH, &[("min", &min.to_string()), ("max", &max.to_string())]);
    let fits = (min as usize..=max as usize).contains(&password.chars().count());
    let mut list = vec![(length, fits)];
    for class in &rules.require {
        let (message, test): (Msg, fn(char) -> bool) = match class {
            CharClass::Upper => (msg::RULE_UPPER, char::is_uppercase),
            CharClass::Lower => (msg::RULE_LOWER, char::is_lowercase),
            CharClass::Digit => (msg::RULE_DIGIT, char::is_numeric),
            CharClass::Special => (msg::RULE_SPECIAL, |c| !c.is_alphanumeric()),
        };
        list.push((text.get(message), password.chars().any(test)));
    }
    list
}

fn unmet_rules(password: &str, rules: &PasswordRules, text: &Messages) -> Option<String> {
    let unmet: Vec<String> = (checklist(password, rules, text).into_iter())
        .filter_map(|(rule, met)| (!met).then_some(rule))
        .collect();
    (!unmet.is_empty()).then(|| text.fill(msg::PASSWORD_NEEDS, &[("rules", &text.list(&unmet))]))
}

/// A dot-atom at a domain name, in any script. Quoted local parts and address literals are
/// legal but nobody has one, and they are how headers get injected.
fn is_address(address: &str) -> bool {
    let Some((local, domain)) = address.split_once('@') else {
        return false;
    };
    let foreign = |c: char| !c.is_ascii() && !is_invisible(c);
    let atom = |atom: &str| {
        let allowed = |c: char| c.is_ascii_alphanumeric() || "!#$%&'*+-/=?^_`{|}~".contains(c);
        !atom.is_empty() && atom.chars().all(|c| allowed(c) || foreign(c))
    };
    let label = |label: &str| {
        (1..=63).contains(&label.chars().count())
            && !label.starts_with('-')
            && !label.ends_with('-')
            && label.chars().all(|c| c.is_ascii_alphanumeric() || c == '-' || foreign(c))
    };
    let named_top =
        (domain.rsplit_once('.')).is_some_and(|(_, top)| !top.bytes().all(|b| b.is_ascii_digit()));
    named_top && local.split('.').all(atom) && domain.split('.').all(label)
}

/// Control characters, line separators, and the overrides that reorder neighbouring text.
fn breaks_text(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The invisible characters that come along with a pasted address. The server has Unicode's whole
/// list, which is too large for the page.
fn is_invisible(c: char) -> bool {
    breaks_text(c)
        || (c.is_whitespace() && c != ' ')
        || matches!(c,
            '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{115f}' | '\u{1160}' | '\u{180b}'..='\u{180f}'
            | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{206f}' | '\u{3164}' | '\u{fe00}'..='\u{fe0f}'
            | '\u{feff}' | '\u{fff9}'..='\u{fffd}' | '\u{e0000}'..='\u{e0fff}')
}

#[cfg(test)]
mod tests {
    use super::*;

    fn code(check: Check, value: &str) -> Option<Code> {
        let require = vec![CharClass::Upper, CharClass::Special];
        let rules = PasswordRules { min_length: 8, max_length: 10, require, history: 3 };
        check.run(value, &rules, &Messages::default()).map(|problem| problem.code)
    }

    #[test]
    fn addresses_that_people_have_pass() {
        let longest = format!("{}@example.com", "a".repeat(243));
        for address in ["a@b.co", " o'neil+x@mail.example.org\n", "用户@例子.广告", &longest]
        {
            assert_eq!(code(Check::Email, address), None, "{address}");
        }
    }

    #[test]
    fn malformed_addresses_do_not() {
        let too_long = format!("{}@example.com", "a".repeat(244));
        for address in [
            "a@b.c",
            "ada@example",
            "a..b@example.com",
            "a@b@example.com",
            "ada@example.com.",
            "ada@-example.com",
            "ada@10.0.0.1",
            "a b@example.com",
            "a\r\nBcc:b@example.com",
            "a\u{200b}b@example.com",
            &too_long,
        ] {
            assert_eq!(code(Check::Email, address), Some(Code::InvalidInput), "{address}");
        }
    }

    #[test]
    fn password_rules_count_characters_and_apply_only_when_setting() {
        assert_eq!(code(Check::NewPassword, "Éééééééé é"), None);
        for weak in ["Abcdef!", "Abcdefghij!", "abcdefg!", "Abcdefgh"] {
            assert_eq!(code(Check::NewPassword, weak), Some(Code::WeakPassword), "{weak}");
            assert_eq!(code(Check::Password, weak), None);
        }
    }
}
