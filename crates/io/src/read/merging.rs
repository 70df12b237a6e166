//! Which of the edges that a file gives become one.

use std::cmp::Reverse;

use batchlayout_graph::EdgeList;
use batchlayout_model::edges::{GivenEdges, Merging, pair};
use rayon::prelude::*;

use crate::Reader;
use crate::error::counted;
use crate::ids::Ids;
use crate::table::names;
use crate::values::Values;

/// More edges than this are never drawn one by one.
const MOST_RELATIONS: usize = 40_000;

/// Gives the edges the ends and the weights that a parser found, and merges what their format merges.
pub(super) fn complete(edges: &mut GivenEdges, lists: &[EdgeList], reader: &Reader) {
    edges.ends = lists.iter().flat_map(EdgeList::ends).copied().collect();
    let is_weighted = lists.iter().any(|list| !list.weights().is_empty());
    let padded = |list: &EdgeList| {
        Vec::from_iter((0..list.ends().len()).map(|edge| list.weights().get(edge).copied().unwrap_or(1.0)))
    };
    let weights: Vec<f32> = lists.iter().filter(|_| is_weighted).flat_map(padded).collect();
    if is_weighted && edges.edge_attributes.iter().all(|(name, _)| name != "weight") {
        edges.set_weights(weights.iter().copied());
    }
    let is_directed = (0..edges.ends.len()).any(|edge| edges.is_directed(edge));
    match edges.merging {
        Merging::None => {}
        Merging::RepeatsIfUndirected | Merging::AsMatrix if is_directed => {}
        _ => merge(edges, &weights, reader, is_directed),
    }
}

/// Numbers each edge's relation. The list is empty if the edges are too many to draw, or no attribute names a relation.
fn relations(edges: &GivenEdges, reader: &Reader) -> Vec<u32> {
    let is_relation = |name: &str| {
        reader.relations.iter().any(|own| own.eq_ignore_ascii_case(name))
            || name.eq_ignore_ascii_case("label")
            || names::is_relation(name)
    };
    let columns = Vec::from_iter(
        edges.edge_attributes().filter(|(name, _)| is_relation(name)).map(|(_, values)| values),
    );
    if columns.is_empty() || edges.ends.len() > MOST_RELATIONS || reader.counts_repeats {
        return Vec::new();
    }
    let mut known = Ids::default();
    let relation =
        |edge: usize| known.number(&Vec::from_iter(columns.iter().map(|values| values.get(edge))).join("\n"));
    (0..edges.ends.len()).map(relation).collect()
}

/// Of edges with the same ends and relation, this keeps the one that the layout counts, or else the first.
fn merge(edges: &mut GivenEdges, weights: &[f32], reader: &Reader, is_directed: bool) {
    let relations = relations(edges, reader);
    let rank = |edge: usize| {
        let bits = weights.get(edge).map_or(0, |weight| weight.to_bits());
        Reverse(if reader.values() == Values::Lengths { !bits } else { bits })
    };
    let key = |edge: usize| {
        (pair(edges.ends[edge], is_directed), relations.get(edge).map_or(0, |&own| own), rank(edge), edge)
    };
    let mut keys: Vec<_> = (0..edges.ends.len()).into_par_iter().map(key).collect();
    keys.par_sort_unstable();
    keys.dedup_by_key(|key| (key.0, key.1));
    if edges.merging == Merging::AsMatrix {
        keys.retain(|&([u, v], ..)| u != v);
    } else if edges.merging == Merging::RepeatsIfUndirected && keys.len() < edges.ends.len() {
        let merged = edges.ends.len() - keys.len();
        edges.unkept.push(format!("{} (`directed` keeps every row)", counted(merged, "repeated edge")));
    }
    if keys.len() < edges.ends.len() {
        let mut kept: Vec<usize> = keys.into_iter().map(|(.., edge)| edge).collect();
        kept.par_sort_unstable();
        edges.keep_edges(&kept);
    }
}
