//! Sorting points along a curve.
//!
//! A key is a place on the curve above the point's index. Keys are distinct, so there is one sorted order however
//! the work is shared. Each task spreads its keys over buckets by their first bits; each bucket is then
//! gathered from all tasks and sorted.

use std::ops::Range;

use batchlayout_graph::primitives::counting_sort;
use batchlayout_kernels::Simd;
use rayon::prelude::*;

use crate::bounds::Bounds;
use crate::cell::LEAF;
use crate::grid::{Curve, Grid, RUN};

pub(crate) const POINTS_PER_TASK: usize = 1024;
/// More buckets make each quicker to sort, until their counters leave the cache. A task has no more counters than keys.
const MAX_BUCKET_BITS: u32 = 16;
/// A bucket this large means that a few outliers have stretched the grid.
const CROWDED_BUCKET: usize = 1 << 15;

#[derive(Debug, Default)]
pub(crate) struct CurveOrder {
    curve: Curve,
    keys: Vec<u64>,
    index_bits: u32,
}

impl CurveOrder {
    pub fn new(curve: Curve) -> Self {
        Self { curve, ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    /// The point that comes at `rank`.
    #[inline]
    pub fn index(&self, rank: usize) -> usize {
        (self.keys[rank] & ((1 << self.index_bits) - 1)) as usize
    }

    /// On the Morton curve: where each of the `2^D` children of the smallest cell around `ranks` starts, and
    /// where the last ends.
    #[inline(always)]
    pub fn split<const D: usize>(&self, ranks: &Range<usize>) -> [usize; 9] {
        let keys = &self.keys[ranks.clone()];
        let differing = (keys[0] ^ keys[keys.len() - 1]) >> self.index_bits << self.index_bits;
        let shift = 64u32.saturating_sub((differing.leading_zeros() / D as u32 + 1) * D as u32);
        let mut borders = [ranks.end; 9];
        borders[0] = ranks.start;
        for child in 1..1 << D {
            let before = if differing == 0 {
                // Below the grid's resolution, equal shares cap the depth.
                (keys.len() * child) >> D
            } else {
                keys.partition_point(|key| (key >> shift) as usize & ((1 << D) - 1) < child)
            };
            borders[child] = ranks.start + before;
        }
        borders
    }

    /// `spread` is room for a key for each point.
    pub fn sort<const D: usize>(&mut self, simd: Simd, positions: &[[f32; D]], spread: &mut [u64]) {
        let n = positions.len();
        let index_bits = n.max(2).ilog2() + 1;
        let per_task = n.div_ceil(rayon::current_num_threads()).max(POINTS_PER_TASK);
        let bucket_bits = per_task.min(n).max(2).ilog2().clamp(1, MAX_BUCKET_BITS);
        self.index_bits = index_bits;
        self.keys.resize(n, 0);
        let grid = Grid::new(self.curve, bounds(simd, positions, per_task), index_bits);

        let tasks = self.keys.par_chunks_mut(per_task).zip(spread.par_chunks_mut(per_task)).enumerate();
        let starts = tasks.map(|(task, (keys, spread))| {
            make_keys(simd, &grid, positions, task * per_task, keys);
            let mut starts = vec![0u32; (1 << bucket_bits) + 1];
            counting_sort(
                keys.iter().map(|&key| (bucket_of(key, bucket_bits), key)),
                &mut starts[1..],
                spread,
            );
            starts
        });
        let starts = starts.collect();
        let buckets = Buckets { simd, positions, spread, starts, per_task, bucket_bits, index_bits };
        buckets.sort_into(0..1 << bucket_bits, &mut self.keys);
    }
}

fn bounds<const D: usize>(simd: Simd, positions: &[[f32; D]], per_task: usize) -> Bounds {
    let parts: Vec<Bounds> =
        positions.par_chunks(per_task).map(|points| Bounds::of(simd, points.iter().copied())).collect();
    Bounds::of(simd, parts.iter().flat_map(|part| [part.low, part.high]).map(|[x, y, z, _]| [x, y, z]))
}

/// The keys of the points from `first` on.
fn make_keys<const D: usize>(
    simd: Simd,
    grid: &Grid<D>,
    positions: &[[f32; D]],
    first: usize,
    keys: &mut [u64],
) {
    simd.vectorise(
        #[inline(always)]
        || {
            for (start, keys) in (first..).step_by(RUN).zip(keys.chunks_mut(RUN)) {
                let codes = grid.codes(&positions[start..]);
                for i in 0..keys.len().min(RUN) {
                    keys[i] = codes[i] | (start + i) as u64;
                }
            }
        },
    );
}

#[inline(always)]
fn bucket_of(key: u64, bucket_bits: u32) -> usize {
    (key >> (64 - bucket_bits)) as usize
}

/// The keys once each task has spread its own over the buckets.
struct Buckets<'a, const D: usize> {
    simd: Simd,
    positions: &'a [[f32; D]],
    /// Task by task, and within a task bucket by bucket.
    spread: &'a [u64],
    /// For each task, where each of its buckets starts, and where the last ends.
    starts: Vec<Vec<u32>>,
    per_task: usize,
    bucket_bits: u32,
    index_bits: u32,
}

impl<const D: usize> Buckets<'_, D> {
    /// Halves `buckets` until their keys are few enough for one task.
    fn sort_into(&self, buckets: Range<usize>, keys: &mut [u64]) {
        if keys.is_empty() {
            return;
        }
        if keys.len() <= (self.per_task / 4).max(POINTS_PER_TASK) || buckets.len() == 1 {
            let ends = self.gather(buckets, keys);
            sort_each(keys, &ends);
            order_ties(self.simd, keys, self.positions, self.index_bits);
            return;
        }
        let middle = buckets.start + buckets.len() / 2;
        let (left, right) = keys.split_at_mut(self.keys_before(middle) - self.keys_before(buckets.start));
        rayon::join(
            || self.sort_into(buckets.start..middle, left),
            || self.sort_into(middle..buckets.end, right),
        );
    }

    fn keys_before(&self, bucket: usize) -> usize {
        self.starts.iter().map(|starts| starts[bucket] as usize).sum()
    }

    /// Brings each bucket's keys together, and returns where each bucket ends.
    fn gather(&self, buckets: Range<usize>, keys: &mut [u64]) -> Vec<u32> {
        let mut cursors = vec![0u32; buckets.len()];
        for starts in self.starts.iter().map(|starts| &starts[buckets.clone()]) {
            for (cursor, start) in cursors.iter_mut().zip(starts) {
                *cursor += start - starts[0];
            }
        }
        // Key by key, since with many tasks most of a bucket's pieces are empty.
        for (starts, spread) in self.starts.iter().zip(self.spread.chunks(self.per_task)) {
            for &key in &spread[starts[buckets.start] as usize..starts[buckets.end] as usize] {
                let cursor = &mut cursors[bucket_of(key, self.bucket_bits) - buckets.start];
                keys[*cursor as usize] = key;
                *cursor += 1;
            }
        }
        cursors
    }
}

fn sort_each(keys: &mut [u64], ends: &[u32]) {
    let mut start = 0;
    for end in ends.iter().map(|&end| end as usize) {
        let bucket = &mut keys[start..end];
        if bucket.len() > CROWDED_BUCKET {
            bucket.par_sort_unstable();
        } else {
            bucket.sort_unstable();
        }
        start = end;
    }
}

/// Orders each long run of equal codes on a grid of its own, so that its equal shares are compact.
/// Without this, one far outlier would make the walk quadratic.
fn order_ties<const D: usize>(simd: Simd, keys: &mut [u64], positions: &[[f32; D]], index_bits: u32) {
    if !keys.windows(LEAF + 1).any(|run| (run[0] ^ run[LEAF]) >> index_bits == 0) {
        return;
    }
    let position = |key: &u64| positions[(key & ((1 << index_bits) - 1)) as usize];
    for run in keys.chunk_by_mut(|a, b| (a ^ b) >> index_bits == 0).filter(|run| run.len() > LEAF) {
        let points: Vec<[f32; D]> = run.iter().map(position).collect();
        let grid = Grid::new(Curve::Morton, Bounds::of(simd, points.iter().copied()), 0);
        let codes = points.chunks(RUN).flat_map(|points| grid.codes(points));
        let mut coded: Vec<(u64, u64)> = codes.zip(run.iter().copied()).collect();
        coded.sort_unstable();
        for (key, (_, sorted)) in run.iter_mut().zip(coded) {
            *key = sorted;
        }
    }
}
