//! A pull towards the centre of each vertex's group, which keeps the group in one region and clear of the others.

use batchlayout_graph::geometry::squared_distance;
use batchlayout_graph::primitives::sorted_by_key;
use rayon::prelude::*;

use super::masses::Masses;
use crate::parts::CHUNK;

/// A group's centre is estimated from about this many members.
const SAMPLE: usize = 256;
const GROUPS_PER_TASK: usize = 2;

pub(super) struct Gravity<'a, const D: usize> {
    masses: Masses<'a>,
    groups: &'a [u32],
    /// Group by group, and where each starts.
    members: Vec<u32>,
    starts: Vec<u32>,
    wells: Vec<Well<D>>,
    mass: f64,
}

#[derive(Clone, Copy)]
struct Well<const D: usize> {
    centre: [f32; D],
    /// One over the members' mean squared distance from the centre.
    steepness: f32,
}

impl<'a, const D: usize> Gravity<'a, D> {
    pub fn new(groups: &'a [u32], masses: Masses<'a>) -> Self {
        let count = groups.par_iter().with_min_len(8 * CHUNK).max().map_or(0, |&last| last as usize + 1);
        let (members, starts) = sorted_by_key(groups.len(), count, |v| groups[v] as usize);
        Self { masses, groups, members, starts, wells: Vec::new(), mass: masses.total(groups.len()) }
    }

    /// `least_radius` keeps the pull finite in a group of one.
    pub fn update(&mut self, positions: &[[f32; D]], least_radius: f32) {
        let well = |span: &[u32]| {
            let members = &self.members[span[0] as usize..span[1] as usize];
            let sample = || members.iter().step_by(members.len() / SAMPLE + 1).map(|&v| v as usize);
            let mass: f32 = sample().map(|v| self.masses.of(v)).sum();
            let mean = |value: &dyn Fn(usize) -> f32| {
                sample().map(|v| self.masses.of(v) * value(v)).sum::<f32>() / mass
            };
            let centre = std::array::from_fn(|axis| mean(&|v| positions[v][axis]));
            let squared_radius = mean(&|v| squared_distance(positions[v], centre));
            Well { centre, steepness: 1.0 / (squared_radius + least_radius * least_radius) }
        };
        self.wells = self.starts.par_windows(2).with_min_len(GROUPS_PER_TASK).map(well).collect();
    }

    /// What [`of`](Self::of) needs for all pulls together to do about this much `work` to shrink the groups.
    pub fn factor(&self, work: f64) -> f32 {
        (work / self.mass).max(0.0) as f32
    }

    /// A vertex's centre, and the stiffness of the spring that pulls it there.
    #[inline]
    pub fn of(&self, v: usize, factor: f32) -> ([f32; D], f32) {
        let well = self.wells[self.groups[v] as usize];
        (well.centre, factor * well.steepness * self.masses.of(v))
    }
}
