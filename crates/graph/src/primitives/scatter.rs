//! Numbers that pass for random, and that any task can work out for itself.

/// 2^32 over the golden ratio. Its multiples are spread evenly.
const GOLDEN: u32 = 0x9e37_79b1;

/// Distinct numbers stay distinct.
#[inline]
pub fn scattered(number: u32) -> u32 {
    let mixed = number.wrapping_mul(GOLDEN);
    (mixed ^ mixed >> 15).wrapping_mul(GOLDEN)
}

/// A number from 0 to 1 that is the same from both ends.
#[inline]
pub fn draw_for_edge(u: u32, v: u32, salt: u32) -> f32 {
    let bits = scattered(u.wrapping_add(v).wrapping_mul(GOLDEN) ^ u ^ v ^ salt);
    (bits >> 8) as f32 / (1 << 24) as f32
}
