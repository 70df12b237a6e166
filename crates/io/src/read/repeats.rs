//! Making weights of repeated edges.

use batchlayout_graph::EdgeList;
use batchlayout_model::edges::{Merging, pair};
use rayon::prelude::*;

use super::Parsed;

/// Gives each edge the sum of the weights of all with its ends, and lets the first stand for them.
pub(super) fn count(parsed: &mut Parsed, is_directed: bool) {
    let mut edges = EdgeList::joined(&std::mem::take(&mut parsed.edges));
    let mut order: Vec<([u32; 2], usize)> =
        edges.ends().par_iter().enumerate().map(|(edge, &ends)| (pair(ends, is_directed), edge)).collect();
    order.par_sort_unstable();
    for repeats in order.chunk_by(|a, b| a.0 == b.0) {
        let weight = |&(_, edge): &([u32; 2], usize)| {
            edges.weights().get(edge).map_or(1.0, |&weight| f64::from(weight))
        };
        let sum = repeats.iter().map(weight).sum();
        repeats.iter().for_each(|&(_, edge)| edges.set_weight(edge, sum));
    }
    parsed.edges = vec![edges];
    parsed.original.merging = Merging::Repeats;
    parsed.original.is_multigraph = false;
    parsed.original.dot = None;
    parsed.original.edge_attributes.retain(|(name, _)| name != "weight");
}
