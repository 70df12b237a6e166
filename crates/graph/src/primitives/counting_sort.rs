//! The stable counting sort, in O(items + keys).

use std::ops::AddAssign;

use rayon::prelude::*;

use super::pieces;

const FEWEST_IN_PARALLEL: usize = 1 << 15;
/// The tasks that deal, and at least half as many buckets.
const TASKS: usize = 128;

/// Puts each `(key, item)` of `keyed` into `sorted`, by rising key and otherwise in order.
///
/// `ends` has a zero for each key, and is left holding where each key's run ends.
#[inline]
pub fn counting_sort<T, Count>(
    keyed: impl Iterator<Item = (usize, T)> + Clone,
    ends: &mut [Count],
    sorted: &mut [T],
) where
    Count: Copy + AddAssign + From<u8> + Into<u64>,
{
    for (key, _) in keyed.clone() {
        ends[key] += Count::from(1);
    }
    // Each count becomes its run's start, which then advances to its end.
    let mut start = Count::from(0);
    for cursor in ends.iter_mut() {
        let count = *cursor;
        *cursor = start;
        start += count;
    }
    for (key, item) in keyed {
        sorted[ends[key].into() as usize] = item;
        ends[key] += Count::from(1);
    }
}

/// `0..count` sorted by a `key` below `keys`; and where each key's run starts, followed by `count`.
///
/// Many items are first dealt into buckets of consecutive keys, which are then sorted in cache; both in parallel.
pub fn sorted_by_key(count: usize, keys: usize, key: impl Fn(usize) -> usize + Sync) -> (Vec<u32>, Vec<u32>) {
    let mut order = vec![0; count];
    let mut starts = vec![0u32; keys + 1];
    if count < FEWEST_IN_PARALLEL {
        counting_sort((0..count).map(|item| (key(item), item as u32)), &mut starts[1..], &mut order);
        return (order, starts);
    }
    let shift = keys.div_ceil(TASKS).next_power_of_two().ilog2();
    let bucket_count = keys.div_ceil(1 << shift);
    let per_task = count.div_ceil(TASKS);
    let deal = |first: usize| {
        let items = first..count.min(first + per_task);
        let mut dealt = vec![[0; 2]; items.len()];
        let mut starts = vec![0u32; bucket_count + 1];
        let keyed = items.map(|item| (key(item) >> shift, [key(item) as u32, item as u32]));
        counting_sort(keyed, &mut starts[1..], &mut dealt);
        (dealt, starts)
    };
    let hands: Vec<_> = (0..count).into_par_iter().step_by(per_task).map(deal).collect();
    let before = |bucket: usize| hands.iter().map(|(_, starts)| starts[bucket]).sum::<u32>();
    let places =
        pieces(&mut order, (0..bucket_count).map(|bucket| (before(bucket + 1) - before(bucket)) as usize));
    starts[1..].par_chunks_mut(1 << shift).zip(places).enumerate().for_each(|(bucket, (ends, place))| {
        let items = hands
            .iter()
            .flat_map(|(dealt, starts)| &dealt[starts[bucket] as usize..starts[bucket + 1] as usize]);
        counting_sort(items.map(|&[key, item]| (key as usize - (bucket << shift), item)), ends, place);
        let base = before(bucket);
        for end in ends {
            *end += base;
        }
    });
    (order, starts)
}

#[test]
fn it_agrees_with_the_standard_stable_sort() {
    let mut random = crate::Random::new(1, 0);
    for (count, keys) in [(0, 0), (0, 3), (1, 1), (500, 7), (20, 300), (40_000, 3), (40_000, 700)] {
        let key_of: Vec<usize> = (0..count).map(|_| random.below(keys)).collect();
        let mut expected: Vec<u32> = (0..count as u32).collect();
        expected.sort_by_key(|&item| key_of[item as usize]);
        let below = |key: usize| key_of.iter().filter(|&&other| other < key).count() as u32;
        let starts = (0..=keys).map(below).collect();
        assert_eq!(sorted_by_key(count, keys, |item| key_of[item]), (expected, starts));
    }
}
