//! Numbers whose decimal mark is a guess.

use batchlayout_model::values::Notation;

use super::{Count, Origin, Row};
use crate::Description;

/// Reads a column's numbers, and counts those whose decimal mark is a guess.
#[derive(Default)]
pub(crate) struct Guesses {
    pub count: Count,
    /// What was guessed in the first.
    cause: String,
}

impl Guesses {
    #[inline]
    pub fn read_in(&mut self, row: &Row, column: usize, notation: &Notation) -> Option<f64> {
        row.typed_number(column).or_else(|| self.read(row.cell(column), notation, row.offset))
    }

    /// `offset` is that of the cell's row.
    #[inline]
    pub fn read(&mut self, cell: &str, notation: &Notation, offset: usize) -> Option<f64> {
        let number = notation.read(cell)?;
        if number.is_guess {
            if self.count.rows == 0 {
                self.cause = notation.explain_guess(cell);
            }
            self.count.add(offset);
        }
        Some(number.value)
    }

    pub fn absorb(&mut self, later: Self, origin: Origin) {
        if self.count.rows == 0 {
            self.cause = later.cause;
        }
        self.count.absorb(later.count, origin);
    }

    pub fn warn<'a>(&self, origin: impl Into<Origin<'a>>, description: &mut Description) {
        self.count.warn(&self.cause, origin, description);
    }
}
