//! Parting points that coincide: they would feel the same forces for ever.

use batchlayout_graph::Random;
use batchlayout_graph::primitives::stream;
use rayon::prelude::*;

/// Moves each `movable` point that shares its place by up to `radius`, or by as much as f32 resolves there,
/// until it is alone. O(n log n). The points must be finite.
pub fn separate<const D: usize>(
    points: &mut [[f32; D]],
    radius: f32,
    seed: u64,
    movable: impl Fn(usize) -> bool,
) {
    // Adding zero turns -0 into +0. Equal hashes of unequal points cost only a needless nudge.
    let hash = |point: &[f32; D]| {
        point.iter().fold(0u64, |hash, c| {
            hash.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add((c + 0.0).to_bits().into())
        })
    };
    let mut random = Random::new(seed, stream::SEPARATION);
    let mut widening = 1.0;
    loop {
        let mut keys: Vec<u64> = points.par_iter().with_min_len(1 << 12).map(hash).collect();
        keys.par_sort_unstable();
        let shared: Vec<u64> = keys.chunk_by(u64::eq).filter(|run| run.len() > 1).map(|run| run[0]).collect();
        if shared.is_empty() {
            return;
        }
        let mut moved = false;
        for (_, point) in points
            .iter_mut()
            .enumerate()
            .filter(|(v, p)| movable(*v) && shared.binary_search(&hash(p)).is_ok())
        {
            let reach = widening
                * point.iter().fold(radius.max(f32::MIN_POSITIVE), |reach, c| reach.max(1e-6 * c.abs()));
            point.iter_mut().zip(random.in_ball::<D>()).for_each(|(c, offset)| *c += reach * offset);
            moved = true;
        }
        if !moved {
            return;
        }
        widening *= 2.0;
    }
}
