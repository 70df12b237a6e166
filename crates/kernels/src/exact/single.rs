//! The repulsion on one target, with the sources in 16 lanes on every instruction set.

use std::ops::Range;

use fearless_simd::{f32x16, prelude::*, u32x16};

use crate::Law;
use crate::lanes::{Lanes, squared_length};
use crate::law::{Formula, with_formula};
use crate::repulsion::LANES;
use crate::simd::{Token, Vectorised};

/// The push on `target` from the points in `range` but for the rising `skipped`. Each axis ends in `LANES` of padding.
pub(super) fn repel<const D: usize>(
    simd: crate::Simd,
    law: Law,
    axes: &[Vec<f32>; D],
    target: usize,
    range: Range<usize>,
    skipped: &[u32],
) -> [f32; D] {
    with_formula!(simd, law, |formula| Single {
        formula,
        softening: law.softening,
        axes,
        target,
        range,
        skipped
    })
}

struct Single<'a, F, const D: usize> {
    formula: F,
    softening: f32,
    axes: &'a [Vec<f32>; D],
    target: usize,
    range: Range<usize>,
    skipped: &'a [u32],
}

impl<F: Formula, const D: usize> Vectorised for Single<'_, F, D> {
    type Output = [f32; D];

    #[inline(always)]
    fn run<S: Token>(self, token: S) -> [f32; D] {
        let zero = f32x16::splat(token, 0.0);
        let lane_numbers = u32x16::load_array(token, std::array::from_fn(|lane| lane as u32));
        let axes = self.axes.each_ref().map(|axis| &axis[..self.range.end + LANES]);
        let mut here = [zero; D];
        for axis in 0..D {
            here[axis] = zero.constant(self.axes[axis][self.target]);
        }
        let mut sum = [zero; D];
        let mut start = self.range.start;
        for end in self.skipped.iter().map(|&v| v as usize).chain([self.range.end]) {
            while start < end {
                let mass = lane_numbers.simd_lt((end - start) as u32).select(zero.constant(1.0), zero);
                let mut delta = here;
                for axis in 0..D {
                    delta[axis] -= f32x16::from_slice(token, &axes[axis][start..][..LANES]);
                }
                let factor = self.formula.factor(squared_length(&delta, self.softening), mass);
                for axis in 0..D {
                    sum[axis] = delta[axis].fused(factor, sum[axis]);
                }
                start += LANES;
            }
            start = end + 1;
        }
        sum.map(|lanes| lanes.to_array().iter().sum())
    }
}
