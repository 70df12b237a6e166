//! One pass of Leiden: move vertices, refine the communities into parts, merge each part, and go on with those.

use std::sync::atomic::AtomicU64;

use batchlayout_graph::Random;
use batchlayout_graph::primitives::{Grouping, Rows};
use rayon::prelude::*;

use crate::network::{CHUNK, Network};
use crate::{Deadlines, moving, numbering, pieces, refining};

/// Its steps give `None` if they are stopped, and else labels without gaps.
pub(crate) struct Search {
    pub random: Random,
    pub deadlines: Deadlines,
    /// Whether each merged level is polished on the way back. The result then needs [`connected`].
    pub polishes: bool,
    /// Whether a large level gets fewer rounds of moves. In a dense network, communities form too late for that.
    pub is_brief: bool,
}

impl Search {
    /// Improves the `communities`, whose labels are below the number of vertices.
    ///
    /// It ends once no two vertices of a community gain by merging, and those coarsest vertices are the result. Each
    /// was merged along edges, so each is connected. Unless it `refines`, whole communities are merged, as in
    /// Louvain's method, which is quicker and cannot take them apart again.
    pub fn pass(&mut self, network: &Network, communities: Vec<u32>, refines: bool) -> Option<Vec<u32>> {
        let n = network.len();
        let mut communities =
            moving::improve(network, communities, &mut self.random, self.deadlines, self.is_brief)?;
        let community_count = numbering::close_gaps(&mut communities, 2 * n);
        let mut parts = if refines && !self.deadlines.should_hurry() {
            refining::split(network, &communities, community_count, self.random.bits())
        } else {
            pieces::connected(network.rows, &communities, community_count)
        };
        let part_count = numbering::close_gaps(&mut parts, n);
        if part_count == n {
            return Some(parts);
        }
        let start = numbering::inherited(&communities, &parts, part_count);
        drop(communities);
        self.pass_on_parts(network, parts, start, refines)
    }

    /// Merges each of the `parts`, and makes a pass from their communities at the `start`.
    pub fn pass_on_parts(
        &mut self,
        network: &Network,
        parts: Vec<u32>,
        start: Vec<u32>,
        refines: bool,
    ) -> Option<Vec<u32>> {
        if self.deadlines.should_stop() {
            return None;
        }
        let volumes =
            network.volumes_by(&parts, start.len()).into_iter().map(AtomicU64::into_inner).collect();
        let grouping = Grouping::new(parts, start.len());
        let rows = Rows::contracted(network.rows, &grouping);
        let mut parts = grouping.into_parents();
        let merged = Network { rows: rows.view(), volumes, expectation: network.expectation };
        let mut found = self.pass(&merged, start, refines)?;
        if self.polishes && !self.deadlines.should_hurry() {
            found = self.polish(&merged, found)?;
        }
        parts.par_iter_mut().with_min_len(CHUNK).for_each(|part| *part = found[*part as usize]);
        Some(parts)
    }

    /// Moves single vertices once more, now that the communities have their size. That may disconnect a few.
    pub fn polish(&mut self, network: &Network, communities: Vec<u32>) -> Option<Vec<u32>> {
        let mut moved =
            moving::improve(network, communities, &mut self.random, self.deadlines, self.is_brief)?;
        numbering::close_gaps(&mut moved, 2 * network.len());
        Some(moved)
    }
}

/// Splits the `communities` where they are not connected.
pub(crate) fn connected(network: &Network, communities: &[u32]) -> Vec<u32> {
    let mut pieces = pieces::connected(network.rows, communities, numbering::count(communities));
    numbering::close_gaps(&mut pieces, network.len());
    pieces
}
