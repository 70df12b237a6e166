//! Coarsening: each level merges small groups of adjacent vertices of the one below.

mod level;
mod matching;
mod thinning;

use batchlayout_graph::Adjacency;
use batchlayout_graph::internal::sorted_by_key;

use rayon::prelude::*;

use super::job::Job;
use batchlayout_graph::internal::Rows;
pub(crate) use level::{Level, Merging};

/// A level that would fall this many times short of the target is not made.
const COLLAPSE: usize = 8;

struct Coarse {
    rows: Rows,
    masses: Vec<f32>,
    /// For each vertex of the level below, its vertex here.
    parents: Vec<u32>,
    groups: Option<Vec<u32>>,
}

pub(crate) struct Hierarchy<'a> {
    finest: Level<'a>,
    coarser: Vec<Coarse>,
    is_thinned: bool,
}

impl<'a> Hierarchy<'a> {
    /// Coarsens a connected graph until it has at most `target` vertices, or would collapse far below that.
    pub fn new(rows: Adjacency<'a>, groups: Option<&'a [u32]>, target: usize, job: &Job) -> Self {
        let control = job.control;
        let mut hierarchy =
            Self { finest: Level { rows, masses: None, groups }, coarser: Vec::new(), is_thinned: false };
        let group_count = groups.and_then(|groups| groups.iter().max()).map_or(0, |&last| last as usize + 1);
        while hierarchy.coarsest().len() > target && !control.should_stop() {
            let mut level = hierarchy.coarsest();
            // Groups that are down to one vertex cannot shrink, so near their number they may merge with each other.
            level.groups = level.groups.filter(|_| level.len() > group_count + group_count / 2);
            let (parents, masses) = job.time("matching", 1, || matching::merge(level, control.seed));
            if masses.len() == level.len()
                || masses.len() <= (target / COLLAPSE).max(1)
                || control.should_stop()
            {
                break;
            }
            let tasks = level.rows.entries().len() / (16 * super::CHUNK);
            let mut rows =
                job.time("contracting", tasks, || Rows::contracted(level.rows, &parents, masses.len()));
            let is_thinned = thinning::is_due(level.rows, rows.view());
            if is_thinned {
                rows = job.time("contracting", tasks, || thinning::thinned(rows.view(), control.seed));
            }
            let groups = level.groups.map(|groups| {
                let mut coarse = vec![0; masses.len()];
                for (&parent, &group) in parents.iter().zip(groups) {
                    coarse[parent as usize] = group;
                }
                coarse
            });
            hierarchy.is_thinned |= is_thinned;
            hierarchy.coarser.push(Coarse { rows, masses, parents, groups });
        }
        hierarchy
    }

    /// Whether any level has lost edges that were not merged.
    pub fn is_thinned(&self) -> bool {
        self.is_thinned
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
            parents: &self.coarser[index].parents,
            sizes: &self.coarser[index].masses,
            masses: self.level(index).masses,
        }
    }

    /// Frees the coarsest level, and returns the parents that the next one had in it.
    pub fn pop(&mut self) -> Option<Vec<u32>> {
        self.coarser.pop().map(|coarse| coarse.parents)
    }

    /// For each finest vertex, its vertex on level `index`.
    pub fn ancestors(&self, index: usize) -> Vec<u32> {
        let mut ancestors: Vec<u32> = (0..self.level(index).len() as u32).collect();
        for level in self.coarser[..index].iter().rev() {
            ancestors = level
                .parents
                .par_iter()
                .with_min_len(8 * super::CHUNK)
                .map(|&parent| ancestors[parent as usize])
                .collect();
        }
        ancestors
    }

    /// The finest vertices, with the members of every group in a row. Each stretch is a compact region.
    pub fn leaf_order(&self) -> Vec<u32> {
        let mut order: Vec<u32> = (0..self.coarsest().len() as u32).collect();
        for level in self.coarser.iter().rev() {
            let mut ranks = vec![0; order.len()];
            for (rank, &group) in order.iter().enumerate() {
                ranks[group as usize] = rank;
            }
            order = sorted_by_key(level.parents.len(), ranks.len(), |v| ranks[level.parents[v] as usize]).0;
        }
        order
    }
}

#[cfg(test)]
mod tests;
