//! Splitting communities where they are not connected.

use std::sync::atomic::Ordering::Relaxed;

use batchlayout_graph::Adjacency;
use batchlayout_graph::internal::{atomics, plain, sorted_by_key};
use rayon::prelude::*;

const UNSEEN: u32 = u32::MAX;

/// Each vertex's connected piece of its community, named by one of its vertices. The `labels` lie below `count`.
pub(crate) fn connected(rows: Adjacency, labels: &[u32], count: usize) -> Vec<u32> {
    let (members, starts) = sorted_by_key(labels.len(), count, |v| labels[v] as usize);
    let pieces = atomics(labels.len(), |_| UNSEEN);
    let search = |reached: &mut Vec<u32>, span: &[u32]| {
        let members = &members[span[0] as usize..span[1] as usize];
        reached.clear();
        for &root in members.iter().filter(|&&v| pieces[v as usize].load(Relaxed) == UNSEEN) {
            let mut next = reached.len();
            pieces[root as usize].store(root, Relaxed);
            reached.push(root);
            // In a dense community, a few rows reach all members.
            while next < reached.len() && reached.len() < members.len() {
                for &u in rows.neighbours(reached[next] as usize) {
                    if labels[u as usize] == labels[root as usize]
                        && pieces[u as usize].load(Relaxed) == UNSEEN
                    {
                        pieces[u as usize].store(root, Relaxed);
                        reached.push(u);
                    }
                }
                next += 1;
            }
        }
    };
    starts.par_windows(2).for_each_init(Vec::new, search);
    plain(pieces)
}

#[test]
fn they_are_the_components_of_the_edges_within_communities() {
    use batchlayout_graph::{Graph, generate, internal::first_in_component};
    let graph = generate::barabasi_albert(3000, 3, 1).unwrap();
    for count in [1, 2, 7, 3000] {
        let labels: Vec<u32> = (0..3000).map(|v| v % count).collect();
        let within = graph.edges().filter(|&(u, v)| labels[u as usize] == labels[v as usize]);
        let expected = first_in_component(Graph::from_edges(3000, within).unwrap().adjacency());
        assert_eq!(connected(graph.adjacency(), &labels, count as usize), expected);
    }
}
