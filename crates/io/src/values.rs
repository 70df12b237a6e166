//! What the numbers on a file's edges stand for.

use crate::error::{Parse, fail, shown};
use crate::text::number;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Values {
    Ignored,
    Weights,
    Lengths,
}

impl Values {
    pub fn are_read(self) -> bool {
        self != Self::Ignored
    }

    /// A word in a format that only programs write.
    pub fn parse(self, word: impl AsRef<[u8]>, offset: usize) -> Parse<f64> {
        self.check(number(&word), word, offset)
    }

    /// The `value` that was read from `word` must be finite, and a length not negative.
    pub fn check(self, value: Option<f64>, word: impl AsRef<[u8]>, offset: usize) -> Parse<f64> {
        let noun = if self == Self::Lengths { "length" } else { "weight" };
        match value {
            Some(value) if value.is_finite() => self.check_sign(value, offset),
            _ => fail!(offset, "the {noun} {} is not a finite number", shown(word)),
        }
    }

    pub fn check_sign(self, value: f64, offset: usize) -> Parse<f64> {
        if self == Self::Lengths && value < 0.0 {
            fail!(offset, "the length {value} is negative");
        }
        Ok(value)
    }

    /// The value if values are read. If not, `has_unused` is set where it would have made a difference.
    pub fn read(self, word: impl AsRef<[u8]>, offset: usize, has_unused: &mut bool) -> Parse<Option<f64>> {
        if self.are_read() {
            return self.parse(word, offset).map(Some);
        }
        *has_unused = *has_unused || matters(word);
        Ok(None)
    }
}

/// Whether it is a number other than the weight that edges have anyway.
pub(crate) fn matters(word: impl AsRef<[u8]>) -> bool {
    number(word).is_some_and(|value| value != 1.0)
}
