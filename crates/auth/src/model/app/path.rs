//! The ways in which servers read a path. We cannot know which one an app uses, so each segment is
//! read at both extremes: exactly as it was sent, and as loosely as any server might.

use std::borrow::Cow;

use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// What a browser encodes in a path, beside all that is not ASCII.
const ENCODED_BY_BROWSERS: &AsciiSet =
    &CONTROLS.add(b' ').add(b'"').add(b'<').add(b'>').add(b'`').add(b'{').add(b'}');
/// Each proxy or framework on the way may decode once.
const MOST_DECODINGS: usize = 4;

pub(super) struct Segment<'a> {
    pub exact: &'a str,
    pub loose: Cow<'a, str>,
}

/// `None` if servers could disagree on where the segments begin and end.
pub(super) fn segments(path: &str) -> Option<Vec<Segment<'_>>> {
    let path = path.strip_prefix('/')?;
    let read = |exact| Some(Segment { exact, loose: read_loosely(exact)? });
    path.split_terminator('/').map(read).collect()
}

/// A path that an operator wrote, as a browser sends it.
pub(super) fn as_sent(path: &str) -> String {
    utf8_percent_encode(path, ENCODED_BY_BROWSERS).to_string()
}

fn read_loosely(segment: &str) -> Option<Cow<'_, str>> {
    let is_plain = |b: u8| b.is_ascii_alphanumeric() || b"-_.".contains(&b);
    if segment.bytes().all(is_plain) && !segment.is_empty() && !segment.ends_with('.') {
        let has_capitals = segment.bytes().any(|b| b.is_ascii_uppercase());
        return Some(if has_capitals {
            segment.to_ascii_lowercase().into()
        } else {
            segment.into()
        });
    }
    if segment.is_empty() || segment.contains('#') {
        return None;
    }
    let decoded = decode_fully(segment)?;
    if decoded.contains(|c: char| c.is_control() || "/\\;\u{fffd}".contains(c)) {
        return None;
    }
    // A server that decodes before it parses ends the path here, and NTFS a name at its stream.
    let mut name = decoded.split(['?', '#']).next().unwrap_or_default();
    if name.contains(":$") {
        name = name.split(':').next().unwrap_or_default();
    }
    // Windows drops the dots and spaces that end a name, and some routers trim each segment.
    let trimmed = name.trim_start().trim_end_matches(|c: char| c == '.' || c.is_whitespace());
    if trimmed.is_empty() && !decoded.starts_with(['?', '#']) {
        return None;
    }
    // By way of upper case, in which the dotless i and the long s are plain letters.
    Some(trimmed.to_uppercase().to_lowercase().replace('+', " ").into())
}

/// Without accents and compatibility forms, which file systems and collations fold.
fn decode_fully(segment: &str) -> Option<String> {
    let mut text = segment.to_owned();
    for _ in 0..=MOST_DECODINGS {
        if has_encoded_dot_or_iis_escape(&text) {
            return None;
        }
        // Not UTF-8 may be an overlong form of a dot or a slash.
        let decoded = percent_decode_str(&text).decode_utf8().ok()?;
        let folded: String = decoded.nfkd().filter(|c| !is_combining_mark(*c)).collect();
        if folded == text {
            return Some(text);
        }
        text = folded;
    }
    None
}

fn has_encoded_dot_or_iis_escape(text: &str) -> bool {
    text.split('%').skip(1).any(|after| match after.as_bytes() {
        [b'2', b'e' | b'E', ..] => true,
        [b'u' | b'U', digits @ ..] => {
            digits.get(..4).is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit))
        }
        _ => false,
    })
}
