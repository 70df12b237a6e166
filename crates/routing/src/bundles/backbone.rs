//! The greedy spanner: from the shortest link on, each either finds a fair path among those before it, or joins them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use batchlayout_graph::geometry::distance;
use batchlayout_graph::watch;
use rayon::prelude::*;

use crate::Point;

/// So many links search at once, in the backbone as it was before them.
const BATCH: usize = 256;
const PER_TASK: usize = 32;

struct Backbone<'a> {
    stops: &'a [Point],
    /// Each stop's neighbours, with their distances.
    links: Vec<Vec<(u32, f64)>>,
    stretch: f64,
}

/// What a search needs. Each stop has the number of the search that last reached it, its distance, and the stop before it.
#[derive(Default)]
struct Scratch {
    search: u32,
    reached: Vec<(u32, f64, u32)>,
    waiting: BinaryHeap<Reverse<(u64, u32)>>,
}

/// For each of the `pairs`, the stops from its first to its second.
pub(super) fn paths(stops: &[Point], pairs: &[[u32; 2]], stretch: f64) -> Vec<Vec<u32>> {
    let length = |pair: usize| distance(stops[pairs[pair][0] as usize], stops[pairs[pair][1] as usize]);
    let mut order: Vec<usize> = (0..pairs.len()).collect();
    order.sort_by_cached_key(|&pair| length(pair).to_bits());
    let mut backbone = Backbone { stops, links: vec![Vec::new(); stops.len()], stretch };
    let mut paths = vec![Vec::new(); pairs.len()];
    let mut scratch = Scratch::default();
    for batch in order.chunks(BATCH) {
        watch::checkpoint();
        let search = |scratch: &mut Scratch, &pair: &usize| backbone.path(pairs[pair], scratch);
        let found: Vec<_> =
            batch.par_iter().with_min_len(PER_TASK).map_init(Scratch::default, search).collect();
        for (&pair, found) in batch.iter().zip(found) {
            let [a, b] = pairs[pair];
            paths[pair] = found.or_else(|| backbone.path([a, b], &mut scratch)).unwrap_or_else(|| {
                backbone.links[a as usize].push((b, length(pair)));
                backbone.links[b as usize].push((a, length(pair)));
                vec![a, b]
            });
        }
    }
    paths
}

impl Backbone<'_> {
    /// The shortest, by A*; `None` if that is too long.
    fn path(&self, [first, last]: [u32; 2], scratch: &mut Scratch) -> Option<Vec<u32>> {
        let left = |stop: u32| distance(self.stops[stop as usize], self.stops[last as usize]);
        let longest = self.stretch * left(first);
        let Scratch { search, reached, waiting } = scratch;
        *search += 1;
        reached.resize(self.stops.len(), (0, 0.0, 0));
        reached[first as usize] = (*search, 0.0, first);
        waiting.clear();
        // Lengths are not negative, so they sort as their bits do.
        waiting.push(Reverse((left(first).to_bits(), first)));
        while let Some(Reverse((estimate, stop))) = waiting.pop() {
            let so_far = reached[stop as usize].1;
            if stop == last {
                let back =
                    std::iter::successors(Some(last), |&own| (own != first).then(|| reached[own as usize].2));
                let mut path: Vec<u32> = back.collect();
                path.reverse();
                return Some(path);
            }
            if estimate > (so_far + left(stop)).to_bits() {
                continue;
            }
            for &(next, length) in &self.links[stop as usize] {
                let (known, through) = (reached[next as usize], so_far + length);
                if (known.0 != *search || through < known.1) && through + left(next) <= longest {
                    reached[next as usize] = (*search, through, stop);
                    waiting.push(Reverse(((through + left(next)).to_bits(), next)));
                }
            }
        }
        None
    }
}
