//! What a column's first values look like.

use std::collections::HashSet;

use super::Row;
use crate::text::is_number;

/// What spreadsheets, R, pandas and databases write for no value.
const MISSING: [&str; 10] = ["NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NULL", "null", "\\N"];
/// Most of a column's values must be of a kind for the column to be.
const MOST: f64 = 0.8;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sort {
    Words,
    WholeNumbers,
    /// Numbers with fractions or signs.
    Measurements,
    Times,
    Empty,
}

pub(super) struct Profile<'a> {
    pub sort: Sort,
    pub distinct: HashSet<&'a str>,
    pub missing_share: f64,
    /// Whether they are whole numbers that rise from row to row.
    pub is_running: bool,
    /// Whether all are whole numbers with `.0`, as pandas writes them in a column with gaps.
    pub has_needless_points: bool,
}

pub(crate) fn is_missing_mark(cell: &str) -> bool {
    MISSING.contains(&cell)
}

pub(super) fn is_digits(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|c| c.is_ascii_digit())
}

/// `2` for `2.0`.
pub(super) fn without_needless_point(cell: &str) -> Option<&str> {
    cell.strip_suffix(".0").filter(|whole| is_digits(whole.strip_prefix('-').unwrap_or(whole)))
}

/// A date such as `31 Jan 2020`, `31-JAN-20` or `January 31, 2020`, with anything after it.
fn is_date_in_words(cell: &str) -> bool {
    const MONTHS: &str =
        "january february march april may june july august september october november december";
    let is_month = |word: &str| {
        let starts =
            |month: &str| month.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
        word.len() >= 3 && MONTHS.split(' ').any(starts)
    };
    let mut words = cell.split([' ', '-', '/', '.', ',']).filter(|word| !word.is_empty());
    let (Some(first), Some(second), Some(year)) = (words.next(), words.next(), words.next()) else {
        return false;
    };
    let (day, month) = if is_digits(first) { (first, second) } else { (second, first) };
    is_digits(day) && day.len() <= 2 && is_digits(year) && matches!(year.len(), 2 | 4) && is_month(month)
}

/// A date such as 2020-01-31 or 31/1/20, or a time of day, with anything after it.
pub(super) fn is_time(cell: &str) -> bool {
    let start = cell.split([' ', 'T']).next().unwrap_or_default();
    let lengths = |mark: char| -> Option<Vec<usize>> {
        start.split(mark).take(4).map(|part| is_digits(part).then_some(part.len())).collect()
    };
    let is_date = |mark: char| match lengths(mark).as_deref() {
        Some([4, 1 | 2, 1 | 2] | [1 | 2, 1 | 2, 4]) => true,
        Some([1 | 2, 1 | 2, 2]) => mark == '/',
        _ => false,
    };
    ['-', '/', '.'].into_iter().any(is_date)
        || matches!(lengths(':').as_deref(), Some([1 | 2, 2] | [1 | 2, 2, 2]))
        || is_date_in_words(cell)
}

impl<'a> Profile<'a> {
    pub fn of(rows: &'a [Row], column: usize) -> Self {
        let cells = rows.iter().map(|row| row.cell(column));
        let written: Vec<&str> =
            cells.filter(|&cell| !cell.is_empty() && cell != "-" && !is_missing_mark(cell)).collect();
        let values: Vec<&str> =
            written.iter().map(|&cell| without_needless_point(cell).unwrap_or(cell)).collect();
        let mostly = |test: fn(&str) -> bool| {
            values.iter().filter(|cell| test(cell)).count() as f64 >= MOST * values.len() as f64
        };
        let sort = if values.is_empty() {
            Sort::Empty
        } else if mostly(is_time) {
            Sort::Times
        } else if values.iter().all(|cell| is_digits(cell)) {
            Sort::WholeNumbers
        } else if values.iter().all(|cell| is_number(cell)) {
            Sort::Measurements
        } else {
            Sort::Words
        };
        let rises = |pair: &[&str]| (pair[0].len(), pair[0]) < (pair[1].len(), pair[1]);
        Self {
            sort,
            missing_share: 1.0 - values.len() as f64 / rows.len().max(1) as f64,
            is_running: sort == Sort::WholeNumbers && values.len() > 1 && values.windows(2).all(rises),
            has_needless_points: !written.is_empty()
                && written.iter().all(|cell| without_needless_point(cell).is_some()),
            distinct: values.into_iter().collect(),
        }
    }

    pub fn is_numeric(&self) -> bool {
        matches!(self.sort, Sort::WholeNumbers | Sort::Measurements)
    }

    /// The share of the smaller vocabulary that the other has too.
    pub fn overlap(&self, other: &Self) -> f64 {
        self.shared(other) / self.distinct.len().min(other.distinct.len()).max(1) as f64
    }

    /// The share of the larger vocabulary that the other has too.
    pub fn likeness(&self, other: &Self) -> f64 {
        self.shared(other) / self.distinct.len().max(other.distinct.len()).max(1) as f64
    }

    fn shared(&self, other: &Self) -> f64 {
        self.distinct.intersection(&other.distinct).count() as f64
    }
}

#[cfg(test)]
mod tests {
    use super::is_time;

    #[test]
    fn dates_are_told_from_names() {
        for date in ["2020-01-31T09:30", "31/1/20", "9:30", "1 Jan 2020", "31-JAN-20", "Sept. 3, 2021 9:30"] {
            assert!(is_time(date), "{date}");
        }
        for name in ["May", "April Smith", "SEPT-2", "12 March Street", "10.0.0.1", "1 Ja 2020", "1 é 20"] {
            assert!(!is_time(name), "{name}");
        }
    }
}
