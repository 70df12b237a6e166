//! The paper's cache-blocked exact repulsion, in which adjacent vertices do not repel.
//!
//! A task is a block of targets and a tile of sources. The tiles depend only on the number of vertices,
//! and a target adds their sums in tile order, so any number of threads gives the same bits. The inner loop
//! repels from everyone, and the neighbours' share is taken off afterwards.

mod single;

use batchlayout_graph::Adjacency;
use rayon::prelude::*;

use crate::lanes::{BIAS, OCTAVE};
use crate::repulsion::{LANES, repel_bodies};
use crate::{Law, Pull, Simd, attract};

/// Targets in a task: two vectors.
const BLOCK: usize = 2 * LANES;
/// The most sources in a task: 12 KB, well within a small L1 cache. Shorter tiles pay more for starting the loop.
const TILE: usize = 1024;
/// Targets whose partial sums are held at once, which bounds the memory for a huge batch.
const TARGETS_AT_ONCE: usize = 32 * BLOCK;
/// Fewer pairs than this are done sooner than a second thread wakes.
const PAIRS_PER_THREAD: usize = 1 << 16;
/// The same for sums that are taken again, each of which covers a tile or two.
const REPAIRS_PER_THREAD: usize = 8;
/// How many of a force's 24 bits may be lost by taking off the neighbours' share.
const CANCELLED_BITS: f32 = 7.0;

/// Exact repulsion among all vertices of a graph that are not adjacent, in O(n) for each target.
#[derive(Debug)]
pub struct AllPairs<'a, const D: usize> {
    simd: Simd,
    law: Law,
    rows: Adjacency<'a>,
    /// Sources in a tile. The tiles are as even as can be.
    tile: usize,
    /// The positions axis by axis, padded by a vector, for summing one target at a time.
    axes: [Vec<f32>; D],
    partial: Vec<[[f32; D]; BLOCK]>,
}

impl<'a, const D: usize> AllPairs<'a, D> {
    /// Starts from `positions`, one for each of the `rows`, which must be sorted.
    pub fn new(simd: Simd, law: Law, rows: Adjacency<'a>, positions: &[[f32; D]]) -> Self {
        Self {
            simd,
            law,
            rows: rows.with_values(None),
            tile: positions.len().div_ceil(positions.len().div_ceil(TILE).max(1)),
            axes: std::array::from_fn(|axis| positions.iter().map(|p| p[axis]).chain([0.0; LANES]).collect()),
            partial: Vec::new(),
        }
    }

    /// Takes note that `vertices` have moved.
    pub fn update(&mut self, positions: &[[f32; D]], vertices: &[u32]) {
        for v in vertices.iter().map(|&v| v as usize) {
            (0..D).for_each(|axis| self.axes[axis][v] = positions[v][axis]);
        }
    }

    /// Sets `forces[i]` to the repulsion on `vertices[i]`, in parallel.
    ///
    /// `stop` is asked before every thousand targets. If it says yes, the result is `false` and the forces
    /// are incomplete.
    pub fn repel(
        &mut self,
        positions: &[[f32; D]],
        vertices: &[u32],
        forces: &mut [[f32; D]],
        stop: impl Fn() -> bool,
    ) -> bool {
        for (vertices, forces) in vertices.chunks(TARGETS_AT_ONCE).zip(forces.chunks_mut(TARGETS_AT_ONCE)) {
            if stop() {
                return false;
            }
            if vertices.len() < LANES {
                self.repel_singly(vertices, forces);
            } else {
                self.repel_blocked(positions, vertices, forces);
            }
        }
        true
    }

    fn repel_blocked(&mut self, positions: &[[f32; D]], vertices: &[u32], forces: &mut [[f32; D]]) {
        let mut partial = std::mem::take(&mut self.partial);
        let tiles = positions.len().div_ceil(self.tile);
        partial.resize(vertices.len().div_ceil(BLOCK) * tiles, [[0.0; D]; BLOCK]);
        (partial.par_chunks_mut(tiles).zip(vertices.par_chunks(BLOCK)).zip(forces.par_chunks_mut(BLOCK)))
            .with_min_len((PAIRS_PER_THREAD / BLOCK).div_ceil(positions.len()))
            .with_max_len(1)
            .for_each(|((partial, vertices), forces)| self.repel_block(positions, vertices, partial, forces));
        self.partial = partial;
    }

    /// `partial` has room for each tile's sums.
    fn repel_block(
        &self,
        positions: &[[f32; D]],
        vertices: &[u32],
        partial: &mut [[[f32; D]; BLOCK]],
        forces: &mut [[f32; D]],
    ) {
        let Self { simd, law, rows, tile, .. } = self;
        let count = vertices.len();
        let mut targets = [[0.0; D]; BLOCK];
        let mut adjacent = [Pull::default(); BLOCK];
        targets.iter_mut().zip(vertices).for_each(|(target, &v)| *target = positions[v as usize]);
        attract(*simd, *law, *rows, positions, vertices, &mut adjacent[..count]);
        (partial.par_iter_mut().zip(positions.par_chunks(*tile)))
            .with_min_len(PAIRS_PER_THREAD.div_ceil(BLOCK * tile))
            .for_each(|(sums, tile)| repel_bodies(*simd, *law, &targets[..count], tile, &mut sums[..count]));

        // A pull towards the neighbours cancels their push.
        for (force, pull) in forces.iter_mut().zip(&adjacent) {
            *force = pull.force;
        }
        for sums in &*partial {
            for (total, sum) in forces.as_flattened_mut().iter_mut().zip(sums.as_flattened()) {
                *total += sum;
            }
        }
        let cancelled: Vec<_> = forces
            .iter_mut()
            .enumerate()
            .filter(|(i, force)| has_cancelled(*law, &adjacent[*i], force))
            .collect();
        cancelled.into_par_iter().with_min_len(REPAIRS_PER_THREAD).for_each(|(i, force)| {
            *force = self.without_neighbours(vertices[i] as usize, partial.iter().map(|sums| sums[i]));
        });
    }

    /// Adds up the tiles' pushes on `v`, and takes those that hold a neighbour again with it left out.
    fn without_neighbours(&self, v: usize, sums: impl Iterator<Item = [f32; D]>) -> [f32; D] {
        let mut force = [0.0; D];
        let mut rest = self.rows.neighbours(v);
        for (index, sum) in sums.enumerate() {
            let range = index * self.tile..self.rows.vertex_count().min((index + 1) * self.tile);
            let count = rest.iter().take_while(|&&u| (u as usize) < range.end).count();
            let sum = match rest.split_off(..count) {
                Some(skipped @ [_, ..]) => single::repel(self.simd, self.law, &self.axes, v, range, skipped),
                _ => sum,
            };
            (0..D).for_each(|axis| force[axis] += sum[axis]);
        }
        force
    }

    /// Sums the repulsion for a batch too small to fill a vector.
    fn repel_singly(&self, vertices: &[u32], forces: &mut [[f32; D]]) {
        let n = self.rows.vertex_count();
        vertices.par_iter().zip(forces).with_min_len(PAIRS_PER_THREAD.div_ceil(n)).for_each(|(&v, force)| {
            *force = single::repel(
                self.simd,
                self.law,
                &self.axes,
                v as usize,
                0..n,
                self.rows.neighbours(v as usize),
            );
        });
    }
}

/// Whether too little of a force is `left` once the neighbours' `share` has been taken off.
#[inline]
fn has_cancelled<const D: usize>(law: Law, share: &Pull<D>, left: &[f32; D]) -> bool {
    // The neighbours' pushes may cancel each other, so their size is judged by the stiffness too.
    let exponent = law.exponent().min(0.0);
    let by_stiffness = rough_log2(share.stiffness) * (exponent / (exponent - 1.0));
    rough_log2(size(&share.force)).max(by_stiffness) > CANCELLED_BITS + rough_log2(size(left))
}

#[inline]
fn size<const D: usize>(force: &[f32; D]) -> f32 {
    force.iter().map(|c| c.abs()).sum()
}

#[inline]
fn rough_log2(x: f32) -> f32 {
    x.to_bits() as f32 / OCTAVE - BIAS
}
