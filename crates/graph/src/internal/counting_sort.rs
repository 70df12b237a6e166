//! The stable counting sort, in O(items + keys).

use std::ops::AddAssign;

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
pub fn sorted_by_key(count: usize, keys: usize, key: impl Fn(usize) -> usize) -> (Vec<u32>, Vec<u32>) {
    let mut order = vec![0; count];
    let mut starts = vec![0u32; keys + 1];
    counting_sort((0..count).map(|item| (key(item), item as u32)), &mut starts[1..], &mut order);
    (order, starts)
}

#[test]
fn it_agrees_with_the_standard_stable_sort() {
    let mut random = crate::Random::new(1, 0);
    for (count, keys) in [(0, 0), (0, 3), (1, 1), (500, 7), (20, 300)] {
        let key_of: Vec<usize> = (0..count).map(|_| random.below(keys)).collect();
        let mut expected: Vec<u32> = (0..count as u32).collect();
        expected.sort_by_key(|&item| key_of[item as usize]);
        let below = |key: usize| key_of.iter().filter(|&&other| other < key).count() as u32;
        let starts = (0..=keys).map(below).collect();
        assert_eq!(sorted_by_key(count, keys, |item| key_of[item]), (expected, starts));
    }
}
