//! Reads a table as spreadsheets save one. What the file marks is followed; what it leaves open
//! is asked for, not guessed.

use std::cmp::Reverse;

use encoding_rs::Encoding;

use super::Problem;
use crate::model::text_file;

const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// How far down a title may push the header.
const HEADER_SEARCH: usize = 50;
/// Appended as a last line. An unclosed quote swallows it, as it would any row.
const END: &str = "\u{1}end";

pub struct Line {
    pub number: usize,
    pub cells: Vec<String>,
}

pub fn decode(bytes: &[u8], label: Option<&str>) -> Result<String, Problem> {
    let whole = |message: &str| Problem { line: None, message: message.into() };
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(whole("this is a workbook or an archive; save it as CSV"));
    }
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(whole("the file is in UTF-32; save it as UTF-8"));
    }
    let named = label.map(|label| {
        Encoding::for_label(label.as_bytes())
            .ok_or_else(|| whole("--encoding names no known encoding"))
    });
    let (encoding, mark) = match (text_file::encoding_of(bytes), named.transpose()?) {
        ((_, 0), Some(named)) => (named, 0),
        (found, _) => found,
    };
    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    if damaged {
        let line =
            text.split('\n').position(|line| line.contains('\u{fffd}')).map(|index| index + 1);
        let message = format!(
            "this is not {}. Save the file as \"CSV UTF-8\", or name its encoding, as in --encoding windows-1252",
            encoding.name()
        );
        return Err(Problem { line, message });
    }
    Ok(format!("{}\n{END}", text.trim_end_matches(['\u{1a}', '\0'])))
}

/// The lines that hold something, with their cells trimmed.
fn lines(text: &str, delimiter: u8) -> impl Iterator<Item = Line> {
    let reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes());
    let line = |record: csv::StringRecord| {
        // A record's position is that of the blank lines before it.
        let (number, start) =
            record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        let blank = text.bytes().skip(start).take_while(|byte| *byte == b'\n').count();
        Line { number: number + blank, cells: record.iter().map(normalise).collect() }
    };
    reader
        .into_records()
        .flatten()
        .map(line)
        .filter(|line| line.cells.iter().any(|cell| !cell.is_empty()))
}

fn normalise(cell: &str) -> String {
    let trimmed =
        cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'));
    // `="007"` keeps Excel from reading a number; and after `, ` the parser takes a quote for text.
    let quoted =
        trimmed.strip_prefix("=\"").or(trimmed.strip_prefix('"').filter(|_| cell.starts_with(' ')));
    quoted
        .and_then(|rest| rest.strip_suffix('"'))
        .map_or_else(|| trimmed.to_owned(), |inner| inner.replace("\"\"", "\""))
}

/// A row of data under some delimiter, as opposed to a title or the header.
fn has_address(line: &Line) -> bool {
    let pieces = line.cells.iter().flat_map(|cell| cell.split(DELIMITERS.map(char::from)));
    pieces
        .map(str::trim)
        .any(|piece| piece.find('@') > Some(0) && !piece.contains(char::is_whitespace))
}

/// The header, found by `is_header` under whichever delimiter shows it first, and the rows below.
/// Nothing further down can take its place: users choose their own names.
pub fn read(text: &str, is_header: impl Fn(&Line) -> bool) -> Result<(Line, Vec<Line>), Problem> {
    let header_under = |delimiter| {
        let mut top = lines(text, delimiter).take(HEADER_SEARCH);
        Some((delimiter, top.find(|line| is_header(line) && !has_address(line))?))
    };
    let best = DELIMITERS
        .into_iter()
        .filter_map(header_under)
        .min_by_key(|(_, header)| (header.number, Reverse(header.cells.len())));
    let Some((delimiter, header)) = best else {
        return Err(Problem {
            line: None,
            message: "no header row names an `email` column".into(),
        });
    };
    let mut above = lines(text, delimiter).take_while(|line| line.number < header.number);
    if let Some(stray) = above.find(has_address) {
        let message = format!("this row is above the header, which is on line {}", header.number);
        return Err(Problem { line: Some(stray.number), message });
    }
    let mut rows: Vec<Line> = lines(text, delimiter)
        .filter(|line| line.number > header.number && line.cells != header.cells)
        .collect();
    match rows.pop() {
        Some(last) if last.cells == [END] => Ok((header, rows)),
        last => Err(Problem {
            line: Some(last.unwrap_or(header).number),
            message: "a quote opens here and never closes".into(),
        }),
    }
}
