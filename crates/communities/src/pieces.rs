//! Splitting communities where they are not connected.

use std::hint::select_unpredictable;
use std::sync::atomic::Ordering::Relaxed;

use batchlayout_graph::Adjacency;
use batchlayout_graph::primitives::{atomics, plain, sorted_by_key};
use rayon::prelude::*;

/// In place of the label of a vertex that has been reached.
const REACHED: u32 = u32::MAX;

/// Each vertex's connected piece of its community, named by one of its vertices. The `labels` lie below `count`.
pub(crate) fn connected(rows: Adjacency, labels: &[u32], count: usize) -> Vec<u32> {
    let (members, starts) = sorted_by_key(labels.len(), count, |v| labels[v] as usize);
    let marks = atomics(labels.len(), |v| labels[v]);
    let pieces = atomics(labels.len(), |_| 0);
    let search = |reached: &mut Vec<u32>, span: &[u32]| {
        let members = &members[span[0] as usize..span[1] as usize];
        reached.resize(members.len() + 1, 0);
        let mut end = 0;
        for &root in members.iter().filter(|&&v| marks[v as usize].load(Relaxed) != REACHED) {
            let first = end;
            marks[root as usize].store(REACHED, Relaxed);
            reached[end] = root;
            end += 1;
            let mut next = first;
            // In a dense community, a few rows reach all members.
            while next < end && end < members.len() {
                for &u in rows.neighbours(reached[next] as usize) {
                    // Written always and counted sometimes, as a branch here would be unpredictable.
                    let is_new = marks[u as usize].load(Relaxed) == labels[root as usize];
                    marks[select_unpredictable(is_new, u, root) as usize].store(REACHED, Relaxed);
                    reached[end] = u;
                    end += usize::from(is_new);
                }
                next += 1;
            }
            reached[first..end].iter().for_each(|&v| pieces[v as usize].store(root, Relaxed));
        }
    };
    starts.par_windows(2).for_each_init(Vec::new, search);
    plain(pieces)
}

#[test]
fn they_are_the_components_of_the_edges_within_communities() {
    use batchlayout_graph::primitives::first_in_component;
    use batchlayout_graph::{Graph, generate};
    let graph = generate::barabasi_albert(3000, 3, 1).unwrap();
    for count in [1, 2, 7, 3000] {
        let labels: Vec<u32> = (0..3000).map(|v| v % count).collect();
        let within = graph.edges().filter(|&(u, v)| labels[u as usize] == labels[v as usize]);
        let expected = first_in_component(Graph::from_edges(3000, within).unwrap().adjacency());
        assert_eq!(connected(graph.adjacency(), &labels, count as usize), expected);
    }
}
