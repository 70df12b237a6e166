//! Renumbering labels.

use std::cmp::Reverse;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use batchlayout_graph::primitives::{atomics, plain};
use rayon::prelude::*;

use crate::network::CHUNK;

/// Renumbers labels below `bound` from 0 without gaps, keeping their order, and returns how many there are.
pub(crate) fn close_gaps(labels: &mut [u32], bound: usize) -> usize {
    let numbers = atomics(bound, |_| 0);
    labels.par_iter().with_min_len(CHUNK).for_each(|&label| mark(&numbers[label as usize], 1));
    let mut numbers = plain(numbers);
    let count = batchlayout_graph::primitives::counts_to_starts(&mut numbers);
    labels.par_iter_mut().with_min_len(CHUNK).for_each(|label| *label = numbers[*label as usize]);
    count as usize
}

/// For each of `count` parts, the community that all its vertices share.
pub(crate) fn inherited(communities: &[u32], parts: &[u32], count: usize) -> Vec<u32> {
    let shared = atomics(count, |_| 0);
    let pairs = parts.par_iter().zip(communities).with_min_len(CHUNK);
    pairs.for_each(|(&part, &community)| mark(&shared[part as usize], community));
    plain(shared)
}

/// Counts the communities, if their labels have no gaps.
pub(crate) fn count(labels: &[u32]) -> usize {
    labels.par_iter().with_min_len(CHUNK).max().map_or(0, |&last| last as usize + 1)
}

/// Writing only what is new keeps threads from taking a cache line from each other.
fn mark(place: &AtomicU32, value: u32) {
    if place.load(Relaxed) != value {
        place.store(value, Relaxed);
    }
}

/// Renumbers labels that have no gaps by falling size, and then by their first vertex. Returns how many there are.
pub(crate) fn largest_first(labels: &mut [u32]) -> usize {
    let count = count(labels);
    let sizes = atomics(count, |_| 0);
    let firsts = atomics(count, |_| u32::MAX);
    labels.par_iter().enumerate().with_min_len(CHUNK).for_each(|(v, &label)| {
        sizes[label as usize].fetch_add(1, Relaxed);
        if firsts[label as usize].load(Relaxed) > v as u32 {
            firsts[label as usize].fetch_min(v as u32, Relaxed);
        }
    });
    let mut ranked: Vec<usize> = (0..count).collect();
    ranked.par_sort_unstable_by_key(|&label| {
        (Reverse(sizes[label].load(Relaxed)), firsts[label].load(Relaxed))
    });
    let mut numbers = vec![0; count];
    for (label, number) in ranked.into_iter().zip(0..) {
        numbers[label] = number;
    }
    labels.par_iter_mut().with_min_len(CHUNK).for_each(|label| *label = numbers[*label as usize]);
    count
}
