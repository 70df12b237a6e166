//! Making groups of an attribute's classes, which may have gaps and need not be connected.

use batchlayout_graph::primitives::Tally;
use batchlayout_graph::{Adjacency, EdgeList, Random};

use crate::{Components, Graph, GraphError};

const NONE: u32 = u32::MAX;

/// A group for every vertex, numbered as they first appear. One without a class goes with most of its neighbours,
/// spreading out from those that have one. A component without any is a group of its own.
pub(super) fn completed(graph: &Graph, components: &Components, classes: &[Option<u32>]) -> Vec<u32> {
    let mut numbers = std::collections::HashMap::new();
    let mut number = |class: u32| {
        let next = numbers.len() as u32;
        *numbers.entry(class).or_insert(next)
    };
    let mut groups: Vec<u32> = classes.iter().map(|class| class.map_or(NONE, &mut number)).collect();
    let mut rim: Vec<u32> = (0..groups.len() as u32).filter(|&v| groups[v as usize] != NONE).collect();
    let mut tally = Tally::default();
    while !rim.is_empty() {
        let around = rim.iter().flat_map(|&v| graph.neighbours(v as usize));
        rim = around.copied().filter(|&u| groups[u as usize] == NONE).collect();
        rim.sort_unstable();
        rim.dedup();
        let chosen: Vec<u32> =
            rim.iter().map(|&v| commonest(graph.neighbours(v as usize), &groups, &mut tally)).collect();
        for (&v, group) in rim.iter().zip(chosen) {
            groups[v as usize] = group;
        }
    }
    let unreached: Vec<&[u32]> =
        components.iter().filter(|members| groups[members[0] as usize] == NONE).collect();
    for (members, group) in unreached.into_iter().zip(numbers.len() as u32..) {
        for &v in members {
            groups[v as usize] = group;
        }
    }
    groups
}

fn commonest(vertices: &[u32], groups: &[u32], tally: &mut Tally) -> u32 {
    let votes = vertices.iter().map(|&v| (groups[v as usize], 1.0)).filter(|vote| vote.0 != NONE);
    tally.sums(vertices.len(), votes).max_by(|a, b| a.1.total_cmp(&b.1)).map_or(NONE, |sum| sum.0)
}

/// The graph of `lengths`, with edges that make each group connected. Each piece of a group is tied to a vertex of
/// the larger pieces, chosen at random so that the ties make a shallow tree.
pub(crate) fn joined(lengths: Adjacency, groups: &[u32], seed: u64) -> Result<Graph, GraphError> {
    let n = groups.len();
    let mut all = EdgeList::new();
    let mut inside = EdgeList::new();
    for u in 0..n {
        for entry in lengths.row(u).filter(|&entry| lengths.entries()[entry] as usize > u) {
            let v = lengths.entries()[entry];
            match lengths.values() {
                Some(values) => all.push_weighted(u as u32, v, values[entry].into()),
                None => all.push(u as u32, v),
            }
            if groups[u] == groups[v as usize] {
                inside.push(u as u32, v);
            }
        }
    }
    let mut random = Random::new(seed, batchlayout_graph::primitives::stream::GROUP_TIES);
    let mut joined_so_far: Vec<Vec<u32>> =
        vec![Vec::new(); groups.iter().max().map_or(0, |&last| last as usize + 1)];
    for piece in Components::of(&Graph::from_edge_lists(n, vec![inside])?).iter() {
        let earlier = &mut joined_so_far[groups[piece[0] as usize] as usize];
        if !earlier.is_empty() {
            all.push(piece[0], earlier[random.below(earlier.len())]);
        }
        earlier.extend(piece);
    }
    Graph::from_edge_lists(n, vec![all])
}
