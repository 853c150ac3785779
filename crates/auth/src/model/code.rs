//! Codes that people read in one place and type in another.

use super::identifier;

/// Of a mailed code.
pub(crate) const DIGITS: usize = 8;
pub(crate) const ATTEMPTS_PER_CODE: i64 = 5;
/// For each address, across its codes.
pub(crate) const ATTEMPTS_PER_DAY: i64 = 20;

/// Without the spaces and the invisible marks that a paste brings along, and with the digits of an
/// Arabic, Persian or East Asian keyboard as ASCII.
pub(crate) fn normalise(typed: &str) -> String {
    let digit = |c: char, zero: char| char::from_digit(c as u32 - zero as u32, 10);
    let plain = |c: char| match c {
        '\u{660}'..='\u{669}' => digit(c, '\u{660}'),
        '\u{6f0}'..='\u{6f9}' => digit(c, '\u{6f0}'),
        '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' => None,
        '\u{2060}'..='\u{2069}' | '\u{feff}' => None,
        _ => Some(c).filter(|c| !c.is_whitespace()),
    };
    identifier::normalise(typed).chars().filter_map(plain).collect()
}
