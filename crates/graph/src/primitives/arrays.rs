//! Parallel passes over arrays of whole numbers.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rayon::prelude::*;

/// Numbers in a task.
const CHUNK: usize = 1 << 12;

/// An array that tasks may scatter into.
pub fn atomics(count: usize, value: impl Fn(usize) -> u32 + Sync) -> Vec<AtomicU32> {
    (0..count).into_par_iter().with_min_len(CHUNK).map(|i| AtomicU32::new(value(i))).collect()
}

/// Reuses the memory of atomics as plain numbers, once the tasks are done.
pub fn plain(atomics: Vec<AtomicU32>) -> Vec<u32> {
    atomics.into_iter().map(AtomicU32::into_inner).collect()
}

/// The place of each number in a `permutation`.
pub fn inverse(permutation: &[u32]) -> Vec<u32> {
    let places = atomics(permutation.len(), |_| 0);
    let numbers = permutation.par_iter().enumerate().with_min_len(CHUNK);
    numbers.for_each(|(place, &number)| places[number as usize].store(place as u32, Relaxed));
    plain(places)
}

/// The item at each of `places`.
pub fn picked<T: Copy + Send + Sync>(items: &[T], places: &[u32]) -> Vec<T> {
    places.par_iter().with_min_len(CHUNK).map(|&place| items[place as usize]).collect()
}

/// Replaces each count with the sum of those before it, and returns the sum of all.
pub fn counts_to_starts<T>(counts: &mut [T]) -> T
where
    T: Copy + Default + Send + Sync + std::ops::AddAssign + std::iter::Sum,
{
    if counts.len() <= CHUNK {
        return accumulate(counts, T::default());
    }
    let mut bases: Vec<T> = counts.par_chunks(CHUNK).map(|chunk| chunk.iter().copied().sum()).collect();
    let total = accumulate(&mut bases, T::default());
    counts.par_chunks_mut(CHUNK).zip(bases).for_each(|(chunk, base)| {
        accumulate(chunk, base);
    });
    total
}

fn accumulate<T: Copy + std::ops::AddAssign>(counts: &mut [T], mut sum: T) -> T {
    for slot in counts {
        let count = *slot;
        *slot = sum;
        sum += count;
    }
    sum
}

#[test]
fn starts_are_the_running_sum() {
    for length in [0, 5, 3 * CHUNK + 1] {
        let mut counts: Vec<u64> = (0..length as u64).collect();
        let triangle = |k: u64| k * k.saturating_sub(1) / 2;
        assert_eq!(counts_to_starts(&mut counts), triangle(length as u64));
        assert!(counts.into_iter().eq((0..length as u64).map(triangle)));
    }
}
