//! Counting the rows that were not read as they stand, for one warning about each kind.

use batchlayout_graph::values::Notation;

use crate::Description;
use crate::error::counted;
use crate::text::line_number;

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Count {
    pub rows: usize,
    /// The offset of the first.
    first: usize,
    last: usize,
}

impl Count {
    /// A row counts once, however many of its cells are at fault.
    pub fn add(&mut self, offset: usize) {
        if self.rows == 0 {
            self.first = offset;
        }
        self.rows += usize::from(self.rows == 0 || offset != self.last || offset == 0);
        self.last = offset;
    }

    /// Warns, unless there were none, that in so many rows of `text` something `happens`.
    pub fn warn(self, happens: &str, text: &str, description: &mut Description) {
        if self.rows > 0 {
            let line = line_number(text.as_bytes(), self.first);
            let place = if self.rows == 1 { "at" } else { "from" };
            description.warn(format!("{}, {place} line {line}: {happens}", counted(self.rows, "row")));
        }
    }
}

/// Reads a column's numbers, and counts those whose decimal mark is a guess.
#[derive(Default)]
pub(crate) struct Guesses {
    pub count: Count,
    /// What was guessed in the first.
    cause: String,
}

impl Guesses {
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

    pub fn warn(&self, text: &str, description: &mut Description) {
        self.count.warn(&self.cause, text, description);
    }
}
