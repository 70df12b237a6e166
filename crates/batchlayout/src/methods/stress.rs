//! The stress method: drawn distances follow distances in the graph.

mod descent;
pub(crate) mod landmarks;
mod sweep;
pub(crate) mod tiny;

use batchlayout_graph::Adjacency;

use crate::components::{Hold, Job};
use crate::given::jitter;
use crate::multilevel::Hierarchy;
use descent::Descent;
use landmarks::{Landmarks, STEPS};

const EPOCHS: usize = 60;
const LANDMARKS: usize = 256;
/// A landmark stands for many vertices, so its terms settle only at a rate far below an edge's.
const LAST_RATE: f32 = 0.002;
/// Fewer landmarks on large graphs keep their distances, two bytes each, to this many.
const STORED_DISTANCES: usize = 100_000_000;

fn landmarks(lengths: Adjacency, job: &Job) -> Landmarks {
    let count = (STORED_DISTANCES / lengths.vertex_count()).clamp(48, LANDMARKS);
    let order = Hierarchy::new(lengths.with_values(None), count, job.control).leaf_order();
    let landmarks = Landmarks::search(lengths, &order, count, None, job.control);
    job.advance(0.4);
    landmarks
}

/// Lays out a connected graph whose values are the edges' lengths.
pub(crate) fn lay_out<const D: usize>(lengths: Adjacency, job: &mut Job) -> Vec<[f32; D]> {
    let landmarks = landmarks(lengths, job);
    let epochs = job.iterations.unwrap_or(EPOCHS);
    from_scratch(lengths, &landmarks, epochs, LAST_RATE, job, 0.6)
}

/// Pivot MDS, and then a descent that starts hot enough to undo its folds.
pub(crate) fn from_scratch<const D: usize>(
    lengths: Adjacency,
    landmarks: &Landmarks,
    epochs: usize,
    last_rate: f32,
    job: &mut Job,
    share: f64,
) -> Vec<[f32; D]> {
    if landmarks.all.len() <= D && job.control.should_stop() {
        return batchlayout_init::random(lengths.vertex_count(), job.control.seed);
    }
    let mut positions = landmarks.project(lengths.vertex_count(), job.control.seed);
    jitter(&mut positions, 0.1, job.control.seed, |_| true);
    let diameter = landmarks.all.iter().fold(1.0, |most, landmark| f32::max(most, landmark.unit * STEPS));
    let rates = [(diameter * diameter / landmarks.weight).max(last_rate), last_rate];
    Descent { lengths, landmarks, hold: None, epochs, rates }.run(&mut positions, job, share);
    positions
}

/// Improves given positions without shaking them loose.
pub(crate) fn refine<const D: usize>(
    lengths: Adjacency,
    positions: &mut [[f32; D]],
    hold: &Hold<D>,
    job: &mut Job,
) {
    let (landmarks, epochs) = (landmarks(lengths, job), job.iterations.unwrap_or(EPOCHS));
    // The given picture's unit is its typical edge, which need not be a unit of distance in the graph.
    let factor = landmarks.fit_scale(positions);
    Descent {
        lengths,
        landmarks: &landmarks,
        hold: Some(&hold.scaled(factor)),
        epochs,
        rates: [0.3, LAST_RATE],
    }
    .run(positions, job, 0.6);
    crate::point::scale(positions, 1.0 / factor);
}
