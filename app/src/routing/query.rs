//! Queries, and how the page first asked for travels in one as `next`.
//!
//! Written by hand because `form_urlencoded` would write a space as `+` and a `~` as `%7E`, and so
//! change released addresses. Parsing, which only the server does, is that crate's.

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD as BASE64;

/// Percent-encoding can triple an address, and nginx and Apache refuse a request line over 8 KiB.
/// Past this length `next` is written in base 64, which adds a third.
const LONGEST_ENCODED_NEXT: usize = 4096;
/// No address that `next` may lead to starts with this.
const PACKED: &str = "~";

/// `path?name=value&...`, without the empty values.
pub fn with_query(path: &str, pairs: &[(&str, &str)]) -> String {
    let mut url = path.to_owned();
    for &(name, value) in pairs.iter().filter(|(_, value)| !value.is_empty()) {
        url.push(if url.contains('?') { '&' } else { '?' });
        url.push_str(name);
        url.push('=');
        url += &if name == "next" { encode(&pack_next(value)) } else { encode(value) };
    }
    url
}

/// `next` as a query is to hold it, before percent-encoding.
pub fn pack_next(next: &str) -> String {
    match encode(next).len() > LONGEST_ENCODED_NEXT {
        true => [PACKED, &BASE64.encode(next)].concat(),
        false => next.to_owned(),
    }
}

fn encode(value: &str) -> String {
    let mut encoded = String::new();
    for byte in value.bytes() {
        if byte.is_ascii_alphanumeric() || b"-._~".contains(&byte) {
            encoded.push(byte.into());
        } else {
            encoded.push('%');
            encoded.extend(
                [byte >> 4, byte & 15]
                    .map(|digit| char::from(b"0123456789ABCDEF"[usize::from(digit)])),
            );
        }
    }
    encoded
}

/// A query's fields, with `next` unpacked, and joined to the `fragment` that `start.js` adds.
#[cfg(feature = "ssr")]
pub fn parse_query(query: &str) -> latchkey_contract::Fields {
    let mut fields = crate::server::parse_form(query.as_bytes());
    let Some(given) = fields.find("next") else {
        return fields;
    };
    let unpack = |packed| String::from_utf8(BASE64.decode(packed).ok()?).ok();
    let mut next = given.strip_prefix(PACKED).and_then(unpack).unwrap_or_else(|| given.to_owned());
    if let Some(fragment) = fields.find("fragment")
        && !next.contains('#')
        && next.len() + fragment.len() < latchkey_auth::NEXT_MAX
    {
        next = format!("{next}#{fragment}");
    }
    fields.set("next", next);
    fields
}
