//! Counting the rows that were not read as they stand, for one warning about each kind.

use batchlayout_graph::values::Notation;

use crate::Description;
use crate::error::counted;
use crate::text::{Window, line_number};

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Count {
    pub rows: usize,
    /// The offset of the first.
    first: usize,
    last: usize,
    /// That of the first, once its text is gone.
    line: Option<usize>,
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

    /// Adds the rows that were counted further down, in `window`.
    pub fn absorb(&mut self, later: Self, window: Window) {
        if self.rows == 0 && later.rows > 0 {
            self.line = Some(window.lines_above + line_number(window.text, later.first));
        }
        self.rows += later.rows;
    }

    /// Warns, unless there were none, that in so many rows of `text` something `happens`.
    pub fn warn(self, happens: &str, text: &str, description: &mut Description) {
        if self.rows > 0 {
            let line = self.line.unwrap_or_else(|| line_number(text.as_bytes(), self.first));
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

    pub fn absorb(&mut self, later: Self, window: Window) {
        if self.count.rows == 0 {
            self.cause = later.cause;
        }
        self.count.absorb(later.count, window);
    }

    pub fn warn(&self, text: &str, description: &mut Description) {
        self.count.warn(&self.cause, text, description);
    }
}
