//! Growing the whole layout, which keeps its shape and all neighbours, and costs area.

use std::f64::consts::PI;

use batchlayout_graph::geometry::size_of_area;
use rayon::prelude::*;

use crate::body::{Body, PER_TASK, span};
use crate::tree;
use crate::tree::Tree;

/// Less keeps the shape better and takes more area. What lies above the flow's limit is left to the flow.
const TYPICAL_COVER: f64 = 2.0;
/// The same for a layout so large that crowds hide within the flow's cells.
const COARSE_COVER: f64 = 0.5;
const SAMPLE: usize = 2000;
/// The bodies around one, by which its crowding is judged.
const AROUND: usize = 10;
/// Where this share of the bodies must move anyway, the layout may shrink to win back the area that they will take.
const REWORKED: f64 = 0.25;
const LEAST_FACTOR: f64 = 0.82;

/// The factor at which the bodies cover `TYPICAL_COVER` of the ground around the median one.
pub(crate) fn for_typical_crowding(bodies: &[Body]) -> f64 {
    let tree = Tree::new(bodies, Body::centre);
    let cover = |body: &Body| {
        let nearest = tree.nearest(body.at, AROUND + 1, |i| bodies[i].at);
        let area: f64 = nearest[1..].iter().map(|&(_, i)| bodies[i].area()).sum();
        let cover = area / (PI * nearest[nearest.len() - 1].0);
        if cover.is_finite() { cover } else { 0.0 }
    };
    let mut covers: Vec<f64> = sample(bodies).map(cover).collect();
    let middle = covers.len() / 2;
    let typical = *covers.select_nth_unstable_by(middle, f64::total_cmp).1;
    let least = if share_overlapping(bodies) >= REWORKED { LEAST_FACTOR } else { 1.0 };
    (typical / if bodies.len() > crate::MANY { COARSE_COVER } else { TYPICAL_COVER }).sqrt().max(least)
}

fn sample(bodies: &[Body]) -> impl IndexedParallelIterator<Item = &Body> {
    bodies.par_iter().step_by((bodies.len() / SAMPLE) | 1)
}

fn share_overlapping(bodies: &[Body]) -> f64 {
    let tree = Tree::new(bodies, Body::bounds);
    let overlaps =
        |body: &&Body| tree::overlapping(&tree, bodies, body, |i| bodies[i].vertex != body.vertex).is_some();
    sample(bodies).filter(overlaps).count() as f64 / sample(bodies).len() as f64
}

pub(crate) fn apply(bodies: &mut [Body], factor: f64) {
    let span = span(bodies);
    let factor =
        factor.min(10.0 * crate::LARGEST / size_of_area(span)[0].max(size_of_area(span)[1]).max(1.0));
    if factor == 1.0 {
        return;
    }
    let middle = [0, 1].map(|k| (span[0][k] + span[1][k]) / 2.0);
    bodies.par_iter_mut().with_min_len(8 * PER_TASK).for_each(|body| {
        body.at = [0, 1].map(|k| middle[k] + (body.at[k] - middle[k]) * factor);
    });
}
