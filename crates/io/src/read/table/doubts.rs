//! Counting the rows that were not read as they stand, for one warning about each kind.

use crate::Description;
use crate::original::counted;
use crate::text::line_number;

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Count {
    pub rows: usize,
    /// The offset of the first.
    first: usize,
}

impl Count {
    pub fn add(&mut self, offset: usize) {
        if self.rows == 0 {
            self.first = offset;
        }
        self.rows += 1;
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
