//! Coarsening: each level merges small groups of adjacent vertices of the one below.

mod level;
mod matching;
mod thinning;

use batchlayout_graph::Adjacency;
use batchlayout_graph::primitives::{Grouping, Rows, picked};
use rayon::prelude::*;

use super::CHUNK;
use crate::control::Control;
use crate::tuning;

pub(crate) use level::{Level, Merging};

/// The vertices in an even sample.
const SAMPLE: usize = 1024;

struct Coarse {
    rows: Rows,
    masses: Vec<f32>,
    /// How the level below is gathered into this one.
    grouping: Grouping,
    groups: Option<Vec<u32>>,
}

impl Coarse {
    fn above(level: Level, grouping: Grouping, seed: u64) -> Self {
        let firsts =
            (0..grouping.count()).into_par_iter().with_min_len(2 * CHUNK).map(|v| grouping.members(v)[0]);
        Self {
            rows: thinning::contracted(level.rows, &grouping, seed),
            masses: masses_of_groups(level, &grouping),
            groups: level.groups.map(|groups| firsts.map(|first| groups[first as usize]).collect()),
            grouping,
        }
    }
}

pub(crate) struct Hierarchy<'a> {
    finest: Level<'a>,
    coarser: Vec<Coarse>,
}

impl<'a> Hierarchy<'a> {
    /// Coarsens a connected graph until it has at most `target` vertices, or is small and would collapse far below that.
    pub fn new(rows: Adjacency<'a>, groups: Option<&'a [u32]>, target: usize, control: &Control) -> Self {
        let mut hierarchy = Self { finest: Level { rows, masses: None, groups }, coarser: Vec::new() };
        let group_count = groups
            .and_then(|groups| groups.par_iter().with_min_len(8 * CHUNK).max())
            .map_or(0, |&last| last as usize + 1);
        while hierarchy.coarsest().len() > target && !control.should_stop() {
            let mut level = hierarchy.coarsest();
            // Groups that are down to one vertex cannot shrink, so near their number they may merge with each other.
            level.groups = level.groups.filter(|_| level.len() > group_count + group_count / 2);
            let grouping = matching::merge(level, control.seed);
            let count = grouping.count();
            // Where stars collapse, the level before them has more to say of the shape, if it is not too large.
            let collapses = count <= (target / tuning::COLLAPSE).max(1);
            let is_last = collapses && level.len() <= tuning::LARGEST_SHAPED;
            if count == level.len() || is_last || control.should_stop() {
                break;
            }
            let coarse = Coarse::above(level, grouping, control.seed);
            hierarchy.coarser.push(coarse);
        }
        hierarchy
    }

    /// The index of the coarsest level; the finest is 0.
    pub fn depth(&self) -> usize {
        self.coarser.len()
    }

    pub fn level(&self, index: usize) -> Level<'_> {
        let coarse = index.checked_sub(1).map(|below| &self.coarser[below]);
        coarse.map_or(self.finest, |coarse| Level {
            rows: coarse.rows.view(),
            masses: Some(&coarse.masses),
            groups: coarse.groups.as_deref(),
        })
    }

    pub fn coarsest(&self) -> Level<'_> {
        self.level(self.depth())
    }

    /// How level `index` is gathered into the next.
    pub fn merging(&self, index: usize) -> Merging<'_> {
        Merging {
            parents: &self.coarser[index].grouping.parents,
            sizes: &self.coarser[index].masses,
            masses: self.level(index).masses,
        }
    }

    /// Frees the coarsest level, and returns how the next one was gathered into it.
    pub fn pop(&mut self) -> Option<Grouping> {
        self.coarser.pop().map(|coarse| coarse.grouping)
    }

    /// The finest vertices, gathered by their vertex on level `index`, which is a coarse one.
    pub fn regions(&self, index: usize) -> Grouping {
        let mut ancestors: Vec<u32> = (0..self.level(index).len() as u32).collect();
        for level in self.coarser[..index].iter().rev() {
            ancestors = picked(&ancestors, &level.grouping.parents);
        }
        Grouping::new(ancestors, self.level(index).len())
    }

    /// For each vertex of level `index`, a finest vertex near its middle: level by level, the member with most ties.
    pub fn centres(&self, index: usize) -> Vec<u32> {
        let centre = |mut v: usize| {
            for below in (0..index).rev() {
                let level = self.level(below);
                let members = self.coarser[below].grouping.members(v).iter().map(|&u| u as usize);
                v = members
                    .max_by_key(|&u| (level.rows.row(u).len() as f32 * level.mass(u)).to_bits())
                    .unwrap_or(v);
            }
            v as u32
        };
        (0..self.level(index).len()).into_par_iter().with_min_len(CHUNK).map(centre).collect()
    }

    /// Vertices of level `index`, spread evenly by mass; all of a small graph. Each stretch is a compact region.
    pub fn even_sample(&self, index: usize, seed: u64) -> Vec<u32> {
        let count = self.finest.len().min(SAMPLE);
        let spacing = self.finest.len() as f64 / count as f64;
        // Each is a vertex, and a place within its mass. They go down the levels, from the coarsest.
        let top = compact_order(Level { groups: None, ..self.coarsest() }, seed);
        let places: Vec<f64> = (0..count).map(|i| (i as f64 + 0.5) * spacing).collect();
        let mut sample = located(self.coarsest(), &top, places.into_iter());
        for below in (index..self.depth()).rev() {
            let in_members = |run: &[(u32, f64)]| {
                let members = self.coarser[below].grouping.members(run[0].0 as usize);
                located(self.level(below), members, run.iter().map(|&(_, place)| place))
            };
            sample = sample.chunk_by(|a, b| a.0 == b.0).flat_map(in_members).collect();
        }
        sample.into_iter().map(|(v, _)| v).collect()
    }
}

/// A level's vertices, in an order in which each stretch is a compact region.
fn compact_order(level: Level, seed: u64) -> Vec<u32> {
    let grouping = matching::merge(level, seed);
    // Little merging means that few edges are left.
    if grouping.count() == 1 || 4 * grouping.count() > 3 * level.len() {
        return grouping.into_members().0;
    }
    let rows = Rows::contracted(level.rows, &grouping);
    let masses = masses_of_groups(level, &grouping);
    let groups = compact_order(Level { rows: rows.view(), masses: Some(&masses), groups: None }, seed);
    groups.into_iter().flat_map(|group| grouping.members(group as usize)).copied().collect()
}

fn masses_of_groups(level: Level, grouping: &Grouping) -> Vec<f32> {
    let mass = |group: usize| match level.masses {
        Some(masses) => grouping.members(group).iter().map(|&v| masses[v as usize]).sum(),
        None => grouping.members(group).len() as f32,
    };
    (0..grouping.count()).into_par_iter().with_min_len(2 * CHUNK).map(mass).collect()
}

/// With the masses of `vertices` laid end to end: the vertex at each of the rising `places`, and the place within it.
fn located(level: Level, vertices: &[u32], places: impl Iterator<Item = f64>) -> Vec<(u32, f64)> {
    let mass = |index: usize| f64::from(level.mass(vertices[index] as usize));
    let mut index = 0;
    let mut before = 0.0;
    let locate = |place: f64| {
        while index + 1 < vertices.len() && place >= before + mass(index) {
            before += mass(index);
            index += 1;
        }
        (vertices[index], place - before)
    };
    places.map(locate).collect()
}

#[cfg(test)]
mod tests;
