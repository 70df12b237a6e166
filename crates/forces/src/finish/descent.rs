//! Full stress by plain pairwise descent (Zheng, Pawar and Goodman 2019).

use batchlayout_graph::Random;
use batchlayout_graph::geometry::{dot, minus, plus};

use crate::finish::Point;
use crate::finish::distances::Distances;

/// Two vertices, and their wanted distance.
pub(crate) type Pair = (usize, usize, f32);

/// Keeps the direction between two vertices on one point finite.
const SOFTENING: f32 = 1e-12;
const LAST_RATE: f32 = 0.05;

/// Moves each pair in turn towards its distance, and returns the sum of the squared moves.
pub(crate) fn descend_once<const D: usize>(points: &mut [[f32; D]], pairs: &[Pair], rate: f32) -> f32 {
    let mut energy = 0.0;
    for &(u, v, wanted) in pairs {
        let offset = minus(points[u], points[v]);
        let drawn = (dot(offset, offset) + SOFTENING).sqrt();
        let shift = 0.5 * (rate / (wanted * wanted)).min(1.0) * (wanted - drawn);
        (points[u], points[v]) =
            (plus(points[u], shift / drawn, offset), plus(points[v], -shift / drawn, offset));
        energy += shift * shift;
    }
    energy
}

/// A drawing from a random start. `after_epoch` gets the share that is done, and may move the points.
pub(crate) fn from_scratch(
    wanted: &Distances,
    epochs: usize,
    random: &mut Random,
    mut after_epoch: impl FnMut(f32, &mut [Point]),
) -> Vec<Point> {
    let n = wanted.len();
    let mut pairs: Vec<Pair> = (0..n).flat_map(|u| (0..u).map(move |v| (u, v, wanted.row(u)[v]))).collect();
    random.shuffle(&mut pairs);
    let diameter = pairs.iter().fold(1.0, |most, pair| pair.2.max(most));
    let mut points: Vec<Point> = (0..n).map(|_| random.in_ball()).collect();
    for epoch in 1..=epochs {
        let done = epoch as f32 / epochs as f32;
        descend_once(
            &mut points,
            &pairs,
            diameter * diameter * libm::powf(LAST_RATE / (diameter * diameter), done),
        );
        after_epoch(done, &mut points);
    }
    points
}
