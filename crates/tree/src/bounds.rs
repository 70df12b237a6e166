//! Axis-aligned boxes, a corner to a vector.
//!
//! The compiler vectorises these reductions badly when left alone, so they use the instruction set that
//! every machine of the target has. Only exactly rounded operations appear, so the choice changes no result.

use batchlayout_kernels::Source;
use wide::f32x4;

/// Lanes past the dimension hold nothing of use.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Bounds {
    pub low: f32x4,
    pub high: f32x4,
}

impl Bounds {
    pub const EMPTY: Self =
        Self { low: f32x4::from_array([f32::MAX; 4]), high: f32x4::from_array([f32::MIN; 4]) };

    #[inline(always)]
    pub fn around(points: impl Iterator<Item = Source>) -> Self {
        points.fold(Self::EMPTY, |bounds, point| bounds.with(point.to_array().into()))
    }

    #[inline(always)]
    pub fn with(self, point: f32x4) -> Self {
        self.union(Self { low: point, high: point })
    }

    #[inline(always)]
    pub fn union(self, other: Self) -> Self {
        Self { low: self.low.fast_min(other.low), high: self.high.fast_max(other.high) }
    }

    /// The longest side.
    pub fn width<const D: usize>(&self) -> f32 {
        (self.high - self.low).to_array()[..D].iter().fold(0.0, |width, side| side.max(width))
    }
}
