//! One pass of Leiden: move vertices, refine the communities into parts, merge each part, and go on with those.

use std::sync::atomic::AtomicU64;

use batchlayout_graph::Random;
use batchlayout_graph::internal::Rows;
use rayon::prelude::*;

use crate::network::{CHUNK, Network};
use crate::{moving, numbering, refining};

/// Improves the `communities`, whose labels are below the number of vertices.
///
/// It ends once no two vertices of a community gain by merging, and those coarsest vertices are the result. Each was
/// merged along edges, so each is connected.
pub(crate) fn pass(
    network: &Network,
    communities: Vec<u32>,
    random: &mut Random,
    stop: &(dyn Fn() -> bool + Sync),
) -> Vec<u32> {
    let mut communities = moving::improve(network, communities, random, stop);
    let community_count = numbering::close_gaps(&mut communities, 2 * network.len());
    let mut parts = if stop() {
        (0..network.len() as u32).collect()
    } else {
        refining::split(network, &communities, community_count, random.bits())
    };
    let part_count = numbering::close_gaps(&mut parts, network.len());
    if part_count == network.len() || stop() {
        return parts;
    }

    let start = numbering::inherited(&communities, &parts, part_count);
    drop(communities);
    let rows = Rows::contracted(network.rows, &parts, part_count);
    let volumes = network.volumes_by(&parts, part_count).into_iter().map(AtomicU64::into_inner).collect();
    let merged = Network { rows: rows.view(), volumes, expectation: network.expectation };
    let found = pass(&merged, start, random, stop);
    parts.par_iter_mut().with_min_len(CHUNK).for_each(|part| *part = found[*part as usize]);
    parts
}
