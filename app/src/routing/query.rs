//! Queries, and how the page first asked for travels in one as `next`.
//!
//! `form_urlencoded` parses them. It does not write them, as its `+` for a space and `%7E` for a `~`
//! would change released addresses.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use crate::base64url;

/// Percent-encoding can triple an address, and nginx and Apache refuse a request line over 8 KiB.
/// Past this length `next` is written in base 64, which adds a third.
const LONGEST_ENCODED_NEXT: usize = 4096;
/// No address that `next` may lead to starts with this.
const PACKED: &str = "~";
const RESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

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
        true => [PACKED, &base64url::encode(next.as_bytes())].concat(),
        false => next.to_owned(),
    }
}

fn encode(value: &str) -> String {
    utf8_percent_encode(value, RESERVED).collect()
}

/// A query's fields, with `next` unpacked, and joined to the `fragment` that `start.js` adds.
#[cfg(feature = "ssr")]
pub fn parse_query(query: &str) -> latchkey_contract::Fields {
    let mut fields = crate::server::parse_form(query.as_bytes());
    let Some(given) = fields.find("next") else {
        return fields;
    };
    let unpack = |packed| String::from_utf8(base64url::decode(packed)?).ok();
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
