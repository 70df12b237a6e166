//! Mean hops from 32 sources to the regions of a small world, with a bit for each source.
//!
//! In each step every vertex asks its neighbours which sources have reached them. A small world needs few steps.

use batchlayout_graph::Adjacency;
use batchlayout_graph::primitives::Grouping;
use rayon::prelude::*;

use super::{AT_ONCE, Lanes, Table};
use crate::control::Control;
use crate::parts::CHUNK;

/// A stray branch that is farther than this counts as this far.
const MOST_HOPS: usize = 48;
/// A small world has this many vertices, or half of all, within so many hops of a hub. No mesh grows so fast.
const BALL: usize = 50_000;
const BALL_HOPS: usize = 8;
/// A region's mean is that of up to this many members.
const SAMPLE: usize = 16;
const STEPS_IN_HOP: u16 = 1024;

/// Whether the rows have no lengths, and a search spreads through them quickly.
pub(crate) fn is_small_world(rows: Adjacency) -> bool {
    rows.values().is_none() && spreads_within(rows, BALL_HOPS)
}

/// Whether a search from a hub reaches a large ball in so many `hops`.
pub(crate) fn spreads_within(rows: Adjacency, hops: usize) -> bool {
    let n = rows.vertex_count();
    let sample = (0..n).step_by(n / 256 + 1);
    let Some(hub) = sample.max_by_key(|&v| rows.row(v).len()) else {
        return false;
    };
    let mut seen = vec![0u64; n.div_ceil(64)];
    seen[hub / 64] = 1 << (hub % 64);
    let mut reached = vec![hub as u32];
    let mut rim = 0..1;
    for _ in 0..hops {
        for place in rim.clone() {
            for &v in rows.neighbours(reached[place] as usize) {
                if seen[v as usize / 64] >> (v % 64) & 1 == 0 {
                    seen[v as usize / 64] |= 1 << (v % 64);
                    reached.push(v);
                }
            }
            if reached.len() >= BALL.min(n / 2) {
                return true;
            }
        }
        rim = rim.end..reached.len();
    }
    false
}

/// Measures the hops to each region from up to [`AT_ONCE`] sources. `None` if the run was stopped.
pub(crate) fn to_regions(
    rows: Adjacency,
    sources: &[u32],
    regions: &Grouping,
    control: &Control,
) -> Option<Table> {
    let sample = |region: usize| {
        let members = regions.members(region);
        members.iter().step_by(members.len().div_ceil(SAMPLE))
    };
    let mut reached = vec![0u32; rows.vertex_count()];
    for lane in 0..AT_ONCE {
        reached[sources[lane % sources.len()] as usize] |= 1 << lane;
    }
    let mut next = vec![0; reached.len()];
    // A vertex's hops are the number of steps in which it has yet to be reached.
    let mut sums = vec![Lanes([0; AT_ONCE]); regions.count()];
    let mut unfinished: Vec<bool> = vec![true; regions.count()];
    for _ in 0..MOST_HOPS {
        let each = (&mut sums, &mut unfinished).into_par_iter().enumerate().with_min_len(CHUNK / 4);
        each.filter(|(_, (_, is_unfinished))| **is_unfinished).for_each(|(region, (sums, is_unfinished))| {
            let missing = sample(region).map(|&v| !reached[v as usize]);
            *is_unfinished = control.simd.vectorise(
                #[inline(always)]
                || count_bits(missing, &mut sums.0),
            );
        });
        if !unfinished.contains(&true) {
            break;
        }
        if control.should_stop() {
            return None;
        }
        next.par_iter_mut().enumerate().with_min_len(2 * CHUNK).for_each(|(v, next)| {
            *next = reached[v];
            if *next != u32::MAX {
                *next = rows.neighbours(v).iter().fold(*next, |sources, &u| sources | reached[u as usize]);
            }
        });
        std::mem::swap(&mut reached, &mut next);
    }
    sums.par_iter_mut().enumerate().with_min_len(CHUNK).for_each(|(region, sums)| {
        let factor = STEPS_IN_HOP / sample(region).len() as u16;
        sums.0 = sums.0.map(|sum| sum * factor);
    });
    Some(Table { steps: sums, unit: 1.0 / f32::from(STEPS_IN_HOP) })
}

/// Adds each word's bits to their lanes, and says whether there were any.
#[inline(always)]
fn count_bits(words: impl Iterator<Item = u32>, sums: &mut [u16; AT_ONCE]) -> bool {
    let mut any = 0;
    for word in words {
        any |= word;
        for lane in 0..AT_ONCE {
            sums[lane] += (word >> lane & 1) as u16;
        }
    }
    any != 0
}

#[test]
fn the_means_are_those_that_searches_give() {
    use batchlayout_graph::generate::{barabasi_albert, grid};
    assert!(!is_small_world(grid(&[30, 30, 30]).unwrap().adjacency()));
    let options = crate::Options::new();
    for graph in [barabasi_albert(3000, 2, 1).unwrap(), barabasi_albert(500, 1, 1).unwrap()] {
        assert!(is_small_world(graph.adjacency()));
        let n = graph.vertex_count();
        let regions = Grouping::new((0..n as u32).map(|v| v / 13).collect(), n.div_ceil(13));
        let sources: Vec<u32> = (0..AT_ONCE as u32).map(|i| 471 - 9 * i).collect();
        let table = to_regions(
            graph.adjacency(),
            &sources,
            &regions,
            &Control::new(&options, crate::Method::Multilevel),
        )
        .unwrap();
        let mut paths = batchlayout_graph::ShortestPaths::new(graph.adjacency());
        for (lane, &source) in sources.iter().enumerate() {
            for (steps, hops) in table.steps.iter().zip(paths.from(source as usize).chunks(13)) {
                let mean = hops.iter().sum::<f32>() / hops.len() as f32;
                assert!((f32::from(steps.0[lane]) * table.unit / mean - 1.0).abs() < 0.016);
            }
        }
    }
}
