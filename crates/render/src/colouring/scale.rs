//! From numbers to the shades of a scale.

use super::{Entries, NEUTRAL, SHADES, Shade};
use crate::values::{range, short};

#[derive(Clone, Copy)]
pub(super) struct Scale {
    pub ends: [f64; 2],
    pub logarithmic: bool,
}

impl Scale {
    /// Logarithmic for degrees, and for values that span more than three orders of magnitude.
    pub fn over(values: &[f64], are_degrees: bool) -> Self {
        let ends = range(values);
        if are_degrees {
            return Self { ends: ends.map(|end| end.max(1.0)), logarithmic: true };
        }
        Self { ends, logarithmic: ends[0] > 0.0 && ends[1] > 1000.0 * ends[0] }
    }

    #[inline]
    pub fn shade(&self, value: f64) -> Shade {
        // A float's bits are a piecewise linear logarithm, and the same on every machine.
        let level = |x: f64| if self.logarithmic { x.max(self.ends[0]).to_bits() as f64 } else { x / 2.0 };
        let share = (level(value) - level(self.ends[0])) / (level(self.ends[1]) - level(self.ends[0]));
        if value.is_nan() { NEUTRAL } else { ((share * SHADES as f64) as Shade).min(NEUTRAL - 1) }
    }

    pub fn entries(&self, factor: f64) -> Entries {
        Entries::Scale(self.ends.map(|end| short(end * factor)))
    }
}
