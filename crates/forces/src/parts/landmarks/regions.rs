//! A small graph with about the distances of a large one.
//!
//! Each region gets a centre. Two adjacent regions are as far apart as their centres, by the shortest way across their
//! border. That takes one search within each region, so the regions are independent.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use batchlayout_graph::Adjacency;
use batchlayout_graph::primitives::{Grouping, Rows, Tally, atomics, plain};
use rayon::prelude::*;

const UNSEEN: u32 = u32::MAX;
const REGIONS_PER_TASK: usize = 32;

/// The regions are connected, and the values of `lengths` and of the result are lengths.
pub(crate) fn graph_of(lengths: Adjacency, regions: &Grouping, centres: &[u32]) -> Rows {
    let depths = atomics(lengths.vertex_count(), |_| UNSEEN);
    let each = centres.par_iter().with_min_len(REGIONS_PER_TASK);
    each.for_each_init(Vec::new, |queue, &centre| search_region(lengths, regions, centre, &depths, queue));
    let depths = plain(depths);

    Rows::in_parts(regions.count(), |(tally, ways): &mut (Tally, Vec<(u32, f32)>), range, part| {
        for region in range {
            ways.clear();
            for &v in regions.members(region) {
                let depth = f32::from_bits(depths[v as usize]);
                for (entry, &u) in lengths.row(v as usize).zip(lengths.neighbours(v as usize)) {
                    let other = regions.parents[u as usize];
                    if other as usize != region {
                        ways.push((other, depth + f32::from_bits(depths[u as usize]) + lengths.value(entry)));
                    }
                }
            }
            let shorter = |known: f32, length: f32| if known == 0.0 { length } else { known.min(length) };
            part.push_row(tally.folds(ways.len().min(regions.count()), ways.iter().copied(), shorter));
        }
    })
}

/// Sets `depths` to the bits of each member's distance from `centre`, along a path of the fewest edges.
fn search_region(
    lengths: Adjacency,
    regions: &Grouping,
    centre: u32,
    depths: &[AtomicU32],
    queue: &mut Vec<u32>,
) {
    let region = regions.parents[centre as usize];
    let size = regions.members(region as usize).len();
    depths[centre as usize].store(0, Relaxed);
    queue.clear();
    queue.push(centre);
    let mut head = 0;
    while head < queue.len() && queue.len() < size {
        let v = queue[head] as usize;
        let depth = f32::from_bits(depths[v].load(Relaxed));
        for (entry, &u) in lengths.row(v).zip(lengths.neighbours(v)) {
            if regions.parents[u as usize] == region && depths[u as usize].load(Relaxed) == UNSEEN {
                depths[u as usize].store((depth + lengths.value(entry)).to_bits(), Relaxed);
                queue.push(u);
            }
        }
        head += 1;
    }
}

#[test]
fn the_tiles_of_a_grid_are_as_far_apart_as_their_centres() {
    let graph = batchlayout_graph::generate::grid(&[30, 30]).unwrap();
    let regions = Grouping::new((0..900).map(|v| v / 150 * 10 + v % 30 / 3).collect(), 60);
    let centres: Vec<u32> = (0..60).map(|tile| regions.members(tile)[7]).collect();
    let tiles = graph_of(graph.adjacency(), &regions, &centres);
    let mut in_full = batchlayout_graph::ShortestPaths::new(graph.adjacency());
    let mut in_tiles = batchlayout_graph::ShortestPaths::new(tiles.view());
    for (tile, &centre) in centres.iter().enumerate() {
        let expected = batchlayout_graph::primitives::picked(in_full.from(centre as usize), &centres);
        assert_eq!(in_tiles.from(tile), expected);
    }
}
