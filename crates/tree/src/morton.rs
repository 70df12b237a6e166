//! Sorting points along the Z curve.
//!
//! A key is a Morton code above the point's index. Keys are distinct, so there is one sorted order however
//! the work is shared. Each task spreads its keys over buckets by their first bits; each bucket is then
//! gathered from all tasks and sorted.

use std::ops::Range;

use batchlayout_kernels::{Simd, Source};
use rayon::prelude::*;

use crate::bounds::Bounds;
use crate::build::LEAF;

pub(crate) const POINTS_PER_TASK: usize = 1024;
/// More buckets make each quicker to sort, until their counters leave the cache.
const MAX_BUCKET_BITS: u32 = 16;
/// A bucket this large means that a few outliers have stretched the grid.
const CROWDED_BUCKET: usize = 1 << 15;

#[derive(Debug, Default)]
pub(crate) struct MortonOrder {
    keys: Vec<u64>,
    index_bits: u32,
}

/// Maps the points of a box to keys.
struct Grid<const D: usize> {
    origin: [f32; D],
    scale: f32,
    last: f32,
    shift: u32,
}

impl<const D: usize> Grid<D> {
    fn new(bounds: Bounds, index_bits: u32) -> Self {
        let bits = ((64 - index_bits) / D as u32).min(21);
        let last = ((1 << bits) - 1) as f32;
        Self {
            origin: std::array::from_fn(|axis| bounds.low.as_array()[axis]),
            scale: (last / bounds.width::<D>()).min(f32::MAX),
            last,
            shift: 64 - bits * D as u32,
        }
    }

    /// The code, in the highest bits.
    #[inline(always)]
    fn code(&self, point: &[f32; D]) -> u64 {
        const ROUNDER: f32 = (1 << 23) as f32;
        let mut code = 0;
        for axis in 0..D {
            // Adding 2^23 leaves the integer in the low bits, and vectorises where `as` does not.
            let cell = ((point[axis] - self.origin[axis]) * self.scale).min(self.last) + ROUNDER;
            code |= interleaved::<D>(u64::from(cell.to_bits() & 0x1f_ffff)) << axis;
        }
        code << self.shift
    }
}

/// Puts `D - 1` zeros between the bits of a 21-bit number.
#[inline(always)]
fn interleaved<const D: usize>(mut x: u64) -> u64 {
    const MASKS: [[u64; 5]; 2] = [
        [
            0x0000_ffff_0000_ffff,
            0x00ff_00ff_00ff_00ff,
            0x0f0f_0f0f_0f0f_0f0f,
            0x3333_3333_3333_3333,
            0x5555_5555_5555_5555,
        ],
        [
            0x001f_0000_0000_ffff,
            0x001f_0000_ff00_00ff,
            0x100f_00f0_0f00_f00f,
            0x10c3_0c30_c30c_30c3,
            0x1249_2492_4924_9249,
        ],
    ];
    for step in 0..5 {
        x = (x | x << ((16 >> step) * (D - 1))) & MASKS[D - 2][step];
    }
    x
}

impl MortonOrder {
    pub fn len(&self) -> usize {
        self.keys.len()
    }

    /// The point that comes at `rank`.
    #[inline]
    pub fn index(&self, rank: usize) -> usize {
        (self.keys[rank] & ((1 << self.index_bits) - 1)) as usize
    }

    /// Where each of the `2^D` children of the smallest cell around `ranks` ends.
    #[inline]
    pub fn split<const D: usize>(&self, ranks: &Range<usize>) -> [usize; 8] {
        let keys = &self.keys[ranks.clone()];
        let differing = (keys[0] ^ keys[keys.len() - 1]) >> self.index_bits << self.index_bits;
        let mut ends = [ranks.end; 8];
        let shift = 64u32.saturating_sub((differing.leading_zeros() / D as u32 + 1) * D as u32);
        for child in 0..(1 << D) - 1 {
            ends[child] = ranks.start
                + match differing {
                    // Below the grid's resolution, equal shares cap the depth.
                    0 => (keys.len() * (child + 1)) >> D,
                    _ => keys.partition_point(|key| (key >> shift) as usize & ((1 << D) - 1) <= child),
                };
        }
        ends
    }

    /// `spread` is room for a key for each point.
    pub fn sort<const D: usize>(&mut self, simd: Simd, positions: &[[f32; D]], spread: &mut [u64]) {
        let n = positions.len();
        self.index_bits = n.max(2).ilog2() + 1;
        self.keys.resize(n, 0);
        let index_bits = self.index_bits;
        let per_task = n.div_ceil(rayon::current_num_threads()).max(POINTS_PER_TASK);
        let bounds = (positions.par_chunks(per_task))
            .map(|points| Bounds::around(points.iter().map(|&point| Source::new(point, 0.0))))
            .reduce(|| Bounds::EMPTY, Bounds::union);
        let grid = Grid::new(bounds, index_bits);
        let bucket_bits = index_bits.saturating_sub(3).clamp(1, MAX_BUCKET_BITS);

        let starts: Vec<Vec<u32>> = (self.keys.par_chunks_mut(per_task).zip(spread.par_chunks_mut(per_task)))
            .zip(positions.par_chunks(per_task).enumerate())
            .map(|((keys, spread), (task, points))| {
                simd.vectorise(
                    #[inline(always)]
                    || {
                        for i in 0..keys.len().min(points.len()) {
                            keys[i] = grid.code(&points[i]) | (task * per_task + i) as u64;
                        }
                    },
                );
                spread_over_buckets(keys, spread, bucket_bits)
            })
            .collect();

        let before = |bucket: usize| starts.iter().map(|starts| starts[bucket] as usize).sum::<usize>();
        let gather = |buckets: Range<usize>, keys: &mut [u64]| {
            let mut cursors = vec![0u32; buckets.len()];
            for starts in starts.iter().map(|starts| &starts[buckets.clone()]) {
                cursors.iter_mut().zip(starts).for_each(|(cursor, start)| *cursor += start - starts[0]);
            }
            // Key by key, since with many tasks most of a bucket's pieces are empty.
            for (starts, spread) in starts.iter().zip(spread.chunks(per_task)) {
                for &key in &spread[starts[buckets.start] as usize..starts[buckets.end] as usize] {
                    let cursor = &mut cursors[(key >> (64 - bucket_bits)) as usize - buckets.start];
                    keys[*cursor as usize] = key;
                    *cursor += 1;
                }
            }
            let mut start = 0;
            for end in cursors.into_iter().map(|end| end as usize) {
                match &mut keys[std::mem::replace(&mut start, end)..end] {
                    crowded if crowded.len() > CROWDED_BUCKET => crowded.par_sort_unstable(),
                    bucket => bucket.sort_unstable(),
                }
            }
            order_ties(keys, positions, index_bits);
        };
        share_out(0..1 << bucket_bits, &mut self.keys, (per_task / 4).max(POINTS_PER_TASK), &before, &gather);
    }
}

/// A counting sort by the first `bits`. Returns where each bucket starts, and where the last ends.
fn spread_over_buckets(keys: &[u64], spread: &mut [u64], bits: u32) -> Vec<u32> {
    let mut starts = vec![0u32; (1 << bits) + 1];
    keys.iter().for_each(|key| starts[(key >> (64 - bits)) as usize + 1] += 1);
    let mut total = 0;
    for start in &mut starts {
        total += std::mem::replace(start, total);
    }
    for &key in keys {
        let cursor = &mut starts[(key >> (64 - bits)) as usize + 1];
        spread[*cursor as usize] = key;
        *cursor += 1;
    }
    starts
}

/// Halves `buckets` until their keys are few enough for one task.
fn share_out(
    buckets: Range<usize>,
    keys: &mut [u64],
    per_task: usize,
    before: &(impl Fn(usize) -> usize + Sync),
    gather: &(impl Fn(Range<usize>, &mut [u64]) + Sync),
) {
    if keys.is_empty() {
        return;
    }
    if keys.len() <= per_task || buckets.len() == 1 {
        return gather(buckets, keys);
    }
    let middle = buckets.start + buckets.len() / 2;
    let (left, right) = keys.split_at_mut(before(middle) - before(buckets.start));
    rayon::join(
        || share_out(buckets.start..middle, left, per_task, before, gather),
        || share_out(middle..buckets.end, right, per_task, before, gather),
    );
}

/// Orders each long run of equal codes on a grid of its own, so that its equal shares are compact.
/// Without this, one far outlier would make the walk quadratic.
fn order_ties<const D: usize>(keys: &mut [u64], positions: &[[f32; D]], index_bits: u32) {
    if !keys.windows(LEAF + 1).any(|run| (run[0] ^ run[LEAF]) >> index_bits == 0) {
        return;
    }
    let position = |key: &u64| positions[(key & ((1 << index_bits) - 1)) as usize];
    for run in keys.chunk_by_mut(|a, b| (a ^ b) >> index_bits == 0).filter(|run| run.len() > LEAF) {
        let grid = Grid::new(Bounds::around(run.iter().map(|key| Source::new(position(key), 0.0))), 0);
        run.sort_by_cached_key(|key| grid.code(&position(key)));
    }
}
