//! A short way to the communities of a large and dense graph.
//!
//! Leiden's first levels would each cost as much as the graph, in time and in memory, as merging a few vertices
//! merges hardly any edges. So they are run on a sample of the edges, and only find the communities' cores. All edges
//! then decide which cores merge, and where each vertex belongs.

use batchlayout_graph::primitives::{strength, thinned};
use rayon::prelude::*;

use crate::descent::Search;
use crate::network::{CHUNK, Network};
use crate::{moving, numbering};

/// If all edges move more than one vertex in so many, the sample has misled.
const FEW_MOVED: usize = 10;

/// Finds communities in a sample of the edges, of about this mean `degree`. A few of the communities may not be connected.
pub(crate) fn communities(search: &mut Search, network: &Network, degree: f32) -> Option<Vec<u32>> {
    let cores = cores(search, network, degree)?;
    let alone = (0..numbering::count(&cores) as u32).collect();
    let merged = search.pass_on_parts(network, cores, alone, true)?;
    let mut moved = moving::improve(network, merged.clone(), &mut search.random, search.deadlines, false)?;
    let moves = moved.par_iter().zip(merged).filter(|(now, before)| *now != before).count();
    numbering::close_gaps(&mut moved, 2 * network.len());
    if moves <= network.len() / FEW_MOVED || search.deadlines.should_hurry() {
        return Some(moved);
    }
    let better = search.pass(network, moved, true)?;
    search.polish(network, better)
}

fn cores(search: &mut Search, network: &Network, degree: f32) -> Option<Vec<u32>> {
    let n = network.len();
    // Each end gives half of an edge's chance.
    let chance = |v: usize| 0.5 * degree / strength(network.rows, v).max(f32::MIN_POSITIVE * degree);
    let chances: Vec<f32> = (0..n).into_par_iter().with_min_len(CHUNK).map(chance).collect();
    let sample = thinned(network.rows, &chances, search.random.bits());
    drop(chances);
    // A sampled edge weighs as much as several. As much more is expected of it, or one would join two cores by chance.
    let rarity = network.rows.entries().len() as f64 / sample.neighbours.len().max(1) as f64;
    let expectation = network.expectation * rarity;
    let sampled = Network { rows: sample.view(), volumes: network.volumes.clone(), expectation };
    search.pass(&sampled, (0..n as u32).collect(), false)
}
