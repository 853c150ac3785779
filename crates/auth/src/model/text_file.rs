//! Text files as editors and shells save them: UTF-8 or UTF-16, with or without a byte order mark.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

const LIMIT: u64 = 4 << 20;

/// The encoding, and the length of its mark. Unmarked UTF-16 is known by a first letter in ASCII.
pub fn encoding_of(bytes: &[u8]) -> (&'static Encoding, usize) {
    Encoding::for_bom(bytes).unwrap_or(match bytes {
        [1..=255, 0, ..] => (UTF_16LE, 0),
        [0, 1..=255, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    })
}

pub fn is_utf16(bytes: &[u8]) -> bool {
    encoding_of(bytes).0 != UTF_8
}

/// Other code pages cannot be told apart, so none is guessed. The error quotes none of the text.
pub fn decode(bytes: &[u8]) -> io::Result<String> {
    let invalid = |why: String| Err(io::Error::new(io::ErrorKind::InvalidData, why));
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return invalid("it is in UTF-32; save it as UTF-8".into());
    }
    let (encoding, mark) = encoding_of(bytes);
    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if !damaged {
        return Ok(text.into());
    }
    let line = text.lines().take_while(|line| !line.contains('\u{fffd}')).count() + 1;
    invalid(format!(
        "line {line} is not {}, but perhaps Windows-1252 (\"ANSI\"); save it as UTF-8",
        encoding.name()
    ))
}

pub fn read(path: &Path) -> io::Result<String> {
    let mut bytes = Vec::new();
    if File::open(path)?.take(LIMIT + 1).read_to_end(&mut bytes)? as u64 > LIMIT {
        return Err(io::Error::other("it is past the limit of 4 MiB"));
    }
    decode(&bytes)
}

/// Less its line ending.
pub fn read_secret(path: &Path) -> io::Result<String> {
    match read(path)?.trim_end_matches(['\r', '\n']) {
        "" => Err(io::Error::other("it is empty")),
        secret => Ok(secret.into()),
    }
}
