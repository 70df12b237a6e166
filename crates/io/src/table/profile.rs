//! What a column's first values look like.

use std::collections::HashSet;

use batchlayout_model::values::{Notation, is_digits, is_formula_error, is_missing_mark, is_time, truth};

use super::Row;
use crate::text::whole_number;

/// Most of a column's values must be of a kind for the column to be.
const MOST: f64 = 0.8;
/// The seconds since 1970, from 1998 to 2039.
pub(crate) const UNIX_TIMES: std::ops::Range<u64> = 900_000_000..2_200_000_000;

/// What most of a column holds.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Content {
    Words,
    WholeNumbers,
    /// Numbers with fractions or signs.
    Measurements,
    Truths,
    Times,
    Empty,
}

pub(crate) struct Profile<'a> {
    pub content: Content,
    pub distinct: HashSet<&'a str>,
    pub missing_share: f64,
    /// The values in the rows' order, if all are whole numbers.
    pub numbers: Vec<u64>,
    /// The style that most of the values have.
    pub style: Option<Style>,
    /// Whether all are whole numbers with `.0`, as pandas writes them in a column with gaps.
    pub has_needless_points: bool,
}

/// `2` for `2.0`.
pub(crate) fn without_needless_point(cell: &str) -> Option<&str> {
    cell.strip_suffix(".0").filter(|whole| is_digits(whole.strip_prefix('-').unwrap_or(whole)))
}

/// `100000` for `1e+05`, as R writes round numbers.
pub(crate) fn without_exponent(cell: &str) -> Option<u64> {
    let value = cell.contains("e+").then(|| cell.parse::<f64>().ok())??;
    (value.fract() == 0.0 && (0.0..1e15).contains(&value)).then_some(value as u64)
}

/// Whether a cell has a digit, starts with a capital, and has a space. Names of one kind tend to agree in these.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Style([bool; 3]);

impl Style {
    pub fn of(cell: &str) -> Self {
        Self([
            cell.contains(|c: char| c.is_ascii_digit()),
            cell.starts_with(char::is_uppercase),
            cell.contains(' '),
        ])
    }
}

/// Whether it is a finite number, in any notation and with any symbol.
pub(crate) fn is_amount(cell: &str) -> bool {
    Notation::default().read(cell).is_some_and(|number| number.value.is_finite())
}

impl<'a> Profile<'a> {
    pub fn of(rows: &'a [Row], column: usize) -> Self {
        let cells = rows.iter().map(|row| row.cell(column));
        let written: Vec<&str> = cells
            .filter(|&cell| {
                !cell.is_empty() && cell != "-" && !is_missing_mark(cell) && !is_formula_error(cell)
            })
            .collect();
        let values: Vec<&str> =
            written.iter().map(|&cell| without_needless_point(cell).unwrap_or(cell)).collect();
        let mostly = |test: &dyn Fn(&str) -> bool| {
            values.iter().filter(|cell| test(cell)).count() as f64 >= MOST * values.len() as f64
        };
        let whole = |cell: &&str| {
            if is_digits(cell) { whole_number(cell.as_bytes()) } else { without_exponent(cell) }
        };
        let numbers: Vec<u64> = values.iter().map(whole).collect::<Option<_>>().unwrap_or_default();
        let content = if values.is_empty() {
            Content::Empty
        } else if !numbers.is_empty() {
            Content::WholeNumbers
        } else if mostly(&is_time) {
            Content::Times
        } else if values.iter().all(|cell| is_amount(cell)) {
            Content::Measurements
        } else if values.iter().all(|cell| truth(cell).is_some()) {
            Content::Truths
        } else {
            Content::Words
        };
        let mut styles = values.iter().take(3).map(|cell| Style::of(cell));
        Self {
            content,
            missing_share: 1.0 - values.len() as f64 / rows.len().max(1) as f64,
            numbers,
            style: styles.find(|&style| mostly(&|cell| Style::of(cell) == style)),
            has_needless_points: !written.is_empty()
                && written.iter().all(|cell| without_needless_point(cell).is_some()),
            distinct: values.into_iter().collect(),
        }
    }

    pub fn is_numeric(&self) -> bool {
        matches!(self.content, Content::WholeNumbers | Content::Measurements)
    }

    /// Whether all could be seconds or milliseconds since 1970.
    pub fn is_unix_time(&self) -> bool {
        let is_time = |number: &u64| UNIX_TIMES.contains(number) || UNIX_TIMES.contains(&(number / 1000));
        !self.numbers.is_empty() && self.numbers.iter().all(is_time)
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
