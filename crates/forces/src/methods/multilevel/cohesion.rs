//! How firmly groups must be drawn together.

use batchlayout_graph::Adjacency;

use crate::parts::sample::few_entries;
use crate::tuning::{self, blend, ramp};

#[derive(Clone, Copy)]
pub(super) struct Cohesion {
    /// How crowded the picture is, from 0 where each vertex has room for its label, to 1.
    pub crowding: f32,
    /// The share of the edges that leave their group.
    pub mixing: f32,
}

impl Cohesion {
    pub fn of(rows: Adjacency, groups: &[u32]) -> Self {
        let mut counts = [0.0f32, 1.0];
        for (u, entry) in few_entries(rows) {
            counts[usize::from(groups[u] == groups[rows.entries()[entry] as usize])] += 1.0;
        }
        let [across, inside] = counts;
        Self { crowding: ramp(groups.len(), tuning::CROWDING), mixing: across / (across + inside) }
    }

    /// How far the graph's own structure may shape the picture, from a little to 1.
    pub fn trust(self) -> f32 {
        (2.0 - self.mixing / tuning::TRUSTED_MIXING).clamp(tuning::LEAST_TRUST, 1.0)
    }

    /// The strength of an edge between groups, beside one within.
    pub fn strength_between(self) -> f32 {
        blend(tuning::BETWEEN_ROOMY_GROUPS, tuning::BETWEEN_GROUPS, self.crowding) * self.trust()
    }

    /// The weight of the pull towards a group's centre, against that of the springs.
    pub fn gravity(self) -> f32 {
        tuning::GRAVITY_FOR_CROWDING * self.crowding
            + tuning::GRAVITY_FOR_MIXING * self.mixing * self.mixing
            + tuning::GRAVITY_FOR_DISTRUST * (1.0 - self.trust())
    }
}
