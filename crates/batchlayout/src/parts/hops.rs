//! Hops from 32 sources at once, a bit each. In a small world a few sweeps over the edges then do the work
//! of 32 searches.

use batchlayout_graph::Adjacency;
use rayon::prelude::*;

use crate::point::CHUNK;

pub(super) const AT_ONCE: usize = u32::BITS as usize;
/// The bits in a count of hops.
const BITS: usize = 5;

/// Whether the rows have no lengths and all lie so near vertex 0 that any two are under `2^BITS` hops apart.
pub(super) fn is_small_world(rows: Adjacency) -> bool {
    if rows.values().is_some() {
        return false;
    }
    let (mut seen, mut reached, mut head) = (vec![false; rows.vertex_count()], vec![0], 0);
    seen[0] = true;
    for _ in 1..1 << (BITS - 1) {
        for place in std::mem::replace(&mut head, reached.len())..head {
            let row = rows.neighbours(reached[place] as usize);
            reached.extend(row.iter().filter(|&&v| !std::mem::replace(&mut seen[v as usize], true)));
        }
    }
    reached.len() == seen.len()
}

/// For each vertex, bit `i` of word `k` is bit `k` of its hops from source `i`.
pub(super) struct Hops(Vec<[u32; BITS]>);

impl Hops {
    /// The rows must be a small world.
    pub fn sweep(rows: Adjacency, sources: &[u32]) -> Self {
        let (n, all) = (rows.vertex_count(), u32::MAX >> (AT_ONCE - sources.len()));
        let (mut seen, mut words) = (vec![0u32; n], vec![[0; BITS]; n]);
        sources.iter().enumerate().for_each(|(i, &source)| seen[source as usize] |= 1 << i);
        let mut next = seen.clone();
        for hops in 1..1 << BITS {
            let visit = |(v, (next, words)): (usize, (&mut u32, &mut [u32; BITS]))| {
                *next = seen[v];
                if *next != all {
                    *next = rows.neighbours(v).iter().fold(*next, |bits, &u| bits | seen[u as usize]);
                    (0..BITS).filter(|k| hops >> k & 1 == 1).for_each(|k| words[k] |= *next & !seen[v]);
                }
                *next == all
            };
            let places = next.par_iter_mut().zip(&mut words).enumerate().with_min_len(CHUNK);
            if places.map(visit).reduce(|| true, |a, b| a & b) {
                break;
            }
            std::mem::swap(&mut seen, &mut next);
        }
        Self(words)
    }

    pub fn from(&self, source: usize) -> Vec<f32> {
        self.0
            .iter()
            .map(|words| (0..BITS).map(|k| (words[k] >> source & 1) << k).sum::<u32>() as i32 as f32)
            .collect()
    }
}

#[test]
fn sweeps_give_the_distances_that_searches_do() {
    use batchlayout_graph::generate::{barabasi_albert, grid};
    assert!(!is_small_world(grid(&[17]).unwrap().adjacency()));
    for graph in
        [barabasi_albert(3000, 2, 1).unwrap(), barabasi_albert(500, 1, 1).unwrap(), grid(&[8, 9]).unwrap()]
    {
        assert!(is_small_world(graph.adjacency()));
        for count in [1, 5, AT_ONCE as u32] {
            let sources: Vec<u32> = (0..count).map(|i| 71 - 2 * i).collect();
            let hops = Hops::sweep(graph.adjacency(), &sources);
            for (i, &source) in sources.iter().enumerate() {
                assert_eq!(
                    hops.from(i),
                    batchlayout_graph::ShortestPaths::new(graph.adjacency()).from(source as usize)
                );
            }
        }
    }
}
