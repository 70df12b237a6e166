//! The start of a level, from the positions of the level above.

use batchlayout_graph::geometry::{minus, plus};
use batchlayout_graph::primitives::{Grouping, picked};
use batchlayout_graph::{Adjacency, Random};
use rayon::prelude::*;

use crate::parts::CHUNK;
use crate::tuning;
use crate::tuning::Forces;

/// Places each vertex among its neighbours, starting from its parent, with a jitter that parts siblings. `edge` is
/// the typical one among the parents.
pub(super) fn prolong<const D: usize>(
    rows: Adjacency,
    grouping: &Grouping,
    coarse: &[[f32; D]],
    edge: f32,
    forces: &Forces,
    seed: u64,
) -> Vec<[f32; D]> {
    let mut positions = picked(coarse, &grouping.parents);
    let mut smoothed = vec![[0.0; D]; positions.len()];
    let mut left = forces.smoothing;
    while left > 0.0 {
        smooth(rows, &positions, left.min(tuning::SMOOTHING_STEP), &mut smoothed);
        std::mem::swap(&mut positions, &mut smoothed);
        left -= tuning::SMOOTHING_STEP;
    }
    let ordinary = tuning::ORDINARY_SIBLINGS;
    let growth = tuning::JITTER_GROWTH;
    drop(smoothed);
    positions.par_chunks_mut(CHUNK).enumerate().for_each(|(chunk, points)| {
        let first = chunk * CHUNK;
        let mut random = Random::new(seed, (grouping.parents.len() + first) as u64);
        for (v, point) in (first..).zip(points) {
            let bits = random.bits();
            let in_cube = std::array::from_fn(|axis| f32::from((bits >> (16 * axis)) as i16) / 32_768.0);
            *point = plus(*point, forces.jitter * edge, in_cube);
            // A hub's leaves start in a disc that has room for all, and the hub stays in its middle.
            let siblings = grouping.members(grouping.parents[v] as usize).len() as f32;
            let crowd = siblings / rows.row(v).len().max(1) as f32 - ordinary;
            if crowd > 0.0 {
                *point = plus(*point, growth * crowd.sqrt() * edge, random.in_ball());
            }
        }
    });
    positions
}

/// Takes each vertex a `share` of the way to the weighted mean of its neighbours.
fn smooth<const D: usize>(rows: Adjacency, positions: &[[f32; D]], share: f32, smoothed: &mut [[f32; D]]) {
    smoothed.par_chunks_mut(CHUNK).enumerate().for_each_init(Vec::new, |others, (chunk, points)| {
        let first = chunk * CHUNK;
        let entries = rows.row(first).start..rows.row(first + points.len() - 1).end;
        // In a tight loop, the waits for memory overlap.
        others.clear();
        others.extend(rows.entries()[entries.clone()].iter().map(|&u| positions[u as usize]));
        for (v, point) in (first..).zip(points) {
            let mut offset = [0.0; D];
            let mut total = f32::MIN_POSITIVE;
            for entry in rows.row(v) {
                offset = plus(offset, rows.value(entry), minus(others[entry - entries.start], positions[v]));
                total += rows.value(entry);
            }
            *point = plus(positions[v], share / total, offset);
        }
    });
}
