//! One pass of Leiden: move vertices, refine the communities into parts, merge each part, and go on with those.

use std::sync::atomic::AtomicU64;

use batchlayout_graph::Random;
use batchlayout_graph::internal::{Grouping, Rows};
use rayon::prelude::*;

use crate::network::{CHUNK, Network};
use crate::{Watch, moving, numbering, refining};

/// Improves the `communities`, whose labels are below the number of vertices.
///
/// It ends once no two vertices of a community gain by merging, and those coarsest vertices are the result. Each was
/// merged along edges, so each is connected.
pub(crate) fn pass(network: &Network, communities: Vec<u32>, random: &mut Random, watch: Watch) -> Vec<u32> {
    let n = network.len();
    let tasks = n / CHUNK;
    let mut communities = moving::improve(network, communities, random, watch);
    let community_count = watch.time(tasks, || numbering::close_gaps(&mut communities, 2 * n));
    let mut parts = if watch.should_stop() {
        (0..n as u32).collect()
    } else {
        refining::split(network, &communities, community_count, random.bits(), watch)
    };
    let part_count = watch.time(tasks, || numbering::close_gaps(&mut parts, n));
    if part_count == n || watch.should_stop() {
        return parts;
    }

    let start = watch.time(tasks, || numbering::inherited(&communities, &parts, part_count));
    drop(communities);
    let volumes = watch.time(tasks, || network.volumes_by(&parts, part_count));
    let grouping = watch.time(tasks, || Grouping::new(parts, part_count));
    let rows = watch.time(Rows::tasks(part_count), || Rows::contracted(network.rows, &grouping));
    let mut parts = grouping.into_parents();
    let volumes = volumes.into_iter().map(AtomicU64::into_inner).collect();
    let merged = Network { rows: rows.view(), volumes, expectation: network.expectation };
    let found = pass(&merged, start, random, watch);
    watch.time(tasks, || {
        parts.par_iter_mut().with_min_len(CHUNK).for_each(|part| *part = found[*part as usize])
    });
    parts
}
