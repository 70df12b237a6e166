//! The arithmetic that force laws may use: only operations that round alike on every instruction set.

use std::ops::{Add, Div, Mul, Sub};

use fearless_simd::{f32x4, f32x16, i32x4, i32x16, prelude::*};

use crate::simd::Token;

/// The bits of a float step by this much from one power of two to the next.
pub const OCTAVE: f32 = (1 << 23) as f32;
/// The exponent field of 1.0.
pub const BIAS: f32 = 127.0;

/// Numbers that are computed side by side, as one scalar or in a vector.
pub trait Lanes:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    /// `value` in every lane.
    fn constant(self, value: f32) -> Self;
    /// `self * factor + term`, rounded once.
    fn fused(self, factor: Self, term: Self) -> Self;
    /// Takes the square root of each lane.
    fn root(self) -> Self;
    /// Rounds each lane down to a whole number.
    fn round_down(self) -> Self;
    /// Clamps each lane.
    fn between(self, low: f32, high: f32) -> Self;
    /// The bit pattern as a number: `OCTAVE * (BIAS + log2(self))` at powers of two, and linear between them.
    fn bits_as_number(self) -> Self;
    /// The inverse of `bits_as_number`.
    fn number_as_bits(self) -> Self;

    /// `self` to a power, within a few parts in a million, clamped to 2^±80 so that sums stay finite.
    #[inline(always)]
    fn power(self, exponent: f32) -> Self {
        (self.log2() * self.constant(exponent)).between(-80.0, 80.0).exp2()
    }

    /// Takes out a power of two, which leaves `m` from 0.75 to 1.5. With `t = (m - 1) / (m + 1)`,
    /// `ln m = 2 · (t + t³/3 + t⁵/5 + ...)`. As |t| ≤ 0.2, five terms leave an error under 6e-9.
    #[inline(always)]
    fn log2(self) -> Self {
        /// `2 / (k · ln 2)` for k = 9, 7, 5, 3 and 1.
        const SERIES: [f32; 5] = [0.320_598_9, 0.412_198_6, 0.577_078, 0.961_796_7, 2.885_39];
        let one = self.constant(1.0);
        let octaves =
            self.bits_as_number().fused(self.constant(1.0 / OCTAVE), self.constant(0.5 - BIAS)).round_down();
        let near_one = self * ((self.constant(BIAS) - octaves) * self.constant(OCTAVE)).number_as_bits();
        let t = (near_one - one) / (near_one + one);
        (t * t).polynomial(&SERIES).fused(t, octaves)
    }

    /// The nearest whole power of two, times Taylor's series for the rest. As that rest is at most a half,
    /// seven terms leave an error under 2e-7.
    #[inline(always)]
    fn exp2(self) -> Self {
        /// `(ln 2)^k / k!` for k from 6 down to 0.
        const SERIES: [f32; 7] = [
            1.540_353e-4,
            1.333_355_8e-3,
            9.618_129e-3,
            5.550_411e-2,
            0.240_226_5,
            std::f32::consts::LN_2,
            1.0,
        ];
        let whole = (self + self.constant(0.5)).round_down();
        let whole_power = ((whole + self.constant(BIAS)) * self.constant(OCTAVE)).number_as_bits();
        (self - whole).polynomial(&SERIES) * whole_power
    }

    /// Coefficients come highest power first.
    #[inline(always)]
    fn polynomial(self, coefficients: &[f32]) -> Self {
        let mut sum = self.constant(coefficients[0]);
        for &coefficient in &coefficients[1..] {
            sum = sum.fused(self, self.constant(coefficient));
        }
        sum
    }
}

/// Out of line: a copy in every kernel would take minutes to compile.
#[inline(never)]
fn fuse_in_software(values: &[f32], factors: &[f32], sums: &mut [f32]) {
    for ((sum, value), factor) in sums.iter_mut().zip(values).zip(factors) {
        *sum = value.mul_add(*factor, *sum);
    }
}

macro_rules! lanes {
    ($float:ident, $int:ident, $vectors:literal) => {
        impl<S: Token> Lanes for $float<S> {
            #[inline(always)]
            fn constant(self, value: f32) -> Self {
                Self::splat(self.simd, value)
            }
            #[inline(always)]
            fn fused(self, factor: Self, term: Self) -> Self {
                #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
                if S::FUSES {
                    let vectors = |lanes: Self| bytemuck::cast::<[f32; 4 * $vectors], _>(lanes.into());
                    let sums = crate::wasm::fused::<$vectors>(vectors(self), vectors(factor), vectors(term));
                    return Self::load_array(self.simd, bytemuck::cast(sums));
                }
                if S::FUSES {
                    return self.mul_add_precise(factor, term);
                }
                let mut sum = term;
                fuse_in_software(self.as_slice(), factor.as_slice(), sum.as_mut_slice());
                sum
            }
            #[inline(always)]
            fn root(self) -> Self {
                self.sqrt()
            }
            #[inline(always)]
            fn round_down(self) -> Self {
                self.floor()
            }
            #[inline(always)]
            fn between(self, low: f32, high: f32) -> Self {
                self.max(low).min(high)
            }
            #[inline(always)]
            fn bits_as_number(self) -> Self {
                self.bitcast::<$int<S>>().to_float()
            }
            #[inline(always)]
            fn number_as_bits(self) -> Self {
                self.to_int::<$int<S>>().bitcast()
            }
        }
    };
}
lanes!(f32x4, i32x4, 1);
lanes!(f32x16, i32x16, 4);

/// The sum of the squares of `delta`, plus `softening`.
#[inline(always)]
pub fn squared_length<V: Lanes, const D: usize>(delta: &[V; D], softening: f32) -> V {
    let mut sum = delta[0].constant(softening);
    for &along in delta {
        sum = along.fused(along, sum);
    }
    sum
}
