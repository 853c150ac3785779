//! One spelling for each address and username, at every entrance.

use unicode_normalization::UnicodeNormalization;
use unicode_security::general_security_profile::IdentifierType;
use unicode_security::{GeneralSecurityProfile, RestrictionLevel, RestrictionLevelDetection};

/// Trimmed and NFKC-normalised, with its case kept: the form that is stored and mailed to.
pub fn normalise(typed: &str) -> String {
    typed.nfkc().collect::<String>().trim().to_owned()
}

/// The form that is compared: normalised, caseless, and with the domain in ASCII.
pub fn key(typed: &str) -> String {
    let normal = normalise(typed);
    match normal.rsplit_once('@') {
        Some((local, domain)) => {
            format!("{}@{}", fold(local), ascii_domain(domain).unwrap_or_else(|| fold(domain)))
        }
        None => fold(&normal),
    }
}

pub fn ascii_domain(domain: &str) -> Option<String> {
    idna::domain_to_ascii_strict(domain).ok()
}

/// Lower-cased letter by letter, as a whole word's final sigma would depend on its place.
pub(crate) fn fold(text: &str) -> String {
    let lower = text.chars().flat_map(char::to_lowercase);
    lower.map(|c| if c == 'ς' { 'σ' } else { c }).nfkc().collect()
}

/// Whether [`normalise`] leaves the address the same mailbox, and nothing in it is invisible. To a mail
/// server `oﬃce@` with its ligature is another mailbox than `office@`. The two cannot be separate
/// accounts either, as apps that normalise would merge them again.
pub(crate) fn is_plain_address(address: &str) -> bool {
    address.chars().filter(|c| !c.is_ascii()).all(|c| {
        let is_compatibility_form = !c.nfkd().eq(c.nfd());
        // Such as the kelvin sign, which even NFC turns into `K`.
        let stands_for_ascii = c.nfd().all(|part| part.is_ascii());
        let is_invisible = c.identifier_type() == Some(IdentifierType::Default_Ignorable);
        !(is_compatibility_form || stands_for_ascii || is_invisible)
    })
}

/// With the full- and half-width forms that East Asian keyboards type as their usual letters.
pub(crate) fn map_width(typed: &str) -> String {
    let usual = |c: char| match c {
        '\u{ff01}'..='\u{ffee}' => c.nfkc().collect(),
        _ => c.to_string(),
    };
    typed.chars().map(usual).collect()
}

/// UTS 39's profile for identifiers, at its highly restrictive level: nothing invisible, and one
/// script, or Latin with Chinese, Japanese or Korean. Single spaces and ASCII punctuation pass too.
pub(crate) fn is_safe_username(username: &str) -> bool {
    let letters = username.replace(|c: char| c == ' ' || c.is_ascii_punctuation(), "");
    !username.contains("  ") && letters.check_restriction_level(RestrictionLevel::HighlyRestrictive)
}
