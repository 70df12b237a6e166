//! How many hops lie between two vertices. A search from both ends meets after a small part of the graph.

use batchlayout_graph::Adjacency;
use hashbrown::HashMap;

/// `None` if they are more than `most` apart.
pub(super) fn hops_between(rows: Adjacency, ends: [u32; 2], most: usize) -> Option<usize> {
    if ends[0] == ends[1] {
        return Some(0);
    }
    // The end from which each vertex was reached.
    let mut sides: HashMap<u32, u8> = HashMap::with_capacity(800);
    sides.extend(ends.into_iter().zip(0..));
    let mut rims = ends.map(|end| vec![end]);
    let cost = |rim: &[u32]| rim.iter().map(|&v| rows.row(v as usize).len()).sum::<usize>();
    for hops in 1..=most {
        let side = u8::from(cost(&rims[1]) < cost(&rims[0]));
        let mut next = Vec::new();
        for &v in rims[usize::from(side)].iter().flat_map(|&u| rows.neighbours(u as usize)) {
            let reached_from = *sides.entry(v).or_insert_with(|| {
                next.push(v);
                side
            });
            if reached_from != side {
                return Some(hops);
            }
        }
        rims[usize::from(side)] = next;
    }
    None
}

#[test]
fn it_agrees_with_a_search_from_one_end() {
    use batchlayout_graph::generate::{barabasi_albert, grid};
    for graph in [barabasi_albert(300, 2, 1).unwrap(), grid(&[9, 11]).unwrap()] {
        let mut paths = batchlayout_graph::ShortestPaths::new(graph.adjacency());
        for (v, &hops) in (0..).zip(paths.from(70)) {
            let expected = Some(hops as usize).filter(|&hops| hops <= 4);
            assert_eq!(hops_between(graph.adjacency(), [70, v], 4), expected);
        }
    }
}
