//! One typed column. A value that a dictionary holds is kept once, however many rows have it.

use batchlayout_model::TextColumn;
use batchlayout_model::column::Kind;

use super::cell::{Cell, real_cell};

/// The code of a row without a value.
pub(crate) const ABSENT: u32 = u32::MAX;

pub(crate) enum Values {
    /// Values as text, each with its type. One without a type is text.
    Text(TextColumn),
    Integers(Vec<i64>),
    Reals(Vec<f64>),
    #[cfg(feature = "arrow")]
    Arrow(arrow_array::ArrayRef),
}

/// A column of a [`Frame`](super::Frame).
pub struct Column {
    pub(crate) values: Values,
    /// For each row, the place of its value. Without codes, each row has its own.
    pub(crate) codes: Option<Vec<u32>>,
    /// Only the first so many values can be those of several rows.
    pub(crate) shared: usize,
}

impl From<Values> for Column {
    fn from(values: Values) -> Self {
        Self { values, codes: None, shared: 0 }
    }
}

impl From<TextColumn> for Column {
    fn from(values: TextColumn) -> Self {
        Values::Text(values).into()
    }
}

impl From<Vec<i64>> for Column {
    fn from(values: Vec<i64>) -> Self {
        Values::Integers(values).into()
    }
}

impl From<Vec<f64>> for Column {
    fn from(values: Vec<f64>) -> Self {
        Values::Reals(values).into()
    }
}

impl Values {
    pub fn len(&self) -> usize {
        match self {
            Self::Text(values) => values.len(),
            Self::Integers(values) => values.len(),
            Self::Reals(values) => values.len(),
            #[cfg(feature = "arrow")]
            Self::Arrow(array) => array.len(),
        }
    }

    /// `None` if there is no value, or it is empty.
    #[inline(always)]
    pub fn cell(&self, place: usize) -> Option<Cell<'_>> {
        let cell = match self {
            Self::Text(values) => {
                let value = values.value(place)?;
                (value.text.into(), if value.kind == Kind::Untyped { Kind::Text } else { value.kind })
            }
            Self::Integers(values) => {
                (itoa::Buffer::new().format(*values.get(place)?).to_owned().into(), Kind::Integer)
            }
            Self::Reals(values) => real_cell(*values.get(place)?)?,
            #[cfg(feature = "arrow")]
            Self::Arrow(array) => super::arrow_cells::cell(array, place)?,
        };
        (!cell.0.is_empty()).then_some(cell)
    }

    /// `None` unless it is stored as a whole number.
    #[inline]
    pub fn integer(&self, place: usize) -> Option<i64> {
        match self {
            Self::Integers(values) => values.get(place).copied(),
            #[cfg(feature = "arrow")]
            Self::Arrow(array) => super::arrow_cells::integer(array, place)?.try_into().ok(),
            _ => None,
        }
    }

    /// `None` unless it is stored as a number.
    #[inline]
    pub fn number(&self, place: usize) -> Option<f64> {
        let real = match self {
            Self::Reals(values) => values.get(place).copied(),
            #[cfg(feature = "arrow")]
            Self::Arrow(array) => super::arrow_cells::real(array, place),
            _ => None,
        };
        real.or_else(|| Some(self.integer(place)? as f64))
    }
}

impl Column {
    /// Its values become a dictionary, in which `codes` gives each row's place. A code past the end is no value.
    #[must_use]
    pub fn coded(self, codes: Vec<u32>) -> Self {
        Self { shared: self.values.len(), codes: Some(codes), values: self.values }
    }

    /// Gives the place of a row's value.
    #[inline]
    pub(crate) fn place(&self, row: usize) -> Option<usize> {
        match &self.codes {
            Some(codes) => codes.get(row).filter(|&&code| code != ABSENT).map(|&code| code as usize),
            None => Some(row),
        }
    }

    #[inline]
    pub(crate) fn cell(&self, row: usize) -> Option<Cell<'_>> {
        self.values.cell(self.place(row)?)
    }
}
