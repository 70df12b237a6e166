//! Slices, in pieces and in order.

use std::cmp::Ordering;
use std::slice::{ChunkBy, ChunkByMut, Chunks, ChunksMut, Windows};

use crate::iter::Serial;

pub trait ParallelSlice<T>: AsRef<[T]> + AsMut<[T]> {
    fn par_chunks(&self, size: usize) -> Serial<Chunks<'_, T>> {
        Serial(self.as_ref().chunks(size))
    }

    fn par_chunks_mut(&mut self, size: usize) -> Serial<ChunksMut<'_, T>> {
        Serial(self.as_mut().chunks_mut(size))
    }

    fn par_windows(&self, size: usize) -> Serial<Windows<'_, T>> {
        Serial(self.as_ref().windows(size))
    }

    fn par_chunk_by<F: FnMut(&T, &T) -> bool>(&self, are_alike: F) -> Serial<ChunkBy<'_, T, F>> {
        Serial(self.as_ref().chunk_by(are_alike))
    }

    fn par_chunk_by_mut<F: FnMut(&T, &T) -> bool>(&mut self, are_alike: F) -> Serial<ChunkByMut<'_, T, F>> {
        Serial(self.as_mut().chunk_by_mut(are_alike))
    }

    fn par_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        self.as_mut().sort_by(compare);
    }

    fn par_sort_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.as_mut().sort_by_key(key);
    }

    fn par_sort_unstable(&mut self)
    where
        T: Ord,
    {
        self.as_mut().sort_unstable();
    }

    /// rayon leaves equal items in another order, so callers must have none that can be told apart.
    fn par_sort_unstable_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        self.as_mut().sort_unstable_by(compare);
    }

    /// Equal keys may end in any order here too.
    fn par_sort_unstable_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.as_mut().sort_unstable_by_key(key);
    }
}

impl<T> ParallelSlice<T> for [T] {}
