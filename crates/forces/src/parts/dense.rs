//! A sample of a dense network's edges, which is laid out in its place.
//!
//! There a vertex lies at about the mean of many neighbours that are far apart, and some of them tell that as well as
//! all. A dense mesh keeps its edges: its picture is exact enough to show the sample's noise.

use batchlayout_graph::primitives::{Rows, draw_for_edge, filtered, first_in_component, kept_degree, stream};
use batchlayout_graph::{Adjacency, Random};
use rayon::prelude::*;

use super::CHUNK;
use super::landmarks::hops::spreads_within;
use crate::{Method, Options, tuning};

/// Whether distances are to be read off the picture, or the method takes the graph as it is.
pub(crate) fn keeps_all_edges(options: &Options, method: Method) -> bool {
    options.edge_lengths || !method.can_group()
}

/// The mean degree of the sample, if there is to be one.
pub(crate) fn sampled_degree(rows: Adjacency) -> Option<f32> {
    kept_degree(rows).filter(|_| spreads_within(rows, tuning::DENSE_NETWORK_HOPS))
}

/// It has the same components, of which there are `component_count`, and its edges keep their lengths.
pub(crate) fn sample(lengths: Adjacency, component_count: usize, seed: u64) -> Option<Rows> {
    let degree = sampled_degree(lengths)?;
    let salt = Random::new(seed, stream::DENSE_SAMPLE).bits() as u32;
    // Each end gives half of an edge's chance.
    let vertices = (0..lengths.vertex_count()).into_par_iter().with_min_len(CHUNK);
    let chances: Vec<f32> = vertices.map(|v| 0.5 * degree / lengths.row(v).len().max(1) as f32).collect();
    let is_drawn = |[u, v]: [u32; 2], chance: f32| draw_for_edge(u, v, salt) < chance;
    let mut sample = filtered(lengths, &chances, |ends, length, [a, b]| (length, is_drawn(ends, a + b)));

    let pieces = first_in_component(sample.view());
    if pieces.par_iter().enumerate().filter(|&(v, &first)| v == first as usize).count() > component_count {
        drop(sample);
        let known: Vec<(f32, u32)> = chances.into_iter().zip(pieces).collect();
        sample = filtered(lengths, &known, |ends, length, [a, b]| {
            (length, is_drawn(ends, a.0 + b.0) || a.1 != b.1)
        });
    }
    sample.values = sample.values.filter(|_| lengths.values().is_some());
    Some(sample)
}

#[test]
fn a_dense_network_keeps_its_bridges_and_a_dense_mesh_all_its_edges() {
    use batchlayout_graph::generate::{barabasi_albert, mesh};
    assert!(sample(mesh([40, 40, 40], 125, 1).unwrap().adjacency(), 1, 1).is_none());

    // Cliques hang on a network, each by one edge.
    let network = barabasi_albert(20_000, 110, 1).unwrap();
    let mut edges: Vec<(u32, u32)> = network.edges().collect();
    for first in (20_000..26_000).step_by(300) {
        edges.extend((first..first + 300).flat_map(|u| (first..u).map(move |v| (u, v))));
        edges.push((first, first % 1000));
    }
    let graph = crate::Graph::from_edges(26_000, edges).unwrap();
    let sample = sample(graph.adjacency(), 1, 1).unwrap();
    assert!(sample.neighbours.len() < graph.edge_count() && sample.values.is_none());
    assert!(first_in_component(sample.view()).iter().all(|&first| first == 0));
    let has_mirror = |u: usize, v: &u32| sample.view().neighbours(*v as usize).contains(&(u as u32));
    assert!((0..26_000).step_by(7).all(|u| sample.view().neighbours(u).iter().all(|v| has_mirror(u, v))));
}
