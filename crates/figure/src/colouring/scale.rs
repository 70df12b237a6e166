//! From numbers to the shades of a scale.

use batchlayout_model::column::{Measures, Unit};
use batchlayout_model::values::Symbol;

use super::{NEUTRAL, SHADES, Shade};
use crate::values::{end_texts, range};

/// Positive values that span a larger factor than this get a logarithmic scale.
const MOST_LINEAR_SPAN: f64 = 1000.0;

#[derive(Clone, Copy)]
pub(super) struct Scale {
    ends: [f64; 2],
    unit: Unit,
    pub logarithmic: bool,
    /// Whether zero is in the middle.
    pub is_centred: bool,
}

impl Scale {
    pub fn linear(ends: [f64; 2]) -> Self {
        Self { ends, unit: Unit::Number(Symbol::None), logarithmic: false, is_centred: false }
    }

    pub fn of_degrees(degrees: &[f64]) -> Self {
        Self { logarithmic: true, ..Self::linear(range(degrees).map(|end| end.max(1.0))) }
    }

    /// On a diverging palette, numbers with signs have zero in the middle.
    pub fn over(measures: &Measures, is_diverging: bool) -> Self {
        let [low, high] = range(&measures.values);
        let are_numbers = matches!(measures.unit, Unit::Number(_));
        let is_centred = are_numbers && is_diverging && low < 0.0;
        let reach = high.max(-low);
        Self {
            ends: if is_centred { [-reach, reach] } else { [low, high] },
            unit: measures.unit,
            logarithmic: are_numbers && low > 0.0 && high > MOST_LINEAR_SPAN * low,
            is_centred,
        }
    }

    /// Gives the scale other ends, if any are given.
    pub fn within(self, ends: Option<[f64; 2]>) -> Self {
        ends.map_or(self, |ends| Self { ends, logarithmic: self.logarithmic && ends[0] > 0.0, ..self })
    }

    #[inline]
    pub fn shade(&self, value: f64) -> Shade {
        // A float's bits are a piecewise linear logarithm, and the same on every machine.
        let level = |x: f64| if self.logarithmic { x.max(self.ends[0]).to_bits() as f64 } else { x / 2.0 };
        let share = (level(value) - level(self.ends[0])) / (level(self.ends[1]) - level(self.ends[0]));
        if value.is_nan() { NEUTRAL } else { ((share * SHADES as f64) as Shade).min(NEUTRAL - 1) }
    }

    pub fn end_texts(&self, factor: f64) -> [String; 2] {
        end_texts(self.ends.map(|end| end * factor), self.unit)
    }
}
