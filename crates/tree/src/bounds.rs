//! Axis-aligned boxes, a corner to a vector. The compiler vectorises these reductions badly when left alone.

use batchlayout_kernels::{Simd, Source, Token, Vectorised};
use fearless_simd::{f32x4, prelude::*};

/// Lanes past the dimension hold nothing of use.
#[derive(Debug, Clone, Copy)]
#[repr(align(16))]
pub(crate) struct Bounds {
    pub low: [f32; 4],
    pub high: [f32; 4],
}

impl Bounds {
    pub const EMPTY: Self = Self { low: [f32::MAX; 4], high: [f32::MIN; 4] };

    /// For callers that are not compiled for an instruction set themselves.
    pub fn of<const D: usize>(simd: Simd, points: impl Iterator<Item = [f32; D]>) -> Self {
        struct Around<I>(I);
        impl<I: Iterator<Item = Source>> Vectorised for Around<I> {
            type Output = Bounds;
            #[inline(always)]
            fn run<S: Token>(self, token: S) -> Bounds {
                Bounds::around(token, self.0)
            }
        }
        simd.dispatch(Around(points.map(|point| Source::new(point, 0.0))))
    }

    #[inline(always)]
    pub fn around<S: Token>(token: S, points: impl Iterator<Item = Source>) -> Self {
        let mut bounds = Self::EMPTY;
        for point in points {
            bounds = bounds.with(token, point.to_array());
        }
        bounds
    }

    #[inline(always)]
    pub fn with<S: Token>(self, token: S, point: [f32; 4]) -> Self {
        self.union(token, Self { low: point, high: point })
    }

    #[inline(always)]
    pub fn union<S: Token>(self, token: S, other: Self) -> Self {
        Self {
            low: f32x4::load_array(token, self.low).min(f32x4::load_array(token, other.low)).to_array(),
            high: f32x4::load_array(token, self.high).max(f32x4::load_array(token, other.high)).to_array(),
        }
    }

    /// The longest side.
    pub fn width<const D: usize>(&self) -> f32 {
        (0..D).map(|axis| self.high[axis] - self.low[axis]).fold(0.0, f32::max)
    }
}
