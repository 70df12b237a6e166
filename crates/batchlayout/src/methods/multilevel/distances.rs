//! The landmarks of each level that is guided.

use batchlayout_graph::Adjacency;
use batchlayout_graph::internal::map_entries;

use crate::parts::hierarchy::{Hierarchy, Merging};
use crate::parts::job::Job;
use crate::parts::landmarks::Landmarks;

/// With fewer, an unlucky choice now and then leaves a twist.
const LANDMARKS: usize = 64;
/// A large graph is searched from only this many. They measure the edges of a coarse level, and the others are
/// searched there.
const SEARCHED_IN_FULL: usize = 8;
const SEARCHED_COARSELY: usize = 48;
/// In a small world one sweep does the work of this many searches, and those are enough.
const SWEPT: usize = 32;
/// Larger levels go without landmarks: a few iterations cannot bend them, and the distances take memory.
const LARGEST_GUIDED: usize = 100_000;

/// Distances in the finest graph, averaged over what each guided level has merged; the coarsest comes last.
pub(super) fn by_level(lengths: Adjacency, hierarchy: &Hierarchy, job: &Job) -> Vec<Landmarks> {
    let depth = hierarchy.depth();
    let first = (0..depth).find(|&index| hierarchy.level(index).len() <= LARGEST_GUIDED).unwrap_or(depth);
    let mut landmarks = vec![on_level(first, lengths, hierarchy, job)];
    for index in first..depth {
        let finer = &landmarks[index - first];
        landmarks.push(job.time("landmarks", finer.all.len(), || finer.coarsened(hierarchy.merging(index))));
    }
    landmarks
}

fn on_level(index: usize, lengths: Adjacency, hierarchy: &Hierarchy, job: &Job) -> Landmarks {
    let level = hierarchy.level(index);
    let order = hierarchy.leaf_order();
    let is_small_world = job.time("landmarks", 1, || Landmarks::can_sweep(lengths));
    let search = |rows: Adjacency, order: &[u32], count: usize, merging: Option<Merging>, sweeps: bool| {
        job.time("landmarks", count, || Landmarks::search(rows, order, count, merging, sweeps, job.control))
    };
    let Some(sizes) = level.masses else { return search(lengths, &order, LANDMARKS, None, is_small_world) };
    let ancestors = hierarchy.ancestors(index);
    let merging = Some(Merging { parents: &ancestors, sizes, masses: None });
    // Thinned rows would have detours, and the first coarse level is searched no faster than the finest.
    if is_small_world || hierarchy.is_thinned() || index < 2 {
        return search(lengths, &order, SWEPT, merging, is_small_world);
    }
    let measured = edge_lengths(level.rows, &search(lengths, &order, SEARCHED_IN_FULL, merging, false));
    // An even sample of the finest vertices, so that landmarks follow the mass.
    let candidates: Vec<u32> =
        order.iter().step_by(order.len() / (64 * LANDMARKS) + 1).map(|&v| ancestors[v as usize]).collect();
    let mut landmarks =
        search(level.rows.with_values(Some(&measured)), &candidates, SEARCHED_COARSELY, None, false);
    landmarks.weight *= order.len() as f32 / candidates.len() as f32;
    landmarks
}

/// By the triangle inequality, two vertices are at least as far apart as any landmark sees them.
pub(super) fn edge_lengths(rows: Adjacency, landmarks: &Landmarks) -> Vec<f32> {
    map_entries(rows, |u, v, _| {
        landmarks
            .all
            .iter()
            .map(|landmark| (landmark.distance(u) - landmark.distance(v)).abs())
            .fold(1.0, f32::max)
    })
}
