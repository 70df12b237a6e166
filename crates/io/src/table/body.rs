//! A table's rows, be they text or a batch of a frame.

use std::ops::Range;

use super::frame::Batch;
use super::rows::Rows;
use super::{Dialect, Row};
use crate::error::Parse;

/// A place in it is an offset in the text, or the index of a row.
#[derive(Clone, Copy)]
pub(crate) enum Body<'a> {
    Text(&'a str, Dialect),
    Batch(&'a Batch),
}

pub(crate) enum Cursor<'a> {
    Text(Rows<'a>),
    Batch(&'a Batch, Range<usize>),
}

impl<'a> Body<'a> {
    /// The rows that start at these places.
    pub fn rows(self, places: Range<usize>) -> Cursor<'a> {
        match self {
            Self::Text(text, dialect) => {
                Cursor::Text(Rows { end: places.end, ..dialect.rows(text, places.start) })
            }
            Self::Batch(batch) => Cursor::Batch(batch, places),
        }
    }

    /// Reads the next row from a place on.
    pub fn read(self, place: usize, row: &mut Row<'a>) -> Parse<()> {
        match self {
            Self::Text(text, dialect) => dialect.rows(text, place).next(row).map(drop),
            Self::Batch(batch) => {
                batch.fill(place, row);
                Ok(())
            }
        }
    }
}

impl<'a> Cursor<'a> {
    #[inline]
    pub fn next(&mut self, row: &mut Row<'a>) -> Parse<bool> {
        match self {
            Self::Text(rows) => rows.next(row),
            Self::Batch(batch, places) => Ok(places.next().map(|place| batch.fill(place, row)).is_some()),
        }
    }

    /// Gives the offset at which the next row is looked for.
    #[inline]
    pub fn place(&self) -> usize {
        match self {
            Self::Text(rows) => rows.at,
            Self::Batch(_, places) => places.start,
        }
    }

    pub fn of_text(&self) -> Option<&Rows<'a>> {
        if let Self::Text(rows) = self { Some(rows) } else { None }
    }
}
