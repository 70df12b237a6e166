//! The forces on a level, and how they are followed. The tuned constants of the relaxation are here.
//!
//! Scores can be pushed further than this with stronger guidance and softer springs, but straight structures
//! then wobble and leaves collapse onto their hubs.

use batchlayout_graph::Adjacency;
use batchlayout_kernels::Law;
use rayon::prelude::*;

use super::cohesion::Cohesion;
use crate::parts::sample::{degree_variation, even_spacing};

/// Coarse enough to be fast; the error is small beside that of the other approximations.
const THETA: f32 = 2.0;
/// For where it is cheap: on small levels, whose errors would bend a straight path.
const FINE_THETA: f32 = 1.3;
const SMALL_LEVEL: usize = 2500;
/// From this mean mass on, guidance is firmer: the levels below have time to mend the neighbourhoods.
const DEEP: f32 = 6.0;
/// In even spacings, the softening that repulsion ends with. Within it, repulsion is too weak to keep vertices apart.
const LAST_SOFTENING: f32 = 0.07;
/// The clusters method lets neighbourhoods shrink further, and leaves it to the last step to give each vertex room.
const CLUSTERS_SOFTENING: f32 = 0.4;

/// What is measured of a level before it is relaxed.
#[derive(Clone, Copy)]
pub(super) struct Measures {
    /// The typical edge's drawn length.
    pub edge: f32,
    /// That of the finest graph; see [`hubbiness`].
    pub hubbiness: f32,
    /// The even spacing of the vertices, on the finest level.
    spacing: Option<f32>,
    vertex_count: usize,
    /// The finest vertices that one of the level stands for.
    mean_mass: f32,
}

impl Measures {
    pub fn new<const D: usize>(
        positions: &[[f32; D]],
        edge: f32,
        hubbiness: f32,
        finest_count: usize,
    ) -> Self {
        Self {
            edge,
            hubbiness,
            vertex_count: positions.len(),
            mean_mass: finest_count as f32 / positions.len() as f32,
            spacing: (finest_count == positions.len()).then(|| even_spacing(positions)),
        }
    }

    fn theta(self) -> f32 {
        if self.vertex_count <= SMALL_LEVEL { FINE_THETA } else { THETA }
    }

    fn is_coarse(self) -> bool {
        self.spacing.is_none()
    }

    /// Soft repulsion lets vertices pass each other. On the finest level it hardens, so that none hides another.
    fn softenings(self, edges: f32, spacings: f32) -> [f32; 2] {
        let first = edges * self.edge;
        [first, self.spacing.map_or(first, |spacing| first.min(spacings * spacing))]
    }
}

#[derive(Clone, Copy)]
pub(super) struct Schedule {
    pub edge: f32,
    pub attraction: Law,
    /// The power of the distance in the repulsion.
    pub repulsion: f32,
    /// The repulsion's softening falls geometrically from the first to the second.
    pub softenings: [f32; 2],
    pub theta: f32,
    pub iterations: usize,
    /// The share of the way to its balance that a vertex goes in one iteration.
    pub rate: f32,
    pub momentum: f32,
    /// The cap on a move falls geometrically from the first to the second.
    pub caps: [f32; 2],
    /// The weight of stress against the other forces, at the first iteration and at the last.
    pub guidance: [f32; 2],
    /// The weight of the pull towards a group's centre, against that of the springs.
    pub gravity: f32,
    /// How far out the picture may reach, as a multiple of the radius of its bulk.
    pub rim: Option<f32>,
}

impl Schedule {
    pub fn guidance_in(&self, iteration: usize) -> f32 {
        let [first, last] = self.guidance;
        first + (last - first) * iteration as f32 / self.iterations as f32
    }

    /// The default picture, without groups.
    ///
    /// Steep springs keep a mesh even. With hubs some edges must be long, so the springs are gentler, and
    /// firmer guidance keeps the parts from drifting. Coarse levels decide the shape, so they get stiffer
    /// springs, longer moves and more guidance. Guidance pulls twins to one point, so where
    /// there are hubs it ends before the finest level does.
    pub fn picture(measures: Measures, iterations: usize, theta: Option<f32>) -> Self {
        let Measures { edge, hubbiness, .. } = measures;
        let coarse = f32::from(measures.is_coarse());
        let deep = f32::from(measures.mean_mass >= DEEP);
        let guidance = libm::expf(0.35 + 1.6 * hubbiness + 1.2 * coarse + 0.6 * deep);
        Self {
            edge,
            attraction: Law::rough_power(1.5 - 0.5 * hubbiness + 0.75 * coarse),
            repulsion: -2.55 + 0.25 * hubbiness + 0.1 * coarse,
            softenings: measures.softenings(0.45, LAST_SOFTENING / (hubbiness * hubbiness).max(0.1)),
            theta: theta.unwrap_or(measures.theta()),
            iterations,
            // Steeper springs overshoot sooner, and a path would then come out jagged.
            rate: 0.95 - 0.25 * coarse * (1.0 - hubbiness),
            momentum: 0.8 + 0.1 * coarse,
            caps: [(0.9 + 0.4 * coarse) * edge, 0.06 * edge],
            guidance: [guidance, guidance * (1.0 - 1.5 * hubbiness * hubbiness * (1.0 - coarse))],
            gravity: 0.0,
            rim: (hubbiness >= 1.0).then_some(1.5),
        }
    }

    /// The picture with groups. Attraction levels off, so that edges between groups may stretch. Repulsion is short
    /// in range, so that the groups fill the page. Guidance only arranges them, on the coarse levels. In a small graph
    /// the forces are nearer to the default's.
    pub fn grouped(measures: Measures, cohesion: Cohesion, iterations: usize, theta: Option<f32>) -> Self {
        let edge = measures.edge;
        let is_coarse = measures.is_coarse();
        let crowding = cohesion.crowding;
        Self {
            edge,
            attraction: Law::rough_power(if is_coarse { 1.0 - 0.5 * crowding } else { 0.8 - crowding })
                .softened(0.5 * edge),
            repulsion: if cohesion.is_large { -2.6 } else { -3.0 + 0.55 * crowding },
            softenings: measures.softenings(0.5, LAST_SOFTENING),
            theta: theta.unwrap_or(measures.theta()),
            iterations,
            rate: 0.9,
            momentum: 0.85,
            caps: [2.0 * edge, 0.05 * edge],
            guidance: [if is_coarse { 12.0 * cohesion.trust() * cohesion.trust() } else { 0.0 }; 2],
            gravity: cohesion.gravity(),
            rim: Some(1.2),
        }
    }

    /// Forces like t-FDP's (Zhong et al. 2023): attraction levels off, so that edges between communities may
    /// stretch, and repulsion is bounded and short in range, so that a community may stay tight.
    pub fn clusters(
        measures: Measures,
        cohesion: Option<Cohesion>,
        iterations: usize,
        theta: Option<f32>,
    ) -> Self {
        let edge = measures.edge;
        Self {
            edge,
            attraction: Law::rough_power(0.0).softened(0.7 * edge),
            repulsion: -3.0,
            softenings: measures.softenings(0.7, CLUSTERS_SOFTENING),
            theta: theta.unwrap_or(measures.theta()),
            iterations,
            rate: 0.8,
            momentum: 0.85,
            caps: [2.0 * edge, 0.05 * edge],
            guidance: [0.0; 2],
            gravity: cohesion.map_or(0.0, Cohesion::gravity),
            rim: (measures.hubbiness >= 1.0).then_some(1.5),
        }
    }
}

/// The iterations on the finest level. They are most up to 1,600 vertices, where time does not count and every edge
/// can be seen, and fewest from 300,000 on. Groups take longer to settle.
pub(super) fn base_iterations(vertex_count: usize, has_groups: bool) -> f32 {
    let digits = libm::log10f(vertex_count as f32);
    let smallness = ((3.7 - digits) / 0.5).clamp(0.0, 1.0);
    let largeness = (digits - 4.5).clamp(0.0, 1.0);
    if has_groups { 22.0 - 12.0 * largeness } else { 11.0 + 19.0 * smallness - 3.0 * largeness }
}

/// The iterations on a level whose cost is `size`: `base` where that is the `budget`, and more where they are cheap.
pub(super) fn iterations(size: usize, budget: f32, base: f32) -> usize {
    (base * libm::powf(budget / size as f32, 0.4)).min(100.0) as usize
}

/// The degrees' standard deviation over their mean, up to 1: near 0 for a mesh, and 1 where there are hubs.
pub(super) fn hubbiness(rows: Adjacency) -> f32 {
    let [_, variation] =
        degree_variation((0..rows.vertex_count()).into_par_iter().map(|v| rows.row(v).len()));
    variation.min(1.0) as f32
}
