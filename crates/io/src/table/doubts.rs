//! Counting the rows that were not read as they stand, for one warning about each kind.

use crate::Description;
use crate::error::counted;
use crate::text::{Window, line_number};

/// What rows' offsets stand for.
#[derive(Clone, Copy)]
pub(crate) enum Origin<'a> {
    Text {
        text: &'a [u8],
        lines_above: usize,
    },
    /// The rows' own numbers, from 1.
    Rows,
}

impl<'a> From<&'a str> for Origin<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text { text: text.as_bytes(), lines_above: 0 }
    }
}

impl<'a> From<Window<'a>> for Origin<'a> {
    fn from(window: Window<'a>) -> Self {
        Self::Text { text: window.text, lines_above: window.lines_above }
    }
}

impl Origin<'_> {
    fn number(self, offset: usize) -> usize {
        match self {
            Self::Text { text, lines_above } => lines_above + line_number(text, offset),
            Self::Rows => offset,
        }
    }
}

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Count {
    pub rows: usize,
    /// The offset of the first.
    first: usize,
    last: usize,
    /// The line of the first such row, once its text is gone.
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

    /// Adds the rows that were counted further down, in `origin`.
    pub fn absorb(&mut self, later: Self, origin: Origin) {
        if self.rows == 0 && later.rows > 0 {
            self.line = Some(origin.number(later.first));
        }
        self.rows += later.rows;
    }

    /// Warns, unless there were none, that in so many rows something `happens`.
    pub fn warn<'a>(self, happens: &str, origin: impl Into<Origin<'a>>, description: &mut Description) {
        if self.rows > 0 {
            let origin = origin.into();
            let number = self.line.unwrap_or_else(|| origin.number(self.first));
            let place = if self.rows == 1 { "at" } else { "from" };
            let unit = if matches!(origin, Origin::Rows) { "row" } else { "line" };
            description.warn(format!("{}, {place} {unit} {number}: {happens}", counted(self.rows, "row")));
        }
    }
}
