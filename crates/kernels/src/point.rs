//! Arithmetic on points that the kernels and their callers share.

use std::array::from_fn;

/// The origin if there are no points.
pub fn mean<const D: usize>(points: impl Iterator<Item = [f32; D]>) -> [f32; D] {
    let mut sum = [0.0; D];
    let mut count = 0.0;
    for point in points {
        sum = from_fn(|axis| sum[axis] + f64::from(point[axis]));
        count += 1.0;
    }
    sum.map(|total| (total / f64::max(count, 1.0)) as f32)
}

/// Multiplies each coordinate by a factor.
pub fn scale<const D: usize>(points: &mut [[f32; D]], factor: f32) {
    for coordinate in points.as_flattened_mut() {
        *coordinate *= factor;
    }
}

/// The first `N` points, axis by axis, and padded with zeros.
#[inline(always)]
pub fn transposed<const D: usize, const N: usize>(points: &[[f32; D]]) -> [[f32; N]; D] {
    let mut axes = [[0.0; N]; D];
    for (i, point) in points.iter().enumerate().take(N) {
        for axis in 0..D {
            axes[axis][i] = point[axis];
        }
    }
    axes
}

/// `1 / sqrt(x)` within 0.07%, from plain arithmetic that rounds alike everywhere and needs no divider.
///
/// Halving and negating a float's bits does roughly that to its logarithm. One Newton step, which would be
/// `0.5 · y · (3 - x · y²)`, refines the guess. The three constants were searched for together, for the least
/// worst error; they are the set that is credited to `rrrola.wz.cz/inv_sqrt.html`.
#[inline(always)]
pub fn inverse_root(x: f32) -> f32 {
    let guess = f32::from_bits(0x5f1f_fff9 - (x.to_bits() >> 1));
    0.703_952_25 * guess * (2.389_244_6 - x * guess * guess)
}

/// The whole number nearest to `x`, for `x` from 0 to 2^22.
///
/// Adding 2^23 leaves it in the low bits, and vectorises where `as` does not.
#[inline(always)]
pub fn rounded(x: f32) -> u32 {
    const SHIFT: f32 = (1 << 23) as f32;
    (x + SHIFT).to_bits() & 0x7f_ffff
}

#[test]
fn the_inverse_root_is_within_its_stated_error() {
    // The error repeats with every factor of four.
    for bits in (1f32.to_bits()..4f32.to_bits()).step_by(101) {
        let x = f32::from_bits(bits);
        assert!((inverse_root(x) * x.sqrt() - 1.0).abs() < 7e-4, "{x}");
    }
}
