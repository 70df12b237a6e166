//! Stress at the best scale, which needs only the sums of the ratios drawn / hops and of their squares.
//!
//! 64 searches run at once, a bit each. Sources that lie near each other reach a vertex at nearly the same
//! time, so they share most of the work.

use batchlayout_graph::primitives::BitSearch;
use batchlayout_graph::{Graph, watch};
use rayon::prelude::*;

use crate::squared;

const AT_ONCE: usize = u64::BITS as usize;

/// The stress over the ordered pairs that start in `sources`, and the number of those pairs.
pub(crate) fn residual(graph: &Graph, points: &[[f64; 3]], sources: &[u32]) -> (f64, f64) {
    watch::expect(sources.len());
    let sums: Vec<[f64; 3]> = nearby_together(graph, sources)
        .par_chunks(AT_ONCE)
        .with_max_len(1)
        .map(|batch| search(graph, points, batch))
        .collect();
    let [pairs, ratios, squares] = [0, 1, 2].map(|k| sums.iter().fold(0.0, |total, sum| total + sum[k]));
    (if squares > 0.0 { (pairs - ratios * ratios / squares).max(0.0) } else { pairs }, pairs)
}

/// Orders the sources by growing a ball around one after another until it holds a batch of new ones.
fn nearby_together(graph: &Graph, sources: &[u32]) -> Vec<u32> {
    let n = graph.vertex_count();
    let mut waiting = vec![false; n];
    let mut ball_of = vec![u32::MAX; n];
    let mut order = Vec::new();
    sources.iter().for_each(|&s| waiting[s as usize] = true);
    for &centre in sources {
        if !waiting[centre as usize] {
            continue;
        }
        watch::checkpoint();
        let mut ball = std::collections::VecDeque::from([centre]);
        while let Some(u) = ball.pop_front() {
            if std::mem::take(&mut waiting[u as usize]) {
                order.push(u);
                if order.len() % AT_ONCE == 0 {
                    break;
                }
            }
            let row = graph.neighbours(u as usize).iter();
            ball.extend(row.filter(|&&v| std::mem::replace(&mut ball_of[v as usize], centre) != centre));
        }
    }
    order
}

/// The number of pairs, the sum of their ratios, and the sum of the ratios' squares.
fn search(graph: &Graph, points: &[[f64; 3]], sources: &[u32]) -> [f64; 3] {
    let origins: Vec<[f64; 3]> = sources.iter().map(|&s| points[s as usize]).collect();
    let mut search = BitSearch::<u64>::new(graph.adjacency(), sources);
    let mut hops = 0.0;
    let mut pairs = 0u64;
    let mut ratios = 0.0;
    let mut squares = 0.0;
    while let Some(reached) = search.advance() {
        watch::checkpoint();
        hops += 1.0;
        let mut lengths = 0.0;
        let mut squared_lengths = 0.0;
        for &(v, mut bits) in reached {
            while bits != 0 {
                let squared = squared(&origins[bits.trailing_zeros() as usize], &points[v as usize]);
                lengths += squared.sqrt();
                squared_lengths += squared;
                pairs += 1;
                bits &= bits - 1;
            }
        }
        ratios += lengths / hops;
        squares += squared_lengths / (hops * hops);
    }
    watch::advance(sources.len());
    [pairs as f64, ratios, squares]
}
