//! Vertices gathered into groups, with a way from each to the other.

use std::ops::Range;

use rayon::prelude::*;

use super::{counts_to_starts, sorted_by_key};

/// A division of the vertices into groups.
#[derive(Debug)]
pub struct Grouping {
    /// Each vertex's group.
    pub parents: Vec<u32>,
    /// Group by group, each in rising order.
    members: Vec<u32>,
    /// Where each group starts among the members, and where the last ends.
    starts: Vec<u32>,
}

impl Grouping {
    /// The `parents` lie below `count`.
    pub fn new(parents: Vec<u32>, count: usize) -> Self {
        let (members, starts) = sorted_by_key(parents.len(), count, |v| parents[v] as usize);
        Self { parents, members, starts }
    }

    /// The number of groups.
    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// Lists the members of a group.
    #[inline]
    pub fn members(&self, group: usize) -> &[u32] {
        self.members_of_all(group..group + 1)
    }

    /// Lists the members of several groups that follow each other.
    #[inline]
    pub fn members_of_all(&self, groups: Range<usize>) -> &[u32] {
        &self.members[self.starts[groups.start] as usize..self.starts[groups.end] as usize]
    }

    /// Groups the vertices by their `roots`. A root is its own, and the groups are in the order of their roots.
    pub fn by_roots(mut roots: Vec<u32>) -> Self {
        const CHUNK: usize = 1 << 11;
        let is_root = roots.par_iter().enumerate().with_min_len(CHUNK).map(|(v, &root)| v == root as usize);
        let mut numbers: Vec<u32> = is_root.map(u32::from).collect();
        let count = counts_to_starts(&mut numbers);
        roots.par_iter_mut().with_min_len(CHUNK).for_each(|root| *root = numbers[*root as usize]);
        drop(numbers);
        Self::new(roots, count as usize)
    }

    /// Gives each vertex's group.
    pub fn into_parents(self) -> Vec<u32> {
        self.parents
    }

    /// All members, group by group, and where each group starts, followed by their number.
    pub fn into_members(self) -> (Vec<u32>, Vec<u32>) {
        (self.members, self.starts)
    }
}
