//! Hops from 32 sources at once. In a small world a few sweeps over the edges do the work of 32 searches.

use batchlayout_graph::Adjacency;
use batchlayout_graph::internal::BitSearch;

pub(super) const AT_ONCE: usize = u32::BITS as usize;
/// The bits in a count of hops.
const BITS: usize = 5;

/// Whether the rows have no lengths and all lie so near vertex 0 that any two are under `2^BITS` hops apart.
pub(super) fn is_small_world(rows: Adjacency) -> bool {
    if rows.values().is_some() {
        return false;
    }
    let mut search = BitSearch::<u32>::new(rows, &[0]);
    let mut reached = 1;
    for _ in 1..1 << (BITS - 1) {
        let Some(frontier) = search.advance() else { break };
        reached += frontier.len();
    }
    reached == rows.vertex_count()
}

/// For each vertex, bit `i` of word `k` is bit `k` of its hops from source `i`.
pub(super) struct Hops(Vec<[u32; BITS]>);

impl Hops {
    /// The rows must be a small world.
    pub fn sweep(rows: Adjacency, sources: &[u32]) -> Self {
        let mut words = vec![[0; BITS]; rows.vertex_count()];
        let mut search = BitSearch::<u32>::new(rows, sources);
        let mut hops = 0;
        while let Some(reached) = search.advance() {
            hops += 1;
            for &(v, sources) in reached {
                for k in (0..BITS).filter(|k| hops >> k & 1 == 1) {
                    words[v as usize][k] |= sources;
                }
            }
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
