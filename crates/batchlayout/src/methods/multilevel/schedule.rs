//! The forces on a level, and how they are followed. All tuned constants of the relaxation are here.
//!
//! Scores can be pushed further than this with stronger guidance and softer springs, but straight structures
//! then wobble and leaves collapse onto their hubs.

use batchlayout_graph::Adjacency;
use batchlayout_kernels::Law;

/// Coarse enough to be fast; the error is small beside that of the other approximations.
const THETA: f32 = 1.5;

#[derive(Clone, Copy)]
pub(super) struct Schedule {
    pub attraction: Law,
    pub repulsion: Law,
    pub theta: f32,
    pub iterations: usize,
    /// The share of the way to its balance that a vertex goes in one iteration.
    pub rate: f32,
    pub momentum: f32,
    /// The cap on a move falls geometrically from the first to the second.
    pub caps: [f32; 2],
    /// The weight of stress against the other forces, where there are landmarks.
    pub guidance: f32,
}

impl Schedule {
    /// The default picture, on a level whose typical edge is `edge` long.
    ///
    /// Steep springs keep a mesh even. With hubs some edges must be long, so the springs are gentler, and
    /// firmer guidance keeps the parts from drifting. Coarse levels decide the shape, so they get stiffer
    /// springs, repulsion that reaches farther, and more guidance.
    pub fn picture(
        edge: f32,
        hubbiness: f32,
        is_coarse: bool,
        iterations: usize,
        theta: Option<f32>,
    ) -> Self {
        let coarse = f32::from(is_coarse);
        Self {
            attraction: Law::rough_power(1.8 - 0.8 * hubbiness + 0.6 * coarse),
            repulsion: Law::rough_power(-2.5 + 0.2 * hubbiness + 0.5 * coarse).softened(edge / 3.0),
            theta: theta.unwrap_or(THETA),
            iterations,
            rate: 0.9,
            momentum: 0.9,
            caps: [2.0 * edge, 0.03 * edge],
            guidance: libm::expf(0.3 + 1.6 * hubbiness + 1.2 * coarse),
        }
    }

    /// Forces like t-FDP's (Zhong et al. 2023): attraction levels off, so that edges between communities may
    /// stretch, and repulsion is bounded and short in range, so that a community may stay tight.
    pub fn clusters(edge: f32, iterations: usize, theta: Option<f32>) -> Self {
        Self {
            attraction: Law::rough_power(0.0).softened(0.7 * edge),
            repulsion: Law::rough_power(-3.0).softened(0.7 * edge),
            theta: theta.unwrap_or(THETA),
            iterations,
            rate: 0.8,
            momentum: 0.85,
            caps: [2.0 * edge, 0.2 * edge],
            guidance: 0.0,
        }
    }
}

/// The iterations on a level whose cost is `size`: 24 where that is the `budget`, and more where they are cheap.
pub(super) fn iterations(size: usize, budget: f32) -> usize {
    (24.0 * libm::powf(budget / size as f32, 0.4)).min(100.0) as usize
}

/// The degrees' standard deviation over their mean, up to 1: near 0 for a mesh, and 1 where there are hubs.
pub(super) fn hubbiness(rows: Adjacency) -> f32 {
    let n = rows.vertex_count();
    let mean = rows.entries().len() as f64 / n as f64;
    let variance = (0..n).map(|v| rows.row(v).len() as f64 - mean).map(|d| d * d).sum::<f64>() / n as f64;
    (variance.sqrt() / mean).min(1.0) as f32
}
