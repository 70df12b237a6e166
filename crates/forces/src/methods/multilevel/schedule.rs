//! The forces on one level, in the units of its positions, and how they change from iteration to iteration.

use batchlayout_graph::Adjacency;
use batchlayout_kernels::Law;

use super::character::Character;
use super::cohesion::Cohesion;
use crate::parts::hierarchy::Level;
use crate::parts::sample::{even_spacing, typical_edge_within};
use crate::tuning::{self, Forces, blend, ramp};

/// What is measured of a level before it is relaxed.
#[derive(Clone, Copy)]
pub(super) struct Measures {
    /// The typical edge's drawn length.
    pub edge: f32,
    /// The even spacing of the vertices, on the finest level.
    spacing: Option<f32>,
    vertex_count: usize,
    /// The finest vertices that one of the level stands for.
    mean_mass: f32,
}

impl Measures {
    pub fn new<const D: usize>(level: Level, positions: &[[f32; D]], finest_count: usize) -> Self {
        Self {
            edge: typical_edge_within(level.rows.with_values(None), level.groups, positions),
            spacing: level.masses.is_none().then(|| even_spacing(positions)),
            vertex_count: positions.len(),
            mean_mass: finest_count as f32 / positions.len() as f32,
        }
    }

    /// Makes the schedule for a picture whose edges have about their `lengths` already.
    pub fn of_finest<const D: usize>(
        lengths: Adjacency,
        groups: Option<&[u32]>,
        positions: &[[f32; D]],
    ) -> Self {
        Self {
            edge: typical_edge_within(lengths, groups, positions),
            spacing: Some(even_spacing(positions)),
            vertex_count: positions.len(),
            mean_mass: 1.0,
        }
    }

    fn is_coarse(self) -> bool {
        self.spacing.is_none()
    }
}

/// The fields are those of [`Forces`]. Each pair falls from the first iteration to the last.
#[derive(Clone, Copy)]
pub(super) struct Schedule {
    pub edge: f32,
    pub attraction: Law,
    pub repulsion: f32,
    pub softenings: [f32; 2],
    pub theta: f32,
    pub iterations: usize,
    freshness: f32,
    pub caution: f32,
    pub rate: f32,
    pub momentum: f32,
    pub caps: [f32; 2],
    pub guidance: [f32; 2],
    /// The weight of the pull towards a group's centre, against that of the springs.
    pub gravity: f32,
    /// How far out the picture may reach, as a multiple of the radius of its bulk.
    pub rim: Option<f32>,
}

impl Schedule {
    /// Makes the schedule of the default method.
    pub fn picture(character: Character, measures: Measures, iterations: usize, theta: Option<f32>) -> Self {
        let mut forces = character.forces(measures.is_coarse());
        forces.guidance *= match character.cohesion {
            Some(cohesion) => cohesion.trust() * cohesion.trust(),
            None => blend(1.0, tuning::DEEP_GUIDANCE, ramp(measures.mean_mass as usize, tuning::DEEP)),
        };
        let schedule = Self::new(&forces, character, measures, iterations, theta);
        Self { rim: character.cohesion.map(|_| tuning::RIM_OF_GROUPS).or(schedule.rim), ..schedule }
    }

    /// Makes the schedule of the last relaxation of the clusters method.
    pub fn clusters(character: Character, measures: Measures, iterations: usize, theta: Option<f32>) -> Self {
        Self::new(&tuning::CLUSTERS, character, measures, iterations, theta)
    }

    fn new(
        forces: &Forces,
        character: Character,
        measures: Measures,
        iterations: usize,
        theta: Option<f32>,
    ) -> Self {
        let edge = measures.edge;
        let softening = forces.softening * edge;
        let hardened =
            |spacing: f32| softening.min(forces.last_softening * edge).min(forces.most_softening * spacing);
        let largeness = ramp(measures.vertex_count, tuning::SMALL_LEVEL);
        Self {
            edge,
            attraction: Law::rough_power(forces.attraction).softened(forces.slack * edge),
            repulsion: forces.repulsion,
            softenings: [softening, measures.spacing.map_or(softening, hardened)],
            theta: theta.unwrap_or(blend(tuning::FINE_THETA, forces.theta, largeness)),
            iterations,
            freshness: blend(1.0, forces.freshness, largeness),
            caution: forces.caution,
            rate: forces.rate,
            momentum: forces.momentum,
            caps: [forces.first_cap * edge, forces.last_cap * edge],
            guidance: [forces.guidance, forces.guidance * forces.last_guidance],
            gravity: character.cohesion.map_or(0.0, Cohesion::gravity),
            rim: character.has_hubs().then_some(tuning::RIM),
        }
    }

    /// Whether the repulsion is summed afresh after so many iterations. It is at first.
    pub fn sums_repulsion(&self, taken: usize) -> bool {
        let sums = |iterations: usize| (iterations as f32 * self.freshness).ceil();
        sums(taken + 1) > sums(taken)
    }

    pub fn guidance_in(&self, iteration: usize) -> f32 {
        blend(self.guidance[0], self.guidance[1], iteration as f32 / self.iterations as f32)
    }
}

/// The iterations on a level of this `cost`: `base` where that is the `budget`, and more where they are cheap.
pub(super) fn iterations(cost: usize, budget: f32, base: f32) -> usize {
    (base * libm::powf(budget / cost as f32, tuning::ITERATION_GROWTH)).min(tuning::MOST_ITERATIONS) as usize
}
