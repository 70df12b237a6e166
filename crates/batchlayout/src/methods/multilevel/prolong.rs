//! The start of a level, from the positions of the level above.

use batchlayout_graph::internal::picked;
use batchlayout_graph::{Adjacency, Random};
use batchlayout_kernels::point::{minus, plus};
use rayon::prelude::*;

use crate::parts::CHUNK;

const TOWARDS_NEIGHBOURS: f32 = 0.9;
/// In typical edges, the most by which a vertex is shaken along each axis.
const SIBLING_JITTER: f32 = 0.07;

/// Places each vertex among its neighbours' parents, with a jitter that parts siblings.
pub(super) fn prolong<const D: usize>(
    rows: Adjacency,
    parents: &[u32],
    coarse: &[[f32; D]],
    edge: f32,
    seed: u64,
) -> Vec<[f32; D]> {
    let inherited = picked(coarse, parents);
    let mut positions = vec![[0.0; D]; parents.len()];
    positions.par_chunks_mut(CHUNK).enumerate().for_each_init(Vec::new, |others, (chunk, points)| {
        let first = chunk * CHUNK;
        let entries = rows.row(first).start..rows.row(first + points.len() - 1).end;
        // In a tight loop, the waits for memory overlap.
        others.clear();
        others.extend(rows.entries()[entries.clone()].iter().map(|&u| inherited[u as usize]));
        let mut random = Random::new(seed, (parents.len() + first) as u64);
        for (v, point) in (first..).zip(points) {
            let mut offset = [0.0; D];
            let mut total = f32::MIN_POSITIVE;
            for entry in rows.row(v) {
                offset = plus(offset, rows.value(entry), minus(others[entry - entries.start], inherited[v]));
                total += rows.value(entry);
            }
            let bits = random.bits();
            let jitter = std::array::from_fn(|axis| f32::from((bits >> (16 * axis)) as i16) / 32_768.0);
            *point =
                plus(plus(inherited[v], TOWARDS_NEIGHBOURS / total, offset), SIBLING_JITTER * edge, jitter);
        }
    });
    positions
}
