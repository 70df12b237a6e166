//! What kind of graph a component is, and so which forces suit it.

use batchlayout_graph::Adjacency;
use rayon::prelude::*;

use super::cohesion::Cohesion;
use crate::parts::sample::degree_variation;
use crate::tuning::{self, Forces, blend, ramp};

#[derive(Clone, Copy)]
pub(super) struct Character {
    /// The degrees' standard deviation over their mean, up to 1: near 0 for a mesh, and 1 where there are hubs.
    pub hubbiness: f32,
    /// The share of the vertices that have two edges.
    chain_share: f32,
    /// What holds the groups together, if the graph is drawn in groups.
    pub cohesion: Option<Cohesion>,
}

impl Character {
    pub fn of(rows: Adjacency, groups: Option<&[u32]>) -> Self {
        let degrees = (0..rows.vertex_count()).into_par_iter().map(|v| rows.row(v).len());
        let [_, variation] = degree_variation(degrees);
        Self {
            hubbiness: variation.min(1.0) as f32,
            chain_share: chain_share(rows),
            cohesion: groups.map(|groups| Cohesion::of(rows, groups)),
        }
    }

    /// Adapts the character to one of the graph's levels. That of a caterpillar or a strip may be a chain, though the graph is none.
    pub fn on(self, level: Adjacency) -> Self {
        Self { chain_share: chain_share(level), ..self }
    }

    pub fn has_hubs(self) -> bool {
        self.hubbiness >= 1.0
    }

    pub fn forces(self, is_coarse: bool) -> Forces {
        let forces = match (self.cohesion, is_coarse) {
            (None, false) => tuning::MESH.towards(&tuning::HUBS, self.hubbiness),
            (None, true) => tuning::COARSE_MESH.towards(&tuning::COARSE_HUBS, self.hubbiness),
            (Some(cohesion), false) => tuning::ROOMY_GROUPS.towards(&tuning::GROUPS, cohesion.crowding),
            (Some(cohesion), true) => {
                tuning::COARSE_ROOMY_GROUPS.towards(&tuning::COARSE_GROUPS, cohesion.crowding)
            }
        };
        let care = libm::powf(self.chain_share, tuning::CHAIN_POWER);
        Forces {
            smoothing: blend(forces.smoothing, tuning::CHAIN_SMOOTHING, care),
            freshness: blend(forces.freshness, 1.0, care),
            theta: blend(forces.theta, tuning::FINE_THETA, care),
            first_cap: blend(forces.first_cap, tuning::CHAIN_CAP, care),
            ..forces
        }
    }

    /// The iterations on the finest level, in a graph that has `graph_size` vertices in all its components.
    pub fn base_iterations(self, graph_size: usize) -> f32 {
        let forces = self.forces(false);
        let of_small = blend(forces.small_iterations, forces.iterations, ramp(graph_size, tuning::SMALL));
        let large = if self.cohesion.is_some() { tuning::LARGE_WITH_GROUPS } else { tuning::LARGE };
        blend(of_small, forces.large_iterations, ramp(graph_size, large))
    }
}

fn chain_share(rows: Adjacency) -> f32 {
    const SAMPLE: usize = 4096;
    let sample = (0..rows.vertex_count()).step_by((rows.vertex_count() / SAMPLE) | 1);
    sample.clone().filter(|&v| rows.row(v).len() == 2).count() as f32 / sample.len() as f32
}
