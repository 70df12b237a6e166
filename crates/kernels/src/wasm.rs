//! The fused multiply-add in WebAssembly, which has none that is sure to fuse.

use std::arch::wasm32::*;

/// Adds the products to the `sums`, whose count is a multiple of four.
#[inline(always)]
pub fn fuse(values: &[f32], factors: &[f32], sums: &mut [f32]) {
    let [values, factors] = [values.as_chunks::<4>().0, factors.as_chunks::<4>().0];
    for (i, sum) in sums.as_chunks_mut::<4>().0.iter_mut().enumerate() {
        let result = fused(load(&values[i]), load(&factors[i]), load(sum));
        *sum = store(result);
    }
}

#[inline(always)]
fn load(lanes: &[f32; 4]) -> v128 {
    bytemuck::cast(*lanes)
}

#[inline(always)]
fn store(vector: v128) -> [f32; 4] {
    bytemuck::cast(vector)
}

/// The host has made sure that this one fuses.
#[cfg(feature = "relaxed-simd")]
#[inline(always)]
fn fused(value: v128, factor: v128, term: v128) -> v128 {
    f32x4_relaxed_madd(value, factor, term)
}

/// In f64 the product is exact. Rounding the sum twice errs only if the first lands halfway between two f32, which its lowest 29 bits
/// show unless the result is subnormal.
#[cfg(not(feature = "relaxed-simd"))]
#[inline(always)]
fn fused(value: v128, factor: v128, term: v128) -> v128 {
    let of_lower = |a, b, c| {
        f64x2_add(
            f64x2_mul(f64x2_promote_low_f32x4(a), f64x2_promote_low_f32x4(b)),
            f64x2_promote_low_f32x4(c),
        )
    };
    let upper = |vector| i64x2_shuffle::<1, 1>(vector, vector);
    let (low, high) = (of_lower(value, factor, term), of_lower(upper(value), upper(factor), upper(term)));
    let result = i64x2_shuffle::<0, 2>(f32x4_demote_f64x2_zero(low), f32x4_demote_f64x2_zero(high));

    let is_halfway = i32x4_eq(i32x4_shl(i32x4_shuffle::<0, 2, 4, 6>(low, high), 3), i32x4_splat(i32::MIN));
    // The shift drops the sign. The sum then wraps so that all from the least subnormal to the least normal come lowest, and 0 highest.
    let is_tiny =
        i32x4_lt(i32x4_add(i32x4_shl(result, 1), i32x4_splat(i32::MAX)), i32x4_splat(i32::MIN + (1 << 24)));
    if v128_any_true(v128_or(is_halfway, is_tiny)) { fused_with_care(value, factor, term) } else { result }
}

#[cfg(not(feature = "relaxed-simd"))]
#[cold]
#[inline(never)]
fn fused_with_care(value: v128, factor: v128, term: v128) -> v128 {
    use fearless_simd::prelude::*;
    let token = fearless_simd::WasmSimd128::assume_supported();
    let [value, factor, term] =
        [value, factor, term].map(|vector| fearless_simd::f32x4::simd_from(token, vector));
    value.mul_add_precise(factor, term).into()
}
