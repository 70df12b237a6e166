//! How a column writes its numbers: `1,200.5` or `1.200,5`.

use std::borrow::Cow;

use super::profile::is_digits;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Decimals {
    /// Whether the comma marks the fraction, and the point the thousands.
    pub has_comma: bool,
    /// Whether any value shows that. `1,200` alone does not.
    is_evident: bool,
}

/// Whether `mark` cuts the whole part into thousands.
fn has_thousands(cell: &str, mark: char, fraction_mark: char) -> bool {
    let unsigned = cell.strip_prefix(['-', '+', '−']).unwrap_or(cell);
    let (whole, fraction) = unsigned.split_once(fraction_mark).unwrap_or((unsigned, "0"));
    let Some((first, others)) = whole.split_once(mark) else { return false };
    let leads = is_digits(first) && first.len() <= 3 && !first.starts_with('0');
    leads && is_digits(fraction) && others.split(mark).all(|group| group.len() == 3 && is_digits(group))
}

/// Whether it reads as thousands and as a fraction alike.
fn is_ambiguous(cell: &str, mark: char, other: char) -> bool {
    has_thousands(cell, mark, other) && cell.matches(mark).count() == 1 && !cell.contains(other)
}

impl Decimals {
    /// From a column's first `cells`. Where commas also separate the cells, they more likely mark thousands.
    pub fn of<'a>(cells: impl Iterator<Item = &'a str>, separator: u8) -> Self {
        let verdict = |cell: &str| match (cell.contains(','), cell.contains('.')) {
            _ if is_ambiguous(cell, ',', '.') || is_ambiguous(cell, '.', ',') => None,
            _ if has_thousands(cell, ',', '.') => Some(false),
            _ if has_thousands(cell, '.', ',') => Some(true),
            (true, false) => Some(true),
            (false, true) => Some(false),
            _ => None,
        };
        let mut has_any_comma = false;
        for cell in cells {
            has_any_comma |= cell.contains(',');
            if let Some(has_comma) = verdict(cell) {
                return Self { has_comma, is_evident: true };
            }
        }
        Self { has_comma: has_any_comma && separator == b';', is_evident: false }
    }

    /// The number without its thousands' marks, and whether that took a guess.
    #[inline]
    pub fn plain(self, cell: &str) -> (Cow<'_, str>, bool) {
        if !self.has_comma && cell.bytes().all(|c| c.is_ascii_digit() || c == b'.') {
            return (cell.into(), false);
        }
        let (usual, fraction) = if self.has_comma { ('.', ',') } else { (',', '.') };
        let is_guess = !self.is_evident && is_ambiguous(cell, ',', '.');
        let marks = [usual, ' ', '\u{a0}', '\u{202f}', '\'', '’'];
        match marks.into_iter().find(|&mark| has_thousands(cell, mark, fraction)) {
            Some(mark) => (cell.replace(mark, "").into(), is_guess),
            None => (cell.into(), is_guess),
        }
    }
}
