//! The words for no value, for true and for false.

/// What spreadsheets, R, pandas and databases write for no value.
const MISSING: [&str; 12] =
    ["NA", "N/A", "n/a", "#N/A", "#NV", "<NA>", "NaN", "nan", "NaT", "NULL", "null", "\\N"];
/// What people write for no value. Among words, these may be words too.
const PLACEHOLDERS: [&str; 13] =
    ["-", "--", "–", "—", "?", ".", "..", "na", "n.a.", "none", "null", "missing", "unknown"];

/// Tells whether a cell is a mark such as `NA` or `NULL`.
#[inline]
pub fn is_missing_mark(cell: &str) -> bool {
    cell.len() <= 4 && MISSING.contains(&cell)
}

/// Such as `#DIV/0!`, `#NAME?` or `Err:502`, in any language; or the hashes that fill a narrow column.
pub fn is_formula_error(cell: &str) -> bool {
    let Some(name) = cell.strip_prefix('#') else {
        return cell.strip_prefix("Err:").is_some_and(super::is_digits);
    };
    let is_in_capitals = name.contains(char::is_uppercase) && !name.contains(char::is_lowercase);
    (is_in_capitals && name.ends_with(['!', '?'])) || (name.len() > 1 && name.bytes().all(|c| c == b'#'))
}

/// Whether it stands for no value, if its column holds numbers or dates.
pub fn is_placeholder(cell: &str) -> bool {
    PLACEHOLDERS.iter().any(|known| known.eq_ignore_ascii_case(cell)) || is_formula_error(cell)
}

/// Whether the filled `cells` are all two capitals, as the codes of countries are. Then `NA` is one of them.
pub fn are_codes<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let mut count = 0;
    let mut has_other = false;
    for cell in cells.filter(|cell| !cell.is_empty()) {
        if cell.len() != 2 || !cell.bytes().all(|c| c.is_ascii_uppercase()) {
            return false;
        }
        count += 1;
        has_other |= cell != "NA";
    }
    count > 3 && has_other
}

/// `true` or `false`, in any letter case.
pub fn truth(cell: &str) -> Option<bool> {
    ["false", "true"].iter().position(|word| word.eq_ignore_ascii_case(cell.trim())).map(|place| place == 1)
}

/// Where a truth is expected, it may also be `1`, `0`, `yes` or `no`.
pub fn boolean(cell: &str) -> Option<bool> {
    let place = ["0", "1", "no", "yes"].iter().position(|word| word.eq_ignore_ascii_case(cell.trim()));
    truth(cell).or(place.map(|place| place % 2 == 1))
}
