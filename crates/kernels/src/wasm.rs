//! The fused multiply-add in WebAssembly, which has none that is sure to fuse.

use std::arch::wasm32::*;

/// The host has made sure that this one fuses.
#[cfg(feature = "relaxed-simd")]
#[inline(always)]
pub fn fused<const N: usize>(values: [v128; N], factors: [v128; N], mut terms: [v128; N]) -> [v128; N] {
    for i in 0..N {
        terms[i] = f32x4_relaxed_madd(values[i], factors[i], terms[i]);
    }
    terms
}

/// In f64 the product is exact. Rounding the sum twice errs only if the first lands halfway between two f32, which its lowest 29 bits
/// show unless the result is subnormal. Both cases are mapped to the least integers, so that one branch serves all lanes.
#[cfg(not(feature = "relaxed-simd"))]
#[inline(always)]
pub fn fused<const N: usize>(values: [v128; N], factors: [v128; N], terms: [v128; N]) -> [v128; N] {
    let upper = |vector| i64x2_shuffle::<1, 1>(vector, vector);
    let mut results = terms;
    let [mut least_rest, mut least_size] = [i32x4_splat(i32::MAX); 2];
    for i in 0..N {
        let low = of_lower_lanes(values[i], factors[i], terms[i]);
        let high = of_lower_lanes(upper(values[i]), upper(factors[i]), upper(terms[i]));
        results[i] = i64x2_shuffle::<0, 2>(f32x4_demote_f64x2_zero(low), f32x4_demote_f64x2_zero(high));
        least_rest = i32x4_min(least_rest, i32x4_shl(i32x4_shuffle::<0, 2, 4, 6>(low, high), 3));
        // The shift drops the sign. The sum then wraps so that all from the least subnormal to the least normal come lowest, and 0 highest.
        least_size = i32x4_min(least_size, i32x4_add(i32x4_shl(results[i], 1), i32x4_splat(i32::MAX)));
    }
    let is_halfway = i32x4_eq(least_rest, i32x4_splat(i32::MIN));
    let is_tiny = i32x4_lt(least_size, i32x4_splat(i32::MIN + (1 << 24)));
    if v128_any_true(v128_or(is_halfway, is_tiny)) {
        for i in 0..N {
            results[i] = fused_with_care(values[i], factors[i], terms[i]);
        }
    }
    results
}

#[cfg(not(feature = "relaxed-simd"))]
#[inline(always)]
fn of_lower_lanes(value: v128, factor: v128, term: v128) -> v128 {
    let product = f64x2_mul(f64x2_promote_low_f32x4(value), f64x2_promote_low_f32x4(factor));
    f64x2_add(product, f64x2_promote_low_f32x4(term))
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
