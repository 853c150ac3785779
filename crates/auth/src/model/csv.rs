//! Writes CSV in which a user's text stays text, and takes that guard off again. The csv crate
//! reads imports, but its writer knows neither formulas nor a spreadsheet's other delimiters.

/// A spreadsheet set to another delimiter starts a new cell after any of these, quoted or not.
const BREAKS: [char; 4] = [';', '\t', '\r', '\n'];

/// Whether a spreadsheet would run this as a formula, or an import read it as absent.
fn needs_guard(piece: &str) -> bool {
    let bare = piece.trim_start_matches('\'');
    bare.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@', '\t', '\r', '\n'])
        || matches!(bare, "NULL" | "\\N")
}

/// With the apostrophes that make a spreadsheet take the cell for text.
fn as_text(cell: &str) -> String {
    let guarded = |piece| [if needs_guard(piece) { "'" } else { "" }, piece];
    cell.split_inclusive(BREAKS).flat_map(guarded).collect()
}

pub(crate) fn from_text(cell: &str) -> String {
    cell.split_inclusive(BREAKS)
        .map(|piece| piece.strip_prefix('\'').filter(|_| needs_guard(piece)).unwrap_or(piece))
        .collect()
}

/// All but the plainest cells are quoted: a spreadsheet may split on a semicolon that CSV leaves bare.
pub fn csv_line(cells: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let quoted = |cell: String| {
        if cell.bytes().all(|b| b.is_ascii_alphanumeric() || b"@._-:".contains(&b)) {
            cell
        } else {
            format!("\"{}\"", cell.replace('"', "\"\""))
        }
    };
    cells.into_iter().map(|cell| quoted(as_text(cell.as_ref()))).collect::<Vec<_>>().join(",")
        + "\n"
}
