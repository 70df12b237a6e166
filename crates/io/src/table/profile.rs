//! What a column's first values look like.

use std::collections::HashSet;

use batchlayout_graph::values::{Notation, is_digits, is_formula_error, is_missing_mark, is_time};

use super::Row;

/// Most of a column's values must be of a kind for the column to be.
const MOST: f64 = 0.8;

/// What most of a column holds.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Content {
    Words,
    WholeNumbers,
    /// Numbers with fractions or signs.
    Measurements,
    Times,
    Empty,
}

pub(crate) struct Profile<'a> {
    pub content: Content,
    pub distinct: HashSet<&'a str>,
    pub missing_share: f64,
    /// Whether they are whole numbers that rise from row to row.
    pub is_running: bool,
    /// Whether all are whole numbers with `.0`, as pandas writes them in a column with gaps.
    pub has_needless_points: bool,
}

/// `2` for `2.0`.
pub(crate) fn without_needless_point(cell: &str) -> Option<&str> {
    cell.strip_suffix(".0").filter(|whole| is_digits(whole.strip_prefix('-').unwrap_or(whole)))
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
        let mostly = |test: fn(&str) -> bool| {
            values.iter().filter(|cell| test(cell)).count() as f64 >= MOST * values.len() as f64
        };
        let content = if values.is_empty() {
            Content::Empty
        } else if mostly(is_time) {
            Content::Times
        } else if values.iter().all(|cell| is_digits(cell)) {
            Content::WholeNumbers
        } else if values.iter().all(|cell| is_amount(cell)) {
            Content::Measurements
        } else {
            Content::Words
        };
        let rises = |pair: &[&str]| (pair[0].len(), pair[0]) < (pair[1].len(), pair[1]);
        Self {
            content,
            missing_share: 1.0 - values.len() as f64 / rows.len().max(1) as f64,
            is_running: content == Content::WholeNumbers && values.len() > 1 && values.windows(2).all(rises),
            has_needless_points: !written.is_empty()
                && written.iter().all(|cell| without_needless_point(cell).is_some()),
            distinct: values.into_iter().collect(),
        }
    }

    pub fn is_numeric(&self) -> bool {
        matches!(self.content, Content::WholeNumbers | Content::Measurements)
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
