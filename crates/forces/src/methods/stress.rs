//! The stress method: drawn distances follow distances in the graph.

use batchlayout_graph::Adjacency;
use batchlayout_kernels::point::scale;

use crate::parts::descent::{Descent, from_scratch};
use crate::parts::hierarchy::Hierarchy;
use crate::parts::job::Job;
use crate::parts::landmarks::hops::is_small_world;
use crate::parts::landmarks::{AT_ONCE, BLOCK, Landmarks};
use crate::parts::tethers::Tethers;

const EPOCHS: usize = 60;
const LANDMARKS: usize = 256;
const FEWEST_LANDMARKS: usize = 48;
/// A landmark stands for many vertices, so its terms settle only at a rate far below an edge's.
const LAST_RATE: f32 = 0.002;
/// The first rate for given positions: no term but a short edge's is met in full.
const GENTLE_RATE: f32 = 0.3;
/// The share of the time that is left once the landmarks are found.
const DESCENT_SHARE: f64 = 0.6;
/// Fewer landmarks on large graphs keep their distances, two bytes each, to this many.
const STORED_DISTANCES: usize = 100_000_000;
/// On a larger graph, sweeps leave the cache and offer too few tasks.
const LARGEST_SWEPT: usize = 50_000;

pub(crate) fn landmark_count(vertex_count: usize) -> usize {
    (STORED_DISTANCES / vertex_count.max(1)).clamp(FEWEST_LANDMARKS, LANDMARKS)
}

fn landmarks(lengths: Adjacency, job: &Job) -> Landmarks {
    let count = landmark_count(lengths.vertex_count());
    let n = lengths.vertex_count();
    let control = job.control;
    job.enter("landmarks", count / AT_ONCE);
    let sample = Hierarchy::new(lengths.with_values(None), None, count, control).even_sample(0, control.seed);
    // Anchors lengths are meant to be read off the picture, so they are searched exactly.
    let landmarks = if lengths.values().is_none() && n <= LARGEST_SWEPT {
        Landmarks::search(lengths, &sample, count, n, control)
    } else if is_small_world(lengths) {
        Landmarks::search_by_bits(lengths, &sample, count, control)
    } else {
        Landmarks::search_exactly(lengths, &sample, count, n, control)
    };
    job.enter("descent", n / BLOCK);
    job.advance(1.0 - DESCENT_SHARE);
    landmarks
}

/// Lays out a connected graph whose values are the edges' lengths.
pub(crate) fn lay_out<const D: usize>(lengths: Adjacency, job: &mut Job) -> Vec<[f32; D]> {
    let landmarks = landmarks(lengths, job);
    let epochs = job.iterations.unwrap_or(EPOCHS);
    from_scratch(lengths, &landmarks, epochs, LAST_RATE, job, DESCENT_SHARE)
}

/// Improves given positions without shaking them loose.
pub(crate) fn refine<const D: usize>(
    lengths: Adjacency,
    positions: &mut [[f32; D]],
    tethers: &Tethers<D>,
    job: &mut Job,
) {
    let landmarks = landmarks(lengths, job);
    let epochs = job.iterations.unwrap_or(EPOCHS);
    // The given picture's unit is its typical edge, which need not be a unit of distance in the graph.
    let factor = landmarks.fit_scale(positions);
    Descent {
        lengths,
        landmarks: &landmarks,
        tethers: Some(&tethers.scaled(factor)),
        epochs,
        rates: [GENTLE_RATE, LAST_RATE],
    }
    .run(positions, job, DESCENT_SHARE);
    scale(positions, 1.0 / factor);
}
