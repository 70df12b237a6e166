//! How firmly groups must be drawn together.

use batchlayout_graph::Adjacency;

use crate::parts::sample::few_entries;

#[derive(Clone, Copy)]
pub(super) struct Cohesion {
    /// 0 up to 100 vertices, where each needs room for its label, and 1 from 2,000 on.
    pub crowding: f32,
    /// Whether it has 50,000 vertices or more.
    pub is_large: bool,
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
        Self {
            crowding: (libm::logf(groups.len() as f32 / 100.0) / libm::logf(20.0)).clamp(0.0, 1.0),
            is_large: groups.len() >= 50_000,
            mixing: across / (across + inside),
        }
    }

    /// How far the graph's own structure may shape the picture: fully up to a mixing of 0.3, and hardly from 0.55 on.
    pub fn trust(self) -> f32 {
        (2.0 - self.mixing / 0.3).clamp(0.15, 1.0)
    }

    /// The strength of an edge between groups, beside one within.
    pub fn strength_between(self) -> f32 {
        (0.35 - 0.23 * self.crowding) * self.trust()
    }

    /// The weight of the pull towards a group's centre, against that of the springs.
    pub fn gravity(self) -> f32 {
        0.07 * self.crowding + 2.0 * self.mixing * self.mixing + 3.0 * (1.0 - self.trust())
    }
}
